package player

import (
	"os"
	"runtime/debug"
)

// SpareMemory has garbage collected once it is a quarter of what is live, not as much again, unless GOGC is set.
// A game in play makes little garbage, so this costs little. It is for our own programs: one that embeds a game decides for itself.
func SpareMemory() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(25)
	}
}
