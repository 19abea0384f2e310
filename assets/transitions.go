package assets

import (
	"encoding/hex"
	"fmt"
	"image/color"
	"slices"
	"strings"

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
	if _, isColor := parseColor(name); isColor || slices.Contains(Transitions(), name) || g.TransitionMask(name) != "" {
		return nil
	}
	return fmt.Errorf("there is no transition %q, and no picture transitions/%s.png%s", name, name, spell.Hint(name, slices.Values(Transitions())))
}

// TransitionColor returns the colour that a fade of that name covers the room with.
func TransitionColor(name string) color.NRGBA {
	if name == TransitionFadeWhite {
		name = "#FFFFFF"
	}
	c, _ := parseColor(name)
	return c
}

// parseColor reads #RRGGBB. Anything else gives black.
func parseColor(name string) (c color.NRGBA, ok bool) {
	digits, _ := strings.CutPrefix(name, "#")
	rgb, err := hex.DecodeString(digits)
	if err != nil || len(rgb) != 3 || digits == name {
		return color.NRGBA{A: 0xFF}, false
	}
	return color.NRGBA{R: rgb[0], G: rgb[1], B: rgb[2], A: 0xFF}, true
}
