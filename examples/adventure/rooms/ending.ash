# The last picture. The map's property player = false keeps Wren out of it.

:setup
	play_snd("sound/sea.ogg", "_ambient")

:ready
	transition("fade_white", "in", 2)
	wait(2)
	run_script("scenes/epilogue.act")
	wait(1.5)
	end_game("delivered")
