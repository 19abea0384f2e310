# A room's scripts have the name of its map, and may be in several languages: see garden.mgs too.

:ready
	say($player, "Something smells good. I'll ask Gran.")

# Acting on the object called hive in Tiled.
:use "hive"
	if $honey in inventory:
		say($player, "One jar is enough.")
	elif asked:
		inventory_add($honey)
		say($player, "One jar of honey, and not one sting.")
	else:
		say($player, "The bees are busy. Best not, without a reason.")

:use "door"
	if $honey in inventory:
		say($player, "Tea time!")
		end_game("tea")
	else:
		say($player, "I can't go in with empty hands.")
