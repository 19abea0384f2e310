// Package engine plays a game, with no window and no clock.
//
// A [World] is plain data, and [World.Step] is a pure function of that data and
// the player's [Input]: time is counted in ticks, randomness comes from a seed,
// and nothing depends on map order. Saving, playtests and the solver are all
// copying a world or stepping it unseen. What to show and what to hear is read
// from the world after each step; the views that its methods return must not be
// changed, and last only until the next step.
//
// This package must never import Ebitengine.
package engine

import (
	"math"
	"slices"
	"time"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/vm"
)

// Options are what a program adds to a game.
type Options struct {
	// Seed decides all that is random. The same seed, 0 too, and the same inputs give the same game.
	Seed uint64
	// Commands are added to the built-in ones, and replace those of the same name.
	Commands []Command
	// Functions are what the command custom calls, by name. The [Call] has the
	// text parameters "object" and "part", and the script's other arguments in [Call.Rest].
	Functions map[string]func(*Call) error
	// Observe, if not nil, is told what happens. It may read the world, but not step, load or restart it.
	Observe func(Event)
	// Storage holds the save slots of MGS scripts. If it is nil, they last only as long as the world.
	Storage Storage
	// Rehearsal plays a script without its game: any id gets a stand-in, waits
	// pass at once, and commands that name a missing room or file do nothing.
	Rehearsal bool
	// Rewind keeps the moments that [World.Rewind] goes back to, unless the game turns that off.
	Rewind bool
	// NoCheckpoints spares a copy of the world each time that a script begins, as for a search.
	// A save then fails to load if the statement of a running script is gone.
	NoCheckpoints bool
}

// Preferences are the player's settings that bear on speech. They are not part of a save.
type Preferences struct {
	Language    string  // "" for the one that the game is written in
	TextSpeed   float64 // 1 is the game's pace; 0 counts as 1
	WaitForNext bool    // a line stays until it is dismissed
}

// World is a game in progress. It is not safe for concurrent use, but its clones are independent.
type World struct {
	game        *assets.Game
	options     Options
	preferences Preferences
	commands    *Commands

	state      state
	room       *assets.Room // nil before the first one is entered
	entities   []Entity     // the room's objects in order, then those that were added
	offstage   []Entity     // items that are or were carried
	remembered map[string][]Entity
	channels   []*channel
	machine    vm.Machine
	past

	// What follows is derived, or lasts only within a step.
	mesh                     *nav.Mesh
	triggers, actors, limits []int // indices into entities
	crowd                    map[contact]bool
	stepping                 bool
	running                  *job
	call                     Call
	saves                    []Event
	slots                    map[slotID]*slot
	walls                    []nav.Wall
	hushed                   int // the last number given before a skip ended
	heard                    []Sound
}

// state is the part of a world that refers to nothing, and is saved as it stands.
// A slice that is changed in place must be named in its copyTo.
type state struct {
	Tick      int         `json:"tick"`
	Serial    int         `json:"serial"` // the last number given to a job or a sound
	Change    roomChange  `json:"change,omitzero"`
	Intent    intent      `json:"intent,omitzero"`
	Accept    InputMode   `json:"accept,omitempty"`
	SkipUntil int         `json:"skip_until,omitempty"` // the job whose end undoes InputSkip
	HideUI    bool        `json:"hide_ui,omitempty"`
	Screen    Screen      `json:"screen,omitempty"`
	Camera    cameraRig   `json:"camera"`
	Cover     cover       `json:"cover,omitzero"`
	Sounds    []Sound     `json:"sounds,omitempty"`
	Dialogs   []Dialog    `json:"dialogs,omitempty"`
	KeepBox   bool        `json:"keep_box,omitempty"`
	History   []Said      `json:"history,omitempty"`
	Timers    []timer     `json:"timers,omitempty"`
	Inventory []string    `json:"inventory,omitempty"`
	Contacts  []contact   `json:"contacts,omitempty"`
	Costume   string      `json:"costume,omitempty"` // the player's, which lasts from room to room
	Launching bool        `json:"launching,omitempty"`
	Ended     bool        `json:"ended,omitempty"`
	Ending    string      `json:"ending,omitempty"`
	Notice    timedNotice `json:"notice,omitzero"`
	badgeState
}

// New returns an empty world for a game that loaded without errors.
// Call [World.Launch], [World.NewGame] or [World.Load] to begin.
func New(game *assets.Game, options Options) *World {
	w := &World{game: game, options: options, commands: NewCommands(options.Commands...)}
	w.reset()
	return w
}

