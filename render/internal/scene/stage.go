package scene

import (
	"image/color"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/render/internal/paint"
)

// stage is what is worked out once for a room.
type stage struct {
	room       *assets.Room
	painter    *paint.Painter
	layers     []*tiled.Layer
	bands      []int // for each layer, the first of the neighbouring object layers that it is sorted with
	bare       bool  // it has no art, so its floor is drawn
	background color.NRGBA
}

// enter loads a room's pictures, and drops those of the room before.
func (s *Scene) enter(room *assets.Room) {
	s.stage = stage{room: room, bare: !s.world.Game().IsMage(), background: emptyColor}
	s.reaches = map[*assets.Sprite]float64{}
	s.BeforeTick()
	if room == nil || room.Map == nil {
		s.pictures.Clear()
		return
	}
	st := &s.stage
	st.painter, st.layers = paint.New(room.Map, s.pictures), room.Map.Layers
	s.pictures.Keep(s.askForPictures)
	band := 0
	st.bare = room.Map.Properties.Bool("placeholders", true)
	for i, layer := range st.layers {
		st.bands = append(st.bands, band)
		if layer.Visible && layer.Kind != tiled.ObjectLayer {
			band, st.bare = i+1, st.bare && layer.Image == nil && len(layer.Used) == 0
		}
	}
	if ground := room.Map.Background; ground.A > 0 {
		st.background = color.NRGBA{R: ground.R, G: ground.G, B: ground.B, A: 255}
	} else if !st.bare {
		st.background = color.NRGBA{A: 255}
	}
}

func (s *Scene) askForPictures() {
	s.stage.painter.Preload()
	entities := s.world.Entities()
	for i := range entities {
		if frame := s.world.Appearance(&entities[i]).Frame; frame != nil && frame.Image != nil {
			s.pictures.Image(frame.Image)
		}
	}
}

// place returns the band that an object is drawn in, and its own layer if it has one here.
func (st *stage) place(o *assets.Object) (band int, layer *tiled.Layer) {
	index := st.room.PlayerLayer
	if o.Source != nil && o.Room == st.room.ID {
		index, layer = o.Layer, o.Source.Layer
	}
	if index < 0 || index >= len(st.bands) {
		return len(st.bands), layer
	}
	return st.bands[index], layer
}
