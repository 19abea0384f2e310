:use "table"
	say($player, "A bowl of batter, waiting for its honey.")

:use "oven"
	if $honey in inventory:
		inventory_remove("honey")
		say($player, "In goes the honey, and in goes the cake.")
		transition("fade_white", "out", 1)
		end_game("cake")
	else:
		say($player, "Not without honey. It would only be bread.")
