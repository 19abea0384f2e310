# The game's own script: what happens at launch, and at New Game.

:init
	play_snd("sound/title.ogg", "_music")
	change_scene("title")
	show_menu("main")

:newgame
	# The whole story is these flags. Every language reads the same ones:
	# `gull_fed` in ASHES is [gull_fed] in ESC, @gull_fed in Clyde and &gull_fed in action script.
	global landed = false

	# The lantern
	global gaff_made = false
	global lantern_down = false
	global lantern_filled = false

	# The way into the lighthouse
	global supper_offered = false
	global supper_served = false
	global met_ansel = false
	global parcel_delivered = false
	global gull_fed = false
	global door_open = false

	# The moth
	global seen_lamp = false
	global glow_seen = false
	global met_moth = false
	global stone_lent = false
	global stone_out = false
	global stone_wrapped = false
	global moth_paid = false
	global flame_taken = false
	global lamp_lit = false

	inventory_add($parcel)

# Each room's setup runs this. Asking for the tune that is playing changes nothing, so it carries on through doors.
:choose_music
	if $flame in inventory:
		play_snd("sound/errand.ogg", "_music")
	elif ESC_CURRENT_SCENE == "quay":
		play_snd("sound/island.ogg", "_music")
	elif ESC_CURRENT_SCENE == "inn":
		play_snd("sound/inn.ogg", "_music")
	elif ESC_CURRENT_SCENE == "cave":
		play_snd("sound/moth.ogg", "_music")
	else:
		play_snd("sound/heights.ogg", "_music")
