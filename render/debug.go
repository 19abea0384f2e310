package render

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"slices"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/vector"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/render/internal/typeset"
	"github.com/yonder-engine/yonder/script"
)

// debugView is what the debug key shows. Each press leads to the next.
type debugView struct {
	level   int
	values  map[string]script.Value // the variables, as last seen
	changed map[string]int          // the number of each one's last change
	changes int
}

const (
	debugOff    = iota
	debugAll    // the room's shapes, and the lists of variables and scripts
	debugRoom   // without the lists, which cover some of it
	debugLevels // how many there are
)

var (
	floorInk   = color.NRGBA{0x40, 0xf0, 0x90, 0xff}
	pathInk    = color.NRGBA{0xff, 0xff, 0xff, 0xff}
	idleInk    = color.NRGBA{0xa0, 0xa0, 0xb0, 0xff}
	textInk    = color.NRGBA{0xf4, 0xee, 0xde, 0xff}
	headingInk = color.NRGBA{0xff, 0xd0, 0x6a, 0xff}
	darkInk    = color.NRGBA{0x0c, 0x0a, 0x16, 0xff}
	panelInk   = color.NRGBA{0x0c, 0x0a, 0x16, 0xc8}
	faultyInk  = color.NRGBA{0x80, 0x14, 0x1c, 0xff}
	roleInks   = map[assets.Role]color.NRGBA{
		assets.RoleItem: {0xff, 0xe0, 0x40, 0xff}, assets.RoleActor: {0xff, 0x98, 0x40, 0xff}, assets.RoleExit: {0x50, 0xc8, 0xff, 0xff},
		assets.RoleTrigger: {0xff, 0x70, 0xe8, 0xff}, assets.RoleSpot: {0xff, 0xff, 0xff, 0xff},
	}
)

// changed reports whether the window must be drawn again for the workshop's sake.
func (s *workshop) changed() bool {
	stale := s.stale
	s.stale = false
	return stale || s.view.level != debugOff
}

// pen draws over the window, in its own pixels.
type pen struct {
	dst   *ebiten.Image
	fonts *typeset.Fonts
	scale int
}

func (w *window) drawWorkshop(dst *ebiten.Image) {
	s := &w.workshop
	if s.view.level == debugOff && s.banner.text == "" {
		return
	}
	if s.fonts == nil {
		s.fonts, _ = typeset.Load(nil, nil) // with no file to read, nothing can fail
	}
	p := pen{dst, s.fonts, max(dst.Bounds().Dy()/500, 1)}
	if s.view.level != debugOff && w.world.Room() != nil {
		inScene := p
		inScene.dst = dst.SubImage(w.screen.frame.Scene).(*ebiten.Image)
		w.drawShapes(inScene)
	}
	top := 0
	if s.banner.text != "" {
		ground := panelInk
		if s.banner.faulty {
			ground = faultyInk
		}
		large := pen{dst, s.fonts, max((dst.Bounds().Dy()+250)/320, 1)}
		top = large.panel([]row{{s.banner.text, textInk}}, image.Point{}, dst.Bounds().Dx(), ground, false)
	}
	if s.view.level == debugAll {
		width := dst.Bounds().Dx() * 2 / 5
		p.panel(s.view.variableRows(w.world), image.Pt(0, top), width, panelInk, false)
		p.panel(scriptRows(w.world), image.Pt(dst.Bounds().Dx(), top), width, panelInk, true)
	}
}

func (w *window) drawShapes(p pen) {
	line := func(points []nav.Point, closed bool, ink color.NRGBA) {
		for i, point := range points {
			if from, to := w.ui.ToWindow(point), w.ui.ToWindow(points[(i+1)%len(points)]); closed || i+1 < len(points) {
				vector.StrokeLine(p.dst, float32(from.X), float32(from.Y), float32(to.X), float32(to.Y), float32(p.scale), ink, false)
			}
		}
	}
	w.drawFloor(p, line)
	entities := w.world.Entities()
	for i := range entities {
		e := &entities[i]
		ink, shown := roleInks[e.Object.Role]
		if !shown {
			continue
		}
		if !w.world.Shown(e) || !e.Interactive {
			ink = idleInk
		}
		feet := w.ui.ToWindow(w.world.Feet(e, w.between()))
		vector.FillRect(p.dst, float32(feet.X)-float32(2*p.scale), float32(feet.Y)-float32(2*p.scale), float32(4*p.scale), float32(4*p.scale), ink, false)
		if e.Object.Role != assets.RoleSpot || e.Object.Outline != nil {
			for _, ring := range w.world.Hotspot(e) {
				line(ring, true, ink)
			}
		}
		if len(e.Motion.Path) > 0 {
			line(append([]nav.Point{e.Pos}, e.Motion.Path...), false, pathInk)
		}
		name := e.ID
		if e.State != e.Object.State {
			name += ": " + e.State
		}
		label := p.set(name, 0)
		p.write(label, image.Pt(int(feet.X)-label.Pixels().X/2, int(feet.Y)+2*p.scale), ink)
	}
}

