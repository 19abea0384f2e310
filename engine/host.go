package engine

import (
	"fmt"
	"slices"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
	"github.com/yonder-engine/yonder/script/vm"
)

// host is the world as the machine sees it. It is a type of its own to keep these methods out of the API.
type host World

func (h *host) Say(_ *vm.Thread, line vm.Speech) error {
	w := (*World)(h)
	w.present(w.newDialog(line))
	return nil
}

func (h *host) Ask(_ *vm.Thread, menu vm.Menu) error {
	w := (*World)(h)
	dialog := w.newDialog(menu.Title)
	w.setAvatar(&dialog, menu.Avatar)
	dialog.Timeout, dialog.Default = w.ticks(menu.Seconds), menu.Default
	for _, option := range menu.Options {
		dialog.Options = append(dialog.Options, Choice{Phrase{Written: option.Text, Key: option.Key}, option.Visited})
	}
	w.present(dialog)
	return nil
}

func (h *host) Find(from *script.Program, link script.Link) (*script.Routine, error) {
	if from.Language == mgs.Language {
		return h.game.FindMGS(link.Routine)
	}
	program := from
	if link.File != "" {
		var err error
		if program, err = h.game.FindProgram(from.File, link.File); err != nil {
			return nil, err
		}
	}
	if routine := program.Routine(link.Routine, ""); routine != nil {
		return routine, nil
	}
	return nil, noEvent(program.File, link.Routine, assets.Scripts{program})
}

func noEvent(where, name string, scripts assets.Scripts) error {
	return fmt.Errorf("%s has no event or block %q%s", where, name, spell.Hint(name, slices.Values(scripts.Titles())))
}

func (h *host) Call(t *vm.Thread, site *script.Call, args []script.Value) (script.Value, error) {
	w := (*World)(h)
	command := w.commands.Find(site.Name, t.Routine().Program.Edition)
	switch {
	case site.Trigger:
		w.emit(Event{Kind: EventTrigger, Name: site.Name, Args: args, Pos: site.Pos})
		if command == nil {
			return script.Value{}, w.triggerEvent(t, site.Name)
		}
	case command == nil:
		return script.Value{}, w.commands.unknown(site.Name)
	case !site.Implied && !command.silent:
		w.emit(Event{Kind: EventCommand, Name: site.Name, Args: args, Pos: site.Pos})
	}
	result, err := w.run(command, args)
	// Outside its game, a trigger may be meant for another program's listener of the same name.
	if site.Trigger && w.options.Rehearsal && command.check(args) != nil {
		return script.Value{}, nil
	}
	return result, err
}

// triggerEvent runs the script event that a trigger names: its owner's, the
// room's, the game's, or else any object's. If there is none, the trigger was only for observers.
func (w *World) triggerEvent(t *vm.Thread, name string) error {
	if r := w.eventNamed(name, t.Owner()); r.routine != nil {
		return t.Enter(r.routine, r.owner)
	}
	return nil
}

// eventNamed passes over Clyde blocks, since a talk often triggers an event with the name of the block that it is in.
func (w *World) eventNamed(name, owner string) response {
	find := func(scripts assets.Scripts) *script.Routine {
		for _, program := range scripts {
			if routine := program.Routine(name, ""); routine != nil && program.Language != "clyde" {
				return routine
			}
		}
		return nil
	}
	if entity := w.Entity(owner); entity != nil && find(entity.Object.Scripts) != nil {
		return response{find(entity.Object.Scripts), owner}
	}
	if w.room != nil && find(w.room.Scripts) != nil {
		return response{routine: find(w.room.Scripts)}
	}
	if routine := find(w.game.Main); routine != nil {
		return response{routine: routine}
	}
	for _, list := range [][]Entity{w.entities, w.offstage} {
		for i := range list {
			if routine := find(list[i].Object.Scripts); routine != nil {
				return response{routine, list[i].ID}
			}
		}
	}
	return response{}
}
