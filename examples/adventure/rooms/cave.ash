# The cave's logic. The trade is in items/bundle.ash and items/lantern_full.ash.

:setup
	play_snd("sound/moth.ogg", "_music")
	play_snd("sound/drips.ogg", "_ambient")
	play_snd("sound/ladder.ogg")
	if not met_moth:
		teleport_pos($player, 49, 70)
		set_angle($player, 0)

:ready
	if not met_moth:
		# Walking on the spot, with her back to us, passes for climbing.
		set_state($player, "walk")
		slide_block($player, $at_to_cliff, 40)
		set_state($player, "default")
		set_angle($player, 90)
		wait(0.8)
		say($player, "Ah.")
		walk_block($player, $moth)
		play_snd("sound/wings.ogg")
		anim_block($moth, "bow")
		run_script($moth, "meet")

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
