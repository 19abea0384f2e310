//go:build !js

package player

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/yonder-engine/yonder"
	"github.com/yonder-engine/yonder/internal/attach"
	"github.com/yonder-engine/yonder/internal/plain"
)

// Main plays the release that this program is, and exits.
func Main() {
	PlayIfRelease()
	exit(errors.New("this program holds no game; it may have been cut short or changed since it was made, so download it again"))
}

// PlayIfRelease is [Main] if a game is attached to this program, and otherwise does nothing.
func PlayIfRelease() {
	self, err := os.Executable()
	if err != nil {
		return
	}
	game, err := attach.Game(self)
	if err != nil {
		exit(err)
	}
	if game == nil {
		return
	}
	if notices, err := fs.ReadFile(game, attach.NoticesFile); err == nil && slices.Contains(os.Args[1:], "--licenses") {
		_, err = os.Stdout.Write(notices)
		exit(err)
	}
	SpareMemory()
	exit(yonder.Run(game, yonder.Options{}))
}

func exit(err error) {
	if err == nil {
		os.Exit(0)
	}
	message := plain.Text(err.Error())
	fmt.Fprintln(os.Stderr, message)
	alert(message)
	os.Exit(1)
}
