package clyde

import (
	"github.com/yonder-engine/yonder/script"
	compiler "github.com/yonder-engine/yonder/script/clyde"
	"github.com/yonder-engine/yonder/script/vm"
)

// What the thread can be parked on.
const (
	waitLine  = "line"
	waitMenu  = "menu"
	waitEvent = "event"
)

// host is the [vm.Host] and the [script.Vars] of a Dialogue, kept apart so that their methods are not exported.
type host struct {
	dialogue *Dialogue
	config   Config

	line      *script.Line // or the title of the offers
	key       string
	offers    []vm.Option
	event     string
	eventArgs []Value
}

func (h *host) newMachine() vm.Machine {
	m := vm.Machine{Host: h, Store: vm.NewStore(h.config.Seed)}
	if h.config.GetExternal != nil {
		m.GetShared = h.Shared
	}
	if set := h.config.SetExternal; set != nil {
		m.SetShared = func(name string, _, value Value) error {
			set(name, value)
			return nil
		}
	}
	if changed := h.config.OnChange; changed != nil {
		m.SetPrivate = func(name string, old, value Value) {
			if name != compiler.OptionsCount {
				changed(name, old, value)
			}
		}
	}
	return m
}

func (h *host) Call(t *vm.Thread, call *script.Call, args []Value) (Value, error) {
	if h.config.OnEvent != nil {
		h.event, h.eventArgs, t.Wait.Kind = call.Name, h.dialogue.values.clone(args), waitEvent
	}
	return Value{}, nil
}

func (h *host) Say(t *vm.Thread, line vm.Speech) error {
	h.line, h.key, t.Wait.Kind = line.Line, line.Key, waitLine
	return nil
}

func (h *host) Ask(t *vm.Thread, menu vm.Menu) error {
	h.line, h.key, h.offers, t.Wait.Kind = menu.Title.Line, menu.Title.Key, menu.Options, waitMenu
	return nil
}

func (h *host) Find(from *script.Program, link script.Link) (*script.Routine, error) {
	if link.File == "" {
		return findBlock(from, link.Routine)
	}
	program, err := h.dialogue.files.linked(fileLink{from.File, link.File})
	if err != nil {
		return nil, err
	}
	return findBlock(program, link.Routine)
}

func (h *host) Shared(name string) (Value, bool) {
	if h.config.GetExternal != nil {
		value := h.config.GetExternal(name)
		return value, value.Kind() != script.KindNil
	}
	return h.dialogue.machine.Store.Shared().Lookup(name)
}

func (h *host) Private(name string) (Value, bool) {
	return h.dialogue.machine.Store.Private(h.dialogue.program.File).Lookup(name)
}
