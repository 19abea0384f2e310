package ui

import (
	"slices"
	"strings"
	"time"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/uitext"
)

// verbHold is the interface's own verb: to take an item in hand, to put it to something else.
const verbHold = "\x00hold"

// pointAt names what the pointer is on, in the room or the inventory, and acts on it at a press.
func (u *UI) pointAt(target *engine.Entity) {
	first, second := u.verbsFor(target)
	tool := u.world.Item(u.held)
	if tool == target {
		tool = nil
	}
	if u.hint = u.translate(target.Object.Label); len(first) == 1 && first[0] != verbHold || tool != nil {
		u.hint = u.sentence(first[0], tool, target)
	}
	u.hintsMore = len(second) > 1
	switch {
	case u.take(pressAct):
		u.offer(first, target)
	case u.hands.device == mouse && len(second) > 1 && u.take(pressOther):
		u.weighing = &weighing{target.Key, second, u.now}
	case u.take(pressOther):
		u.offer(second, target)
	}
}

// weighing is a press of the right button on a thing with several verbs, while it may yet be a click or a hold.
type weighing struct {
	target string
	verbs  []string
	since  time.Duration
}

const holdForVerbs = 350 * time.Millisecond

// weigh takes the first verb, which is to look, at a click, and offers them all at a hold.
func (u *UI) weigh() {
	w := u.weighing
	if w == nil || u.hands.right && u.now-w.since < holdForVerbs {
		return
	}
	u.weighing = nil
	if target := u.target(w.target); target != nil && u.world.CanAct() {
		u.offer(either(u.hands.right, w.verbs, w.verbs[:1]), target)
	}
}

// verbsFor returns what the first and the second button do to a target. With more
// than one verb the player is asked; with none, the sentence is dropped.
func (u *UI) verbsFor(target *engine.Entity) (first, second []string) {
	w := u.world
	if tool := w.Item(u.held); tool != nil {
		return u.verbsWith(tool, target), nil
	}
	usual, offers, carried := w.DefaultVerb(target), w.Offers(target, nil), w.Item(target.ID) == target
	plain := either(carried, verbHold, usual)
	switch w.Game().Settings.Interface {
	case assets.InterfaceNineVerbs:
		combines := u.verb == engine.VerbUse || u.verb == engine.VerbGive
		switch {
		case u.verb == "":
			return []string{either(carried, verbHold, engine.VerbWalk)}, []string{usual}
		case carried && combines && (!slices.Contains(offers, u.verb) || u.goesWithSomething(target)):
			return []string{verbHold}, nil
		}
		return []string{u.verb}, nil
	case assets.InterfaceVerbCoin:
		if usual == engine.VerbWalk && len(offers) == 1 {
			return offers, []string{engine.VerbLook}
		}
		basic := slices.DeleteFunc([]string{engine.VerbLook, engine.VerbUse, engine.VerbTalk}, func(verb string) bool {
			return !slices.Contains(w.Game().Settings.Verbs, verb) || !w.Responds(verb, target, nil)
		})
		return union(basic, offers, []string{usual, plain}), []string{engine.VerbLook}
	}
	others := slices.DeleteFunc(union([]string{engine.VerbLook, usual}, offers), func(verb string) bool { return verb == plain && verb != engine.VerbLook })
	return []string{plain}, others
}

func (u *UI) verbsWith(tool, target *engine.Entity) []string {
	switch offers := u.world.Offers(target, tool); {
	case u.verb != "":
		return []string{u.verb}
	case tool == target:
		return nil
	case len(offers) > 0:
		return offers
	case target.Object.Role == assets.RoleExit && !u.world.Responds(engine.VerbUse, target, tool):
		return []string{engine.VerbWalk}
	}
	return []string{u.world.VerbWith(tool, target)}
}

// goesWithSomething reports whether the chosen verb has an event for an item and something at hand.
// The item then waits for that, and a second click on it tries the verb on the item alone.
func (u *UI) goesWithSomething(item *engine.Entity) bool {
	w, entities := u.world, u.world.Entities()
	fits := func(target *engine.Entity) bool {
		return target != item && slices.Contains(w.Offers(target, item), u.verb)
	}
	for i := range entities {
		if entities[i].Clickable() && w.Shown(&entities[i]) && fits(&entities[i]) {
			return true
		}
	}
	return slices.ContainsFunc(w.Inventory(), func(id string) bool { return fits(w.Item(id)) })
}

func union(lists ...[]string) (all []string) {
	for _, verb := range slices.Concat(lists...) {
		if !slices.Contains(all, verb) {
			all = append(all, verb)
		}
	}
	return all
}

func (u *UI) offer(verbs []string, target *engine.Entity) {
	switch len(verbs) {
	case 0:
		u.cancel()
	case 1:
		u.do(verbs[0], target)
	default:
		u.openCoin(verbs, target)
	}
}

func (u *UI) do(verb string, target *engine.Entity) {
	w := u.world
	if verb == engine.VerbWalk || u.world.Item(u.held) == target {
		u.held = ""
	}
	switch tool := w.Item(u.held); {
	case verb == verbHold:
		u.held, u.coin = target.ID, nil
	case w.Responds(verb, target, tool) || verb == engine.VerbUse && tool == nil && target.Object.Role == assets.RoleExit:
		u.order(engine.Input{Action: engine.ActionDo, Verb: verb, Target: target.Key, Tool: u.held})
	default:
		u.cancel()
		u.tell(u.translate(uitext.NothingHappens))
	}
}

func (u *UI) verbName(verb string) string {
	return u.translate(either(verb == verbHold, uitext.UseWith, uitext.Verb(verb)))
}

// sentence describes an action, or as much of one as there is. tool and target may be nil.
func (u *UI) sentence(verb string, tool, target *engine.Entity) string {
	if verb == "" && tool == nil {
		return ""
	}
	name := func(e *engine.Entity) string {
		if e == nil {
			return "…"
		}
		return u.translate(e.Object.Label)
	}
	// An exit's name may well say where it goes already, as in "to the inn".
	if verb == engine.VerbWalk && target != nil && (u.frame.panel == 0 || target.Object.Role == assets.RoleExit) {
		return name(target)
	}
	verb = either(verb == "", engine.VerbUse, verb)
	text := u.phrase(uitext.Sentence(verb, tool != nil), "{verb}", u.verbName(verb), "{tool}", name(tool), "{object}", name(target))
	return strings.ReplaceAll(text, " …", "…")
}