// drawFloor shows each convex piece of the navmesh.
func (w *window) drawFloor(p pen, line func([]nav.Point, bool, color.NRGBA)) {
	view := p.dst.Bounds()
	var fill vector.Path
	for _, convex := range w.world.Floor().Polygons() {
		low, high := nav.Shape{convex}.Bounds()
		if low, high = w.ui.ToWindow(low), w.ui.ToWindow(high); !image.Rect(int(low.X), int(low.Y), int(high.X)+1, int(high.Y)+1).Overlaps(view) {
			continue
		}
		for i, corner := range convex {
			if at := w.ui.ToWindow(corner); i == 0 {
				fill.MoveTo(float32(at.X), float32(at.Y))
			} else {
				fill.LineTo(float32(at.X), float32(at.Y))
			}
		}
		fill.Close()
		line(convex, true, floorInk)
	}
	var options vector.DrawPathOptions
	options.ColorScale.ScaleWithColor(floorInk)
	options.ColorScale.ScaleAlpha(0.18)
	vector.FillPath(p.dst, &fill, nil, &options)
}

type row struct {
	text string
	ink  color.NRGBA
}

// variableRows puts the variables that changed last first, since a long list is cut short.
func (v *debugView) variableRows(world *engine.World) []row {
	if v.values == nil {
		v.values, v.changed = map[string]script.Value{}, map[string]int{}
	}
	names, first := world.VarNames(), len(v.values) == 0
	v.changes++
	for _, name := range names {
		if old, seen := v.values[name]; !seen || old.Quoted() != world.Var(name).Quoted() {
			if v.values[name] = world.Var(name); !first {
				v.changed[name] = v.changes
			}
		}
	}
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(v.changed[b], v.changed[a]) })
	heading := "Variables"
	if player := world.Player(); player != nil {
		heading = fmt.Sprintf("Variables (player at %.0f, %.0f)", player.Pos.X, player.Pos.Y)
	}
	rows := []row{{heading, headingInk}}
	for _, name := range names {
		ink := textInk
		if v.changed[name] > 0 {
			ink = floorInk
		}
		rows = append(rows, row{fmt.Sprintf("%.60s = %.60s", name, world.Var(name).Quoted()), ink})
	}
	return rows
}

func scriptRows(world *engine.World) []row {
	rows := []row{{"Scripts", headingInk}}
	for _, task := range world.Tasks() {
		where := fmt.Sprintf("%s:%d %.60s", task.Pos.File, max(task.Pos.Line, 1), task.Title)
		rows = append(rows, row{where, textInk}, row{"  " + strings.TrimPrefix(task.Channel+", "+task.Status, ", "), idleInk})
	}
	if len(rows) == 1 {
		rows = append(rows, row{"none is running", idleInk})
	}
	return rows
}

func (p pen) set(text string, width int) *typeset.Block {
	return p.fonts.Set(text, typeset.Style{Size: typeset.DefaultSize, Scale: p.scale, Width: width / p.scale})
}

func (p pen) write(block *typeset.Block, at image.Point, ink color.NRGBA) {
	var place ebiten.GeoM
	place.Translate(float64(at.X), float64(at.Y))
	block.Draw(p.dst, place, typeset.Ink{Color: ink, Outline: darkInk})
}

// panel draws as many rows as fit, from a top corner, and returns where it ends.
func (p pen) panel(rows []row, corner image.Point, width int, ground color.NRGBA, fromRight bool) (bottom int) {
	margin := 4 * p.scale
	var blocks []*typeset.Block
	size := image.Pt(0, 2*margin)
	for i, r := range rows {
		block := p.set(r.text, max(width-2*margin, p.scale))
		full := i > 0 && corner.Y+size.Y+2*block.Pixels().Y > p.dst.Bounds().Dy()
		if full {
			block = p.set(fmt.Sprintf("and %d more", len(rows)-i), 0)
		}
		blocks, size = append(blocks, block), image.Pt(max(size.X, block.Pixels().X+2*margin), size.Y+block.Pixels().Y)
		if full {
			break
		}
	}
	if fromRight {
		corner.X -= size.X
	}
	vector.FillRect(p.dst, float32(corner.X), float32(corner.Y), float32(size.X), float32(size.Y), ground, false)
	at := corner.Add(image.Pt(margin, margin))
	for i, block := range blocks {
		p.write(block, at, rows[i].ink)
		at.Y += block.Pixels().Y
	}
	return corner.Y + size.Y
}
