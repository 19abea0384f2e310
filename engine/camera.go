package engine

import (
	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/ease"
	"github.com/yonder-engine/yonder/nav"
)

// Camera is what part of the room is on screen.
type Camera struct {
	Pos  nav.Point `json:"pos"`  // the centre of the view, in room pixels
	Zoom float64   `json:"zoom"` // room pixels to a screen pixel: above 1 shows more

	Previous     nav.Point `json:"-"` // Pos a tick ago, for drawing between ticks
	PreviousZoom float64   `json:"-"` // Zoom a tick ago
}

// cameraRig is the camera with what moves it.
type cameraRig struct {
	Camera

	Follow string  `json:"follow,omitempty"` // an entity's key
	Speed  float64 `json:"speed,omitempty"`  // the most pixels a second at which it follows; 0 for no limit
	Limit  int     `json:"limit,omitempty"`  // which of the room's camera_limit objects holds it in

	Pan      tween     `json:"pan,omitzero"`
	PanFrom  nav.Point `json:"pan_from,omitzero"`
	PanTo    nav.Point `json:"pan_to,omitzero"` // unless it follows
	Zooming  tween     `json:"zooming,omitzero"`
	ZoomFrom float64   `json:"zoom_from,omitempty"`
	ZoomTo   float64   `json:"zoom_to,omitempty"`
}

// tween is the timing of a gradual change.
type tween struct {
	Since int    `json:"since"`
	Ticks int    `json:"ticks"`
	Curve string `json:"curve,omitempty"`
}

func (t tween) over(tick int) bool { return tick >= t.Since+t.Ticks }

func (t tween) progress(tick int) float64 {
	if t.over(tick) {
		return 1
	}
	return ease.InOut(t.Curve, float64(tick-t.Since)/float64(t.Ticks))
}

// slack is how far, as a share of the view, a followed entity may stray from the centre.
const slack = 0.1

// The camera's zoom stays within these.
const minZoom, maxZoom = 1.0 / 64, 64

// Camera returns the camera.
func (w *World) Camera() Camera { return w.state.Camera.Camera }

func (w *World) viewSize() nav.Point {
	return nav.Point{X: float64(w.game.Settings.Width), Y: float64(w.game.Settings.Height)}.Scale(w.state.Camera.Zoom)
}

// moveCamera comes before the scripts, so that one which waited for a move finds it complete.
func (w *World) moveCamera() {
	c, now := &w.state.Camera, w.state.Tick
	c.Previous, c.PreviousZoom = c.Pos, c.Zoom
	if w.room == nil || w.state.Hex.Open {
		return
	}
	if c.Zooming.Ticks > 0 {
		c.Zoom = max(c.ZoomFrom+float64((c.ZoomTo-c.ZoomFrom)*c.Zooming.progress(now)), minZoom)
		if c.Zooming.over(now) {
			c.Zoom, c.Zooming = c.ZoomTo, tween{}
		}
	}
	if c.Pan.Ticks > 0 {
		if followed := w.inRoom(c.Follow); followed != nil {
			c.PanTo = w.focusOn(followed)
		}
		c.Pos = c.PanFrom.Lerp(w.withinLimits(c.PanTo), c.Pan.progress(now))
		if c.Pan.over(now) {
			c.Pan = tween{}
		}
	}
	c.Pos = w.withinLimits(c.Pos)
}

// followWithCamera comes after the scripts, so that the camera is with whoever they have just moved.
func (w *World) followWithCamera() {
	c := &w.state.Camera
	if followed := w.inRoom(c.Follow); followed != nil && c.Pan.Ticks == 0 && !w.state.Hex.Open {
		focus, room := w.focusOn(followed), w.viewSize().Scale(slack)
		if w.game.Settings.TopDown() {
			room = nav.Point{}
		}
		goal := nav.Point{X: min(max(c.Pos.X, focus.X-room.X), focus.X+room.X), Y: min(max(c.Pos.Y, focus.Y-room.Y), focus.Y+room.Y)}
		if reach, distance := c.Speed*w.game.Settings.Tick.Seconds(), goal.Dist(c.Pos); c.Speed > 0 && distance > reach {
			goal = c.Pos.Lerp(goal, reach/distance)
		}
		c.Pos = goal
	}
	if c.Pos = w.withinLimits(c.Pos); w.game.Settings.TopDown() && c.Pos.Dist(c.Previous) > longestStride {
		c.Previous = c.Pos // a cut
	}
}

// focusOn returns where the camera looks to show an entity: the middle of a shape, or a walker's feet.
func (w *World) focusOn(e *Entity) nav.Point {
	if focus := w.inRoom(e.Object.Focus); focus != nil {
		e = focus
	}
	if e.Object.Outline == nil || e.Object.Role == assets.RoleActor {
		return w.centre(e)
	}
	low, high := w.Bounds(e)
	return low.Lerp(high, 0.5)
}

// snapCamera puts the camera where it belongs on entering a room.
func (w *World) snapCamera() {
	c := &w.state.Camera
	if followed := w.inRoom(c.Follow); followed != nil && c.Pan.Ticks == 0 {
		c.Pos = w.focusOn(followed)
	}
	c.Pos = w.withinLimits(c.Pos)
	c.Previous, c.PreviousZoom = c.Pos, c.Zoom
}

// pan moves the camera to a point, or to an entity that it then follows.
func (w *World) pan(to nav.Point, follow string, seconds float64, curve string) {
	c := &w.state.Camera
	c.Follow, c.Speed, c.PanFrom, c.PanTo = follow, 0, c.Pos, to
	if c.Pan = (tween{Since: w.state.Tick, Ticks: w.ticks(seconds), Curve: curve}); c.Pan.Ticks == 0 {
		c.Pos, c.Pan = w.withinLimits(to), tween{}
	}
}

func (w *World) zoom(to, seconds float64, curve string) {
	c := &w.state.Camera
	c.ZoomFrom, c.ZoomTo = c.Zoom, min(max(to, minZoom), maxZoom)
	if c.Zooming = (tween{Since: w.state.Tick, Ticks: w.ticks(seconds), Curve: curve}); c.Zooming.Ticks == 0 {
		c.Zoom, c.Zooming = c.ZoomTo, tween{}
	}
}

// withinLimits keeps the view inside the limits, or centres it on them if they are smaller.
func (w *World) withinLimits(centre nav.Point) nav.Point {
	if w.room == nil || w.mageRules() {
		return centre
	}
	bounds := w.room.Bounds
	low, high := nav.Point{X: float64(bounds.Min.X), Y: float64(bounds.Min.Y)}, nav.Point{X: float64(bounds.Max.X), Y: float64(bounds.Max.Y)}
	if limit := w.state.Camera.Limit; limit >= 0 && limit < len(w.limits) {
		low, high = w.Bounds(&w.entities[w.limits[limit]])
	}
	keep := func(at, low, high, size float64) float64 {
		if high-low <= size {
			return (low + high) / 2
		}
		return min(max(at, low+size/2), high-size/2)
	}
	size := w.viewSize()
	return nav.Point{X: keep(centre.X, low.X, high.X, size.X), Y: keep(centre.Y, low.Y, high.Y, size.Y)}
}
