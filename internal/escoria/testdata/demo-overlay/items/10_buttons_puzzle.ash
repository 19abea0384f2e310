# Press the buttons in rising order. A wrong one starts again.
:spawned
	var next = 1
	var pressed = 0
	while next <= 4:
		?!
			- "Press 3" [next <= 3]
				pressed = 3
				done
			- "Press 1" [next <= 1]
				pressed = 1
				done
			- "Press 4"
				pressed = 4
				done
			- "Press 2" [next <= 2]
				pressed = 2
				done
			- "Leave it"
				stop
		if pressed == next:
			next = next + 1
		else:
			say($player, "They all sprang back.")
			next = 1
	r8_m_door_open = true
	set_state($r8_m_door, "door_open")
	set_active($r8_mini_puzzle_button, false)
