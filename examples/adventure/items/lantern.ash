:look
	say($player, "A storm lantern, bone dry. It will need oil of some sort before it holds a flame.")

:use
	say($player, "No oil and no flame. At present it's a jar with a handle.")

# The oil can be had before the gull has the fish, or after.
:use "sardines"
	run_script($lantern, "fill")
	say($player, "I've kept the fish.")

:use "tin"
	inventory_remove($tin)
	run_script($lantern, "fill")
	say($player, "And that's the tin empty. I hear supper was very good.")

:fill
	play_snd("sound/pour.ogg")
	anim_block($player, "give")
	inventory_remove($lantern)
	inventory_add($lantern_full)
	lantern_filled = true
	wait(1)
	play_snd("sound/combine.ogg")
	say($player, "One lantern, full of sardine oil. If they can't see it, they'll smell it.")

:use "borrowed_flame"
	say($player, "On a dry wick it would be dead in a second. I need oil. Anything oily.")

:use "oil_cans"
	say($player, "Not a drop. But lamp oil isn't the only thing that comes in a tin.")

:use "bottles"
	say($bram, "That's for lighting customers. You want oil. Fish oil, even.")

:use "fire"
	say($player, "There's no oil in it, and that's the wrong flame anyway.")

:use "sea"
	say($player, "It needs to be wet with something else.")

:use "lens"
	say($player, "Two empty lamps don't make a full one.")

:use "crane"
	say($player, "After all that? No.")

:use "street_lamp"
	say($player, "That's gas. It doesn't pour.")

:use "candle"
	say($player, "Wax won't do, and neither will that flame. Oil first.")

:use "pints"
	say($bram, "It's good, but it's not that good. You want oil.")

:use "hearthstone"
	say($player, "It wouldn't fit, and boats can't see warm.")
