# The last picture.

:ready
	wait(1)
	run_script("scenes/spring.act")
	wait(3)
	end_game("delivered")
