# What is said when a thing has no answer of its own.

:look
	say($player, "Nothing out of the ordinary.")

:pickup
	say($player, "That can stay where it is.")

:use
	say($player, "That won't help.")

:talk
	say($player, "It has nothing to say.")
