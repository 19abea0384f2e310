package convert

import (
	"image/color"
	"math"
	"slices"

	"github.com/yonder-engine/yonder/internal/escoria/internal/tmx"
	"github.com/yonder-engine/yonder/nav"
)

// maxOutlines bounds the search for holes, which compares every outline with every other.
const maxOutlines = 200

// walkable returns the polygons of a navigation region: the outlines that its author drew, or else its convex cells.
func (s *stage) walkable(p *piece) [][]nav.Point {
	mesh := s.open(p.Find("navigation_polygon", "navpoly"))
	var rings [][]nav.Point
	for _, outline := range mesh.Get("outlines").Items {
		if ring := outline.Points(); len(ring) >= 3 {
			rings = append(rings, ring)
		}
	}
	if rings != nil && len(rings) <= maxOutlines {
		return joinHoles(rings)
	}
	rings = nil
	vertices := mesh.Get("vertices").Points()
	for _, cell := range mesh.Get("polygons").Items {
		var ring []nav.Point
		for _, index := range cell.Floats() {
			if index >= 0 && int(index) < len(vertices) {
				ring = append(ring, vertices[int(index)])
			}
		}
		if len(ring) >= 3 {
			rings = append(rings, ring)
		}
	}
	return rings
}

// joinHoles makes each hole a part of the outline round it, by a slit of no width.
// An obstacle would not do, since enable_terrain leaves obstacles as they are.
func joinHoles(rings [][]nav.Point) [][]nav.Point {
	around := make([][]int, len(rings))
	for i, ring := range rings {
		for j, other := range rings {
			if i != j && !slices.ContainsFunc(ring, func(p nav.Point) bool { return !nav.Shape{other}.Contains(p) }) && math.Abs(area(ring)) < math.Abs(area(other)) {
				around[i] = append(around[i], j)
			}
		}
	}
	var joined [][]nav.Point
	for i, ring := range rings {
		if len(around[i])%2 == 1 {
			continue
		}
		for j, hole := range rings {
			if len(around[j]) == len(around[i])+1 && slices.Contains(around[j], i) {
				if hole = slices.Clone(hole); area(hole)*area(rings[i]) > 0 {
					slices.Reverse(hole)
				}
				ring = slices.Concat(ring, ring[:1], hole, hole[:1])
			}
		}
		joined = append(joined, ring)
	}
	return joined
}

// area is doubled, and its sign tells which way the ring winds.
func area(ring []nav.Point) (sum float64) {
	for i, p := range ring {
		next := ring[(i+1)%len(ring)]
		sum += p.X*next.Y - next.X*p.Y
	}
	return sum
}

func (s *stage) ground(terrain *piece, properties *tmx.Properties) {
	if pace := terrain.Get("player_speed_multiplier").Float(1); pace != 1 && pace > 0 {
		properties.Number("pace", pace)
	}
	const least = 0.01
	low, high := max(terrain.Get("scale_min").Float(0.3), least), max(terrain.Get("scale_max").Float(1), least)
	if scales := s.pictureOf(s.texture(terrain.Find("scales"))).File; scales != "" {
		properties.File("scale_map", scales)
		properties.Number("scale_min", low)
	}
	if high != 1 {
		properties.Number("scale_max", high)
	}
	lights, tint := s.texture(terrain.Find("lightmap")), shadeOf(terrain.Get("lightmap_modulate"), white)
	if lights.file == "" || tint == white {
		properties.File("light_map", s.pictureOf(lights).File)
		return
	}
	pixels := s.pixelsOf(lights)
	for y := range pixels.Rect.Dy() {
		for x := range pixels.Rect.Dx() {
			pixels.SetNRGBA(x, y, shadeOfColor(pixels.NRGBAAt(x, y)).times(tint).color())
		}
	}
	properties.File("light_map", s.putPNG(s.newFile("sprites/stills", s.id+"_light", ".png"), pixels))
}

func shadeOfColor(c color.NRGBA) shade {
	return shade{float64(c.R) / 255, float64(c.G) / 255, float64(c.B) / 255, float64(c.A) / 255}
}
