package solve

import (
	"hash/maphash"
	"math"
	"math/bits"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/internal/probe"
	"github.com/yonder-engine/yonder/internal/solve/relevance"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/vm"
)

// key stands for all the states that agree on what matters. It is a hash of 128 bits,
// so among a hundred million states two are confused less than once in 10^22 searches.
type key struct{ a, b uint64 }

var seedA, seedB = maphash.MakeSeed(), maphash.MakeSeed()

func (k key) word(x uint64) key {
	high, low := bits.Mul64(k.a^x^0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9)
	b := (bits.RotateLeft64(k.b, 27) + x + high) * 0x94D049BB133111EB
	return key{low ^ low>>29 ^ k.b, b ^ b>>31}
}

func (k key) and(other key) key { return k.word(other.a).word(other.b) }

func (k key) text(s string) key {
	return k.and(key{maphash.String(seedA, s), maphash.String(seedB, s)})
}

func (k key) number(n int) key { return k.word(uint64(n)) }

func (k key) flag(b bool) key {
	if b {
		return k.word(1)
	}
	return k.word(0)
}

func (k key) point(p nav.Point) key { return k.word(math.Float64bits(p.X)).word(math.Float64bits(p.Y)) }

func (k key) value(v script.Value) key {
	if v.Kind() == script.KindString {
		return k.text(v.String())
	}
	return k.number(int(v.Kind())).flag(v.IsInt()).word(math.Float64bits(v.Num()))
}

// add puts a member into a set, whose key does not depend on their order.
func (k *key) add(member key) {
	member = member.word(0).word(0)
	k.a, k.b = k.a+member.a, k.b+member.b
}

// sharedSlot is what a player has looked up about one slot of the shared variables.
type sharedSlot struct {
	name     string
	key      key
	variable *relevance.Variable
}

// keyOf describes a world that waits for the player.
func (p *player) keyOf(w *engine.World) key {
	in := probe.Of(w)
	if name, ended := w.Ending(); ended {
		return key{}.text("ending").text(name)
	}
	var items, things, contacts key
	for _, id := range w.Inventory() {
		items.add(key{}.text(id))
	}
	for thing := range in.Things {
		if k, differs := p.thingKey(thing); differs || thing.Room == "" {
			things.add(k.text(thing.Room))
		}
	}
	k := p.storeKey(in.Store(), atMenu(w)).and(items).and(things).text(string(w.InputMode()))
	if room := w.Room(); room != nil {
		for trigger, actor := range in.Contacts {
			if p.slice.Ground(room).Borders[w.Entity(trigger).Object] {
				contacts.add(key{}.text(trigger).text(actor))
			}
		}
		k = k.text(room.ID).and(contacts).and(p.roomKey(w))
	}
	// A menu can come up while the player is on the way to something.
	if verb, target, tool := in.Intent(); verb != "" {
		k = k.text(verb).text(target).text(tool)
	}
	if p.slice.Sounds() {
		var sounds key
		for _, sound := range w.Sounds() {
			sounds.add(key{}.text(sound.Player).text(sound.File).flag(sound.Loop))
		}
		k = k.and(sounds)
	}
	return k.and(p.pendingKey(in))
}

func atMenu(w *engine.World) bool { return w.Dialog() != nil && w.Dialog().IsMenu() }

func (p *player) storeKey(store *vm.Store, atMenu bool) (set key) {
	store.Shared().Each(func(slot int, name string, value script.Value) {
		for slot >= len(p.slots) {
			p.slots = append(p.slots, sharedSlot{name: "\x00"})
		}
		known := &p.slots[slot]
		if known.name != name {
			*known = sharedSlot{name, key{}.text(name), p.slice.Shared(name)}
		}
		if known.variable != nil {
			if value, differs := known.variable.Canonical(value); differs {
				set.add(known.key.value(value))
			}
		}
	})
	store.EachPrivate(func(scope string, table *vm.Table) {
		table.Each(func(_ int, name string, value script.Value) {
			if variable := p.slice.Private(name); variable != nil {
				if value, differs := variable.Canonical(value); differs {
					set.add(key{}.text(scope).text(name).value(value))
				}
			}
		})
	})
	store.EachMemory(func(statement *script.Statement, value script.Value) {
		if p.slice.Memory(statement, atMenu) {
			set.add(key{maphash.Comparable(seedA, statement), maphash.Comparable(seedB, statement)}.value(value))
		}
	})
	return set
}

