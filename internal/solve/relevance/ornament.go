package relevance

import (
	"slices"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

// The commands of an ornament: those that only pose someone or look about, and those that move them.
var (
	posing = []string{
		mgs.CommandJumped, "wait", "face", "rotate", "face_entity", "face_geometry", "play_animation", "is_inside", "is_facing",
	}
	pacing = []string{"walk_straight", "walk_along", "loop_along"}
)

// OrnamentalMGS reports whether the game has MGS, and all of it is tick scripts that cannot change
// its course: they turn heads, or walk their own objects about where it does not matter who stands where.
//
// Another language could ask which way someone faces, or run such a script. The search reports either as a gap.
func (g *Game) OrnamentalMGS() bool {
	a := &g.base
	if !a.game.HasMGS() || a.game.Settings.TopDown() || a.hasSlotsBesideTick() {
		return false
	}
	paces := false
	for i := range a.exit {
		n := &a.nodes[i]
		if n.program().Language != mgs.Language {
			continue
		}
		switch n.Op {
		case script.OpSetShared, script.OpSetPrivate, script.OpSay, script.OpMenu:
			return false
		case script.OpCall:
			if slices.Contains(posing, n.call.name) {
				continue
			}
			if !slices.Contains(pacing, n.call.name) {
				return false
			}
			if who, _ := a.text(n, n.call.command.Params[0].Name); who != "%SELF%" {
				return false
			}
			paces = true
		}
	}
	return !paces || g.Slice(Criteria{}).tickersRoamFreely()
}

func (a *analysis) hasSlotsBesideTick() bool {
	return slices.ContainsFunc(a.rooms, func(room *assets.Room) bool {
		return mage.WiringOf(room).OnLoad != "" || mage.WiringOf(room).OnLook != "" || len(mage.WiringOf(room).Directions) > 0
	}) || slices.ContainsFunc(a.objects, func(o *assets.Object) bool {
		return mage.TraitsOf(o).OnInteract.Name != "" || mage.TraitsOf(o).OnLook.Name != ""
	})
}

// tickersRoamFreely reports whether nothing depends on where an object with a tick script is.
func (s *Slice) tickersRoamFreely() bool {
	return !slices.ContainsFunc(s.objects, func(o *assets.Object) bool {
		if mage.TraitsOf(o).OnTick.Name == "" {
			return false
		}
		room := s.game.Rooms[o.Room]
		return room == nil || o.ID == s.game.Settings.Player || !s.grounds[room].Plain() || o.ShapesFloor() ||
			slices.ContainsFunc(room.Objects, func(part *assets.Object) bool { return part.Parent != nil && part.ShapesFloor() })
	})
}

// analysed leaves out the ornaments that a game without MGS still has among its rooms' and objects' scripts.
func (a *analysis) analysed(scripts assets.Scripts) assets.Scripts {
	return slices.DeleteFunc(slices.Clone(scripts), func(program *script.Program) bool { return a.game.Programs[program.File] == nil })
}
