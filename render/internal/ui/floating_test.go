package ui

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSpeechClearsANeighboursFaceAndStaysOverItsSpeaker(t *testing.T) {
	for _, x := range []string{"170", "200", "215", "245"} {
		p := begin(t, hall("", ":look chest | TK\nteleport_pos player "+x+" 135\nsay player \"A line that reaches across Bob.\"\n"), "mouse", Host{})
		p.clickOn("chest", false)
		p.hear()
		line, speaker := p.line().Box, p.ui.boxOf(p.world.Player())
		assert.False(t, line.Overlaps(p.ui.faceOf(p.world.Entity("bob")).Inset(1)), x)
		assert.True(t, line.Min.X < speaker.Max.X && speaker.Min.X < line.Max.X, x)
		assert.Less(t, speaker.Min.Y-line.Max.Y, speaker.Dy()*2/3, x)
	}
}

func TestSpeechHasEvenRows(t *testing.T) {
	p := begin(t, hall("", ":look chest\nsay player \"This line is only just too long for one row of speech.\"\n"), "mouse", Host{})
	p.clickOn("chest", false)
	p.hear()
	assert.Equal(t, 2*p.ui.frame.line, p.line().Box.Dy())
	assert.Less(t, p.line().Box.Dx(), 12*p.ui.frame.line)
}

func TestNarrationHasEvenRows(t *testing.T) {
	const tale = "Something passes in front of the light, slowly, and then again, to sleep."
	p := begin(t, hall("", ":look chest\nrun_script tale.act\n-- tale.act --\n"+tale+"\n"), "mouse", Host{})
	p.clickOn("chest", false)
	p.hear()
	assert.Equal(t, 2*p.ui.frame.line, p.line().Box.Dy())
	assert.Less(t, p.line().Box.Dx(), p.ui.frame.Size.X*2/3)
}
