# One script serves the pole on the quay and the pole in the bag.

:look
	say($player, "A long ash pole with an empty brass socket. Something used to screw into the end.")

:pickup
	if $pole in inventory:
		say($player, "I have it. It's hard to forget.")
		stop
	anim_block($player, "give")
	set_active($pole, false)
	inventory_add($pole)
	play_snd("sound/pickup.ogg")
	say($player, "Seven feet of pole, with a socket where its hook should be. It goes in the bag. It's a good bag.")

# A pair needs one event only: this also answers the hook used on the pole.
:use "hook"
	if not ($pole in inventory and $hook in inventory):
		say($player, "They'd fit. I should have both in hand first.")
		stop
	inventory_remove($pole)
	inventory_remove($hook)
	inventory_add($gaff)
	gaff_made = true
	play_snd("sound/combine.ogg")
	say($player, "Three turns, and it's a gaff. I love a reunion.")

:use "hung_lantern"
	anim($player, "gaff_high")
	wait(0.2)
	set_active($pole_in_use, true)
	wait(1.35)
	set_active($pole_in_use, false)
	say($player, "It reaches, but it only makes the lantern swing. It needs a hook on the end.")

:use "hearthstone"
	say($player, "I'd only push it further in. It needs a hook on the end.")

:use "sea"
	say($player, "Deeper than seven feet. That's science.")

:use "cat"
	say($player, "Some things you don't touch even with one of these.")

:use "crane"
	say($player, "I've tapped the winch. It is now tapped, and still rusty.")

:use "tower_door"
	say($player, "As a battering ram, it's more of a battering lamb.")

:use "borrowed_flame"
	say($player, "It would go out on the ladder, and so would I. It needs a lantern.")

:use "coats"
	say($player, "It's the loose hook next to them that would fit this.")

:use
	say($player, "It's no use as it is. That socket wants something screwed into it.")

:talk
	say($player, "You look as if you've lost something. About this big, brass, curly?")
