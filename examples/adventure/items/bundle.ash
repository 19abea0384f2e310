:look
	say($player, "Ninety years of heat in a bobble hat. Warm till spring, and soft.")

:use
	say($player, "Just for a moment. Oh, that's lovely. Right.")

:give "moth"
	run_script($bundle, "trade")

:use "cocoons"
	run_script($bundle, "trade")

:use "borrowed_flame"
	run_script($bundle, "trade")

:trade
	say($player, "Special delivery. One hearthstone, in a cosy.")
	walk_block($player, $at_cocoons)
	anim_block($player, "reach")
	inventory_remove($bundle)
	set_state($cocoons, "cosy")
	set_active($nest_warmer, true)
	moth_paid = true
	play_snd("sound/solved.ogg")
	wait(1.5)
	turn_to($player, $moth)
	say($moth, "Oh, look. Gerald has stopped shivering.")
	say($moth, "And in the spring they can eat the wrapper. You have thought of everything.")
	play_snd("sound/wings.ogg")
	anim_block($moth, "bow")
	say($moth, "The flame is yours, with my thanks. Have you a lantern?")

:use "fire"
	say($bram, "No long goodbyes. Go on.")

:use "cat"
	say($player, "I'd never get it back.")

:use "teapot"
	say($player, "It would keep the tea hot till April, and it's Ansel's tea.")

:use "lens"
	say($player, "The boats would need to be very close, and feeling about.")
