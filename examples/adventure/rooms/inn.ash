# The inn's logic. The hearthstone is dragged out in items/gaff.ash and wrapped in items/cosy.ash.

:setup
	run_script("game.ash", "choose_music")
	play_snd("sound/hearth.ogg", "_ambient")
	play_snd("sound/door.ogg")

:look "hearthstone"
	if stone_out:
		say($player, "Out of the fire and showing no sign of noticing. It needs wrapping in something thick.")
	else:
		say($player, "A round stone in the heart of the fire, about the size of a teapot. It glows right through.")

:pickup "hearthstone"
	if not stone_lent:
		say($bram, "That stays where it is, unless there's a reason. Ninety years, there's not been a reason.")
		if met_moth:
			say($player, "I have a reason. I should tell him about her.")
	elif not stone_out:
		say($player, "Not with my sorting hand. I need something to hook it out with.")
	else:
		anim_block($player, "stoop")
		say($player, "Ow.")
		say($bram, "That's the heat.")
		say($player, "I need something thick and woolly to go round it.")

:use "to_quay"
	say($player, "Collar up.")
	change_scene("quay", true, true, "from_inn")
