package check

import (
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/nav"
)

// weightyProperties are those whose loss an author would puzzle over. A map may have any others of its own.
var weightyProperties = []string{"script", "sprite", "stand", "portrait", "interactive", "active", "on_interact", "on_tick", "on_look", "on_load"}

// spotUses is what scripts do with objects, by id.
type spotUses struct {
	walkedTo, mentioned map[string]bool
}

func (x *Index) checkMaps() {
	uses := spotUses{map[string]bool{"start": true}, map[string]bool{}}
	for _, s := range x.sites {
		for i := range s.Args {
			name, _ := s.text(i)
			uses.mentioned[name] = true
			uses.walkedTo[name] = uses.walkedTo[name] || i == 1 && (s.Name == "walk" || s.Name == "walk_block") || i == 3 && s.changesScene()
		}
	}
	for object := range x.allObjects {
		x.checkProperties(object.Properties)
		uses.walkedTo[object.Spot], uses.walkedTo[object.Stand] = true, true
		uses.mentioned[object.Focus], uses.mentioned[mage.TraitsOf(object).Path.Name] = true, true
		for _, timeline := range object.Timelines {
			for _, track := range timeline.Tracks {
				uses.mentioned[track.Object] = true
			}
		}
	}
	for _, room := range x.rooms {
		if room.Map == nil {
			continue
		}
		x.checkProperties(room.Map.Properties)
		x.checkExits(room)
		if room.HasPlayer {
			x.checkSpots(room, uses)
		}
	}
}

func (x *Index) checkProperties(properties tiled.Properties) {
	for _, p := range properties {
		if len(p.Name) < 5 || slices.Contains(weightyProperties, p.Name) {
			continue
		}
		// Other tools' properties are tolerated, so only the same letters, or one more or fewer, count as a slip.
		near := x.slip(p.Name, slices.Values(weightyProperties))
		sameLetters, extra := sortedLetters(near) == sortedLetters(p.Name), len(p.Name)-len(near)
		if _, both := properties.Get(near); near != "" && !both && (sameLetters || len(near) > 5 && extra*extra == 1 && p.Name[0] == near[0]) {
			x.faults.Warnf(p.Pos, "the property %q means nothing to the engine%s", p.Name, meant(near))
		}
	}
}

func (x *Index) checkExits(room *assets.Room) {
	for _, exit := range room.Objects {
		if exit.Role == assets.RoleExit && exit.To == "" && exit.Scripts == nil && mage.TraitsOf(exit).OnInteract.Name == "" && len(x.broken) == 0 && x.responses(exit, room) == nil {
			x.faults.Warnf(exit.Pos, `the exit %q leads nowhere; give it the property "to", or a script with :exit_scene`, exit.ID)
		}
	}
}

// checkSpots holds spots to the most floor that a room can have. One that scripts use
// only to aim the camera, or to put something in the air, may be anywhere.
func (x *Index) checkSpots(room *assets.Room, uses spotUses) {
	var floor *nav.Mesh
	for _, spot := range room.Objects {
		isSpot := spot.Role == assets.RoleSpot && spot.ID != "" && spot.Outline == nil && spot.Parent == nil
		if !isSpot || !uses.walkedTo[spot.ID] && (uses.mentioned[spot.ID] || !strings.EqualFold(spot.Source.Class, string(assets.RoleSpot))) {
			continue
		}
		if floor == nil {
			var err error
			floor, err = room.Floor(func(i int) bool {
				o := room.Objects[i]
				return o.Role == assets.RoleWalkArea || o.Active && (o.ID == "" || !uses.mentioned[o.ID]) && o.Timelines == nil
			})
			if err != nil {
				x.report(room.Map.Pos, err, true)
				return
			}
		}
		// A spot that was dropped on the floor's edge by eye is as good as on it.
		slack := max(2, float64(x.Game.Settings.Height)/100)
		if nearest, ok := floor.Nearest(spot.At); ok && nearest.Dist(spot.At) > slack {
			x.faults.Warnf(spot.Pos, "the spot %q is %.0f pixels off the floor; the nearest point on it is %.0f, %.0f", spot.ID, nearest.Dist(spot.At), nearest.X, nearest.Y)
		}
	}
}
