package relevance

import (
	"slices"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/script"
)

// findDecor marks the scenery that no script asks about or goes to, and that nothing else is a part of.
func (a *analysis) findDecor() {
	named := map[string]bool{}
	for i := range a.exit {
		n := &a.nodes[i]
		if n.call == nil || n.call.command == nil {
			continue
		}
		for _, param := range n.call.command.Params {
			if param.Name == "to" || param.Name == "at" || n.call.name == script.CommandIsActive {
				id, known := a.text(n, param.Name)
				named[id], named[anyName] = true, named[anyName] || !known
			}
		}
	}
	for _, o := range a.objects {
		named[o.Stand], named[o.Spot] = true, true
	}
	a.decor = map[*assets.Object]bool{}
	for _, o := range a.objects {
		a.decor[o] = o.Role == assets.RoleScenery && !o.ShapesFloor() && !named[anyName] && (o.ID == "" || !named[o.ID])
	}
	for _, o := range a.objects {
		for parent := o.Parent; parent != nil && !a.decor[o]; parent = parent.Parent {
			a.decor[parent] = false
		}
	}
}

// meant returns the objects that a command's first argument may name.
func (a *analysis) meant(n *node) []*assets.Object {
	id, known := a.text(n, n.call.command.Params[0].Name)
	return slices.DeleteFunc(slices.Clone(a.objects), func(o *assets.Object) bool {
		return known && o.ID != id && o.Key != id && (o.Room != "" || !a.spawns)
	})
}

func (a *analysis) onlyDecor(n *node) bool {
	meant := a.meant(n)
	return len(meant) > 0 && !slices.ContainsFunc(meant, func(o *assets.Object) bool { return !a.decor[o] })
}

// trackTarget returns nil for a track whose object is not there.
func (a *analysis) trackTarget(owner *assets.Object, track *assets.Track) *assets.Object {
	if track.Object == "" {
		return owner
	}
	if room := a.game.Rooms[owner.Room]; room != nil && room.Index(track.Object) >= 0 {
		return room.Objects[room.Index(track.Object)]
	}
	return nil
}

// sways reports whether a timeline changes anything that matters.
func (a *analysis) sways(owner *assets.Object, timeline *assets.Timeline) bool {
	return timeline != nil && slices.ContainsFunc(timeline.Tracks, func(track assets.Track) bool {
		target := a.trackTarget(owner, &track)
		if target == nil {
			return owner.Room == "" && track.Property.Stepped() // it depends on the room
		}
		switch track.Property {
		case assets.TrackActive, assets.TrackInteractive:
			return !a.decor[target]
		case assets.TrackState:
			return a.wanted(cell{kind: cellState, name: target.ID}) ||
				slices.ContainsFunc(track.Keys, func(key assets.Key) bool { return target.Timelines[key.Text] != nil })
		case assets.TrackPosition, assets.TrackX, assets.TrackY:
			ground := a.grounds[a.game.Rooms[target.Room]]
			return !a.decor[target] && (ground == nil || !ground.Plain())
		case assets.TrackScale, assets.TrackScaleX, assets.TrackScaleY, assets.TrackRotation:
			return target.Role == assets.RoleTrigger
		}
		return false
	})
}

func (a *analysis) anySways(o *assets.Object) bool {
	for _, timeline := range o.Timelines {
		if a.sways(o, timeline) {
			return true
		}
	}
	return false
}

// markTimelines makes an object's state matter if it can start a timeline that does.
func (a *analysis) markTimelines() {
	for _, o := range a.objects {
		if a.anySways(o) {
			a.want(cell{kind: cellState, name: o.ID})
		}
	}
}

// switchedByTimelines lists the terrain that a timeline switches.
func (a *analysis) switchedByTimelines() (terrain []*assets.Object) {
	for _, owner := range a.objects {
		for _, timeline := range owner.Timelines {
			for i, track := range timeline.Tracks {
				if o := a.trackTarget(owner, &timeline.Tracks[i]); o != nil && o.Room != "" && track.Property == assets.TrackActive && o.ShapesFloor() {
					terrain = append(terrain, o)
				}
			}
		}
	}
	return terrain
}

// Decor reports whether nothing about an object matters, but perhaps its state.
func (s *Slice) Decor(o *assets.Object) bool { return s.decor[o] }

// Sways reports whether one of an object's timelines changes anything that matters.
func (s *Slice) Sways(o *assets.Object, timeline string) bool {
	return s.sways(o, o.Timelines[timeline])
}
