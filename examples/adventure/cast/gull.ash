# The gull has no lines, so it is all stage business.

:look
	if gull_fed:
		say($player, "A gull who has learned that crime pays, in sardines.")
	else:
		say($player, "A herring gull with a key in its beak. It looks as if it would rather have a herring.")

:talk
	if gull_fed:
		say($player, "I hope you're ashamed.")
		play_snd("sound/gull.ogg")
		anim_block($gull, "squawk")
		say($player, "No.")
	else:
		say($player, "Drop it. That's an order from the Post Office.")
		say($gull, "Mmrrk.")
		say($player, "It won't open its beak for conversation. It might for food.")

:pickup
	say($player, "I've seen what they do to chips.")

:give "sardines"
	play_snd("sound/tin.ogg")
	anim_block($player, "give")
	say($player, "Key, or sardine. Take your time.")
	set_active($dropped_key, true)
	set_state($gull, "idle_empty")
	play_snd("sound/gull.ogg")
	anim_block($gull, "eat")
	anim_block($gull, "eat")
	play_snd("sound/solved.ogg")
	gull_fed = true
	inventory_remove($sardines)
	say($ansel, "An hour I reasoned with that bird.")
	if lantern_filled:
		say($player, "And that's the tin empty. I hear supper was very good.")
	else:
		inventory_add($tin)
		say($player, "That's all the fish. I'll keep the tin: it's still half full of oil.")

:give "tin"
	say($player, "The fish are gone. I'm keeping the oil for something more deserving.")

:use
	say($player, "Nobody has ever found a use for one. There have been inquiries.")

:give "hook"
	say($player, "It has one on its face already.")

:use "pole"
	say($player, "It would fly off with the key, and then I'd be a woman on a cliff with a pole.")

:use "gaff"
	say($player, "Tempting. But bribery is kinder, and I'd lose.")

:give "parcel"
	say($player, "It would sign for it, too. That's what worries me.")

:give "key"
	say($player, "No. We've been through all that.")

:give "cosy"
	say($player, "It has done nothing to deserve a hat.")
