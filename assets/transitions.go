package assets

import (
	"fmt"
	"slices"

	"github.com/yonder-engine/yonder/internal/spell"
)

// The transitions that need no picture.
const (
	TransitionInstant    = "instant"
	TransitionFadeBlack  = "fade_black"
	TransitionFadeWhite  = "fade_white"
	TransitionCurtain    = "curtain"
	TransitionFromCenter = "from_center"
	TransitionShards     = "shards"
)

// Transitions lists the transitions that need no picture.
func Transitions() []string {
	return []string{TransitionInstant, TransitionFadeBlack, TransitionFadeWhite, TransitionCurtain, TransitionFromCenter, TransitionShards}
}

// TransitionMask returns the game's picture for a wipe, whose darker parts are covered first, or "".
func (g *Game) TransitionMask(name string) string {
	file, _ := g.find("transitions/" + name + ".png")
	return file
}

// CheckTransition fails if there is no transition of that name.
func (g *Game) CheckTransition(name string) error {
	if slices.Contains(Transitions(), name) || g.TransitionMask(name) != "" {
		return nil
	}
	return fmt.Errorf("there is no transition %q, and no picture transitions/%s.png%s", name, name, spell.Hint(name, slices.Values(Transitions())))
}
