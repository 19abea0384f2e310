package mgs

// actionDef is one kind of action: how it is written, and what it does.
type actionDef struct {
	name string
	// phrases holds the ways to write it, between bars. In a phrase, (word) may be
	// left out, a/b is a choice, $field takes a value (see fieldDefs), [not] gives
	// expected_bool, field=value sets a field outright, and { opens a dialog.
	phrases string
	// command is the engine command that it is lowered to, with its arguments:
	// $field, or a literal word. If it is empty, see (*lowerer).action.
	command string
	// condition marks a check, written in "if … then goto" or in a zigzag.
	condition bool
	// ours marks an action that the Mage engine does not have.
	ours bool
}

func does(name, phrases, command string) *actionDef {
	return &actionDef{name: name, phrases: phrases, command: command}
}

func checks(name, phrases, command string) *actionDef {
	return &actionDef{name: name, phrases: phrases, command: command, condition: true}
}

func ours(def *actionDef) *actionDef {
	def.ours = true
	return def
}

// The actions that the parser or the lowerer treats apart from the rest.
var (
	actionGoto         = does("RUN_SCRIPT", "goto (script) $script", "")
	actionCopy         = does("COPY_SCRIPT", "copy (script) $script", "")
	actionDialog       = does("SHOW_DIALOG", "show dialog $dialog | show dialog ($dialog) {", "")
	actionSerialDialog = does("SHOW_SERIAL_DIALOG", `
		show serial dialog $serial_dialog disable_newline=false | show serial dialog ($serial_dialog) { disable_newline=false |
		concat serial dialog $serial_dialog disable_newline=true | concat serial dialog ($serial_dialog) { disable_newline=true`, "")
	actionGreeting = does("SET_CONNECT_SERIAL_DIALOG",
		"set serial connect (message) (to) $serial_dialog | set serial connect (message) (to) ($serial_dialog) {", "")
	actionSetFlag   = does("SET_SAVE_FLAG", "set flag $save_flag (to) $bool_value", "")
	actionSetWarp   = does("SET_WARP_STATE", "set warp state (to) $string", "")
	actionMutate    = does("MUTATE_VARIABLE", "mutate $variable $operation $value", "")
	actionMutateBy  = does("MUTATE_VARIABLES", "mutate $variable $operation $source", "")
	actionCopyField = does("COPY_VARIABLE", `
		copy entity $entity $field into variable $variable inbound=true | copy variable $variable from entity $entity $field inbound=true |
		copy variable $variable into entity $entity $field inbound=false | copy entity $entity $field from variable $variable inbound=false`, "")
	actionCompare = checks("CHECK_VARIABLE",
		"variable $variable is [not] $value comparison=== | variable $variable is [not] $comparison $value", "")
	actionCompareWith = checks("CHECK_VARIABLES",
		"variable $variable is [not] $source comparison=== | variable $variable is [not] $comparison $source", "")
	actionCheckFlag = checks("CHECK_SAVE_FLAG", "flag $save_flag is $expected_bool", "")
	actionCheckWarp = checks("CHECK_WARP_STATE", "warp state is [not] $string", "")
	actionRegister  = does("REGISTER_SERIAL_DIALOG_COMMAND",
		"register (command) $command -> (script) $script is_fail=false | register (command) $command fail/failure -> (script) $script is_fail=true",
		"register_command $command $script $is_fail")

	// Their arguments follow in brackets.
	actionDo      = ours(does("DO_COMMAND", "do $engine_command", ""))
	actionCheckDo = ours(checks("CHECK_COMMAND", "[not] do $engine_command", ""))
)

