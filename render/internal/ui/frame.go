package ui

import (
	"image"
	"math"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/render/internal/typeset"
)

// Frame is how a window is shared out.
type Frame struct {
	Window   image.Point
	Viewport image.Rectangle // the scene and the interface, in window pixels; the rest is black
	Scene    image.Rectangle
	Scale    int         // window pixels to a unit
	Size     image.Point // of the viewport, in units
	Unit     int         // game pixels to a unit, at the game's own size

	fontSize float64
	line     int // the height of a line of text
	panel    int // the height of the nine verbs' panel, or 0
	textSize int
}

// The interface is laid out on between shortest and tallest units, and large text may shrink that to smallest.
const shortest, tallest = 180, 360

var smallest = image.Pt(224, 126)

// Frame returns the layout of the window as of the last call.
func (u *UI) Frame() Frame { return u.frame }

// NaturalSize returns the size of a window that shows the game at scale 1.
func (u *UI) NaturalSize() image.Point {
	settings, f := &u.world.Game().Settings, u.measure(1)
	return image.Pt(settings.Width, settings.Height+f.panel*f.Unit)
}

// measure fills in what follows from the fonts.
func (u *UI) measure(scale int) Frame {
	settings := &u.world.Game().Settings
	f := Frame{Scale: scale, Unit: max((settings.Height+tallest-1)/tallest, 1), fontSize: typeset.DefaultSize, textSize: u.settings.TextSize}
	if settings.FontSize > 0 {
		f.fontSize = settings.FontSize / float64(f.Unit)
	}
	f.line = u.host.Fonts.LineHeight(typeset.Style{Size: f.fontSize, Scale: scale})
	if settings.Interface == assets.InterfaceNineVerbs {
		f.panel = panelHeight(f.line)
	}
	return f
}

func (u *UI) arrange(window image.Point) {
	if u.frame.Scale > 0 && window == u.frame.Window && u.frame.textSize == u.settings.TextSize {
		return
	}
	settings, natural := &u.world.Game().Settings, u.NaturalSize()
	whole := fit(natural, window)
	sceneHeight := float64(whole.Y) * float64(settings.Height) / float64(natural.Y)
	usual := max(math.Floor(sceneHeight/max(float64(settings.Height/u.measure(1).Unit), shortest)+0.35), 1)
	scale := int(usual) + u.settings.TextSize*max(int(math.Round(usual/4)), 1)
	f := u.measure(max(min(scale, whole.X/smallest.X, int(sceneHeight)/smallest.Y), 1))

	panel := f.panel * f.Scale
	scene := fit(image.Pt(settings.Width, settings.Height), window.Sub(image.Pt(0, panel)))
	size := image.Pt(max(scene.X, whole.X), scene.Y+panel)
	f.Window, f.Size = window, size.Div(f.Scale)
	f.Viewport = image.Rectangle{Max: size}.Add(window.Sub(size).Div(2))
	f.Scene = image.Rectangle{Max: scene}.Add(image.Pt((window.X-scene.X)/2, f.Viewport.Min.Y))
	if u.frame.Scale == 0 {
		u.hands.pointer = point(window).Scale(0.5)
	}
	u.frame = f
}

// fit returns the largest size of the same shape that fits within another.
func fit(shape, within image.Point) image.Point {
	scale := min(float64(within.X)/float64(shape.X), float64(within.Y)/float64(shape.Y))
	return image.Pt(max(int(math.Round(float64(shape.X)*scale)), 1), max(int(math.Round(float64(shape.Y)*scale)), 1))
}

// Pixels returns where in the window a box lies. One that touches the edge takes in the pixels that make no whole unit.
func (f *Frame) Pixels(box image.Rectangle) image.Rectangle {
	pixels := image.Rectangle{Min: box.Min.Mul(f.Scale), Max: box.Max.Mul(f.Scale)}.Add(f.Viewport.Min)
	if box.Max.X == f.Size.X {
		pixels.Max.X = f.Viewport.Max.X
	}
	if box.Max.Y == f.Size.Y {
		pixels.Max.Y = f.Viewport.Max.Y
	}
	return pixels
}

func (f *Frame) units(window nav.Point) image.Point {
	p := window.Sub(point(f.Viewport.Min)).Scale(1 / float64(f.Scale))
	return image.Pt(int(math.Floor(p.X)), int(math.Floor(p.Y)))
}

func (f *Frame) window(units image.Point) nav.Point {
	return point(units).Add(nav.Point{X: 0.5, Y: 0.5}).Scale(float64(f.Scale)).Add(point(f.Viewport.Min))
}

func (f *Frame) all() image.Rectangle { return image.Rectangle{Max: f.Size} }

// stage is the part that shows the room.
func (f *Frame) stage() image.Rectangle {
	return image.Rectangle{Min: f.units(point(f.Scene.Min)), Max: f.units(point(f.Scene.Max))}
}

// camera returns the point of the room in the middle of the scene, and the window pixels to one of the room's.
func (u *UI) camera() (centre nav.Point, scale float64) {
	c := u.world.Camera()
	zoom := c.Zoom
	if c.PreviousZoom > 0 {
		zoom = c.PreviousZoom + (c.Zoom-c.PreviousZoom)*u.between
	}
	return c.Previous.Lerp(c.Pos, u.between), float64(u.frame.Scene.Dx()) / float64(u.world.Game().Settings.Width) / zoom
}

// ToWindow returns where in the window a point of the room is shown.
func (u *UI) ToWindow(room nav.Point) nav.Point {
	centre, scale := u.camera()
	return room.Sub(centre).Scale(scale).Add(middle(u.frame.Scene))
}

// boxOf returns where an entity is seen, in units.
func (u *UI) boxOf(e *engine.Entity) image.Rectangle {
	low, high := u.world.Bounds(e)
	shift := u.world.Parallax(e)
	return image.Rectangle{Min: u.frame.units(u.ToWindow(low.Add(shift))), Max: u.frame.units(u.ToWindow(high.Add(shift)))}
}

// faceOf is the part of an actor that words should not cover.
func (u *UI) faceOf(e *engine.Entity) image.Rectangle {
	box := u.boxOf(e)
	box.Max.Y -= box.Dy() / 2
	return box
}

func (u *UI) toRoom(window nav.Point) nav.Point {
	centre, scale := u.camera()
	return window.Sub(middle(u.frame.Scene)).Scale(1 / scale).Add(centre)
}

func point(p image.Point) nav.Point { return nav.Point{X: float64(p.X), Y: float64(p.Y)} }

func middle(box image.Rectangle) nav.Point { return point(box.Min.Add(box.Max)).Scale(0.5) }

func centreOf(box image.Rectangle) image.Point { return box.Min.Add(box.Max).Div(2) }

func boxAt(corner, size image.Point) image.Rectangle {
	return image.Rectangle{Min: corner, Max: corner.Add(size)}
}

func centred(size image.Point, in image.Rectangle) image.Rectangle {
	return boxAt(in.Min.Add(in.Size().Sub(size).Div(2)), size)
}

// inside moves a box into another; if it is too large, its top-left corner.
func inside(box, bounds image.Rectangle) image.Rectangle {
	last := bounds.Max.Sub(box.Size())
	return boxAt(image.Pt(max(min(box.Min.X, last.X), bounds.Min.X), max(min(box.Min.Y, last.Y), bounds.Min.Y)), box.Size())
}
