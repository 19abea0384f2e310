package ui

import (
	"image"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/nav"
)

const meadow = `
-- game.toml --
start = "meadow"
control = "top-down"
-- rooms/meadow.room --
map on_load=begin
spot start 50 100
item stone 120 60 20 80 on_interact=stone
-- rooms/meadow.mgs --
begin { register sing -> sing set hex control on }
sing { do print(sung) }
stone { show dialog { name "" "Well?" > "Left" : sing > "Right" : right } }
right { do print(right) }
`

// lean holds a direction for a time.
func (p *player) lean(toward image.Point, length time.Duration) {
	key := map[image.Point]ebiten.Key{{X: 1}: ebiten.KeyD, {Y: 1}: ebiten.KeyArrowDown}[toward]
	finger := image.Pt(500, 350)
	for range length / p.world.Game().Settings.Tick {
		switch p.with {
		case "keyboard":
			p.frame(Devices{Keys: []ebiten.Key{key}})
		case "gamepad":
			p.frame(Devices{Stick: point(toward).Add(nav.Point{X: 0.1, Y: 0.1})})
		default:
			p.frame(Devices{Touching: true, Touch: finger})
			finger = image.Pt(500, 350).Add(toward.Mul(80))
		}
	}
	p.frame(Devices{})
}

func TestTopDownIsPlayedByKeysGamepadOrTouch(t *testing.T) {
	for _, with := range []string{"keyboard", "gamepad", "touch"} {
		t.Run(with, func(t *testing.T) {
			p := begin(t, meadow, with, Host{})
			p.lean(image.Pt(1, 0), 2*time.Second/3)
			assert.InDelta(t, 102, p.world.Player().Pos.X, 3)
			assert.Equal(t, 100.0, p.world.Player().Pos.Y)
			p.press(image.Pt(500, 350), false)
			require.NotNil(t, p.world.Dialog())
			p.lean(image.Pt(0, 1), time.Second/2)
			p.press(image.Pt(500, 350), false)
			assert.Equal(t, []string{"right"}, p.printed)
		})
	}
}

func TestEscapeClosesTheHexEditorBeforeItPauses(t *testing.T) {
	p := begin(t, meadow, "keyboard", Host{})
	p.key(ebiten.KeyTab)
	require.True(t, p.world.HexEditorOpen())
	p.key(ebiten.KeyEscape)
	assert.False(t, p.world.HexEditorOpen() || p.ui.Paused())
	p.key(ebiten.KeyEscape)
	assert.True(t, p.ui.Paused())
}

func TestTheConsoleKeepsTheKeyboardToItself(t *testing.T) {
	p := begin(t, meadow, "keyboard", Host{})
	start := p.world.Player().Pos
	p.frame(Devices{Chars: []rune("/s")})
	p.frame(Devices{Chars: []rune("ingd"), Keys: []ebiten.Key{ebiten.KeyD}})
	p.key(ebiten.KeyBackspace)
	assert.Equal(t, "sing", p.ui.Console().Typed)
	p.key(ebiten.KeyEnter)
	p.key(ebiten.KeyArrowUp)
	p.key(ebiten.KeyEnter)
	p.key(ebiten.KeyEscape)
	assert.Equal(t, []string{"sung", "sung"}, p.printed)
	assert.Equal(t, start, p.world.Player().Pos)
	assert.False(t, p.ui.Console().Open || p.ui.Paused())
}
