package ui

import (
	"fmt"
	"image"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/uitext"
	"github.com/yonder-engine/yonder/nav"
)

// hall is a game with more settings in game.toml, and a script for its first room.
func hall(settings, script string) string {
	return `
-- game.toml --
start = "hall"
width = 320
height = 200
` + settings + `
-- rooms/hall.room --
map name=The_hall width=900
spot start 60 150
item chest 100 90 30 30
item rug 150 130 40 10
actor bob 220 120
exit door 850 60 30 80 to=yard
-- rooms/yard.room --
map name=The_yard
spot start 60 150
-- rooms/hall.esc --
` + script
}

func TestEveryEventCanBeReachedWithEachDeviceInEachInterface(t *testing.T) {
	game := `:ready
inventory_add key
inventory_add rope
:arrived rug
debug "walk rug"
`
	for _, event := range []string{"look chest", "open chest", "push chest", "pull chest", "talk bob", "look rug"} {
		game += fmt.Sprintf(":%s\ndebug %q\n", event, event)
	}
	game += "-- items/key.esc --\n"
	for _, event := range []string{"look", "use", "push", "use bob", "give bob", "use rope", "open chest"} {
		verb, target, _ := strings.Cut(event, " ")
		game += fmt.Sprintf(":%s\ndebug %q\n", event, strings.TrimSpace(verb+" key "+target))
	}
	sentences := []string{
		"look chest", "open chest", "push chest", "pull chest", "talk bob", "look rug", "walk rug",
		"look key", "use key", "push key", "use key bob", "give key bob", "use key rope", "open key chest",
	}
	for _, style := range []string{assets.InterfaceTwoClick, assets.InterfaceVerbCoin, assets.InterfaceNineVerbs} {
		t.Run(style, func(t *testing.T) {
			eachDevice(t, func(t *testing.T, with string) {
				p := begin(t, hall(`interface = "`+style+`"`, game), with, Host{})
				for _, sentence := range sentences {
					p.say(style, strings.Fields(sentence))
					p.settle()
				}
				assert.Equal(t, sentences, p.printed)
			})
		})
	}
}

// say gives a verb, a tool if there is one, and a target, as docs/playing.md tells a player to.
func (p *player) say(style string, words []string) {
	verb, target, withTool := words[0], words[len(words)-1], len(words) == 3
	fromCoin := func(label string) {
		if p.icon(iconCoin) != nil {
			p.clickText(label, false)
		}
	}
	switch {
	case style == assets.InterfaceNineVerbs:
		if verb != "walk" && (!withTool || verb == "use" || verb == "give") {
			p.clickText(uitext.Verb(verb), false)
		}
		if withTool {
			p.clickOn(words[1], false)
		}
		if p.clickOn(target, false); p.ui.held == target {
			p.clickOn(target, false)
		}
	case withTool:
		p.clickOn(words[1], false)
		fromCoin(uitext.UseWith)
		p.clickOn(target, false)
	default:
		plain := verb == p.world.DefaultVerb(p.world.Entity(target)) && !p.world.Carries(target)
		p.clickOn(target, style == assets.InterfaceTwoClick && !plain)
	}
	fromCoin(uitext.Verb(verb))
}

func TestAWideRoomCanBeCrossedWithEachDevice(t *testing.T) {
	eachDevice(t, func(t *testing.T, with string) {
		p := begin(t, hall("", ""), with, Host{})
		scene := p.ui.Frame().Scene
		p.until("the door", func() bool { return p.inWindow(nav.Point{X: 880, Y: 100}).In(scene) }, func() {
			for i := 0; i < 6 && !p.pointing(); i++ {
				if p.push(ebiten.KeyArrowRight); p.ui.aimed.key == "" && p.ui.pointer().Y > cornerButton {
					break
				}
			}
			p.press(image.Pt(scene.Max.X-20, scene.Max.Y-150), false)
			p.settle()
		})
		p.clickOn("door", false)
		p.settle()
		assert.Equal(t, "yard", p.world.Room().ID)
	})
}

func TestAStickOrKeysGlideThePointerToAnyPlace(t *testing.T) {
	for _, lean := range []Devices{{Stick: nav.Point{Y: 1}}, {Keys: []ebiten.Key{ebiten.KeyS}}} {
		p := begin(t, hall("", ""), "gamepad", Host{})
		for range 120 {
			p.frame(lean)
		}
		p.push(ebiten.KeyEnter)
		p.settle()
		assert.InDelta(t, 160, p.world.Player().Pos.X, 1)
		assert.InDelta(t, 199, p.world.Player().Pos.Y, 1, "the pointer stops at the edge of the screen")
	}
}

