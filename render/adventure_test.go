package render

import (
	"image"
	"image/color"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/saves"
	"github.com/yonder-engine/yonder/examples/adventure"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/render/internal/ui"
)

func TestTheBuiltToolPlaysTheAdventureWithARealMouse(t *testing.T) {
	v := newVisitor(t)
	quit := v.launch()
	v.keep("1-title")
	v.pick("New game")
	v.until("the first autosave", func() bool { return v.slots.Load(v.world, "auto") == nil })
	v.await("the opening", func(w *engine.World) bool { return w.Dialog() != nil })
	v.settle()
	require.Equal(t, "quay", v.world.Room().ID)

	v.clickOn("oda")
	v.settle()
	v.keep("2-talk")
	v.choose("I haven't eaten since breakfast.")
	assert.True(t, v.world.Var("supper_offered").Truth())
	v.choose("I'll get on.")

	from, to := v.world.Player().Pos, nav.Point{X: 320, Y: 178}
	require.False(t, v.world.Floor().Contains(from.Lerp(to, 0.6)), "the cargo is in the way")
	v.click(v.onScreen(to))
	v.await("the far side of the cargo", func(w *engine.World) bool {
		require.True(t, w.Floor().Contains(w.Player().Pos))
		return w.Player().Pos.Dist(to) < 2 && !w.Player().Moving()
	})

	v.clickOn("pole")
	v.settle()
	require.True(t, v.world.Carries("pole"))
	v.click(v.onScreen(nav.Point{X: 410, Y: 185})) // to bring the inn into view
	v.settle()
	v.clickOn("to_inn")
	v.settle()
	require.Equal(t, "inn", v.world.Room().ID)
	v.clickOn("hook")
	v.settle()
	v.clickOn("hook")
	v.clickOn("pole")
	v.settle()
	require.Equal(t, []string{"parcel", "gaff"}, v.world.Inventory())
	v.keep("3-inn")

	saved := v.world.Player().Pos
	v.pause()
	v.pick("Save")
	v.pick("New save")
	v.pick("Resume")
	v.observe()
	v.clickOn("to_quay")
	v.settle()
	require.Equal(t, "quay", v.world.Room().ID)
	v.pause()
	v.pick("Quit")
	assert.Empty(t, quit())
	require.NoError(t, v.slots.Load(v.world, "auto"))
	assert.Equal(t, "quay", v.world.Room().ID)

	v.launch()
	v.pick("Load")
	v.awaitPanels()
	v.keep("4-load")
	v.pick("Save 1 · " + v.world.Game().Rooms["inn"].Label)
	v.observe()
	assert.Equal(t, "inn", v.world.Room().ID)
	assert.Equal(t, saved, v.world.Player().Pos)
	assert.Equal(t, []string{"parcel", "gaff"}, v.world.Inventory())
	assert.True(t, v.world.Var("supper_offered").Truth())
}

// visitor plays the tool from outside. It learns the state of the game from quick
// saves, and where things are on screen from a twin of the window that draws nothing.
type visitor struct {
	*desktop
	game  *assets.Game
	slots saves.Slots
	twin  *window
	world *engine.World // the twin's
}

// visitorWindow leaves a black band above the scene, where a click can only move a line on.
var visitorWindow, letterbox = image.Pt(768, 480), image.Pt(300, 5)

func newVisitor(t *testing.T) *visitor {
	game, faults := assets.Load(adventure.FS)
	require.NoError(t, faults.Err())
	v := &visitor{desktop: newDesktop(t), game: game}
	v.slots = saves.Slots{Storage: saves.Folder(filepath.Join(v.folder, "yonder", game.Settings.ID)), GameID: game.Settings.ID}
	return v
}

func (v *visitor) launch() (wait func() string) {
	storage := saves.Memory{}
	names, err := v.slots.Storage.List()
	require.NoError(v, err)
	for _, name := range names {
		storage[name], err = v.slots.Storage.Read(name)
		require.NoError(v, err)
	}
	v.twin, err = newWindow(v.game, Options{Storage: storage})
	require.NoError(v, err)
	v.world = v.twin.world
	v.twin.advance(5 * time.Second)
	wait = v.start(v.game.Settings.Title, visitorWindow)
	v.awaitPanels()
	return wait
}

