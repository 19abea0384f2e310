package ui

import (
	"errors"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/saves"
	"github.com/yonder-engine/yonder/internal/uitext"
)

// The slots that the interface names itself. The player's own are numbered.
const (
	quickSlot = "quick"
	autoSlot  = "auto"
)

// keeper is the state of saving.
type keeper struct {
	slots       saves.Slots
	autosaveDue bool
	requests    []saves.Slot // from scripts
	spared      map[string]string
}

// Observe must be told what the world reports.
func (u *UI) Observe(event engine.Event) {
	switch event.Kind {
	case engine.EventRoom:
		u.autosaveDue = true
	case engine.EventConsole:
		u.noteConsoleOutput()
	case engine.EventSave:
		u.requests = append(u.requests, saves.Slot{Name: event.Name, Description: event.Text})
	}
}

// AfterTick makes the saves that have fallen due. Call it after each step of the world.
func (u *UI) AfterTick() {
	for _, request := range u.requests {
		if err := u.store(request); err != nil {
			u.Warn(u.whyNotSaved(err))
		}
	}
	u.requests = u.requests[:0]
	// A room is saved once it is in view, and not before the player has reached a room of the game proper.
	if _, covered := u.world.Cover(); u.autosaveDue && covered == 0 && u.world.CanSave() {
		u.autosaveDue = false
		if err := u.Autosave(); err != nil {
			u.Warn(u.whyNotSaved(err))
		}
	}
}

// Autosave saves the game, if one is being played.
func (u *UI) Autosave() error {
	// A Mage project's first map is its title screen.
	if game := u.world.Game(); !u.inGame() || u.host.NoAutosave || game.IsMage() && u.world.Room().ID == game.Settings.Start {
		return nil
	}
	return u.store(saves.Slot{Name: u.spare(autoSlot)})
}

// spare returns the name under which an unnumbered slot is kept. Nobody is asked before such
// a slot is written, so one that cannot be read, which a later version might, is left as it is.
func (u *UI) spare(base string) string {
	if u.spared[base] == "" {
		slots, _ := u.slots.List() // if they cannot be listed, writing will say why
		name := base
		for n := 2; slices.ContainsFunc(slots, func(slot saves.Slot) bool { return slot.Name == name && slot.Err != nil }); n++ {
			name = base + "-" + strconv.Itoa(n)
		}
		if u.spared == nil {
			u.spared = map[string]string{}
		}
		u.spared[base] = name
	}
	return u.spared[base]
}

func isAutosave(name string) bool { return isKind(name, autoSlot) }

func isKind(name, base string) bool {
	_, err := strconv.Atoi(strings.TrimPrefix(name, base+"-"))
	return name == base || strings.HasPrefix(name, base+"-") && err == nil
}

func (u *UI) store(slot saves.Slot) error {
	if slot.Saved = time.Now(); u.host.Thumbnail != nil && u.world.CanSave() {
		slot.Thumbnail = u.host.Thumbnail()
	}
	return u.slots.Save(u.world, slot)
}

// save writes a slot at the player's wish, and says how that went.
func (u *UI) save(name string) bool {
	if err := u.store(saves.Slot{Name: name}); err != nil {
		u.Warn(u.whyNotSaved(err))
		return false
	}
	u.tell(u.translate(uitext.Saved))
	return true
}

func (u *UI) whyNotSaved(err error) string {
	if errors.Is(err, engine.ErrNoSave) {
		return u.translate(uitext.CannotSave)
	}
	return u.phrase(uitext.NotSaved, "{reason}", u.reason(err))
}

// reason drops what a player need not read of an error: the wrapping, and the path of a temporary file.
func (u *UI) reason(err error) string {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = failed.Err
	} else if errors.Is(err, fs.ErrNotExist) {
		err = uitext.ErrSlotEmpty
	}
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return u.translate(err.Error())
}

func (u *UI) load(name string) {
	if err := u.slots.Load(u.world, name); err != nil {
		u.Warn(u.phrase(uitext.NotLoaded, "{reason}", u.reason(err)))
		return
	}
	u.restart()
	u.tell(u.translate(uitext.Loaded))
}
