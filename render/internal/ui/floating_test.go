package ui

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSpeechClearsANeighboursFace(t *testing.T) {
	p := begin(t, hall("", ":look chest | TK\nteleport_pos player 200 145\nsay player \"A line that reaches across Bob.\"\n"), "mouse", Host{})
	p.clickOn("chest", false)
	p.hear()
	top, _ := p.ui.world.Bounds(p.ui.world.Entity("bob"))
	assert.LessOrEqual(t, p.line().Box.Max.Y, p.ui.frame.units(p.ui.ToWindow(top)).Y)
}

func TestSpeechHasEvenRows(t *testing.T) {
	p := begin(t, hall("", ":look chest\nsay player \"This line is only just too long for one row of speech.\"\n"), "mouse", Host{})
	p.clickOn("chest", false)
	p.hear()
	assert.Equal(t, 2*p.ui.frame.line, p.line().Box.Dy())
	assert.Less(t, p.line().Box.Dx(), 12*p.ui.frame.line)
}
