package script

// The commands that languages lower their own syntax to. A game's host has them all.
const (
	CommandSay      = "say"            // (who, text, key, style, avatar): all but the first two optional
	CommandPrint    = "print"          // (text)
	CommandIsActive = "is_active"      // (object) -> bool
	CommandGetState = "get_state"      // (object) -> string
	CommandHasItem  = "has_item"       // (item) -> bool
	CommandThisID   = "this_id"        // () -> the script's owner, else the room
	CommandPlayerID = "player_id"      // () -> the player's id
	CommandTrigger  = "trigger_object" // (object): runs its handler, and waits for it
)

// InventoryPrefix begins the shared variable that is true while an item is carried.
const InventoryPrefix = "i/"
