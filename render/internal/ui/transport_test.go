package ui

import (
	"image"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/saves"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/uitext"
	"github.com/yonder-engine/yonder/render/internal/typeset"
)

const longSpeech = `
-- rooms/a.room --
actor oda 200 150
-- rooms/a.ash --
:ready
	say($oda, "First, a line that takes a while to read.")
	wait(60)
	say($oda, "Second.")
	?!
		- "Go on for ever"
			while true:
				wait(1)
`

// inLongSpeech starts the game with rewind, as the window does.
func inLongSpeech(t *testing.T, with string) *player {
	p := &player{T: t, with: with, window: image.Pt(1000, 700), world: engine.New(gametest.Load(t, longSpeech), engine.Options{Rewind: true})}
	fonts, _ := typeset.Load(nil, nil)
	p.ui = New(p.world, Host{Storage: saves.Memory{}, Fonts: fonts})
	p.world.NewGame()
	p.wait(time.Second)
	return p
}

// transport presses rewind (0) or skip (1) in the way of the player's device, and lets a skip run.
func (p *player) transport(which int) {
	switch p.with {
	case "keyboard":
		p.key([]ebiten.Key{ebiten.KeyBackspace, ebiten.KeyEnd}[which])
	case "gamepad":
		held := []ebiten.StandardGamepadButton{ebiten.StandardGamepadButtonLeftStick, ebiten.StandardGamepadButtonRightStick}[which : which+1]
		p.frame(Devices{Buttons: held, NewButtons: held})
	default:
		p.press(image.Pt(which*cornerButton+cornerButton/2, cornerButton/2).Mul(p.ui.frame.Scale).Add(p.ui.frame.Viewport.Min), false)
	}
	p.finishSkip()
}

func (p *player) finishSkip() {
	for input, more := p.ui.SkipInput(); more; input, more = p.ui.SkipInput() {
		require.NoError(p, p.world.Step(input))
	}
	p.frame(Devices{})
}

func TestSkipAndRewindWithEachDevice(t *testing.T) {
	eachDevice(t, func(t *testing.T, with string) {
		p := inLongSpeech(t, with)
		p.transport(1)
		require.True(t, p.world.Dialog().IsMenu())
		p.transport(0)
		assert.Equal(t, "Second.", p.world.Dialog().Text)
		p.transport(0)
		assert.Contains(t, p.world.Dialog().Text, "First")
	})
}

func TestThePauseMenuHoldsSpeechAndSkips(t *testing.T) {
	p := inLongSpeech(t, "keyboard")
	p.key(ebiten.KeyEscape)
	shown := p.world.Dialog().Ticks
	p.wait(10 * time.Second)
	assert.Equal(t, shown, p.world.Dialog().Ticks)
	p.pick(uitext.Skip)
	p.finishSkip()
	require.True(t, p.world.Dialog().IsMenu())

	p.wait(time.Second)
	p.pick("Go on for ever")
	p.wait(time.Second)
	p.transport(1)
	assert.False(t, p.ui.Skipping())
	assert.Equal(t, uitext.EndlessScene, p.ui.toast.text)
}
