package assets

import (
	"maps"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

// WithoutMGS returns the game as it would play if no MGS slot ever ran. The two share their rooms and other scripts.
func (g *Game) WithoutMGS() *Game {
	programs := maps.Clone(g.Programs)
	maps.DeleteFunc(programs, func(_ string, program *script.Program) bool { return program.Language == mgs.Language })
	return &Game{
		FS: g.FS, Settings: g.Settings, Rooms: g.Rooms, Objects: g.Objects, Programs: programs,
		Main: g.Main, Defaults: g.Defaults, Texts: g.Texts, Skins: g.Skins, tiles: g.tiles, items: g.items,
	}
}
