# The cliff's logic. The door and the ladder each give way to an exit that lies over them in the map.

:setup
	run_script("game.ash", "choose_music")
	play_snd("sound/wind.ogg", "_ambient")
	if ESC_LAST_SCENE == "cave":
		set_state($player, "default")

:ready
	if not met_ansel:
		walk_block($player, $ansel)
		run_script($ansel, "meet")

:exit_scene "to_cave"
	play_snd("sound/ladder.ogg")
	teleport($player, $top_rung)
	set_state($player, "climb")
	slide_block($player, $over_the_edge)
	change_scene("cave")

:look "tower_door"
	say($player, "Oak, iron and no letterbox. I have written to them about it.")

:use "tower_door"
	play_snd("sound/locked.ogg")
	anim_block($player, "give")
	if $key in inventory:
		say($player, "Locked. This may be a job for the key.")
	else:
		say($player, "Locked.")
		say($ansel, "I tried that. I tried it for some time.")

:look "dropped_key"
	say($player, "The lighthouse key, lightly gulled.")

:pickup "dropped_key"
	anim_block($player, "stoop")
	set_active($dropped_key, false)
	inventory_add($key)
	play_snd("sound/pickup.ogg")
	say($player, "Damp. I'm going to believe that's the fog.")

:look "ladder"
	say($player, "A rope ladder, rolled up at the cliff edge. It goes down to the sea cave, or most of the way.")

:use "ladder"
	if not glow_seen:
		say($player, "Over a cliff, in the dark, on old string? I'd want to have seen something down there first.")
		if door_open:
			say($player, "There'd be a good view of the cave from the top of the lighthouse.")
		stop
	anim_block($player, "stoop")
	play_snd("sound/ladder.ogg")
	set_state($ladder, "down")
	set_interactive($ladder, false)
	set_active($to_cave, true)
	wait(1.2)
	say($player, "Regulation one. Every address, however stupid.")

:use "to_quay"
	say($player, "Mind the two that aren't on the sign.")
	change_scene("quay", true, true, "from_cliff")

:use "to_lamp"
	say($player, "Up we go, knees.")
	change_scene("lamp")
