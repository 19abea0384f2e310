package engine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/script"
)

// The variables that the engine keeps.
const (
	VarLastRoom    = "ESC_LAST_SCENE"
	VarCurrentRoom = "ESC_CURRENT_SCENE"
	varForgetLast  = "FORCE_LAST_SCENE_NULL" // if true, the next room finds no last one
	varCostume     = "ANIMATION_RESOURCES"   // the player's sprite, once a script has changed it
)

// ReservedVars lists the variables that scripts read and the engine writes.
func ReservedVars() []string {
	return append([]string{VarLastRoom, VarCurrentRoom, varForgetLast, varCostume}, customArguments[:]...)
}

// customArguments hold what the command custom was last given for a script event.
var customArguments = [...]string{"CUSTOM_1", "CUSTOM_2", "CUSTOM_3", "CUSTOM_4", "CUSTOM_5", "CUSTOM_6", "CUSTOM_7", "CUSTOM_8"}

// Var returns a variable of the store that all languages share, or nil.
func (w *World) Var(name string) script.Value { return w.machine.Store.Shared().Get(name) }

// VarNames lists the shared variables that are set, sorted.
func (w *World) VarNames() []string { return w.machine.Store.Shared().Names() }

// SetVar writes a shared variable as a script would: i/ID changes the inventory, and a reserved name is refused.
func (w *World) SetVar(name string, value script.Value) error {
	err := w.checkRoomInStore(name, value)
	if err == nil {
		err = w.beforeSet(name, w.Var(name), value)
	}
	if err == nil {
		w.forceVar(name, value)
	}
	return err
}

// PresetVar is [World.SetVar] that also writes a reserved name, to try a script as if from elsewhere.
func (w *World) PresetVar(name string, value script.Value) {
	if w.SetVar(name, value) != nil {
		w.forceVar(name, value)
	}
}

func (w *World) forceVar(name string, value script.Value) { w.machine.Store.Shared().Set(name, value) }

func (w *World) beforeSet(name string, _, value script.Value) error {
	switch name {
	case VarLastRoom, VarCurrentRoom, varForgetLast, varCostume:
		return fmt.Errorf("%s is kept by the engine and cannot be set", name)
	}
	if id, ok := strings.CutPrefix(name, script.InventoryPrefix); ok {
		w.machine.Charge(4 * len(w.offstage))
		w.setCarried(id, value.Truth())
	}
	return nil
}

// Inventory returns the ids of the carried items, oldest first. [World.Item] describes each.
func (w *World) Inventory() []string { return w.state.Inventory }

// Carries reports whether an item is in the inventory.
func (w *World) Carries(id string) bool { return slices.Contains(w.state.Inventory, id) }

// Item returns an item that is or was carried, or nil.
func (w *World) Item(id string) *Entity {
	for i := range w.offstage {
		if w.offstage[i].ID == id {
			return &w.offstage[i]
		}
	}
	return nil
}

func (w *World) setCarried(id string, carried bool) {
	if !carried {
		w.state.Inventory = slices.DeleteFunc(w.state.Inventory, func(other string) bool { return other == id })
		return
	}
	if !w.Carries(id) {
		w.state.Inventory = append(w.state.Inventory, id)
	}
	if w.Item(id) != nil {
		return
	}
	item := newEntity(w.itemObject(id))
	if copyInRoom := w.inRoom(id); copyInRoom != nil {
		item = newEntity(copyInRoom.Object)
		item.State = copyInRoom.State
	}
	w.offstage = append(w.offstage, item)
}

// itemObject makes up an object for an item that the game describes nowhere, since art and scripts are optional.
func (w *World) itemObject(id string) *assets.Object {
	if object := w.game.Item(id); object != nil {
		return object
	}
	return assets.NewObject(id, assets.RoleItem)
}