func (w *World) reset() {
	w.interrupt(func(*job) bool { return true })
	*w = World{game: w.game, options: w.options, preferences: w.preferences, commands: w.commands}
	w.state.Camera.Zoom = 1
	w.remembered = map[string][]Entity{}
	w.attach(vm.NewStore(w.options.Seed))
}

// attach gives the world a machine that works on the store and calls back to it.
func (w *World) attach(store *vm.Store) {
	w.machine = vm.Machine{Host: (*host)(w), Store: store, SetShared: w.beforeSet, Warn: w.warn}
}

// Launch starts the program as a player sees it: the game's event init if it has one, then the title screen.
// A Mage project has a menu of its own, and so just begins.
func (w *World) Launch() {
	if w.mageRules() {
		w.NewGame()
		return
	}
	w.reset()
	w.state.Launching = true
	if routine := w.game.Main.Routine("init", ""); routine != nil {
		w.enqueue(FrontChannel, routine, "")
	} else {
		w.state.Screen = ScreenTitle
	}
}

// NewGame clears everything and begins: the game's event newgame, then its first room, unless that event chose one.
// They run in the steps that follow, so there is no room yet: step until [World.WantsPlayer].
// It must not be called from within a step.
func (w *World) NewGame() {
	// The title's music plays on until the game asks for other.
	sounds, serial, cards := w.state.Sounds, w.state.Serial, w.state.Cards
	w.reset()
	w.startBadge(cards)
	w.state.Serial = serial
	if i := slices.IndexFunc(sounds, func(s Sound) bool { return s.Player == PlayerMusic && s.Title }); i >= 0 {
		w.state.Sounds = sounds[i : i+1]
	}
	w.state.Change = roomChange{Phase: phaseNewGame, Room: w.game.Settings.Start, Automatic: true}
	w.enqueueAll(setupChannel, w.game.Main, "", "newgame", "")
}

// NewGameIn is [World.NewGame] in another room, for an author who is working on it.
func (w *World) NewGameIn(id string) error {
	room, err := w.game.FindRoom(id)
	if err == nil {
		w.NewGame()
		w.state.Change.Room, w.state.Change.Forced = room.ID, true
	}
	return err
}

// Rehearse puts an empty world straight into the game's first room, without its events, and starts a routine there.
func (w *World) Rehearse(routine *script.Routine) {
	if w.room == nil {
		w.furnish(w.game.Rooms[w.game.Settings.Start], nil)
		if w.Var(VarCurrentRoom).Kind() == script.KindNil {
			w.forceVar(VarCurrentRoom, script.Str(w.room.ID))
		}
	}
	w.state.Ended = false
	w.enqueue(FrontChannel, routine, "")
}

// Game returns the game being played.
func (w *World) Game() *assets.Game { return w.game }

// Room returns the current room, or nil.
func (w *World) Room() *assets.Room { return w.room }

// Tick counts the steps since the game began.
func (w *World) Tick() int { return w.state.Tick }

// Time is the game time since the game began.
func (w *World) Time() time.Duration { return w.duration(w.state.Tick) }

// Ending reports whether the game is over, and which ending was reached.
func (w *World) Ending() (name string, ended bool) { return w.state.Ending, w.state.Ended }

// SetObserver replaces [Options.Observe].
func (w *World) SetObserver(observe func(Event)) { w.options.Observe = observe }

// SetStorage replaces [Options.Storage].
func (w *World) SetStorage(storage Storage) { w.options.Storage = storage }

// SetPreferences applies the player's settings, also to the line being spoken.
func (w *World) SetPreferences(preferences Preferences) {
	changed := preferences.Language != w.preferences.Language
	if w.preferences = preferences; changed {
		w.retranslate()
	}
}

func (w *World) duration(ticks int) time.Duration { return time.Duration(ticks) * w.game.Settings.Tick }

// maxTicks keeps sums of ticks from overflowing, whatever a script asks for.
const maxTicks = 1 << 30

// ticks rounds a time to ticks. Any time above 0 lasts at least one, but a Mage project rounds down.
func (w *World) ticks(seconds float64) int {
	if !(seconds > 0) {
		return 0
	}
	if w.mageRules() {
		return int(min(math.Round(seconds*1000)/float64(w.tickMillis()), maxTicks))
	}
	return int(min(max(math.Round(seconds/w.game.Settings.Tick.Seconds()), 1), maxTicks))
}

func (w *World) nextSerial() int {
	w.state.Serial++
	return w.state.Serial
}
