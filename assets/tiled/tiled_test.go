package tiled_test

import (
	"fmt"
	"image"
	"image/color"
	"io/fs"
	"math"
	"os"
	"path"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/testenv"
	"github.com/yonder-engine/yonder/nav"
)

var own = os.DirFS("testdata/own")

func load(t *testing.T, fsys fs.FS, name string) *tiled.Map {
	t.Helper()
	m, err := tiled.Load(fsys, name)
	require.NoError(t, err)
	return m
}

// files takes names and contents in turn.
func files(pairs ...string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for i := 0; i < len(pairs); i += 2 {
		fsys[pairs[i]] = &fstest.MapFile{Data: []byte(pairs[i+1])}
	}
	return fsys
}

// tmx wraps body, which begins on line 3, in a map of 2 by 1 cells with a tileset of 4 tiles.
func tmx(body string) string {
	return `<map orientation="orthogonal" width="2" height="1" tilewidth="8" tileheight="8">
<tileset firstgid="1" name="s" tilewidth="8" tileheight="8"><image source="s.png" width="16" height="16"/></tileset>
` + body + "</map>"
}

// describe lists what a map draws and where its objects are.
func describe(m *tiled.Map) string {
	var b strings.Builder
	tile := func(t *tiled.Tile) string {
		if t == nil {
			return "-"
		}
		return fmt.Sprint(t.Image.Path, t.Rect, t.Class)
	}
	fmt.Fprintln(&b, m.Canvas(), m.RenderOrder)
	for _, l := range m.Layers {
		fmt.Fprintln(&b, l.Kind, l.Name, l.Visible, l.Opacity, l.Offset, l.Tint, len(l.Groups), l.TopDown, l.RepeatX, l.RepeatY)
		for y := l.Extent.Min.Y; y < l.Extent.Max.Y; y++ {
			for x := l.Extent.Min.X; x < l.Extent.Max.X; x++ {
				if c := l.Cell(x, y); c.Tile != nil {
					fmt.Fprintln(&b, x, y, tile(c.Tile), c.Flip)
				}
			}
		}
		for _, o := range l.Objects {
			fmt.Fprintln(&b, o.Name, o.Class, o.Shape, tile(o.Tile), o.Flip, o.Outline(), len(o.Properties))
		}
	}
	return b.String()
}

func TestFormatsAgree(t *testing.T) {
	names, _ := fs.Glob(own, "*.tmx")
	require.NotEmpty(t, names)
	for _, name := range names {
		m := load(t, own, name)
		assert.Empty(t, m.Warnings, name)
		assert.Equal(t, describe(m), describe(load(t, own, strings.TrimSuffix(name, "x")+"j")), name)
	}
}

func TestProperties(t *testing.T) {
	for _, name := range []string{"shapes-and-properties.tmx", "shapes-and-properties.tmj"} {
		m := load(t, os.DirFS("testdata"), "own/"+name)
		ps := m.Properties
		assert.Equal(t, `Café & "bar"`, ps.String("title"))
		assert.Equal(t, "line one\nline two", ps.String("intro"))
		assert.True(t, ps.Bool("dark", false))
		assert.Equal(t, 0.75, ps.Float("scale", 0))
		assert.Equal(t, -2, ps.Int("floor", 0))
		assert.Equal(t, 7, ps.Int("scale", 7))
		assert.Equal(t, "own/audio/theme.ogg", ps.Path("music"))
		assert.Equal(t, "start", m.Object(ps.Int("start", 0)).Name)
		light, _ := ps.Get("light")
		c, err := light.Color()
		require.NoError(t, err)
		assert.Equal(t, color.NRGBA{R: 255, G: 128, A: 128}, c)
		_, err = light.Int()
		assert.ErrorContains(t, err, light.Pos.String()+`: error: the property "light" must be a whole number`)
		lock, _ := ps.Get("lock")
		assert.Equal(t, 3, lock.Members.Int("tries", 0))

		tile := m.Tilesets[0].Tile(1)
		assert.Equal(t, []nav.Point{{X: 2, Y: 8}, {X: 14, Y: 8}, {X: 14, Y: 16}, {X: 2, Y: 16}}, tile.Shapes[0].Outline())
		for ms, id := range map[int64]int{0: 1, 99: 1, 100: 2, 349: 2, 350: 1, -1: 2} {
			assert.Equal(t, id, tile.At(ms).ID, ms)
		}
		assert.Equal(t, "Hello", m.Object(6).Text.Text)
		assert.Equal(t, nav.Point{X: 40.5, Y: 80.25}, m.Object(4).Outline()[1])
	}
}

