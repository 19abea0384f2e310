package engine

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

// intent is a verb that the player is walking over to carry out.
type intent struct {
	Verb   string `json:"verb"`
	Target string `json:"target"`
	Tool   string `json:"tool,omitempty"`
	Fast   bool   `json:"fast,omitempty"`
	Walks  int    `json:"walks,omitempty"` // so far; the target may move, or the floor change
}

const maxWalks = 4

// begin takes an [ActionDo].
func (w *World) begin(input Input) error {
	wanted := intent{Verb: input.Verb, Target: input.Target, Tool: input.Tool, Fast: input.Fast}
	target, tool, err := w.participants(wanted)
	if err != nil {
		return err
	}
	if wanted.Verb == "" {
		return errors.New("an action needs a verb")
	}
	if wanted.Verb == VerbUse && tool == nil && target.Object.Role == assets.RoleExit && w.ownResponse(VerbUse, target, nil).routine == nil &&
		w.catchAll(target).routine == nil {
		wanted.Verb = VerbWalk
	}
	if !w.Responds(wanted.Verb, target, tool) {
		return nil
	}
	w.takeStage()
	w.state.Intent = wanted
	if player := w.Player(); player != nil {
		player.Motion = Motion{}
	}
	return nil
}

// participants checks that the player could point at an intent's target and tool.
func (w *World) participants(wanted intent) (target, tool *Entity, err error) {
	if wanted.Tool != "" {
		if !w.Carries(wanted.Tool) {
			return nil, nil, fmt.Errorf("the player does not carry %q%s", wanted.Tool, spell.Hint(wanted.Tool, slices.Values(w.state.Inventory)))
		}
		if wanted.Tool == wanted.Target {
			return nil, nil, fmt.Errorf("%q cannot be put to itself", wanted.Tool)
		}
		tool = w.Item(wanted.Tool)
	}
	if w.Carries(wanted.Target) {
		return w.Item(wanted.Target), tool, nil
	}
	target, err = w.findEntity(wanted.Target)
	switch {
	case err != nil:
	case target != w.inRoom(target.Key):
		err = fmt.Errorf("%q is neither in the room nor carried", wanted.Target)
	case !target.Object.Role.Clickable():
		err = fmt.Errorf("%q cannot be clicked, since its class is not item, actor or exit", wanted.Target)
	case !w.Shown(target):
		err = fmt.Errorf("%q is not active, so the player cannot see it", wanted.Target)
	case !target.Interactive:
		err = fmt.Errorf("%q is not interactive", wanted.Target)
	}
	return target, tool, err
}

// pursueIntent walks the player to the target, and then carries out the verb.
func (w *World) pursueIntent() {
	wanted, player := w.state.Intent, w.Player()
	if wanted.Verb == "" || w.sceneRunning() || player != nil && player.Moving() {
		return
	}
	w.state.Intent = intent{}
	target, tool, err := w.participants(wanted)
	if err != nil {
		return // it went away on the way
	}
	r := w.respond(wanted.Verb, target, tool)
	fromAfar := player == nil || player == target || w.Carries(target.ID) || r.routine != nil && w.hasFlag(r.routine, script.FlagTK)
	if !fromAfar {
		motion, reachable := w.approach(player, target)
		if motion.Goal.Dist(player.Pos) > 1 && wanted.Walks < maxWalks {
			motion.Fast, motion.ByPlayer = wanted.Fast, true
			wanted.Walks++
			w.state.Intent = wanted
			w.walk(player, motion)
			return
		}
		if motion.HasFace {
			w.face(player, motion.Face, 0)
		} else if wanted.Verb != VerbWalk {
			low, high := w.Bounds(target)
			w.faceToward(player, nav.Point{X: target.Pos.X, Y: high.Y - min(high.Y-low.Y, 8)/2}, 0)
		}
		if !reachable {
			w.cannotReach(target)
			return
		}
	}
	if r.routine != nil {
		w.enqueue(FrontChannel, r.routine, r.owner)
	} else if room := w.game.Rooms[target.Object.To]; room != nil && wanted.Verb == VerbWalk {
		w.leaveBy(target.Object)
	}
}

// leaveBy goes where an exit or a trigger leads.
func (w *World) leaveBy(exit *assets.Object) {
	if exit.Sound != "" {
		w.fault(exit.PropertyPos("sound"), w.play(PlayerEffects, exit.Sound, false, 0))
	}
	w.changeRoom(roomChange{Room: exit.To, Spot: exit.Spot, Automatic: true})
}

// onClosedFloor reports whether a point lies on a walk area that is switched off.
func (w *World) onClosedFloor(p nav.Point) bool {
	return slices.ContainsFunc(w.entities, func(e Entity) bool {
		return e.Object.Role == assets.RoleWalkArea && !e.Active && e.Object.Outline.Contains(p.Sub(e.Pos))
	})
}

func (w *World) cannotReach(target *Entity) {
	if r := w.eventOf(target, "cant_reach", ""); r.routine != nil {
		w.enqueue(FrontChannel, r.routine, r.owner)
		return
	}
	w.emit(Event{Kind: EventUnreachable, Name: target.ID})
	if routine := w.game.Defaults.Routine("cant_reach", ""); routine != nil {
		w.enqueue(FrontChannel, routine, target.ID)
	}
}

// approach returns where the player goes to use a target, and whether that is near enough.
//
// A target is in reach if no floor is nearer to it than the floor that the player
// can get to: so a picture on the wall is, and a thing on an island is not. One
// without a spot to stand on is also in reach if the player can touch its shape.
func (w *World) approach(player, target *Entity) (motion Motion, reachable bool) {
	floor := w.Floor()
	motion = w.standpoint(target)
	wanted := motion.Goal
	nearest, ok := floor.Nearest(wanted)
	if !ok {
		motion.Goal = player.Pos
		return motion, false
	}
	motion.Goal, _ = floor.NearestReachable(player.Pos, wanted)
	reachable = motion.Goal.Dist(wanted) <= nearest.Dist(wanted)+1
	switch {
	case target.Object.Stand != "":
		reachable = reachable && (motion.Goal.Dist(wanted) <= w.talkingDistance(player) || !w.onClosedFloor(wanted))
	case reachable && target.Object.Role == assets.RoleActor:
		motion.Goal = w.beside(player, target, motion.Goal)
	case !reachable:
		shape := target.Object.Shape(target.Pos)
		for _, corner := range slices.Concat(shape...) {
			// Going back and forth once finds the nearest pair of points where the corner alone does not.
			at, _ := floor.NearestReachable(player.Pos, corner)
			if at, _ = floor.NearestReachable(player.Pos, shape.Nearest(at)); shape.Nearest(at).Dist(at) <= 1 {
				motion.Goal = at
				return motion, true
			}
		}
	}
	return motion, reachable
}

func (w *World) talkingDistance(e *Entity) float64 {
	return float64(w.game.Settings.Height) / 8 * w.groundScale(e)
}

// beside returns a place at talking distance from an actor, on the player's side if there is floor.
func (w *World) beside(player, actor *Entity, otherwise nav.Point) nav.Point {
	floor := w.Floor()
	gap := math.Copysign(w.talkingDistance(actor), player.Pos.X-actor.Pos.X)
	for _, dx := range []float64{gap, -gap} {
		if at := otherwise.Add(nav.Point{X: dx}); floor.Region(at) == floor.Region(otherwise) {
			return at
		}
	}
	return otherwise
}
