package engine

import (
	"slices"

	"github.com/yonder-engine/yonder/assets"
)

// Offers returns the verbs that an interface must let the player try on a target: those
// with an event written for it, or for it and a carried tool. tool may be nil.
func (w *World) Offers(target, tool *Entity) []string {
	verbs := slices.DeleteFunc(slices.Clone(w.game.Settings.Verbs), func(verb string) bool {
		return w.ownResponse(verb, target, tool).routine == nil
	})
	if tool != nil || w.Carries(target.ID) || slices.Contains(verbs, VerbWalk) {
		return verbs
	}
	if target.Object.Role == assets.RoleExit || w.ownResponse(VerbWalk, target, nil).routine != nil {
		verbs = append(verbs, VerbWalk)
	}
	return verbs
}