func TestTemplates(t *testing.T) {
	for _, name := range []string{"templates.tmx", "templates-linked-xml.tmj", "templates-linked-json.tmj"} {
		m := load(t, own, name)
		wide := m.Object(2)
		assert.Equal(t, []any{"wide crate", "item", 48.0, 1, "crate"},
			[]any{wide.Name, wide.Class, wide.Width, wide.Properties.Int("weight", 0), wide.Properties.String("label")})
		assert.Equal(t, 5, m.Object(1).Properties.Int("weight", 0))
		assert.Equal(t, 90.0, m.Object(4).Rotation)
		assert.Equal(t, 0.0, m.Object(5).Rotation)
		assert.Equal(t, tiled.FlipVertical, m.Object(3).Flip)
		assert.Same(t, m.Tilesets[1], m.Object(1).Tile.Tileset)
		assert.Len(t, m.Object(7).Points, 3)
	}
}

func TestInheritedPathsAreRelativeToTheirOwnFile(t *testing.T) {
	m := load(t, files(
		"rooms/m.tmx", `<map tilewidth="8" tileheight="8"><objectgroup><object id="1" template="..\KIT\door.tx"/></objectgroup></map>`,
		"kit/door.tx", `<template><tileset firstgid="5" source="art/s.tsx"/><object gid="8"><properties>
			<property name="script" type="file" value="door.esc"/></properties></object></template>`,
		"kit/art/s.tsx", `<tileset><tile id="3" class="exit"><image source="d.png" width="4" height="6"/><properties>
			<property name="sound" value="creak.ogg"/></properties></tile></tileset>`), "rooms/m.tmx")
	o := m.Object(1)
	assert.Equal(t, []any{"exit", 6.0, "kit/art/d.png", "kit/door.esc", "kit/art/creak.ogg"},
		[]any{o.Class, o.Height, o.Tile.Image.Path, o.Properties.Path("script"), o.Properties.Path("sound")})
	assert.Equal(t, "kit/door.tx:2:4", o.Properties[1].Pos.String())
}

func TestGroupsCompose(t *testing.T) {
	m := load(t, files("m", tmx(`<group name="a" offsetx="1.5" opacity="0.5" parallaxx="0.5" tintcolor="#ff0000" visible="0">
		<group name="b" offsetx="2" parallaxx="0.5"><objectgroup offsety="4" opacity="0.5" mode="add">
		<object id="1" x="10" y="10" width="4" height="2" rotation="90"/></objectgroup></group></group><imagelayer/>`)), "m")
	l := m.Layers[0]
	assert.Equal(t, []any{false, 0.25, nav.Point{X: 0.25, Y: 1}, tiled.Tint{R: 1, A: 1}, tiled.BlendAdd, "a", "b"},
		[]any{l.Visible, l.Opacity, l.Parallax, l.Tint, l.Blend, l.Groups[0].Name, l.Groups[1].Name})
	assert.Equal(t, []nav.Point{{X: 13.5, Y: 14}, {X: 13.5, Y: 18}, {X: 11.5, Y: 18}, {X: 11.5, Y: 14}}, m.Object(1).Outline())
	assert.True(t, m.Layers[1].Visible)
	assert.Empty(t, m.Layers[1].Groups)
}

func TestCurvedOutlines(t *testing.T) {
	for shape, want := range map[tiled.Shape]float64{tiled.ShapeEllipse: math.Pi * 100 * 40, tiled.ShapeCapsule: math.Pi*40*40 + 120*80} {
		points := (&tiled.Object{Shape: shape, Width: 200, Height: 80, Rotation: 30}).Outline()
		area := 0.0
		for i, p := range points {
			q := points[(i+1)%len(points)]
			assert.NotEqual(t, p, q)
			area += (p.X*q.Y - q.X*p.Y) / 2
		}
		assert.InEpsilon(t, want, area, 0.01)
	}
}

