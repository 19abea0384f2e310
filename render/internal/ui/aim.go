package ui

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/render/internal/typeset"
)

// aimed is the entity that keys have put the pointer on. The pointer stays on it as it or the camera moves.
type aimed struct {
	key    string
	offset nav.Point // from its feet
}

// stop is a place that keys can put the pointer on.
type stop struct {
	at     image.Point
	entity *engine.Entity // nil for a button or bare floor
}

func (u *UI) followAim() {
	e := u.target(u.aimed.key)
	if e == nil || u.world.Carries(e.Key) {
		u.aimed = aimed{}
		return
	}
	if at := u.ToWindow(e.Pos.Add(u.world.Parallax(e)).Add(u.aimed.offset)); u.frame.units(at).In(u.frame.stage()) {
		u.hands.pointer = at
	} else {
		u.aimed = aimed{}
	}
}

var ways = map[press]nav.Point{pressUp: {Y: -1}, pressDown: {Y: 1}, pressLeft: {X: -1}, pressRight: {X: 1}}

// aim jumps the pointer: with an arrow to the nearest stop that way, and with Tab to each in turn.
func (u *UI) aim() {
	pressed, from := u.in.pressed, u.pointer()
	if !pressed.has(pressUp|pressDown|pressLeft|pressRight|pressNext|pressPrevious) || !u.world.CanAct() {
		return
	}
	stops := u.stops()
	if len(stops) == 0 {
		return
	}
	here := slices.IndexFunc(stops, func(s stop) bool {
		return s.entity == nil && u.aimed.key == "" && s.at == from || s.entity != nil && s.entity.Key == u.aimed.key
	})
	next := -1
	if pressed.has(pressNext) {
		next = (here + 1) % len(stops)
	} else if pressed.has(pressPrevious) {
		next = (max(here, 0) + len(stops) - 1) % len(stops)
	} else {
		way, best := ways[pressed&-pressed], math.Inf(1)
		for i, s := range stops {
			to := point(s.at.Sub(from))
			along, aside := to.Dot(way), math.Abs(to.Dot(nav.Point{X: way.Y, Y: way.X}))
			if cost := along + 2*aside + 4*max(aside-along, 0); i != here && along > 0 && cost < best {
				next, best = i, cost
			}
		}
	}
	if next < 0 {
		return
	}
	u.hands.pointer, u.aimed = u.frame.window(stops[next].at), aimed{}
	if e := stops[next].entity; e != nil {
		u.aimed = aimed{e.Key, u.toRoom(u.hands.pointer).Sub(e.Pos).Sub(u.world.Parallax(e))}
	}
}

// stops lists the room's hotspots from left to right, then the buttons.
func (u *UI) stops() (stops []stop) {
	if u.coin == nil {
		stops = append(u.hotspots(), u.edges()...)
		slices.SortStableFunc(stops, func(a, b stop) int { return cmp.Compare(a.at.X, b.at.X) })
	}
	for _, at := range u.buttons {
		stops = append(stops, stop{at: at})
	}
	return stops
}

// edges are the places to walk to, to see more of a room that is larger than the screen.
func (u *UI) edges() (stops []stop) {
	player, stage := u.world.Player(), u.frame.stage().Inset(2*pad)
	if player == nil {
		return nil
	}
	bounds := u.world.Room().Bounds
	room := image.Rectangle{Min: u.frame.units(u.ToWindow(point(bounds.Min))), Max: u.frame.units(u.ToWindow(point(bounds.Max)))}.Inset(3 * pad)
	at := inside(boxAt(u.frame.units(u.ToWindow(player.Pos)), image.Point{}), stage).Min
	for _, edge := range [...]image.Point{{stage.Min.X, at.Y}, {stage.Max.X, at.Y}, {at.X, stage.Min.Y}, {at.X, stage.Max.Y}} {
		if edge.In(room) {
			stops = append(stops, stop{at: edge})
		}
	}
	return stops
}

// hotspots finds, for each thing in view, the point nearest its middle at which a click would hit it.
func (u *UI) hotspots() (stops []stop) {
	w, entities := u.world, u.world.Entities()
	for i := range entities {
		e := &entities[i]
		if !e.Clickable() || !w.Shown(e) || e == w.Player() && len(e.Object.Scripts) == 0 {
			continue
		}
		box := u.boxOf(e)
		box.Max = box.Max.Add(image.Pt(1, 1))
		box = box.Intersect(u.frame.stage())
		if box.Empty() {
			continue
		}
		found := stop{centreOf(box), e}
		for _, share := range probes {
			at := box.Min.Add(image.Pt(box.Dx()*share.X/probeSide, box.Dy()*share.Y/probeSide))
			if !slices.ContainsFunc(u.panels, at.In) && w.EntityAt(u.toRoom(u.frame.window(at))) == e {
				found.at = at
				break
			}
		}
		stops = append(stops, found)
	}
	return stops
}

const probeSide = 8

// probes are the inner points of a grid, from its middle outwards.
var probes = func() (points []image.Point) {
	for i := range (probeSide - 1) * (probeSide - 1) {
		points = append(points, image.Pt(1+i%(probeSide-1), 1+i/(probeSide-1)))
	}
	centre := nav.Point{X: probeSide / 2, Y: probeSide / 2}
	slices.SortStableFunc(points, func(a, b image.Point) int { return cmp.Compare(point(a).Dist(centre), point(b).Dist(centre)) })
	return points
}()

// showHotspots marks all that can be clicked, and names each for which there is room, the ways out first.
// It reports whether it has taken the place of the hint.
func (u *UI) showHotspots() (hinted bool) {
	if u.now >= u.revealUntil || !u.world.CanAct() || u.coin != nil {
		return false
	}
	stops, taken := u.hotspots(), slices.Clone(u.panels)
	leads := func(s stop) bool { return s.entity.Object.Role == assets.RoleExit }
	slices.SortStableFunc(stops, func(a, b stop) int { return either(leads(a), 0, 1) - either(leads(b), 0, 1) })
	for _, s := range stops {
		icon := either(leads(s), iconDoor, iconSpot)
		box := centred(icon.Size(), boxAt(s.at, image.Point{}))
		u.icon(icon, box, u.theme().accent)
		taken = append(taken, box)
	}
	for _, s := range stops {
		name := u.set(u.translate(s.entity.Object.Label), 7*u.frame.line, typeset.Centre)
		size, gap := name.Size, either(leads(s), 9, 7)
		above, below, left, right := -size.Y-gap+1, gap-2, -size.X-gap, gap
		for _, offset := range [...]image.Point{
			{-size.X / 2, above}, {-size.X / 2, below}, {right, -size.Y / 2}, {left, -size.Y / 2},
			{0, above}, {-size.X, above}, {0, below}, {-size.X, below}, {-size.X / 2, above - size.Y},
		} {
			if box := inside(boxAt(s.at.Add(offset), size), u.frame.stage().Inset(3)); !slices.ContainsFunc(taken, box.Overlaps) {
				u.float(name, box, typeset.Ink{Color: u.theme().text})
				taken = append(taken, image.Rect(box.Min.X-6, box.Min.Y-2, box.Max.X+6, box.Max.Y+2))
				break
			}
		}
	}
	return u.frame.panel == 0 && !slices.ContainsFunc(u.panels, u.over)
}
