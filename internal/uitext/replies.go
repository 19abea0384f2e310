package uitext

import "errors"

// Why a save or the settings cannot be read or written. The interface shows the innermost error, translated, as a {reason}.
var (
	ErrSlotEmpty      = reason("nothing is saved there")
	ErrSaveEmpty      = reason("the save is empty")
	ErrSaveCutOff     = reason("the save is cut off or damaged")
	ErrSaveDamaged    = reason("the save is damaged")
	ErrSaveTooNew     = reason("the save is from a newer version of the game; update the game to load it")
	ErrNotASave       = reason("this file is not a saved game")
	ErrOtherGame      = reason("the save is from another game")
	ErrNotAFile       = reason("it is not an ordinary file")
	ErrTooLarge       = reason("it is too large")
	ErrStorageRefused = reason("the browser refuses storage to this page")
	ErrStorageFull    = reason("the browser's storage for this site is full")
	ErrNoStorage      = reason("this browser has no local storage")

	// These come from the system, in Go's words.
	_ = add("no space left on device")
	_ = add("permission denied")
	_ = add("read-only file system")
)

func reason(text string) error { return errors.New(add(text)) }

// ConsoleReplies lists what the serial console says by itself. Only a game that has a console shows them.
var ConsoleReplies []string

func reply(text string) string {
	ConsoleReplies = append(ConsoleReplies, text)
	return text
}

// The console's replies.
var (
	Connected      = reply("Connected. Type HELP for a list of commands.")
	LineTooLong    = reply("That line is too long.")
	TypeANumber    = reply("Type a number from 0 to {last}.")
	CommandForm    = reply("A command is one or two words, or a word followed by AT and a name.")
	CommandList    = reply("Commands: {commands}")
	WaysOut        = reply("You can go: {ways}")
	NothingSpecial = reply("You see nothing special.")
	NothingAbout   = reply("You see nothing special about {name}.")
	NotHere        = reply("There is no {name} here.")
	GoWhere        = reply("Go where?")
	NoWay          = reply("You cannot go {way} from here.")
	UnknownCommand = reply("The command {command} is unknown. Type HELP for a list.")
)

// SlotReplies lists what MGS's save slots tell the player. Only a game that uses those shows them.
var SlotReplies []string

func slotReply(text string) string {
	SlotReplies = append(SlotReplies, text)
	return text
}

// The slots' replies, with the line breaks that a Mage project's boxes need.
var (
	SlotSaved      = slotReply("Game saved to slot {number}.")
	SlotCleared    = slotReply("Slot {number} is cleared.")
	SlotNotWritten = slotReply("The slot could not be written,\nand still holds what it held before.")
	SlotEmpty      = slotReply("Slot {number} is empty,\nso the game starts afresh.")
	SlotUnreadable = slotReply("Slot {number} cannot be read,\nso the game starts afresh.")
	SlotDamaged    = slotReply("Slot {number} is damaged,\nso the game starts afresh.")
	SlotTooNew     = slotReply("Slot {number} is from a newer version,\nso the game starts afresh.")
)
