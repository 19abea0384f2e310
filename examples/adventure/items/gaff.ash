:look
	say($player, "The harbour gaff, whole again. For things too high or too hot to touch.")

:use "hung_lantern"
	anim($player, "gaff_high")
	run_script($gaff, "flourish")
	set_active($hung_lantern, false)
	inventory_add($lantern)
	lantern_down = true
	play_snd("sound/solved.ogg")
	say($player, "Got it. A good wick, and not a drop of oil.")

:use "hearthstone"
	if not stone_lent:
		say($bram, "I'd want asking, Post. And I'd want a reason.")
	elif stone_out:
		say($player, "It's out. I can't drag it all the way to the cave; it needs wrapping.")
	else:
		walk_block($player, $clear_of_the_fire)
		anim($player, "gaff_level")
		run_script($gaff, "flourish")
		play_snd("sound/scrape.ogg")
		set_state($hearthstone, "out")
		stone_out = true
		wait(1.2)
		say($bram, "Smaller than I thought.")
		say($player, "Are you all right?")
		say($bram, "It's the smoke.")

# An event with a name of its own is a subroutine. Both rooms have this prop, drawn to meet Wren's hands.
:flourish
	wait(0.2)
	set_active($gaff_in_use, true)
	wait(1.35)
	set_active($gaff_in_use, false)

:use "fire"
	say($bram, "Never poke another man's fire.")

:use "crane"
	say($player, "It has a hook of its own. They'd only talk shop.")

:use "bell"
	say($player, "It has a rope. Not everything has to be a puzzle.")

:use "washing"
	say($player, "I can reach them. It's wanting them that's the difficulty.")

:use "borrowed_flame"
	say($player, "You can't hook a flame. It needs a lantern.")

:use "cat"
	say($player, "One of us would be badly hurt, and he's not worried.")

:use
	say($player, "Now to find something too high or too hot.")

:use "tower_door"
	say($player, "It would lose its hook again, and we've only just got them back together.")

:use "ladder"
	say($player, "The ladder needs nerve, not leverage.")

:use "pool"
	say($player, "I've hooked the moon. No. Lost it.")

:use "cocoons"
	say($moth, "I should so hate to have to eat your coat.")

:use "stuffed_fish"
	say($player, "It's been caught. Twice would be gloating.")

:use "crank"
	say($ansel, "By hand, girl. She knows the difference.")