// observe has the tool make a quick save, and loads it. By then the tool has had all earlier events.
func (v *visitor) observe() {
	file := filepath.Join(string(v.slots.Storage.(saves.Folder)), "slot-quick.save")
	_ = os.Remove(file)
	v.x("key", "F5")
	v.until("a quick save", func() bool { return v.slots.Load(v.world, "quick") == nil })
}

func (v *visitor) await(goal string, done func(*engine.World) bool) {
	v.Helper()
	v.until(goal, func() bool {
		v.observe()
		return done(v.world)
	})
}

// settle clicks through speech until the game wants the player.
func (v *visitor) settle() {
	v.Helper()
	// A click takes effect on the next tick, and a menu takes none for its first fifth of a second.
	v.observe()
	since := v.world.Tick()
	v.await("the player's turn", func(w *engine.World) bool {
		d, camera := w.Dialog(), w.Camera().Pos
		if d != nil && !d.IsMenu() {
			v.click(letterbox)
			return false
		}
		next := w.Clone()
		_ = next.Step(engine.Input{})
		return w.Tick() > since && w.WantsPlayer() && next.Camera().Pos == camera && (d == nil || d.Ticks > 20)
	})
}

func (v *visitor) marks() []ui.Mark { return v.twin.ui.Layout(visitorWindow, 1) }

// awaitPanels waits until the screen shows the edges of the panels that the twin has.
func (v *visitor) awaitPanels() {
	v.Helper()
	marks, frame := v.marks(), v.twin.ui.Frame()
	v.until("a menu", func() bool {
		screen := v.screen()
		return !slices.ContainsFunc(marks, func(m ui.Mark) bool {
			at := frame.Pixels(m.Box).Min
			isEdge := min(m.Box.Dx(), m.Box.Dy()) == 1 && max(m.Box.Dx(), m.Box.Dy()) > 30
			return isEdge && m.Color.A == 0xff && screen.At(at.X, at.Y) != color.RGBA(m.Color)
		})
	})
}

func (v *visitor) find(what string, match func(ui.Mark) bool) image.Point {
	v.Helper()
	marks, frame := v.marks(), v.twin.ui.Frame()
	i := slices.IndexFunc(marks, match)
	require.GreaterOrEqual(v, i, 0, "%s is not on screen", what)
	box := frame.Pixels(marks[i].Box)
	return box.Min.Add(box.Max).Div(2)
}

func (v *visitor) findText(text string) image.Point {
	v.Helper()
	return v.find(text, func(m ui.Mark) bool { return m.Text != nil && m.Text.Text == text })
}

func (v *visitor) click(at image.Point) { v.x("mousemove", at.X, at.Y, "click", "--delay", 0, 1) }

// clickBoth keeps the twin's menus in step.
func (v *visitor) clickBoth(at image.Point) {
	v.click(at)
	v.twin.ui.Update(ui.Devices{Mouse: at, Click: true}, visitorWindow)
}

func (v *visitor) pick(label string) {
	v.Helper()
	v.awaitPanels()
	v.clickBoth(v.findText(label))
}

func (v *visitor) pause() {
	v.marks()
	scene := v.twin.ui.Frame().Scene
	v.clickBoth(image.Pt(scene.Max.X-18, scene.Min.Y+18))
}

func (v *visitor) choose(option string) {
	v.Helper()
	v.click(v.findText(option))
	v.settle()
}

func (v *visitor) onScreen(room nav.Point) image.Point {
	v.marks()
	at := v.twin.ui.ToWindow(room)
	return image.Pt(int(at.X), int(at.Y))
}

// clickOn clicks an item's icon, or a point in view at which an object is in front.
func (v *visitor) clickOn(id string) {
	v.Helper()
	defer v.observe()
	e := v.world.Entity(id)
	if v.world.Carries(id) {
		v.click(v.find(id, func(m ui.Mark) bool { return m.Picture.Image.Path == v.world.Item(id).Object.Icon }))
		return
	}
	low, high := v.world.Bounds(e)
	for _, share := range []float64{0.5, 0.3, 0.7, 0.1, 0.9} {
		if at := low.Lerp(high, share); v.world.EntityAt(at) == e && v.onScreen(at).In(v.twin.ui.Frame().Scene) {
			v.click(v.onScreen(at))
			return
		}
	}
	v.Fatalf("%s cannot be clicked", id)
}