func TestOldJSONAndLists(t *testing.T) {
	m := load(t, files("m", `{"width":1,"height":1,"tilewidth":8,"tileheight":8,"version":1,
"properties":{"é":"x", "z":"2","a":"a.ogg"},"propertytypes":{"z":"int","a":"file"},
"tilesets":[{"firstgid":1,"image":"s.png","imagewidth":16,"imageheight":8,"tilewidth":8,"tileheight":8,
 "tiles":{"1":{"animation":[{"tileid":0,"duration":5}]}},"tileproperties":{"1":{"solid":true}}}],
"layers":[{"type":"tilelayer","data":[-2147483646],
 "properties":[{"name":"l","type":"list","value":[{"type":"int","value":4},{"value":"b"}]}]}]}`), "m")
	assert.Equal(t, tiled.TypeInt, m.Properties[1].Type)
	assert.Equal(t, "m:2:24", m.Properties[1].Pos.String())
	cell := m.Layers[0].Cell(0, 0)
	assert.Equal(t, tiled.FlipHorizontal, cell.Flip)
	assert.True(t, cell.Tile.Properties.Bool("solid", false))
	assert.Equal(t, 0, cell.Tile.At(1).ID)
	assert.Equal(t, "4", m.Layers[0].Properties[0].Members[0].Value)

	m = load(t, files("m", tmx(`<properties><property name="l" type="list"><item type="int" value="4"/><item value="b"/></property></properties>`)), "m")
	assert.Equal(t, "b", m.Properties[0].Members[1].Value)
}

func TestFarApartChunks(t *testing.T) {
	m := load(t, files("m", `{"infinite":true,"tilewidth":8,"tileheight":8,
"tilesets":[{"firstgid":1,"image":"s.png","columns":2,"tilecount":2,"tilewidth":8,"tileheight":8}],
"layers":[{"type":"tilelayer","chunks":[{"x":-1000001,"y":-1,"width":2,"height":1,"data":[1,0]},{"x":1000000,"y":0,"width":1,"height":1,"data":[2]}]}]}`), "m")
	found := map[image.Point]int{}
	for at, cell := range m.Layers[0].Cells() {
		found[at] = cell.Tile.ID
	}
	assert.Equal(t, map[image.Point]int{{-1000001, -1}: 0, {1000000, 0}: 1}, found)
	assert.Equal(t, image.Rect(-1000016*8, -128, 1000016*8, 128), m.Bounds())
}

func TestEncodingsAsPeopleSaveThem(t *testing.T) {
	for _, text := range []string{
		`<?xml version="1.0" encoding="ISO-8859-5"?>` + "\n" + tmx(`<objectgroup name="café"/>`),
		"{\"tilewidth\":8,\n\"tileheight\":8,\n\"layers\":[\n{\"type\":\"objectgroup\",\"name\":\"café\"}]}",
	} {
		utf16, _ := unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(text)
		windows, _ := charmap.Windows1252.NewEncoder().String(text)
		for _, saved := range []string{"\uFEFF" + text, utf16, windows, strings.ReplaceAll(text, "\n", "\r\n")} {
			layer := load(t, files("m", saved), "m").Layers[0]
			assert.Equal(t, "café m:4:1", layer.Name+" "+layer.Pos.String())
		}
	}
}

