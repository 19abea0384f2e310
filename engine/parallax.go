package engine

import "github.com/yonder-engine/yonder/nav"

// Parallax returns how far from its place in the room an entity is seen, because its layer scrolls at a rate of its own.
func (w *World) Parallax(e *Entity) nav.Point {
	o := e.Object
	if w.room == nil || w.room.Map == nil || o.Room != w.room.ID || o.Source == nil || o.Source.Layer == nil {
		return nav.Point{}
	}
	return times(w.Camera().Pos.Sub(w.room.Map.ParallaxOrigin), unscaled.Sub(o.Source.Layer.Parallax))
}
