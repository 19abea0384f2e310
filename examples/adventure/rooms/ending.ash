# The boats come home. The map's property player = false keeps Wren out of the picture.

:setup
	play_snd("sound/sea.ogg", "_ambient")

:ready
	transition("fade_white", "in", 2)
	wait(2)
	run_script("scenes/homecoming.act")
	wait(1)
	change_scene("april")
