:use
	global goose_confessed
	global key_found
	if key_found:
		say($player, "Only water now.")
	elif goose_confessed:
		say($player, "Up comes the bucket. Two spoons, a sock, and the key!")
		inventory_add("key")
		key_found = true
	else:
		say($player, "Deep, dark, and full of things that the goose has borrowed.")