// thingKey also reports whether the thing differs from what its room would be built with.
func (p *player) thingKey(t probe.Thing) (k key, differs bool) {
	o := t.Object
	if p.slice.Decor(o) {
		t.Active, t.Interactive, t.Pos, t.Costume = o.Active, o.Interactive, o.At, ""
	}
	k = k.text(t.Key).text(o.Key).text(o.Room).flag(t.Active).flag(t.Interactive)
	differs = t.Active != o.Active || t.Interactive != o.Interactive || t.Key != o.Key || o.Room != t.Room
	if id, _, _ := strings.Cut(t.Key, "#"); t.State != o.State && (p.slice.State(id) || p.slice.State(t.Key)) {
		k, differs = k.text(t.State), true
	}
	if t.OnInteract != mage.TraitsOf(o).OnInteract.Name || t.OnLook != mage.TraitsOf(o).OnLook.Name {
		k, differs = k.text(t.OnInteract).text(t.OnLook), true
	}
	if room := p.game.Rooms[t.Room]; room != nil && (t.Pos != o.At || t.Costume != "") && !p.slice.Ground(room).Plain() {
		place := key{}.point(t.Pos).text(t.Costume)
		if len(p.slice.Ground(room).Borders) == 0 && o.Role == assets.RoleActor {
			// Walking keeps an actor on its piece of floor, so such walks are not followed.
			floor, _ := room.Floor(func(i int) bool { return room.Objects[i].Active })
			if place = (key{}).number(regionNear(floor, t.Pos)); regionNear(floor, t.Pos) == regionNear(floor, o.At) {
				return k, differs
			}
		}
		k, differs = k.and(place), true
	}
	return k, differs
}

func regionNear(floor *nav.Mesh, p nav.Point) int {
	if floor == nil {
		return -1
	}
	p, _ = floor.Nearest(p)
	return floor.Region(p)
}

func (p *player) roomKey(w *engine.World) (set key) {
	in, room, actor, entities := probe.Of(w), w.Room(), w.Player(), w.Entities()
	for i := range entities {
		e, thing := &entities[i], in.InRoom(i)
		if e.Moving() {
			thing.Pos = e.Motion.Path[len(e.Motion.Path)-1]
		}
		if p.disturbs(e, w) {
			set.add(key{}.text(e.Key).text(e.Timeline()).text("moving"))
			if !e.Moving() {
				thing.Pos = e.Object.At
			}
		}
		if e == actor {
			thing.Pos, thing.Costume = e.Object.At, ""
		}
		if k, differs := p.thingKey(thing); differs {
			set.add(k)
		}
	}
	switch ground := p.slice.Ground(room); {
	case actor == nil || ground.Plain():
		return set
	case p.clocked:
		return set.point(actor.Pos)
	case len(ground.Borders) == 0:
		return set.number(regionNear(w.Floor(), actor.Pos))
	case actor.Moving():
		l := p.layoutOf(w)
		return set.number(l.zoneAt(actor.Pos)).number(l.zoneAt(actor.Motion.Path[len(actor.Motion.Path)-1]))
	default:
		return set.number(p.layoutOf(w).zoneAt(actor.Pos))
	}
}

// pendingKey describes the scripts that are under way and the events that are scheduled.
func (p *player) pendingKey(in probe.World) (k key) {
	for job := range in.Jobs {
		if !job.Story && !p.acts(job) {
			continue
		}
		name, _, _ := strings.Cut(job.Channel, "#") // a channel of its own has a serial number
		k = p.threadKey(k.text(name).flag(job.Started).flag(job.Awaits != 0), job.Thread)
		if p.clocked {
			k = k.number(job.Ticks)
		}
	}
	p.timers = in.Timers(p.timers[:0])
	for _, timer := range p.timers {
		if p.busy(timer.Routine) {
			k = k.number(p.first(timer.Routine)).text(timer.Owner).number(timer.Ticks)
		}
	}
	return k
}

func (p *player) threadKey(k key, thread *vm.Thread) key {
	for frame := range thread.Frames {
		at := p.first(frame.Routine) + frame.Next
		if p.isIdleCaller(frame) {
			continue
		}
		k = k.number(at).text(frame.Owner).text(frame.Scope).flag(frame.Entry).number(frame.Repeats)
		for slot, value := range frame.Values {
			if slot >= len(frame.Routine.Locals) || p.slice.Local(frame.Routine, slot) {
				k = k.value(value)
			}
		}
		for _, offer := range frame.Offers {
			if p.slice.Offer(offer.Line) {
				k = k.number(offer.Line.Pos.Line).number(offer.Line.Pos.Column)
			}
		}
	}
	return k
}

// isIdleCaller reports whether a frame waits for a divert whose return makes no difference.
func (p *player) isIdleCaller(frame vm.Frame) bool {
	return frame.Next > 0 && frame.Routine.Code[frame.Next-1].Op == script.OpGosub && !p.slice.Marked(p.first(frame.Routine)+frame.Next-1)
}
