# The quay's logic. Its scenery is in quay.esc: a room runs every script that shares its name.

:setup
	run_script("game.ash", "choose_music")
	play_snd("sound/sea.ogg", "_ambient")
	if ESC_LAST_SCENE == "inn":
		play_snd("sound/door.ogg")
		set_angle($player, 180)
	# It gets dark while Wren is up the hill.
	set_active($night, met_ansel)
	if not landed:
		camera_set_pos(0, 448, 108)

:ready
	if not landed:
		run_script("scenes/landing.esc")
		landed = true
		# In the background, so that it is still shown to someone who skips the scene.
		start_script("scenes/how_to_play.act")

:look "hung_lantern"
	say($player, "A storm lantern, hung on the crane by its ring. Just the thing for carrying a flame about.")
	say($player, "It wants a taller postwoman, or something long with a hook on it.")

:pickup "hung_lantern"
	anim_block($player, "reach")
	if $gaff in inventory:
		say($player, "Still too high. If only I had recently made something long with a hook on it.")
	else:
		say($player, "A yard short. I need something long, with a hook on the end.")

:use "bell"
	anim($player, "reach")
	wait(0.3)
	play_snd("sound/bell.ogg")
	anim_block($bell, "ring")
	wait(2)
	play_snd("sound/foghorn.ogg")
	anim_block($oda, "spyglass")
	say($oda, "They hear it. But in fog a bell comes from everywhere, and so do the rocks.")

:use "hung_lantern"
	say($player, "It's a long way up to be useful. I'll have to get it down first.")

:talk "hung_lantern"
	say($player, "Come down at once. No. They never do.")

:use "to_inn"
	say($player, "Two minutes. Strictly on business.")
	change_scene("inn")

:use "to_cliff"
	say($player, "One. Two. Oh, never mind.")
	change_scene("cliff")
