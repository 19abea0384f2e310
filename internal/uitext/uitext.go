// Package uitext holds the words of the window's interface. A game translates them as it does its own text.
package uitext

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

var all []string

func add(text string) string {
	all = append(all, text)
	return text
}

// Menus.
var (
	ClickToPlay = add("Click to play")
	Continue    = add("Continue")
	NewGame     = add("New game")
	Resume      = add("Resume")
	Save        = add("Save")
	Load        = add("Load")
	Settings    = add("Settings")
	Log         = add("What was said")
	Controls    = add("Controls")
	ToTitle     = add("Title screen")
	Quit        = add("Quit")
	Back        = add("Back")
	Paused      = add("Paused")
	TheEnd      = add("The End")
	PlayTime    = add("Played for {time}")
	NothingSaid = add("Nothing has been said yet.")
	Cancel      = add("Cancel")
	StartAgain  = add("Start again? The autosave will be replaced.")
	LeaveAnyway = add("Leave without saving")
)

// Saves.
var (
	NewSave     = add("New save")
	Slot        = add("Save {number}")
	Autosave    = add("Autosave")
	QuickSave   = add("Quick save")
	Replace     = add("Replace")
	ReplaceSave = add("Replace this save?")
	NoSaves     = add("There are no saved games.")
	Saved       = add("Saved.")
	Loaded      = add("Loaded.")
	CannotSave  = add("The game cannot be saved during this scene.")
	NotSaved    = add("Not saved: {reason}")
	NotLoaded   = add("Not loaded: {reason}")
	NotKept     = add("The settings were not kept: {reason}")
	NotRead     = add("The settings could not be read: {reason}")
)

// Skipping and rewinding, and saves from before the game changed.
var (
	Skip         = add("Skip scene")
	Rewind       = add("Rewind")
	NoRewind     = add("There is nothing to go back to.")
	EndlessScene = add("This scene goes on, and may be waiting for you.")
	WentBack     = add("The game has changed since this was saved, so it goes back to just before the scene that was playing.")
	RoomGone     = add("The place where this was saved is no longer in the game, so it goes on from another.")
)

// Settings.
var (
	Music        = add("Music")
	Effects      = add("Effects")
	Voices       = add("Voices")
	TextSpeed    = add("Text speed")
	TextSize     = add("Text size")
	HighContrast = add("High contrast")
	AutoAdvance  = add("Auto-advance")
	Language     = add("Language")
	FullScreen   = add("Full screen")
	On           = add("On")
	Off          = add("Off")
	Small        = add("Small")
	Normal       = add("Normal")
	Large        = add("Large")
	Largest      = add("Largest")
)

// The room.
var (
	Menu           = add("Menu")
	Inventory      = add("Inventory")
	Reveal         = add("Show hotspots")
	UseWith        = add("Use with…")
	NothingHappens = add("Nothing happens.")
	doTo           = add("{verb} {object}")
	doWith         = add("{verb} {tool} with {object}")
	giveTo         = add("Give {tool} to {object}")
)

// Help is the page of controls: a device, then how it is used.
var Help = [][2]string{
	{add("Mouse"), add("Click to walk and to act, twice to hurry. Right-click to look; hold it for more verbs. Click an item, then what to use it with.")},
	{add("Keyboard"), add("Arrows or Tab pick a thing, and W A S D move the pointer. Enter acts, X looks. I inventory, H hotspots, L log, Backspace rewind, End or . skip, Esc menu, F5 quick save, F9 quick load, F11 full screen.")},
	{add("Gamepad"), add("The pad or the shoulders pick a thing, and the stick moves the pointer. A acts, X looks, B goes back. Y inventory, triggers hotspots, Start menu. Press the left stick to rewind, the right to skip.")},
	{add("Touch"), add("Tap to walk and to act. Hold to look, or for more verbs. Drag to scroll. The buttons at the top left rewind and skip.")},
}

// TopDownHelp is the page of controls in a top-down game.
var TopDownHelp = [][2]string{
	{add("Keyboard"), add("Arrows or W A S D walk, and Shift runs. Enter or E interacts, J does your action. Backspace rewind, End or . skip, Esc menu, F5 quick save, F9 quick load, F11 full screen.")},
	{add("Gamepad"), add("The pad or the stick walks, and B runs. A interacts, X does your action. Start menu. Press the left stick to rewind, the right to skip.")},
	{add("Touch"), add("Drag to walk, and tap to interact. The buttons at the top left rewind and skip.")},
}

// The parts of the page of controls that only some games have.
var (
	HexHelp     = [2]string{add("Hex editor"), add("Tab or Select opens it, and I or Y opens it at what you face. I and K (Y and B) count up and down. 1 to 8 change bits, by the operation of Z, X or C. B, N, M and comma jump to fields. L copies, J pastes, V turns the page.")}
	ConsoleHelp = [2]string{add("Console"), add("/ or F10 opens it, and Esc closes it. Type help for its commands.")}
)

var verbNames = map[string]string{"look": "Look at", "pickup": "Pick up", "talk": "Talk to", "walk": "Go to"}

// Verb returns what a verb is called.
func Verb(verb string) string {
	if name, ok := verbNames[verb]; ok || verb == "" {
		return name
	}
	first, size := utf8.DecodeRuneInString(verb)
	return string(unicode.ToTitle(first)) + strings.ReplaceAll(verb[size:], "_", " ")
}

// Sentence returns the pattern that describes a verb on {object}, with or without a {tool}.
func Sentence(verb string, withTool bool) string {
	switch {
	case !withTool:
		return doTo
	case verb == "give":
		return giveTo
	}
	return doWith
}

// All lists the interface's strings for a game with these verbs, each once. A translation keeps words in braces as they are.
func All(verbs []string) []string {
	texts := slices.Clone(all)
	for _, verb := range slices.Concat([]string{"walk", "look", "use", "talk"}, verbs) {
		if name := Verb(verb); !slices.Contains(texts, name) {
			texts = append(texts, name)
		}
	}
	return texts
}
