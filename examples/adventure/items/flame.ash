:look
	say($player, "Two hundred years old, and it weighs nothing. The most important thing I've ever carried, and no stamp.")

:use
	say($player, "There, there. Nearly home. Only a few hundred stairs.")

:use "lens"
	if not $lens is "open":
		anim_block($player, "reach")
		play_snd("sound/unlock.ogg")
		set_state($lens, "open")
		wait(0.6)
	say($player, "One flame, for Tallow Light.")
	stop_snd("_music")
	anim_block($player, "reach")
	inventory_remove($flame)
	set_animations($player, "art/cast/player.json")
	play_snd("sound/ignite.ogg")
	wait(0.6)
	transition("fade_white", "out", 0.4)
	set_state($lens, "lit")
	set_active($lamplight, true)
	lamp_lit = true
	transition("fade_white", "in", 2)
	anim_block($ansel, "cheer")
	say($ansel, "There you are, my girl. Where have you been? You smell of fish.")
	turn_to($player, $ansel)
	say($ansel, "Now the crank! They won't know it's us until she turns!")

:use "fog"
	say($player, "The fog flinches. But it will take the great lens to reach the boats.")

:use "sea"
	say($player, "I'm not even going to stand near it.")

:use "pool"
	say($player, "No. No, no, no.")

:use "fire"
	say($player, "They nod to each other, like two old captains.")

:use "cocoons"
	say($player, "They're warm enough now. Gerald is done to a turn.")

:use "crank"
	say($player, "The lens first, then the crank.")

:use "street_lamp"
	say($player, "The street lamp dims a little. Professional courtesy.")

:use "candle"
	say($ansel, "She's not here to do odd jobs! The lens!")
