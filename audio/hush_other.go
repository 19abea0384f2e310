//go:build !linux || android

package audio

// hushDriver has nothing to do: only ALSA prints its failures.
func hushDriver() {}
