# A room's script has the name of its map. $fire means the object called fire in Tiled.

:setup
	# This runs before the room is shown.
	play_snd("sound/hearth.ogg", "_ambient")

:ready
	# And this, once it is in view.
	if ESC_LAST_SCENE != "cliff":
		say($player, "My first night as lighthouse keeper, and nobody has given me the key.")

# A verb on an object: the player walks over, and then the event runs.
:look "fire"
	say($player, "The last warmth I'll feel until morning.")

:look "window"
	say($player, "The sun is down. That lamp should be lit by now.")
