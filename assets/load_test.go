package assets_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/nav"
)

func TestFaultsNameTheirFileAndLine(t *testing.T) {
	for _, c := range gametest.Cases(t, "testdata/faults.txt") {
		t.Run(c.Name, func(t *testing.T) {
			files := gametest.Files(c.Text)
			_, faults := assets.Load(files)
			assert.Equal(t, strings.TrimSpace(string(files["want"].Data)), faults.Error())
		})
	}
}

func TestDefaultsFollowTheGame(t *testing.T) {
	game := gametest.Load(t, "-- game.toml --\ntitle = 'The Dock: part 2'\n-- Rooms/Dock.room --\nmap width=900 height=300\n-- Rooms/dock.ESC --\n:ready\n")
	assert.Equal(t, "Dock", game.Settings.Start)
	assert.Equal(t, "the-dock-part-2", game.Settings.ID)
	assert.Equal(t, []int{600, 300}, []int{game.Settings.Width, game.Settings.Height})
	assert.NotNil(t, game.Rooms["Dock"].Scripts.Routine("ready", ""))
}

const sheet = `
-- rooms/a.room --
-- s.png --
40 10
-- s.json --
{"frames": {
 "z 0": {"frame": {"x":0,"y":0,"w":6,"h":8}, "spriteSourceSize": {"x":3,"y":2}, "sourceSize": {"w":10,"h":10}, "duration":100},
 "b 1": {"frame": {"x":10,"y":0,"w":10,"h":10}, "duration":100},
 "a 2": {"frame": {"x":20,"y":0,"w":10,"h":10}, "duration":100}},
 "meta": {"image": "C:\\Art\\s.png",
  "slices": [{"keys": [{"frame": 0, "bounds": {"x":1,"y":1}, "pivot": {"x":3,"y":8}}]}],
  "frameTags": [
  {"name":"Idle Up-Left","from":0,"to":0}, {"name":"idle_s","from":1,"to":1},
  {"name":"sway","from":0,"to":2,"direction":"pingpong"},
  {"name":"shut","from":0,"to":2,"direction":"reverse","repeat":"1"}]}}
-- t.tsx --
<tileset name="t" tilewidth="10" tileheight="10"><image source="s.png"/>
 <tile id="1"><properties><property name="animation" value="walk_right"/></properties>
  <animation><frame tileid="2" duration="50"/><frame tileid="3" duration="50"/></animation></tile>
</tileset>
`

func shown(animation *assets.Animation, step, count int) []int {
	var columns []int
	for i := range count {
		columns = append(columns, animation.At(i*step).Rect.Min.X/10)
	}
	return columns
}

func TestAsepriteTagsBecomeAnimations(t *testing.T) {
	sprite, err := gametest.Load(t, sheet).Sprite("s.json")
	require.NoError(t, err)
	sway, _ := sprite.Find("sway", 0)
	assert.Equal(t, []int{0, 1, 2, 1, 0, 1}, shown(sway, 100, 6))
	shut, _ := sprite.Find("shut", 0)
	assert.Equal(t, []int{2, 1, 0, 0}, shown(shut, 100, 4))
	idle, mirrored := sprite.Find("idle", 60)
	assert.True(t, mirrored)
	assert.Equal(t, nav.Point{X: -1, Y: -7}, idle.Frames[0].Offset, "trimmed, and measured from the pivot")
	assert.Equal(t, []float64{45, 180, 315}, sprite.Directions())
}

func TestNamedTilesBecomeAnimations(t *testing.T) {
	sprite, err := gametest.Load(t, sheet).Sprite("t.tsx")
	require.NoError(t, err)
	walk, mirrored := sprite.Find("walk", 270)
	assert.True(t, mirrored)
	assert.Equal(t, []int{2, 3, 2}, shown(walk, 50, 3))
}

func TestTheFolderAboveAGamePointsToIt(t *testing.T) {
	_, faults := assets.Load(fstest.MapFS{"game/game.toml": {}})
	assert.ErrorContains(t, faults.Err(), `did you mean the folder "game"`)
}
