# A thing that can be carried has its script here, and its icon beside it.

:look
	say($player, "Heavy, cold and slightly damp.")

# The key, used on the door.
:use "door"
	play_snd("sound/door.ogg")
	set_state($door, "open") # an animation in the door's sprite
	wait(1)
	say($player, "Now for a hundred and twelve stairs.")
	end_game("home")
