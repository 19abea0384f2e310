package paint

import (
	_ "embed" // for the shader
	"fmt"
	"image"
	"sync"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/yonder-engine/yonder/assets/tiled"
)

//go:embed sample.kage
var sampleSource string

var nearestShader, linearShader = lazyShader(false), lazyShader(true)

func lazyShader(smooth bool) func() *ebiten.Shader {
	return sync.OnceValue(func() *ebiten.Shader {
		shader, err := ebiten.NewShader(fmt.Appendf(nil, "%s\nconst smooth = %t\n", sampleSource, smooth))
		if err != nil {
			panic("paint: " + err.Error()) // the source is ours, so no input leads here
		}
		return shader
	})
}

var blends = [...]ebiten.Blend{
	tiled.BlendNormal:   ebiten.BlendSourceOver,
	tiled.BlendAdd:      ebiten.BlendLighter,
	tiled.BlendMultiply: blendMultiply,
	tiled.BlendScreen: {
		BlendFactorSourceRGB:        ebiten.BlendFactorOne,
		BlendFactorSourceAlpha:      ebiten.BlendFactorOne,
		BlendFactorDestinationRGB:   ebiten.BlendFactorOneMinusSourceColor,
		BlendFactorDestinationAlpha: ebiten.BlendFactorOneMinusSourceAlpha,
	},
}

// blendMultiply darkens what is there; a second pass fills in where nothing is.
var blendMultiply = ebiten.Blend{
	BlendFactorSourceRGB:        ebiten.BlendFactorDestinationColor,
	BlendFactorSourceAlpha:      ebiten.BlendFactorZero,
	BlendFactorDestinationRGB:   ebiten.BlendFactorOneMinusSourceAlpha,
	BlendFactorDestinationAlpha: ebiten.BlendFactorOne,
}

const maxBatchVertices = 1 << 15

// batch gathers quads, and draws each run that shares a texture in one call.
type batch struct {
	dst     *ebiten.Image
	geoM    ebiten.GeoM       // from the boxes given to add, to dst
	color   ebiten.ColorScale // of the quads added next
	shader  *ebiten.Shader
	options ebiten.DrawTrianglesShaderOptions

	vertices []ebiten.Vertex
	indices  []uint32
}

func (b *batch) begin(dst *ebiten.Image, geoM ebiten.GeoM, filter ebiten.Filter, blend ebiten.Blend) {
	b.dst, b.geoM, b.options.Blend = dst, geoM, blend
	if filter == ebiten.FilterLinear {
		b.shader = linearShader()
	} else {
		b.shader = nearestShader()
	}
}

func (b *batch) end() {
	b.flush()
	b.dst, b.options.Images[0] = nil, nil
}

func (b *batch) flush() {
	if len(b.indices) == 0 {
		return
	}
	b.dst.DrawTrianglesShader32(b.vertices, b.indices, b.shader, &b.options)
	if b.options.Blend == blendMultiply {
		under := b.options
		under.Blend = ebiten.BlendDestinationOver
		b.dst.DrawTrianglesShader32(b.vertices, b.indices, b.shader, &under)
	}
	b.vertices, b.indices = b.vertices[:0], b.indices[:0]
}

// add stretches the part src of a picture over box.
func (b *batch) add(p *Picture, src image.Rectangle, box rect, flip tiled.Flip) {
	if p.use(); p.broken {
		src = image.Rectangle{Max: p.size}
	}
	for i := range p.pieces {
		piece := &p.pieces[i]
		part := src.Intersect(piece.area)
		if part.Empty() {
			continue
		}
		if piece.image != b.options.Images[0] || len(b.vertices) >= maxBatchVertices {
			b.flush()
			b.options.Images[0] = piece.image
		}
		first := uint32(len(b.vertices))
		b.indices = append(b.indices, first, first+1, first+2, first+1, first+3, first+2)
		edges := src.Intersect(piece.held)
		for _, corner := range [4]image.Point{part.Min, {part.Max.X, part.Min.Y}, {part.Min.X, part.Max.Y}, part.Max} {
			// Corners are placed before they are transformed, so neighbours share them to the last bit.
			x, y := b.geoM.Apply(place(corner, src, box, flip))
			b.vertices = append(b.vertices, ebiten.Vertex{
				DstX: float32(x), DstY: float32(y),
				SrcX: float32(corner.X - piece.held.Min.X), SrcY: float32(corner.Y - piece.held.Min.Y),
				ColorR: b.color.R(), ColorG: b.color.G(), ColorB: b.color.B(), ColorA: b.color.A(),
				Custom0: float32(edges.Min.X - corner.X), Custom1: float32(edges.Min.Y - corner.Y),
				Custom2: float32(edges.Max.X - corner.X), Custom3: float32(edges.Max.Y - corner.Y),
			})
		}
	}
}

// place returns where in box a point of src goes.
func place(p image.Point, src image.Rectangle, box rect, flip tiled.Flip) (x, y float64) {
	u, v := float64(p.X-src.Min.X)/float64(src.Dx()), float64(p.Y-src.Min.Y)/float64(src.Dy())
	if flip&tiled.FlipDiagonal != 0 {
		u, v = v, u
	}
	if flip&tiled.FlipHorizontal != 0 {
		u = 1 - u
	}
	if flip&tiled.FlipVertical != 0 {
		v = 1 - v
	}
	return box.x0*(1-u) + box.x1*u, box.y0*(1-v) + box.y1*v
}
