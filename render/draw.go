package render

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/yonder-engine/yonder/render/internal/overlay"
	"github.com/yonder-engine/yonder/render/internal/scene"
)

// Draw implements [ebiten.Game]. It leaves the screen untouched if that shows the right thing already.
func (w *window) Draw(dst *ebiten.Image) {
	if w.look() || dst != w.screen.target {
		w.screen.target = dst
		w.compose(dst)
	}
}

// look brings the scene's canvas and the list of marks up to date, and reports whether either has changed.
func (w *window) look() bool {
	s := &w.screen
	marks, frame, pointer := w.ui.Layout(w.size, w.between()), w.ui.Frame(), w.ui.Pointer()
	changed := w.scene.Look(w.moment())
	if changed {
		w.scene.Draw()
	}
	legibility := overlay.Legibility{TextSize: w.ui.Settings().TextSize, HighContrast: w.ui.Settings().HighContrast}
	changed = w.overlay.Look(frame.Scene.Size(), w.ui.Console(), legibility, w.moment().Backdrop != "") || changed
	if frame != s.frame || pointer != s.pointer || !slices.Equal(marks, s.marks) {
		s.frame, s.pointer, s.marks, changed = frame, pointer, append(s.marks[:0], marks...), true
	}
	return w.workshop.changed() || changed
}

func (w *window) moment() scene.Moment {
	frame := w.ui.Frame()
	backdrop, title := w.ui.Backdrop()
	return scene.Moment{
		Between: w.between(), Backdrop: backdrop, Title: title, Label: (2*frame.Unit + 2) / 3,
		Scale: float64(frame.Scene.Dx()) / float64(w.world.Game().Settings.Width),
	}
}

func (w *window) compose(dst *ebiten.Image) {
	if w.screen.frame.Scene != dst.Bounds() {
		dst.Fill(color.Black)
	}
	w.screen.stretch(dst, w.scene.Canvas(), w.screen.frame.Scene, ebiten.BlendCopy)
	if boxes := w.overlay.Boxes(); boxes != nil {
		w.screen.stretch(dst, boxes, w.screen.frame.Scene, ebiten.BlendSourceOver)
	}
	w.overlay.DrawConsole(dst, w.screen.frame.Scene)
	w.screen.drawMarks(dst)
	w.drawWorkshop(dst)
}

// screenshot returns what the window shows.
func (w *window) screenshot() image.Image {
	w.look()
	w.screen.target = nil
	return capture(w.size, w.compose)
}

// thumbnailSide is the longer side of a save's picture.
const thumbnailSide = 192

func (w *window) thumbnail() []byte {
	if !w.updating {
		return w.lastThumbnail
	}
	moment := w.moment()
	moment.Between, moment.Backdrop = 1, ""
	w.scene.Look(moment)
	w.scene.DrawUncovered()
	w.screen.target = nil
	size := w.scene.Canvas().Bounds().Size()
	size = size.Mul(thumbnailSide).Div(max(size.X, size.Y))
	size = image.Pt(max(size.X, 1), max(size.Y, 1))
	var encoded bytes.Buffer
	// Encoding into memory cannot fail.
	_ = png.Encode(&encoded, capture(size, func(dst *ebiten.Image) { w.screen.stretch(dst, w.scene.Canvas(), dst.Bounds(), ebiten.BlendCopy) }))
	w.lastThumbnail = encoded.Bytes()
	return w.lastThumbnail
}

func capture(size image.Point, draw func(*ebiten.Image)) *image.RGBA {
	pixels := image.NewRGBA(image.Rectangle{Max: size})
	target := ebiten.NewImageWithOptions(pixels.Rect, &ebiten.NewImageOptions{Unmanaged: true})
	defer target.Deallocate()
	draw(target)
	target.ReadPixels(pixels.Pix)
	for alpha := 3; alpha < len(pixels.Pix); alpha += 4 {
		pixels.Pix[alpha] = 0xff
	}
	return pixels
}
