//go:build !js

package audio

import "time"

const (
	// deviceBuffer is what the driver takes at a time, at most.
	deviceBuffer = 40 * time.Millisecond
	// latency is how far ahead of the driver sound is mixed. It must exceed deviceBuffer.
	latency = 60 * time.Millisecond
)
