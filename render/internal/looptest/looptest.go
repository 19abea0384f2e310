// Package looptest runs a package's tests inside one tick of Ebitengine's loop,
// since a process has one loop and pixels can be read only in it.
package looptest

import (
	"fmt"
	"os"
	"runtime"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"
)

// Main is a TestMain. Without a display it runs the tests as they are, and each that draws must say that it needs one.
func Main(m *testing.M) {
	if runtime.GOOS != "linux" || os.Getenv("DISPLAY") == "" {
		os.Exit(m.Run())
	}
	l := &loop{m: m, status: 1}
	ebiten.SetWindowVisible(false)
	if err := ebiten.RunGame(l); err != nil {
		fmt.Fprintln(os.Stderr, err)
	}
	os.Exit(l.status)
}

type loop struct {
	m      *testing.M
	status int
}

func (l *loop) Update() error {
	l.status = l.m.Run()
	return ebiten.Termination
}

func (*loop) Draw(*ebiten.Image)         {}
func (*loop) Layout(int, int) (int, int) { return 1, 1 }
