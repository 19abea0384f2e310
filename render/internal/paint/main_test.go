package paint

import (
	"fmt"
	"os"
	"runtime"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"
)

// testLoop runs all tests inside one tick, since a process has one loop and pixels can be read only in it.
type testLoop struct {
	m      *testing.M
	status int
}

func (l *testLoop) Update() error {
	l.status = l.m.Run()
	return ebiten.Termination
}

func (*testLoop) Draw(*ebiten.Image)         {}
func (*testLoop) Layout(int, int) (int, int) { return 1, 1 }

func TestMain(m *testing.M) {
	if runtime.GOOS != "linux" || os.Getenv("DISPLAY") == "" {
		os.Exit(m.Run()) // each test says that it needs a display
	}
	loop := &testLoop{m: m, status: 1}
	ebiten.SetWindowVisible(false)
	if err := ebiten.RunGame(loop); err != nil {
		fmt.Fprintln(os.Stderr, err)
	}
	os.Exit(loop.status)
}
