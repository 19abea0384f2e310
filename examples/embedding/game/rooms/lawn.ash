:look "sundial"
	global now
	now = clock("15:04") # the command that main.go adds
	say($player, "It says {now}, and it is right.")
