:look
	say($player, "The lighthouse key. It has a red tassel, so that it's easier for gulls to carry.")

:use "tower_door"
	anim_block($player, "give")
	play_snd("sound/unlock.ogg")
	inventory_remove($key)
	wait(0.8)
	play_snd("sound/door.ogg")
	set_state($tower_door, "open")
	set_interactive($tower_door, false)
	set_active($to_lamp, true)
	door_open = true
	anim_block($ansel, "cheer")
	say($ansel, "Stand aside! Keeper coming through!")
	walk_block($player, $at_bench)
	turn_to($player, $ansel)
	walk_block($ansel, $from_lamp)
	slide_block($ansel, $doorstep)
	set_active($ansel, false)
	play_snd("sound/footsteps.ogg")
	wait(1)
	say($player, "Like a greyhound. A very old one, in a hat.")

:use "hut"
	say($player, "It's bigger than the lock. It's nearly bigger than the office.")

:use "postbox"
	say($player, "I have my own key for that, and I've never once given it to a bird.")

:use "sea"
	say($player, "That would be very funny for about a second.")

:use
	say($player, "It opens the lighthouse. I only have to introduce them.")
