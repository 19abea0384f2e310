package scene

import (
	_ "embed" // for the shader
	"image"
	"math"
	"sync"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/vector"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/script"
)

//go:embed wipe.kage
var wipeSource []byte

var wipeShader = sync.OnceValue(func() *ebiten.Shader {
	shader, err := ebiten.NewShader(wipeSource)
	if err != nil {
		panic("scene: " + err.Error()) // the source is ours, so no input leads here
	}
	return shader
})

// wipes gives, for a point of a screen of 1 by 1, how far a wipe has got when it covers that point.
var wipes = map[string]func(x, y, aspect float64) float64{
	assets.TransitionCurtain: func(x, y, _ float64) float64 {
		return 0.92*(1-math.Abs(2*x-1)) + 0.08*y*y
	},
	assets.TransitionFromCenter: func(x, y, aspect float64) float64 {
		return math.Hypot((x-0.5)*aspect, y-0.5) / math.Hypot(aspect/2, 0.5)
	},
	assets.TransitionShards: func(x, y, aspect float64) float64 {
		u, v := (x*aspect+y/2)*4, y*4
		across, down := u-math.Floor(u), v-math.Floor(v)
		shard := 2*(31*math.Floor(v)+math.Floor(u)) + math.Floor(across+down)
		_, turn := math.Modf(shard * shard * math.Phi)
		return 0.6*turn + 0.4*math.Abs(across+down-1)
	},
}

func (s *Scene) drawCover() {
	amount, size := min(s.now.covered, 1), point(s.canvas.Bounds().Size())
	if amount <= 0 {
		return
	}
	mask := s.mask(s.now.cover)
	if mask == nil {
		shade := assets.TransitionColor(s.now.cover)
		shade.A = uint8(math.Round(255 * amount))
		vector.FillRect(s.canvas, 0, 0, float32(size.X), float32(size.Y), shade, false)
		return
	}
	const softness = 0.02
	var vertices [4]ebiten.Vertex
	for i, source := 0, point(mask.Bounds().Size()); i < len(vertices); i++ {
		x, y := float64(i%2), float64(i/2)
		vertices[i] = ebiten.Vertex{
			DstX: float32(x * size.X), DstY: float32(y * size.Y), SrcX: float32(x * source.X), SrcY: float32(y * source.Y),
			ColorR: softness, ColorA: float32(amount),
		}
	}
	s.canvas.DrawTrianglesShader(vertices[:], []uint16{0, 1, 2, 1, 3, 2}, wipeShader(), &ebiten.DrawTrianglesShaderOptions{Images: [4]*ebiten.Image{mask}})
}

// mask returns nil for a fade. A game's own picture comes before a built-in wipe of that name.
func (s *Scene) mask(name string) *ebiten.Image {
	game := s.world.Game()
	if file := game.TransitionMask(name); file != "" {
		texture, _ := s.pictures.Texture(&tiled.Image{Path: file, Pos: script.Pos{File: file}})
		return texture
	}
	if wipe := wipes[name]; wipe != nil && s.masks[name] == nil {
		width, height := float64(game.Settings.Width), float64(game.Settings.Height)
		pixels := image.NewGray(image.Rect(0, 0, min(game.Settings.Width, maxCanvas), min(game.Settings.Height, maxCanvas)))
		size := point(pixels.Rect.Max)
		for i := range pixels.Pix {
			x, y := float64(i%pixels.Stride)+0.5, float64(i/pixels.Stride)+0.5
			pixels.Pix[i] = uint8(255 * wipe(x/size.X, y/size.Y, width/height))
		}
		s.masks[name] = ebiten.NewImageFromImage(pixels)
	}
	return s.masks[name]
}
