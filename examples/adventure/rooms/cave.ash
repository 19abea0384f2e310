# The cave's logic. The trade is in items/bundle.ash and items/lantern_full.ash.

:setup
	run_script("game.ash", "choose_music")
	play_snd("sound/drips.ogg", "_ambient")
	set_state($player, "climb")
	if met_moth:
		teleport($player, $up_the_ladder)
	else:
		teleport_pos($player, 48, 70)

:ready
	slide_block($player, $at_to_cliff)
	set_state($player, "default")
	set_angle($player, 90)
	if not met_moth:
		wait(0.8)
		say($player, "Ah.")
		walk_block($player, $moth)
		play_snd("sound/wings.ogg")
		anim_block($moth, "bow")
		run_script($moth, "meet")

:exit_scene "to_cliff"
	play_snd("sound/ladder.ogg")
	set_state($player, "climb")
	slide_block($player, $up_the_ladder)
	change_scene("cliff", true, true, "from_cave")

:look "borrowed_flame"
	say($player, "The flame of Tallow Light, sitting in a scallop shell. I thought it would be taller.")

:pickup "borrowed_flame"
	if not moth_paid:
		say($moth, "Please. Not until they have something else.")
	elif lantern_filled:
		say($player, "Not by hand. This is what I filled the lantern for.")
	elif lantern_down:
		say($player, "I'll need the lantern for that, and the lantern needs oil.")
	else:
		say($player, "I can't carry it in my hat. There was a lantern on the quay.")

:look "cocoons"
	if moth_paid:
		say($player, "Five cocoons, warm as toast. One of them is snoring.")
	else:
		say($player, "Five cocoons, leaning towards the flame. The nearest is a little singed.")

:talk "cocoons"
	say($player, "Hello in there.")
	say($moth, "They can't come to the door. They are soup at present.")
