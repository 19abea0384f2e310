package engine

import (
	"cmp"
	"slices"

	"github.com/yonder-engine/yonder/nav"
)

// contact is an actor standing in a trigger, by their keys.
type contact struct {
	Trigger string `json:"trigger"`
	Actor   string `json:"actor"`
}

func (w *World) watchTriggers() {
	if w.state.Change.Phase == "" && !w.state.Ended {
		w.updateContacts(true)
	}
}

// updateContacts notes who stands in which trigger; with fire, each change runs its event.
func (w *World) updateContacts(fire bool) {
	crowded, before, someLeft := w.indexContacts(), len(w.state.Contacts), false
	for _, i := range w.triggers {
		trigger := &w.entities[i]
		for _, j := range w.actors {
			actor := &w.entities[j]
			pair := contact{trigger.Key, actor.Key}
			armed := w.Shown(trigger) && trigger.Interactive && actor.Active
			was := crowded && w.crowd[pair] || !crowded && slices.Contains(w.state.Contacts[:before], pair)
			inside := armed && (w.covers(trigger, actor.Pos) || trigger.Object.Touch && w.touches(trigger, actor) || !was && fire && steppedOver(trigger, actor))
			switch {
			case inside && !was:
				w.state.Contacts = append(w.state.Contacts, pair)
				if fire {
					w.fireTrigger("trigger_in", trigger, actor)
				}
			case !inside && was:
				if crowded { // a search for each who leaves would cost the square of the crowd
					w.crowd[pair], someLeft = false, true
				} else {
					at := slices.Index(w.state.Contacts, pair)
					w.state.Contacts, before = slices.Delete(w.state.Contacts, at, at+1), before-1
				}
				if fire && armed {
					w.fireTrigger("trigger_out", trigger, actor)
				}
			}
		}
	}
	if someLeft {
		w.state.Contacts = slices.DeleteFunc(w.state.Contacts, func(pair contact) bool {
			stays, known := w.crowd[pair]
			return known && !stays
		})
	}
}

// indexContacts puts the contacts in w.crowd, and reports true, if they are too many to search for each actor.
func (w *World) indexContacts() bool {
	const few = 8
	if len(w.state.Contacts) <= few {
		return false
	}
	if w.crowd == nil {
		w.crowd = map[contact]bool{}
	}
	clear(w.crowd)
	for _, pair := range w.state.Contacts {
		w.crowd[pair] = true
	}
	return true
}

// steppedOver catches a trigger that is thinner than one tick's stride.
func steppedOver(trigger, actor *Entity) bool {
	return crosses(trigger, actor.Previous.Sub(trigger.Pos), actor.Pos.Sub(trigger.Pos))
}

// touches reports whether a trigger's shape meets the box round an actor.
func (w *World) touches(trigger, actor *Entity) bool {
	low, high := w.Bounds(actor)
	corners := [...]nav.Point{low, {X: high.X, Y: low.Y}, high, {X: low.X, Y: high.Y}}
	for i, corner := range corners {
		if crosses(trigger, w.fromRoom(trigger, corner), w.fromRoom(trigger, corners[(i+1)%len(corners)])) {
			return true
		}
	}
	from, to := w.Bounds(trigger)
	return w.covers(trigger, low) || from.X >= low.X && from.Y >= low.Y && to.X <= high.X && to.Y <= high.Y
}

// crosses reports whether a line, measured from a trigger's feet, cuts its outline.
func crosses(trigger *Entity, from, to nav.Point) bool {
	for _, ring := range trigger.Object.Outline {
		for i, a := range ring {
			if b := ring[(i+1)%len(ring)]; side(a, b, from)*side(a, b, to) < 0 && side(from, to, a)*side(from, to, b) <= 0 {
				return true
			}
		}
	}
	return false
}

// side is above 0 if p lies to one side of the line from a to b, and below 0 on the other.
func side(a, b, p nav.Point) float64 {
	return float64((b.X-a.X)*(p.Y-a.Y)) - float64((b.Y-a.Y)*(p.X-a.X))
}

func (w *World) fireTrigger(event string, trigger, actor *Entity) {
	name := cmp.Or(trigger.Object.Properties.String(event), event)
	r := w.eventOf(trigger, name, actor.ID)
	if r.routine == nil {
		r = w.eventOf(trigger, name, "")
	}
	playerEnters := event == "trigger_in" && actor == w.Player()
	if r.routine == nil && playerEnters {
		r = w.catchAll(trigger)
	}
	if r.routine != nil {
		w.enqueueOnce(FrontChannel, r.routine, r.owner)
	} else if playerEnters && trigger.Object.To != "" {
		w.leaveBy(trigger.Object)
	}
}
