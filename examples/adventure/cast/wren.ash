# Wren herself. Talking to her is the game's hint line: the first thing still undone, in the story's order.

:look
	say($player, "Wren, Island Post. Cap, scarf, boots, and a strong wish to be indoors.")

:talk
	set_angle($player, 180)
	if not met_ansel:
		say($player, "The keeper first. The steps are at the far end of the quay, past the inn.")
	elif not parcel_delivered:
		say($player, "Crisis or no crisis, I'm still holding Ansel's parcel.")
	elif not supper_offered:
		say($player, "That gull would drop the key for food. Come to that, so would I. Oda might stand me supper.")
	elif not supper_served:
		say($player, "Supper is on the harbour's slate. I only have to tell Bram.")
	elif not gull_fed:
		say($player, "A gull can't hold a key and a sardine in the same beak.")
	elif not door_open:
		say($player, "The gull dropped the key, and the key fits the door. I've had harder rounds.")
	elif not glow_seen:
		say($player, "The thief left the lamp room by air. I wonder what that telescope is pointing at.")
	elif not met_moth:
		say($player, "There's a glow in the sea cave, and a rope ladder on the cliff. I wish those were unrelated.")
	elif not stone_lent:
		say($player, "Something that stays warm all winter. Bram never stops talking about his hearthstone.")
	elif not gaff_made:
		say($player, "I need something long with a hook. There was a pole on the quay, and a loose hook at the inn. They might go together.")
	elif not stone_out:
		say($player, "The gaff should fetch that stone out of the fire.")
	elif not stone_wrapped:
		say($player, "The stone is hot and about the size of a teapot. If only someone knitted covers for such things.")
	elif not moth_paid:
		say($player, "One warm bundle for the moth, in the sea cave.")
	elif not lantern_down:
		say($player, "I need something to carry the flame in. The gaff would reach that lantern on the crane.")
	elif not lantern_filled:
		say($player, "The lantern is dry, and there's still oil in the sardine tin.")
	elif not flame_taken:
		say($player, "I have a full lantern and the moth's blessing. Time to collect that flame.")
	elif not lamp_lit:
		say($player, "One flame, for the great lens, top of the lighthouse.")
	else:
		say($player, "It's lit, but it isn't turning. The crank!")

:use
	say($player, "Since six this morning. There's not much left.")

:pickup
	say($player, "Chin up, shoulders back. That's as far as I can lift.")

:give "parcel"
	say($player, "In thirteen years nobody has sent me one. I'm not bitter. I just know.")

:give "sardines"
	say($player, "I could. But someone with a beak is going to want these more.")

:give "cosy"
	say($player, "Not while I'm in uniform.")

:give "bundle"
	say($player, "Five seconds. Four. Three. Three. Three.")

:give "flame"
	say($player, "Oilskin. I'd go up like a chip shop.")
