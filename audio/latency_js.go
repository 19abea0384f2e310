package audio

import "time"

const (
	// deviceBuffer is left to the driver.
	deviceBuffer = 0
	// latency is longer than on the desktop, since mixing shares one thread with the game.
	latency = 100 * time.Millisecond
)
