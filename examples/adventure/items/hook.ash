:look
	say($player, "A big brass hook with a screw end. Far too seafaring for a coat rack.")

:pickup
	if $hook in inventory:
		say($player, "I have it. It keeps reminding me, in the hip.")
		stop
	anim_block($player, "reach")
	set_active($hook, false)
	inventory_add($hook)
	play_snd("sound/pickup.ogg")
	say($player, "Bram, your hook's come off in my hand. After some unscrewing.")
	say($bram, "It does that.")

:use "hung_lantern"
	anim_block($player, "reach")
	say($player, "The right hook on too short an arm. It needs a long handle.")

:use "hearthstone"
	say($player, "That would put my hand in the fire as well. It needs a long handle.")

:use "coats"
	say($player, "It has seen the world now. It can't go back to coats.")

:use "sea"
	say($player, "Any fish that could swallow this can keep it.")

:use "tower_door"
	say($player, "I can't pick a lock with this. I could barely pick a fight.")

:use "crane"
	say($player, "The crane has a hook. It's me that hasn't a handle.")

:use
	say($player, "It screws into something. Something long, with a socket.")

:talk
	say($player, "You've been to sea, haven't you? You don't belong with coats.")