func TestAClickLandsWhereItIsShownAtAnyWindowSizeAndZoom(t *testing.T) {
	for _, window := range []image.Point{{320, 200}, {1001, 533}, {400, 1200}} {
		p := begin(t, hall("", ":ready\ncamera_set_zoom 0.5 0\n"), "mouse", Host{})
		p.window = window
		p.settle()
		scene := p.ui.Frame().Scene
		assert.InDelta(t, 1.6, float64(scene.Dx())/float64(scene.Dy()), 0.01)
		want := p.world.Camera().Pos.Add(nav.Point{X: 40})
		p.press(centreOf(scene).Add(image.Pt(scene.Dx()/4, 0)), false)
		p.settle()
		assert.Less(t, p.world.Player().Pos.Dist(want), 1.0, window)
	}
}

func TestADoubleClickHurries(t *testing.T) {
	p := begin(t, hall("", ""), "mouse", Host{})
	far := p.inWindow(nav.Point{X: 300, Y: 180})
	p.press(far, false)
	assert.False(t, p.world.Player().Motion.Fast)
	p.press(far, false)
	assert.True(t, p.world.Player().Motion.Fast)
}

func TestHoverNamesAndRevealedHotspots(t *testing.T) {
	eachDevice(t, func(t *testing.T, with string) {
		p := begin(t, hall("", ":open chest\nstop\n"), with, Host{})
		p.mouse = image.Point{}
		p.wait(time.Second / 10)
		require.NotContains(t, p.shown(), "bob")
		if p.pointing() {
			p.press(p.place(p.icon(iconEye)), false)
		} else {
			p.push(ebiten.KeyH)
		}
		assert.Subset(t, strings.Split(p.shown(), "\n"), []string{"chest", "rug", "bob"})
		assert.NotContains(t, p.shown(), "door", "it is out of view")
		p.wait(5 * time.Second)
		assert.NotContains(t, p.shown(), "bob")

		p.mouse = p.inWindow(nav.Point{X: 110, Y: 100})
		p.frame(Devices{})
		assert.Equal(t, "Open chest", p.shown())
	})
}

func TestALongInventoryScrollsToEveryItem(t *testing.T) {
	script := ":ready\n"
	for i := range 30 {
		script += fmt.Sprintf("inventory_add item%d\n", i)
	}
	script += "-- items/item0.esc --\n:look\ndebug first\n"
	for _, style := range []string{assets.InterfaceTwoClick, assets.InterfaceNineVerbs} {
		eachDevice(t, func(t *testing.T, with string) {
			p := begin(t, hall(`interface = "`+style+`"`, script), with, Host{})
			require.NotNil(t, p.text("item29"), "the newest is in view")
			require.Nil(t, p.text("item0"))
			p.until("the first item", func() bool { return p.text("item0") != nil }, func() {
				p.click(func() *Mark { return p.icon(iconLeft) }, false)
			})
			p.clickOn("item0", true)
			p.settle()
			assert.Equal(t, []string{"first"}, p.printed)
		})
	}
}

func TestAStillScreenGivesTheSameMarks(t *testing.T) {
	p := begin(t, hall("", ":ready\ninventory_add key\n"), "mouse", Host{})
	for _, paused := range []bool{false, true} {
		if paused {
			p.pause()
		}
		before := p.marks
		p.wait(time.Second)
		require.Len(t, p.marks, len(before))
		for i := range before {
			assert.True(t, before[i] == p.marks[i], "the window compares marks with ==")
		}
	}
}

func TestARightClickLooksAndAHoldOffersTheRest(t *testing.T) {
	p := begin(t, hall("", ":ready\ninventory_add key\n:look chest\ndebug look\n:open chest\nstop\n:push chest\nstop\n-- items/key.esc --\n:look\nstop\n:push\nstop\n"), "mouse", Host{})
	p.mouse = p.inWindow(nav.Point{X: 110, Y: 100})
	p.frame(Devices{})
	assert.NotNil(t, p.icon(iconMore), "the hint shows that there is more")
	p.frame(Devices{RightClick: true, RightHeld: true})
	p.frame(Devices{RightHeld: true})
	p.settle()
	assert.Equal(t, []string{"look"}, p.printed)

	p.clickOn("key", true)
	require.NotNil(t, p.text("Push"))
	assert.Less(t, p.text("Push").Box.Max.Y, p.text("key").Box.Min.Y, "the verbs lie clear of the items")
}

func TestRevealingNamesTheWayOutOfACrowdedCorner(t *testing.T) {
	game, crowd := hall("", ""), ""
	for i := range 12 {
		crowd += fmt.Sprintf("item clutter%d %d %d 8 8\n", i, 250+i%3*25, 60+i/3*22)
	}
	p := begin(t, strings.Replace(game, "exit door 850 60 30 80", crowd+"exit door 308 90 12 12", 1), "keyboard", Host{})
	p.push(ebiten.KeyH)
	assert.Contains(t, strings.Split(p.shown(), "\n"), "door")
	assert.NotNil(t, p.icon(iconDoor))
}
