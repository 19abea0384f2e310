:look
	say($player, "A tea cosy, striped like the lighthouse. Double-knit, very soft, and thick enough to stop a harpoon.")

:use
	say($player, "I have a cap. And I've seen where that road leads.")

:use "hearthstone"
	if not stone_lent:
		say($bram, "It's not cold, if that's what you're thinking.")
	elif not stone_out:
		say($player, "Not while it's in the fire. I'll have to hook it out first.")
	else:
		anim_block($player, "stoop")
		set_active($hearthstone, false)
		inventory_remove($cosy)
		inventory_add($bundle)
		stone_wrapped = true
		play_snd("sound/combine.ogg")
		say($player, "A perfect fit. Thirteen years, Maud, and you've finally hit something.")

:use "cocoons"
	say($moth, "So soft! But it would only keep the cold in. It needs something hot inside.")

:use "teapot"
	say($ansel, "Don't. If one gets on, they'll all expect it.")

:use "cat"
	say($player, "He's at capacity.")

:use "fire"
	say($player, "Maud would only knit another.")

:use "washing"
	say($player, "It's the only dry one. It deserves a chance in life.")

:use "borrowed_flame"
	say($player, "That would put out the flame or light the cosy. Probably both.")

:use "lantern"
	say($player, "A lantern with a hat on is a hot-water bottle with ideas.")

:use "lens"
	say($ansel, "Don't tell Maud it doesn't fit. She'd take it as a challenge.")

:use "candle"
	say($player, "Hot, but not for long. I need something that lasts till spring.")
