package ui

import (
	"image"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/nav"
)

func TestRandomInputInAnyWindowNeverTrapsThePlayer(t *testing.T) {
	const script = `:ready
inventory_add key
inventory_add rope
:open chest
inventory_remove key
set_active chest false
:push chest
show_menu pause
:look rug
change_scene yard
:talk bob
say bob "Well?" avatar
?
	- "Bye."
		stop
	- "The end."
		end_game
!
`
	keys := slices.Sorted(maps.Keys(keyPresses))
	for seed, style := range []string{assets.InterfaceTwoClick, assets.InterfaceVerbCoin, assets.InterfaceNineVerbs} {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		p := begin(t, hall(`interface = "`+style+`"`, script), "keyboard", Host{})
		for range 3000 {
			var d Devices
			at := image.Pt(random.IntN(p.window.X), random.IntN(p.window.Y))
			switch roll := random.IntN(100); {
			case roll < 1:
				p.window = image.Pt(1+random.IntN(1<<random.IntN(12)), 1+random.IntN(1<<random.IntN(12)))
			case roll < 3:
				p.window = image.Pt(640, 480)
			case roll < 25:
				p.mouse, d.Click, d.RightClick = at, roll%4 > 0, roll%4 == 0
			case roll < 45:
				d.NewKeys = []ebiten.Key{keys[random.IntN(len(keys))]}
			case roll < 55:
				d.Touching, d.Touch = true, at
			case roll < 60:
				d.Wheel, d.Stick = random.NormFloat64(), nav.Point{X: random.NormFloat64(), Y: random.NormFloat64()}
			}
			p.frame(d)
		}
		p.window = image.Pt(640, 480)
		p.until("the room again", func() bool { return p.world.CanAct() && len(p.ui.pages) == 0 }, func() {
			for _, label := range []string{"Resume", "Continue", "Title screen", "Bye."} {
				if p.text(label) != nil && (label != "Title screen" || p.ui.screen == screenEnding) {
					p.pick(label)
					p.settle()
					return
				}
			}
			p.push(ebiten.KeyEscape)
			p.settle()
		})
	}
}
