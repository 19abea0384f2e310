package scene

import (
	"image/color"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/yonder-engine/yonder/nav"
)

// floor is the walkable ground of a room without art, as triangles.
type floor struct {
	mesh     *nav.Mesh
	corners  []nav.Point
	indices  []uint32
	vertices []ebiten.Vertex
	white    *ebiten.Image
}

func (s *Scene) drawFloor() {
	f := &s.floor
	if f.white == nil {
		f.white = ebiten.NewImage(3, 3)
		f.white.Fill(color.White)
	}
	if f.mesh != s.now.floor {
		f.mesh, f.corners, f.indices = s.now.floor, nil, nil
		for _, convex := range f.mesh.Polygons() {
			first := uint32(len(f.corners))
			for i := 2; i < len(convex); i++ {
				f.indices = append(f.indices, first, first+uint32(i)-1, first+uint32(i))
			}
			f.corners = append(f.corners, convex...)
		}
	}
	f.vertices = f.vertices[:0]
	for _, corner := range f.corners {
		x, y := s.view.GeoM.Apply(corner.X, corner.Y)
		f.vertices = append(f.vertices, ebiten.Vertex{
			DstX: float32(x), DstY: float32(y), SrcX: 1.5, SrcY: 1.5,
			ColorR: float32(floorColor.R) / 255, ColorG: float32(floorColor.G) / 255, ColorB: float32(floorColor.B) / 255, ColorA: 1,
		})
	}
	s.canvas.DrawTriangles32(f.vertices, f.indices, f.white, nil)
}
