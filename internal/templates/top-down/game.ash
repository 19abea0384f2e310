# The game's own script, in ASHES. A line that begins with a colon starts an event.

:newgame
	# A global is kept in saves, and every script sees it.
	global asked = false
