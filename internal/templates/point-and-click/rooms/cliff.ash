:setup
	play_snd("sound/wind.ogg", "_ambient")
	# A room is built afresh on each visit, so say here what has changed.
	set_active($lost_key, asked and not ($key in inventory))

:look "bench"
	say($player, "Somebody has sat here a great deal.")

:look "lost_key"
	say($player, "Something is glinting in the grass.")

:pickup "lost_key"
	anim_block($player, "stoop")
	set_active($lost_key, false)
	inventory_add($key)
	play_snd("sound/pickup.ogg")
	say($player, "Just where he said.")

:look "door"
	say($player, "My new front door.")

:use "door"
	if $key in inventory:
		say($player, "I should use the key on it.")
	else:
		say($player, "Locked. Someone at the inn may know about the key.")
