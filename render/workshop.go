package render

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/audio"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/render/internal/typeset"
	"github.com/yonder-engine/yonder/script"
)

// Workshop is what a window offers a game's author. With one, F12 shows the
// navmesh, the hotspots, the variables and the running scripts.
type Workshop struct {
	// NextEdit, if set, is asked at each frame whether the game's files have changed. It must not block.
	NextEdit func() (Edit, bool)
	// Step, if set, steps the world for the player in place of [engine.World.Step], as to record the input.
	Step func(*engine.World, engine.Input) error
	// NewGame passes over the title screen, and leaves the autosave alone.
	NewGame bool
}

// Edit is a change to a game's files.
type Edit struct {
	Game   *assets.Game       // to go on with; nil if the change is faulty
	Faults script.Diagnostics // to show: until the next edit if Game is nil, and else for a moment
	Files  []string           // that changed, from the game's folder
}

// workshop is the window's side of a [Workshop].
type workshop struct {
	*Workshop
	fonts  *typeset.Fonts // the built-in one, which no edit can spoil
	view   debugView
	banner banner
	stale  bool // what it drew last is to be drawn over
}

// banner is a message across the top of the window.
type banner struct {
	text   string
	faulty bool
	left   time.Duration // for which it stays, unless it is faulty
}

const debugKey = ebiten.KeyF12

// step steps the world with the player's input. A click that comes at the wrong moment is no fault.
func (w *window) step(input engine.Input) {
	if w.workshop.Workshop != nil && w.workshop.Step != nil {
		_ = w.workshop.Step(w.world, input)
	} else {
		_ = w.world.Step(input)
	}
}

func (w *window) tendWorkshop(debugKeyPressed bool, elapsed time.Duration) {
	s := &w.workshop
	if s.Workshop == nil {
		return
	}
	if debugKeyPressed {
		s.view.level, s.stale = (s.view.level+1)%debugLevels, true
	}
	if s.banner.left -= elapsed; s.banner.text != "" && !s.banner.faulty && s.banner.left <= 0 {
		s.banner, s.stale = banner{}, true
	}
	if s.NextEdit == nil {
		return
	}
	if edit, ok := s.NextEdit(); ok {
		s.banner, s.stale = w.apply(edit), true
	}
}

// apply returns what to tell the author.
func (w *window) apply(edit Edit) banner {
	const playsOn = "The last good version plays on."
	if edit.Game == nil {
		return banner{text: firstFaults(edit.Faults) + playsOn, faulty: true}
	}
	if err := w.world.SwapGame(edit.Game); err != nil {
		return banner{text: fmt.Sprintf("The game cannot go on from here with this edit: %v\n%s", err, playsOn), faulty: true}
	}
	fonts, fontFaults := typeset.Load(edit.Game.FS, edit.Game.Settings.Fonts)
	w.screen.pictures.Clear()
	w.ui.Reload(fonts)
	w.loadArt(fonts)
	w.report(fontFaults)
	if w.mixer != nil && slices.ContainsFunc(edit.Files, mayHoldSounds) {
		_ = w.mixer.Close() // the new one takes each sound up where it was
		w.mixer = audio.New(edit.Game.FS)
	}
	if !w.lastFrame.IsZero() {
		ebiten.SetWindowTitle(edit.Game.Settings.Title)
	}
	done := banner{text: firstFaults(edit.Faults) + "Reloaded", left: time.Second + time.Duration(min(len(edit.Faults), shownFaults))*4*time.Second}
	if len(edit.Files) == 1 {
		done.text += " " + edit.Files[0]
	}
	return done
}

// mayHoldSounds is true of a folder too.
func mayHoldSounds(file string) bool {
	return slices.Contains([]string{".ogg", ".mp3", ".wav", ".", ""}, strings.ToLower(path.Ext(file)))
}

const shownFaults = 3

// firstFaults gives each a line.
func firstFaults(faults script.Diagnostics) string {
	var text strings.Builder
	for _, fault := range faults[:min(len(faults), shownFaults)] {
		fmt.Fprintf(&text, "%.300s\n", fault.Error())
	}
	if len(faults) > shownFaults {
		fmt.Fprintf(&text, "and %d more; see the terminal.\n", len(faults)-shownFaults)
	}
	return text.String()
}
