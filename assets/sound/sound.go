// Package sound reads a game's sounds: Ogg Vorbis, MP3 and WAV, told apart by
// content. It needs no sound device. Its errors name the sound but carry no
// position: the caller knows which line asked for it.
package sound

import (
	"fmt"
	"io/fs"
	"time"
)

// Length returns how long a sound plays.
func Length(fsys fs.FS, name string) (time.Duration, error) {
	return 0, fmt.Errorf("%q: sounds cannot be read yet", name)
}