var faults = map[string]string{
	``:                               "m:1:1: error: the file is empty",
	`hello`:                          "neither XML nor a JSON object",
	`<tileset/>`:                     "this is a Tiled tileset, not a map",
	`{"a":1}`:                        "this is not a Tiled map",
	"<map>\n<layer>":                 "m:2:8: error: the XML is damaged: the file ends too soon",
	"{\"a\":1\n \"b\":2}":            `m:2:2: error: the JSON is damaged: expected a comma or }, not '"'`,
	`<map orientation="isometric"/>`: "only orthogonal maps are supported",
	`<map tileheight="8"/>`:          `"tilewidth" is missing`,

	tmx(`<layer name="a"><data encoding="csv">1</data></layer>`):                                          `m:3:17: error: the layer "a" cannot be read: it holds 1 cells, but its size calls for 2`,
	tmx(`<layer><data encoding="csv">1,x</data></layer>`):                                                 `"x" is not a tile number`,
	tmx(`<layer><data encoding="csv">1,1,1</data></layer>`):                                               "more than the 2 cells",
	tmx(`<layer><data encoding="base64" compression="zlib">AAAA</data></layer>`):                          "zlib data is damaged",
	tmx(`<layer width="30000" height="30000"><data encoding="csv">1</data></layer>`):                      "more than 33 million cells",
	tmx(`<objectgroup><object x="NaN"/></objectgroup>`):                                                   `m:3:14: error: "x" must be a number`,
	tmx(`<objectgroup><object template="loop.tx"/></objectgroup>`):                                        `loop.tx:1:11: error: the template "loop.tx" leads back to itself`,
	tmx(`<tileset firstgid="9" source="loop.tsx"/>`):                                                      `the tileset "loop.tsx" leads back to itself`,
	tmx(`<tileset firstgid="9" source="lop.tsx"/>`):                                                       `m:3:1: error: there is no file "lop.tsx"`,
	tmx(`<tileset firstgid="9" source="../s.tsx"/>`):                                                      "outside the game's folder",
	tmx(`<tileset tilewidth="8" tileheight="8"><image source="none.png"/></tileset>`):                     `there is no file "none.png"`,
	tmx(`<tileset tilewidth="1" tileheight="1"><image source="a" width="9999" height="9999"/></tileset>`): "more than 524288 tiles",
	tmx(strings.Repeat("<group>", 300)):                                                                   "nested more than 200 deep",
	`{"layers":` + strings.Repeat("[", 300):                                                               "nested more than 200 deep",
}

func TestFaults(t *testing.T) {
	for text, want := range faults {
		_, err := tiled.Load(files("m", text,
			"loop.tx", `<template><object template="loop.tx"/></template>`,
			"loop.tsx", `<tileset><tile><objectgroup><object template="tile.tx"/></objectgroup></tile></tileset>`,
			"tile.tx", `<template><tileset source="loop.tsx"/><object gid="1"/></template>`), "m")
		assert.ErrorContains(t, err, want)
	}
}

func TestWarnings(t *testing.T) {
	m := load(t, files("m", tmx(`<layer mode="overlay"><data encoding="csv">1,9</data></layer>
<objectgroup><object id="1" gid="9" y="8" width="4" height="6"/></objectgroup>`)), "m")
	require.Len(t, m.Warnings, 3)
	assert.ErrorContains(t, m.Warnings[0], `m:3:1: warning: the blend mode "overlay"`)
	assert.ErrorContains(t, m.Warnings[1], `the tileset "s" has no tile 8`)
	assert.Nil(t, m.Layers[0].Cell(1, 0).Tile)
	assert.Equal(t, nav.Point{Y: 2}, m.Object(1).Outline()[0])
}

func TestLoaderSharesTilesets(t *testing.T) {
	loader := tiled.NewLoader(own)
	maps := make([]*tiled.Map, 8)
	var group sync.WaitGroup
	for i := range maps {
		group.Go(func() { maps[i], _ = loader.Map("templates.tmx") })
	}
	group.Wait()
	set, err := loader.Tileset("tilesets/Basic.tsx")
	require.NoError(t, err)
	for _, m := range maps {
		assert.Same(t, set, m.Tilesets[0])
	}
}

func realGame(t testing.TB) (*tiled.Loader, []string) {
	fsys := os.DirFS(testenv.Shared(t, "corpus/mage/game"))
	byBase := map[string]string{}
	require.NoError(t, fs.WalkDir(fsys, ".", func(name string, _ fs.DirEntry, err error) error {
		byBase[path.Base(name)] = name
		return err
	}))
	loader := tiled.NewLoader(fsys)
	loader.Resolve = func(_, ref string) string { return byBase[path.Base(ref)] }
	names, _ := fs.Glob(fsys, "maps/map-*.json")
	require.NotEmpty(t, names)
	return loader, names
}

func TestRealGameLoads(t *testing.T) {
	loader, names := realGame(t)
	for _, name := range names {
		m, err := loader.Map(name)
		if assert.NoError(t, err) {
			assert.Empty(t, m.Warnings)
		}
	}
}

func BenchmarkRealGame(b *testing.B) {
	for b.Loop() {
		b.StopTimer()
		loader, names := realGame(b)
		b.StartTimer()
		for _, name := range names {
			_, err := loader.Map(name)
			require.NoError(b, err)
		}
	}
}
