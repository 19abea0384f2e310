# The lamp room's logic. The flame goes into the lens in items/flame.ash.

:setup
	run_script("game.ash", "choose_music")
	play_snd("sound/panes.ogg", "_ambient")
	play_snd("sound/footsteps.ogg")

:ready
	if not seen_lamp:
		seen_lamp = true
		run_script("scenes/empty_lamp.esc")
	elif $flame in inventory:
		anim($ansel, "cheer")
		say($ansel, "That's her! I'd know her anywhere. Into the lens, quick, and don't sneeze.")

:exit_scene "to_cliff"
	if lamp_lit:
		say($ansel, "Where are you off to? The crank! A job's not done till it's going round!")
	else:
		change_scene("cliff", true, true, "from_lamp")

:look "lens"
	if lamp_lit:
		say($player, "I looked straight at it. I'll be seeing that until Thursday.")
	else:
		say($player, "A thousand prisms, all making the most of nothing. There's a little door in the front.")

:use "lens"
	if lamp_lit:
		say($ansel, "Leave her be, she's settling. It's the crank we want now.")
		stop
	if $lens is "open":
		say($player, "It's open, and ready for a flame.")
		stop
	anim_block($player, "reach")
	play_snd("sound/unlock.ogg")
	set_state($lens, "open")
	say($player, "The burner's cold. The flame wasn't blown out, though. It's been lifted off, like an egg.")

:look "crank"
	say($player, "The crank winds the clockwork that turns the lens. The grip is worn to the shape of Ansel.")

:use "crank"
	if lamp_lit:
		run_script("scenes/finale.esc")
	else:
		say($ansel, "No use turning a dark lamp. You'd only be showing the dark to more people.")

:look "telescope"
	say($player, "A brass telescope. Something with a wide wingspan has knocked it to point at the foot of the cliff.")

:use "telescope"
	anim_block($player, "stoop")
	transition("fade_black", "out", 0.25)
	if flame_taken:
		set_state($view, "embers")
	set_active($view, true)
	set_gui_visible(false)
	transition("from_center", "in", 0.5)
	run_script("scenes/telescope.act")
	transition("fade_black", "out", 0.25)
	set_active($view, false)
	set_gui_visible(true)
	transition("fade_black", "in", 0.25)
	if not glow_seen:
		glow_seen = true
		play_snd("sound/solved.ogg")
		turn_to($player, $ansel)
		say($player, "Ansel, does the sea cave usually glow?")
		say($ansel, "Not on a weeknight. There's a rope ladder outside. I'd come, but I've got these knees.")
