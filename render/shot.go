package render

import (
	"errors"
	"fmt"
	"image"
	"io/fs"
	"os"
	"runtime"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/picture"
	"github.com/yonder-engine/yonder/render/internal/paint"
	"github.com/yonder-engine/yonder/script"
)

// Shot draws the art of a Tiled map as the game does, at scale 1 on a clear ground
// and without parallax. rect is in map pixels; nil stands for [tiled.Map.Canvas].
// Faults in the map and its pictures are [script.Diagnostics].
//
// Shot needs a display, though it shows no window. It runs Ebitengine's loop,
// which a process can do only once, and on some systems only from its main goroutine.
func Shot(fsys fs.FS, mapName string, rect *image.Rectangle) (image.Image, error) {
	m, err := tiled.Load(fsys, mapName)
	if err != nil {
		return nil, err
	}
	area := m.Canvas()
	if rect != nil {
		area = *rect
	}
	var faults script.Diagnostics
	switch w, h := area.Dx(), area.Dy(); {
	case w <= 0 || h <= 0:
		faults.Errorf(m.Pos, "there is nothing to draw in an area of %d by %d pixels", w, h)
	case w > picture.MaxSide || h > picture.MaxSide || w*h > picture.MaxPixels:
		faults.Errorf(m.Pos, "a shot of %d by %d pixels is past the limit of %d a side and %d million in all; ask for a smaller rectangle",
			w, h, picture.MaxSide, picture.MaxPixels/1_000_000)
	}
	if faults != nil {
		return nil, faults
	}
	if runtime.GOOS == "linux" && os.Getenv("DISPLAY") == "" {
		return nil, errors.New(`drawing needs a display, and DISPLAY is not set; without a desktop, run the command under "xvfb-run -a"`)
	}

	cache := paint.NewCache(fsys)
	job := &shotJob{painter: paint.New(m, cache), area: area}
	ebiten.SetWindowVisible(false)
	ebiten.SetRunnableOnUnfocused(true)
	if err := ebiten.RunGameWithOptions(job, &ebiten.RunGameOptions{InitUnfocused: true, SkipTaskbar: true}); err != nil {
		return nil, fmt.Errorf("drawing needs a display, and none could be used: %w", err)
	}
	if err := cache.Faults(); err != nil {
		return nil, err
	}
	if job.result == nil {
		return nil, errors.New("the drawing loop ended before the shot was taken")
	}
	return job.result, nil
}

// shotJob is a game of one tick, since pixels can be read only inside the loop.
type shotJob struct {
	painter *paint.Painter
	area    image.Rectangle
	result  *image.RGBA
}

func (j *shotJob) Update() error {
	j.result = j.painter.Snapshot(j.area)
	return ebiten.Termination
}

func (*shotJob) Draw(*ebiten.Image)         {}
func (*shotJob) Layout(int, int) (int, int) { return 1, 1 }