var actionDefs = []*actionDef{
	actionGoto, actionCopy, actionDialog, actionSerialDialog, actionGreeting, actionSetFlag, actionSetWarp, actionMutate,
	actionMutateBy, actionCopyField, actionCompare, actionCompareWith, actionCheckFlag, actionCheckWarp, actionRegister,
	actionDo, actionCheckDo,

	does("BLOCKING_DELAY", "block $duration", "freeze $duration"),
	does("NON_BLOCKING_DELAY", "wait $duration", "wait $duration"),
	does("SET_PLAYER_CONTROL", "set player control (to) $bool_value", "set_control player $bool_value"),
	does("LOAD_MAP", "load map $map", "load_map $map"),
	does("SLOT_SAVE", "save slot", "save_slot"),
	does("SLOT_LOAD", "load slot $slot", "load_slot $slot"),
	does("SLOT_ERASE", "erase slot $slot", "erase_slot $slot"),

	does("SET_HEX_EDITOR_STATE", "$bool_value hex editor", "show_hex_editor $bool_value"),
	does("SET_HEX_EDITOR_DIALOG_MODE", "set hex dialog mode (to) $bool_value", "shrink_hex_editor $bool_value"),
	does("SET_HEX_EDITOR_CONTROL", "set hex control (to) $bool_value", "set_control hex $bool_value"),
	does("SET_HEX_EDITOR_CONTROL_CLIPBOARD", "set hex clipboard (to) $bool_value", "set_control clipboard $bool_value"),
	does("SET_HEX_CURSOR_LOCATION", "set hex cursor (to) $address", "set_hex_cursor $address"),

	does("SET_SERIAL_DIALOG_CONTROL", "set serial control (to) $bool_value", "set_control console $bool_value"),
	does("UNREGISTER_SERIAL_DIALOG_COMMAND",
		"unregister (command) $command is_fail=false | unregister (command) $command fail/failure is_fail=true",
		"unregister_command $command $is_fail"),
	does("REGISTER_SERIAL_DIALOG_COMMAND_ARGUMENT", "register (command) $command + (arg) $argument -> (script) $script",
		"register_argument $command $argument $script"),
	does("UNREGISTER_SERIAL_DIALOG_COMMAND_ARGUMENT", "unregister (command) $command + (arg) $argument",
		"unregister_argument $command $argument"),

	does("SET_CAMERA_TO_FOLLOW_ENTITY", "make camera follow entity $entity", "camera_pan_to_entity $entity"),
	does("TELEPORT_CAMERA_TO_GEOMETRY", "teleport camera to geometry $geometry", "camera_pan_to $geometry"),
	does("PAN_CAMERA_TO_ENTITY", "pan camera to entity $entity over $duration", "camera_pan_to_entity $entity $duration"),
	does("PAN_CAMERA_TO_GEOMETRY", "pan camera to geometry $geometry over $duration", "camera_pan_to $geometry $duration"),
	does("PAN_CAMERA_ALONG_GEOMETRY", "pan camera along geometry $geometry over $duration", "camera_pan_along $geometry $duration"),
	does("LOOP_CAMERA_ALONG_GEOMETRY", "loop camera along geometry $geometry over $duration", "camera_loop_along $geometry $duration"),
	does("SET_SCREEN_SHAKE", "shake camera $frequency $amplitude for $duration", "camera_shake $frequency $amplitude $duration"),
	does("SCREEN_FADE_OUT", "fade out camera to $color over $duration", "fade_to_color $color $duration"),
	does("SCREEN_FADE_IN", "fade in camera from $color over $duration", "fade_from_color $color $duration"),

	does("SET_MAP_TICK_SCRIPT", "set map tick_script/on_tick (to) $script", "set_room_script tick $script"),
	does("SET_MAP_LOOK_SCRIPT", "set map look_script/on_look (to) $script", "set_room_script look $script"),
	does("SET_ENTITY_INTERACT_SCRIPT", "set entity $entity on_interact/interact_script (to) $script", "set_script $entity interact $script"),
	does("SET_ENTITY_TICK_SCRIPT", "set entity $entity on_tick/tick_script (to) $script", "set_script $entity tick $script"),
	does("SET_ENTITY_LOOK_SCRIPT", "set entity $entity on_look/look_script (to) $script", "set_script $entity look $script"),

	does("SET_ENTITY_PATH", "set entity $entity path (to) $geometry", "set_path $entity $geometry"),
	does("TELEPORT_ENTITY_TO_GEOMETRY", "teleport entity $entity to geometry $geometry", "put_on $entity $geometry"),
	does("WALK_ENTITY_TO_GEOMETRY", "walk entity $entity to geometry $geometry over $duration", "walk_straight $entity $geometry $duration"),
	does("WALK_ENTITY_ALONG_GEOMETRY", "walk entity $entity along geometry $geometry over $duration", "walk_along $entity $geometry $duration"),
	does("LOOP_ENTITY_ALONG_GEOMETRY", "loop entity $entity along geometry $geometry over $duration", "loop_along $entity $geometry $duration"),

	does("PLAY_ENTITY_ANIMATION", "play entity $entity animation $animation $play_count", "play_animation $entity $animation $play_count"),
	does("SET_ENTITY_CURRENT_ANIMATION", "set entity $entity animation (to) $byte_value", "set_field $entity animation $byte_value"),
	does("SET_ENTITY_CURRENT_FRAME", "set entity $entity animation_frame (to) $byte_value", "set_field $entity current_frame $byte_value"),
	does("SET_ENTITY_DIRECTION", "turn entity $entity $direction", "face $entity $direction"),
	does("SET_ENTITY_DIRECTION_RELATIVE", "rotate entity $entity $relative_direction", "rotate $entity $relative_direction"),
	does("SET_ENTITY_DIRECTION_TARGET_ENTITY", "turn entity $entity toward entity $target_entity", "face_entity $entity $target_entity"),
	does("SET_ENTITY_DIRECTION_TARGET_GEOMETRY", "turn entity $entity toward geometry $target_geometry", "face_geometry $entity $target_geometry"),
	does("SET_ENTITY_MOVEMENT_RELATIVE", "set entity $entity relative_direction (to) $relative_direction",
		"set_field $entity relative_direction $relative_direction"),
	does("SET_ENTITY_GLITCHED", "make entity $entity glitched bool_value=true | make entity $entity unglitched bool_value=false",
		"set_field $entity glitched $bool_value"),

	does("SET_ENTITY_NAME", "set entity $entity name (to) $string", "set_field $entity name $string"),
	does("SET_ENTITY_X", "set entity $entity x (to) $u2_value", "set_field $entity x $u2_value"),
	does("SET_ENTITY_Y", "set entity $entity y (to) $u2_value", "set_field $entity y $u2_value"),
	does("SET_ENTITY_TYPE", "set entity $entity type (to) $entity_type", "set_field $entity type $entity_type"),
	does("SET_ENTITY_PRIMARY_ID", "set entity $entity primary_id (to) $u2_value", "set_field $entity primary_id $u2_value"),
	does("SET_ENTITY_SECONDARY_ID", "set entity $entity secondary_id (to) $u2_value", "set_field $entity secondary_id $u2_value"),
	does("SET_ENTITY_PRIMARY_ID_TYPE", "set entity $entity primary_id_type (to) $byte_value", "set_field $entity primary_id_type $byte_value"),

	checks("CHECK_ENTITY_NAME", "entity $entity name is [not] $string", "field_is $entity name $string"),
	checks("CHECK_ENTITY_X", "entity $entity x is [not] $expected_u2", "field_is $entity x $expected_u2"),
	checks("CHECK_ENTITY_Y", "entity $entity y is [not] $expected_u2", "field_is $entity y $expected_u2"),
	checks("CHECK_ENTITY_INTERACT_SCRIPT", "entity $entity interact_script/on_interact is [not] $expected_script", "script_is $entity interact $expected_script"),
	checks("CHECK_ENTITY_TICK_SCRIPT", "entity $entity tick_script/on_tick is [not] $expected_script", "script_is $entity tick $expected_script"),
	checks("CHECK_ENTITY_LOOK_SCRIPT", "entity $entity look_script/on_look is [not] $expected_script", "script_is $entity look $expected_script"),
	checks("CHECK_ENTITY_TYPE", "entity $entity type is [not] $entity_type", "field_is $entity type $entity_type"),
	checks("CHECK_ENTITY_PRIMARY_ID", "entity $entity primary_id is [not] $expected_u2", "field_is $entity primary_id $expected_u2"),
	checks("CHECK_ENTITY_SECONDARY_ID", "entity $entity secondary_id is [not] $expected_u2", "field_is $entity secondary_id $expected_u2"),
	checks("CHECK_ENTITY_PRIMARY_ID_TYPE", "entity $entity primary_id_type is [not] $expected_byte", "field_is $entity primary_id_type $expected_byte"),
	checks("CHECK_ENTITY_CURRENT_ANIMATION", "entity $entity animation is [not] $expected_byte", "field_is $entity animation $expected_byte"),
	checks("CHECK_ENTITY_CURRENT_FRAME", "entity $entity animation_frame is [not] $expected_byte", "field_is $entity current_frame $expected_byte"),
	checks("CHECK_ENTITY_DIRECTION", "entity $entity direction is [not] $direction", "is_facing $entity $direction"),
	checks("CHECK_ENTITY_GLITCHED", "entity $entity is [not] glitched", "field_is $entity glitched true"),
	checks("CHECK_ENTITY_PATH", "entity $entity path is [not] $geometry", "path_is $entity $geometry"),
	checks("CHECK_IF_ENTITY_IS_IN_GEOMETRY", "entity $entity is [not] inside geometry $geometry", "is_inside $entity $geometry"),
	checks("CHECK_FOR_BUTTON_PRESS", "button $button_id", "button_pressed $button_id"),
	checks("CHECK_FOR_BUTTON_STATE", "button $button_id is [not] currently pressed", "button_held $button_id"),

	ours(does("RUN_FILE", "run file $file | run file $file at $entry", "run_script $file $entry")),
	ours(does("START_FILE", "start file $file | start file $file at $entry", "start_script $file $entry")),
	ours(does("ADD_ITEM", "add item $item", "inventory_add $item")),
	ours(does("REMOVE_ITEM", "remove item $item", "inventory_remove $item")),
	ours(checks("CHECK_ITEM", "item $item is [not] carried", "has_item $item")),
	ours(does("END_GAME", "end game | end game as $ending", "end_game $ending")),
}
