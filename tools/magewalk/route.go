package main

import (
	"image"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/nav"
)

var below = image.Pt(0, 24)

// move is a tick's worth of buttons.
type move struct {
	buttons string
	step    image.Point
	ahead   image.Point // the way that the player then faces
}

var moves = func() []move {
	var all []move
	for _, run := range []bool{true, false} {
		for _, heading := range []image.Point{{0, -1}, {1, 0}, {0, 1}, {-1, 0}, {1, -1}, {1, 1}, {-1, 1}, {-1, -1}} {
			names := []string{[]string{"LJOY_UP", "", "LJOY_DOWN"}[heading.Y+1], []string{"LJOY_LEFT", "", "LJOY_RIGHT"}[heading.X+1]}
			m := move{step: heading.Mul(4), ahead: heading}
			if run {
				names, m.step = append(names, "CROSS"), heading.Mul(8)
			}
			if heading.Y != 0 {
				m.ahead.X = 0
			}
			m.buttons = strings.Join(slices.DeleteFunc(names, func(name string) bool { return name == "" }), "+")
			all = append(all, m)
		}
	}
	return all
}()

func fractional(p image.Point) nav.Point { return nav.Point{X: float64(p.X), Y: float64(p.Y)} }

func (p *planner) hitbox(e *engine.Entity) image.Rectangle {
	size := p.Appearance(e).Frame.Rect.Size()
	low := image.Pt(int(e.Pos.X)-size.X/2+size.X/4, int(e.Pos.Y)-size.Y/2)
	return image.Rectangle{Min: low, Max: low.Add(size.Div(2))}
}

func (p *planner) centre(e *engine.Entity) image.Point {
	box := p.hitbox(e)
	return box.Min.Add(box.Size().Div(2))
}

func (p *planner) shape(name string) nav.Shape {
	g := mage.WiringOf(p.Room()).FindGeometry(name)
	if g == nil {
		p.fail("there is no geometry %s", name)
		return nil
	}
	return nav.Shape{g.Points}
}

func (p *planner) middleOf(name string) image.Point {
	low, high := p.shape(name).Bounds()
	return image.Pt(int(low.X+high.X)/2, int(low.Y+high.Y)/2)
}

// route searches breadth first for the moves to a goal, keeping out of every door but the one named.
// It tells places apart to two pixels, which is enough and keeps the search small.
func (p *planner) route(door string, goal func(centre, ahead image.Point) bool) []move {
	var doors []nav.Shape
	for _, key := range mage.WiringOf(p.Room()).GeometryKeys() {
		if strings.HasPrefix(key, "door") && key != door && !p.shape(key).Contains(fractional(p.centre(p.Player()))) {
			doors = append(doors, p.shape(key))
		}
	}
	type node struct {
		at         image.Point
		from, move int
	}
	start := p.centre(p.Player())
	box := p.hitbox(p.Player()).Sub(start)
	nodes, seen := []node{{at: start}}, map[image.Point]bool{start.Div(2): true}
	var walls []nav.Wall
	for i := 0; i < len(nodes); i++ {
		for j, m := range moves {
			at := nodes[i].at
			swept := box.Add(at).Union(box.Add(at).Add(m.step))
			walls = p.Walls(walls[:0], fractional(swept.Min), fractional(swept.Max))
			at = at.Add(nav.Feel(at, m.step, float64(box.Dx())/1.5, walls))
			found := goal(at, m.ahead)
			if !found && seen[at.Div(2)] || !at.In(p.Room().Bounds.Inset(-32)) ||
				slices.ContainsFunc(doors, func(s nav.Shape) bool { return s.Contains(fractional(at)) }) {
				continue
			}
			if nodes, seen[at.Div(2)] = append(nodes, node{at, i, j}), true; found {
				var route []move
				for n := len(nodes) - 1; n > 0; n = nodes[n].from {
					route = append(route, moves[nodes[n].move])
				}
				slices.Reverse(route)
				return route
			}
		}
	}
	p.fail("there is no way from %v (%s)", start, door)
	return nil
}

// follow takes a route until it is no longer needed, or a script takes over.
func (p *planner) follow(route []move, done func() bool) {
	for _, m := range route {
		if done() || !p.CanAct() {
			return
		}
		p.hold(m.buttons)
	}
}

func (p *planner) walkInto(area string) {
	room, shape := p.Room(), p.shape(area)
	p.until("control", p.CanAct)
	p.follow(p.route(area, func(centre, _ image.Point) bool {
		return shape.Contains(fractional(centre)) && shape.Contains(fractional(centre.Sub(image.Pt(1, 1))))
	}), func() bool { return p.Room() != room })
}

func (p *planner) reach(area, flag string) {
	p.walkInto(area)
	p.untilFlag(flag)
}

func (p *planner) enter(door, room string) {
	p.walkInto(door)
	p.until(room, func() bool { return p.Room().ID == room })
	p.expect("room " + room)
	p.settle()
}

// inReach returns the first entity that the player would reach from a place.
func (p *planner) inReach(box image.Rectangle, ahead image.Point) string {
	far := box.Add(ahead.Mul(32))
	if ahead.X+ahead.Y > 0 {
		far.Min = box.Min.Add(image.Pt(ahead.X*box.Dx(), ahead.Y*box.Dy()))
	} else {
		far.Max = box.Max.Add(image.Pt(ahead.X*box.Dx(), ahead.Y*box.Dy()))
	}
	for i := range p.Entities() {
		if e := &p.Entities()[i]; e.Active && e != p.Player() && p.hitbox(e).Inset(-1).Overlaps(far) {
			return e.ID
		}
	}
	return ""
}

// approach comes face to face with an entity, which may be on the move.
func (p *planner) approach(name string) {
	facing := func() bool { return p.CanAct() && p.Facing() == p.entity(name) }
	for range 30 {
		if p.until("control", p.CanAct); facing() {
			return
		}
		box, target := p.hitbox(p.Player()).Sub(p.centre(p.Player())), p.hitbox(p.entity(name)).Inset(-64)
		p.follow(p.route("", func(centre, ahead image.Point) bool {
			return centre.In(target) && p.inReach(box.Add(centre), ahead) == name
		}), facing)
	}
	p.fail("%s keeps getting away", name)
}

func (p *planner) talk(name string) {
	p.approach(name)
	p.press("SQUARE")
	p.until(name+" to speak", func() bool { return p.Dialog() != nil })
	p.settle()
}
