package engine

import (
	"image"
	"math"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/nav"
)

// In a Mage project, in pixels: a step at a walk, and how far ahead the player can interact.
const mageStep, mageReach = 4, 32

// steer carries out this tick's buttons in a top-down game.
func (w *World) steer() {
	s := &w.state
	if !w.game.Settings.TopDown() || w.room == nil {
		return
	}
	player, wasSteered := w.Player(), s.Steered
	s.Steered = false
	switch d := w.Dialog(); {
	case w.mageRules() && w.chord():
	case d != nil && (!d.Background || d.IsMenu()):
		w.steerDialog(d)
	case !w.CanAct() || w.sceneRunning():
	case w.steerHex():
	case player != nil:
		w.steerPlayer(player)
		return
	default:
		w.pan(s.Camera.Pos.Add(fractional(w.heading()).Scale(w.stepLength(nil))), "", 0, "")
	}
	// Whoever is stopped in mid-stride must not tread the air.
	if wasSteered && player != nil && player.traits.Animation == animationWalk && !w.onErrand(player) {
		w.setAnimation(player, animationIdle)
	}
}

// chord carries out the button pairs that work at any time, and reports whether one has.
func (w *World) chord() bool {
	s := &w.state
	pair := func(mem int) bool {
		both := ButtonXor | ButtonMem0<<mem
		return s.Pad.Held&both == both && s.Pad.pressed(both)
	}
	switch {
	case pair(0):
		s.Outlines = !s.Outlines
	case pair(1):
		s.Debug = !s.Debug
		w.reloadRoom(w.room.ID)
	case pair(3):
		w.reloadRoom(w.room.ID)
	default:
		return false
	}
	return true
}

func (w *World) steerDialog(d *Dialog) {
	pad := &w.state.Pad
	w.state.Hex.Open = false
	switch count := len(d.Options); {
	case !d.Shown:
	case pad.pressed(ButtonCross|ButtonCircle|ButtonSquare) && d.IsMenu():
		_ = w.choose(d.Cursor) // the cursor is on an option
	case pad.pressed(ButtonCross | ButtonCircle | ButtonSquare):
		_ = w.hurryDialog() // a line that cannot be skipped stays
	case pad.pressed(ButtonUp) && d.IsMenu():
		d.Cursor = (d.Cursor + count - 1) % count
	case pad.pressed(ButtonDown) && d.IsMenu():
		d.Cursor = (d.Cursor + 1) % count
	}
}

func (w *World) heading() image.Point {
	return image.Pt(w.state.Pad.axis(ButtonLeft, ButtonRight), w.state.Pad.axis(ButtonUp, ButtonDown))
}

// stepLength is how far the buttons move the player in a tick, or with nil the camera.
func (w *World) stepLength(player *Entity) float64 {
	length, running := w.game.Settings.Speed*w.game.Settings.Tick.Seconds(), fastPace
	if w.mageRules() {
		length, running = mageStep, 2
	} else if player != nil {
		length = w.speed(player, 0) * w.game.Settings.Tick.Seconds()
	}
	if w.state.Pad.held(ButtonCross) {
		length *= running
	}
	return length
}

func (w *World) steerPlayer(player *Entity) {
	s := &w.state
	acting := w.canPerform(player) && (s.Pad.pressed(ButtonCircle) || player.traits.Animation == animationAction)
	animation := byte(animationIdle)
	if heading := w.heading(); acting {
		if player.traits.Animation != animationAction || !w.aboutToWrap(player) {
			animation = animationAction
		}
	} else if heading != (image.Point{}) {
		animation, s.Steered, s.Intent = animationWalk, true, intent{}
		w.stepPlayer(player, heading)
	}
	character := player.traits.Kind == mage.KindCharacter || !w.mageRules() && !w.onErrand(player)
	if character && player.traits.Animation != animation {
		w.setAnimation(player, animation)
	}
	if acting || !s.Pad.pressed(ButtonSquare|ButtonTriangle) || s.Change.Phase != "" {
		return
	}
	switch target := w.Facing(); {
	case target == nil:
	case s.Pad.pressed(ButtonSquare):
		w.interact(target)
	case s.Hex.Allowed && w.hackable(target):
		s.Hex.Open, s.Hex.Waiting = true, true
		w.pointHexAt(target)
	}
}

// canPerform reports whether an entity has an action animation.
func (w *World) canPerform(e *Entity) bool {
	if w.mageRules() {
		t := w.mageLook(e).Type
		return t != nil && len(t.Animations) > animationAction
	}
	animation, _ := e.Sprite.Find(animationName(animationAction), e.Angle)
	return animation != nil
}

