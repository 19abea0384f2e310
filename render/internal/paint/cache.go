package paint

import (
	"image"
	"image/color"
	"io/fs"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/picture"
	"github.com/yonder-engine/yonder/script"
)

// Cache holds a game's pictures on the GPU, each from its first use on.
type Cache struct {
	// HardAlpha, if set before the first use, makes each pixel clear or opaque.
	HardAlpha bool

	fsys     fs.FS
	pictures map[pictureKey]*Picture
	reported map[string]bool
	faults   script.Diagnostics
	epoch    int // counts the calls of Keep
	asking   bool
	asked    []*Picture
	maxSide  int // of a piece; 0 leaves it to the GPU
	batch    batch
	uploader uploader
}

type pictureKey struct {
	path   string
	key    color.NRGBA
	copies image.Point // side by side, so that a tiny repeating picture takes few quads
	whole  bool        // in one piece, if the GPU allows
}

// Picture is a picture of any size. It stays valid when [Cache.Keep] frees it, and is then loaded again when used.
type Picture struct {
	cache *Cache
	pictureKey
	pos    script.Pos
	epoch  int
	size   image.Point
	pieces []piece // nil while it is not loaded
	broken bool
}

// NewCache returns an empty cache for the game in fsys.
func NewCache(fsys fs.FS) *Cache {
	return &Cache{fsys: fsys, pictures: map[pictureKey]*Picture{}, reported: map[string]bool{}}
}

// Get returns the picture at path, with the colour key cleared if that is opaque.
// One that cannot be loaded is drawn as a magenta chequer, and is a fault at pos.
func (c *Cache) Get(path string, key color.NRGBA, pos script.Pos) *Picture {
	return c.get(pictureKey{path: path, key: key, copies: image.Pt(1, 1)}, pos)
}

// Texture is [Cache.Image] as one image, valid until the next [Cache.Keep], or nil if it is too large for that.
func (c *Cache) Texture(img *tiled.Image) (texture *ebiten.Image, broken bool) {
	p := c.get(pictureKey{path: img.Path, key: img.Key, copies: image.Pt(1, 1), whole: true}, img.Pos)
	if len(p.pieces) > 1 {
		return nil, false
	}
	return p.pieces[0].image, p.broken
}

// Image is [Cache.Get] for a picture that a map or tileset names.
func (c *Cache) Image(img *tiled.Image) *Picture {
	return c.Get(img.Path, img.Key, img.Pos)
}

func (c *Cache) get(key pictureKey, pos script.Pos) *Picture {
	p := c.pictures[key]
	if p == nil {
		p = &Picture{cache: c, pictureKey: key, pos: pos}
		c.pictures[key] = p
	}
	p.use()
	return p
}

// Faults returns, as [script.Diagnostics], the pictures that failed to load since the last call; each only once.
func (c *Cache) Faults() error {
	faults := c.faults
	c.faults = nil
	return faults.Err()
}

// Keep frees every picture but those that ask gets, and only then loads those, so that
// two rooms' pictures are never held at once. Within ask, a picture cannot be measured or drawn.
func (c *Cache) Keep(ask func()) {
	c.epoch++
	c.asking = true
	ask()
	c.asking = false
	for _, p := range c.pictures {
		if p.epoch != c.epoch {
			p.free()
		}
	}
	for _, p := range c.asked {
		p.use()
	}
	c.asked = nil
}

// Clear frees every picture, so that changed files are read again.
func (c *Cache) Clear() { c.Keep(func() {}) }

// Size returns the picture's width and height, or its placeholder's.
func (p *Picture) Size() image.Point {
	p.use()
	return p.size
}

// Draw draws the part src of the picture as [ebiten.Image.DrawImage] draws a
// sub-image, but never with colour from outside src. It heeds GeoM, ColorScale, Blend and Filter.
func (p *Picture) Draw(dst *ebiten.Image, src image.Rectangle, options *ebiten.DrawImageOptions) {
	b := &p.cache.batch
	b.begin(dst, options.GeoM, options.Filter, options.Blend)
	b.color = options.ColorScale
	b.add(p, src, rect{0, 0, float64(src.Dx()), float64(src.Dy())}, 0)
	b.end()
}

func (p *Picture) use() {
	c := p.cache
	if c.asking && p.epoch != c.epoch {
		c.asked = append(c.asked, p)
	}
	if p.epoch = c.epoch; p.pieces == nil && !c.asking {
		p.load()
	}
}

func (p *Picture) free() {
	for _, piece := range p.pieces {
		piece.image.Deallocate()
	}
	p.pieces = nil
}

func (p *Picture) load() {
	c := p.cache
	pixels, err := picture.Open(c.fsys, p.path)
	if p.broken = err != nil; p.broken {
		if !c.reported[p.path] {
			c.faults.Add(p.pos, err)
		}
		pixels = wrap(placeholder())
	} else if p.copies != image.Pt(1, 1) {
		pixels = wrap(repeat(pixels.Whole(), p.copies))
	}
	c.reported[p.path], p.size = p.broken, pixels.Size
	p.pieces = c.cut(p.size, p.whole, func(part *image.NRGBA) {
		if pixels.Fill(part); !p.broken {
			picture.ClearKey(part, p.key)
		}
		if c.HardAlpha {
			hardenAlpha(part)
		}
	})
}

func wrap(img *image.NRGBA) *picture.Pixels { return picture.Wrap(img, img.Rect.Size()) }

func repeat(src *image.NRGBA, copies image.Point) *image.NRGBA {
	w, h := src.Rect.Dx(), src.Rect.Dy()
	dst := image.NewNRGBA(image.Rect(0, 0, w*copies.X, h*copies.Y))
	for y := range dst.Rect.Dy() {
		for x := range dst.Rect.Dx() {
			dst.SetNRGBA(x, y, src.NRGBAAt(x%w, y%h))
		}
	}
	return dst
}

func placeholder() *image.NRGBA {
	const side, square = 64, 16
	img := image.NewNRGBA(image.Rect(0, 0, side, side))
	for y := range side {
		for x := range side {
			shade := uint8((x/square + y/square + 1) % 2 * 0xFF)
			img.SetNRGBA(x, y, color.NRGBA{R: shade, B: shade, A: 0xFF})
		}
	}
	return img
}
