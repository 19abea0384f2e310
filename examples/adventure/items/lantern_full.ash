:look
	say($player, "A lantern full of sardine oil. All it lacks is one particular flame.")

:use
	say($player, "I could light it with any old match, and the fog would laugh at it.")

:use "borrowed_flame"
	if not moth_paid:
		say($moth, "I am so sorry. Not until the children have something else.")
		say($player, "She's very polite, and she's eight feet across.")
		stop
	anim_block($player, "reach")
	play_snd("sound/flame.ogg")
	set_state($borrowed_flame, "gone")
	set_interactive($borrowed_flame, false)
	inventory_remove($lantern_full)
	inventory_add($flame)
	flame_taken = true
	set_animations($player, "art/cast/flame_bearer.json")
	set_state($gloom, "fall")
	set_state($cocoons, "asleep")
	wait(1.5)
	say($player, "It stepped across like a lady boarding a ferry.")
	turn_to($player, $moth)
	say($moth, "Do give my apologies to the boats.")
	anim_block($moth, "bow")
	run_script("game.ash", "choose_music")

:use "fire"
	say($bram, "You're welcome to it, but it'll not cut fog. It barely cuts the chill.")

:use "table"
	say($player, "A candle won't do. It has to be the lighthouse's own flame.")

:use "hoard"
	say($player, "Dead, all of them, and the wrong flame when they were alive.")

:use "lens"
	say($player, "Right lantern, right place. I've just left out the flame.")

:use "cocoons"
	say($moth, "It wouldn't last the week, and they would hatch smelling of fish.")

:use "oil_cans"
	say($player, "It's full, and they're empty. Let's not rub it in.")

:use "street_lamp"
	say($oda, "That's ordinary fire. The fog has it for breakfast.")

:use "candle"
	say($ansel, "Don't you dare. That's not her. That's just some flame.")

:use "hearthstone"
	say($player, "The stone is for keeping warm. This is for carrying the flame.")