func (w *World) stepPlayer(player *Entity, heading image.Point) {
	if heading.Y != 0 {
		player.setFacing(1 + heading.Y)
	} else {
		player.setFacing(2 - heading.X)
	}
	step := fractional(heading).Scale(w.stepLength(player))
	if w.mageRules() {
		box := w.hitbox(player)
		swept := box.Union(box.Add(whole(step)))
		w.walls = w.Walls(w.walls[:0], fractional(swept.Min), fractional(swept.Max))
		moved := nav.Feel(whole(w.centre(player)), whole(step), float64(box.Dx())/1.5, w.walls)
		w.setCentre(player, w.centre(player).Add(fractional(moved)))
		return
	}
	step, radius, from := step.Scale(1/fractional(heading).Len()), w.bodyRadius(player), player.Pos
	margin := nav.Point{X: 1, Y: 1}.Scale(step.Len() + 4*radius)
	w.walls = w.Walls(w.walls[:0], from.Sub(margin), from.Add(margin))
	w.setCentre(player, nav.Slide(from, step, radius, w.walls))
	w.takeExit(player, from)
}

// bodyRadius is the size of the circle round an actor's feet that walls stop.
func (w *World) bodyRadius(e *Entity) float64 {
	if e.Sprite != nil {
		return max(float64(e.Sprite.Rest.Frames[0].Rect.Dx())*math.Abs(e.Object.Scale.X)/4, 1)
	}
	low, high := w.Bounds(e)
	return max((high.X-low.X)/4, 1)
}

// takeExit leaves by an exit that the player has just come up against.
func (w *World) takeExit(player *Entity, from nav.Point) {
	reach := w.bodyRadius(player) + 1
	for i := range w.entities {
		if e := &w.entities[i]; e.Object.Role == assets.RoleExit && e.Clickable() && w.Shown(e) && w.gap(e, player.Pos) <= reach && w.gap(e, from) > reach {
			w.respondAtOnce(VerbWalk, e)
			return
		}
	}
}

// gap is the distance from a point to an entity: to an actor's body, or to anything else's shape.
func (w *World) gap(e *Entity, p nav.Point) float64 {
	switch {
	case e.Object.Role == assets.RoleActor:
		return max(e.Pos.Dist(p)-w.bodyRadius(e), 0)
	case w.covers(e, p):
		return 0
	case e.Object.Outline != nil:
		return e.Object.Outline.Nearest(p.Sub(e.Pos)).Dist(p.Sub(e.Pos))
	}
	low, high := w.Bounds(e)
	return p.Dist(nav.Point{X: min(max(p.X, low.X), high.X), Y: min(max(p.Y, low.Y), high.Y)})
}

// Facing returns the entity that the interact button would reach now, or nil.
func (w *World) Facing() *Entity {
	player := w.Player()
	if player == nil {
		return nil
	}
	ahead := [...]image.Point{{Y: -1}, {X: 1}, {Y: 1}, {X: -1}}[player.facing()]
	if w.mageRules() {
		return w.firstInBox(player, ahead)
	}
	// The nearest to a point just ahead wins, and one with an answer beats any without.
	reach := 2.5 * w.bodyRadius(player)
	probe := player.Pos.Add(fractional(ahead).Scale(reach))
	var best *Entity
	least := math.Inf(1)
	for i := range w.entities {
		e := &w.entities[i]
		if e == player || !e.Clickable() || !w.Shown(e) {
			continue
		}
		if gap := w.gap(e, probe); gap <= reach && gap < least {
			if e.traits.OnInteract.Name == "" && !w.Responds(w.DefaultVerb(e), e, nil) {
				gap += reach
			}
			if gap < least {
				best, least = e, gap
			}
		}
	}
	return best
}

// firstInBox returns the first entity whose hitbox touches the box in front of the player's.
func (w *World) firstInBox(player *Entity, ahead image.Point) *Entity {
	box := w.hitbox(player)
	switch {
	case ahead.Y < 0:
		box.Min.Y, box.Max.Y = box.Min.Y-mageReach, box.Min.Y
	case ahead.Y > 0:
		box.Min.Y, box.Max.Y = box.Max.Y, box.Max.Y+mageReach
	case ahead.X < 0:
		box.Min.X, box.Max.X = box.Min.X-mageReach, box.Min.X
	default:
		box.Min.X, box.Max.X = box.Max.X, box.Max.X+mageReach
	}
	for i := range w.entities {
		if e := &w.entities[i]; e != player && e.Active && w.hitbox(e).Inset(-1).Overlaps(box) {
			return e
		}
	}
	return nil
}

// interact starts an entity's interact slot, or else what a click on it would do.
func (w *World) interact(target *Entity) {
	if target.traits.OnInteract.Name != "" || w.mageRules() {
		w.startSlot(slotID{slotInteract, target.Key}, target.traits.OnInteract.Name)
		return
	}
	w.respondAtOnce(w.DefaultVerb(target), target)
}

// respondAtOnce carries out a verb without the walk.
func (w *World) respondAtOnce(verb string, target *Entity) {
	if r := w.respond(verb, target, nil); r.routine != nil {
		w.enqueue(FrontChannel, r.routine, r.owner)
	} else if target.Object.To != "" {
		w.changeRoom(roomChange{Room: target.Object.To, Spot: target.Object.Spot, Automatic: true})
	}
}
