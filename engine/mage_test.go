package engine_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/saves"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/script"
)

// mill is a Mage project with a wall in the fourth column of its map. The player's centre is at 48, 56.
const mill = `
-- scenario.json --
{"dialogPaths": ["dialogs.json"], "serialDialogPaths": ["elsewhere/serial.json"], "dialogSkins": {"default": "small.json"}}
-- dialogs.json --
{"sign": [{"alignment": "TOP_RIGHT", "entity": "Owl", "emote": 3, "messages": ["Hi %PLAYER%."]}]}
-- text/serial.json --
{"notice": {"messages": ["Word?"], "text_options": {"flour": "null_script"}}}
-- maps.json --
{"yard": {"path": "yard.json", "on_load": "begin"}, "loft": {"path": "yard.json", "on_load": "upstairs"}}
-- portraits.json --
{"owl": {"tileset": "big.json", "emotes": {"calm": {"tileid": 0}, "cross": {"tileid": 1}}}}
-- entity_types.json --
{"miller": {"tileset": "people.json", "animations": {
  "idle": [{"tileid": 0}, {"tileid": 0}, {"tileid": 0}, {"tileid": 0}], "walk": [{"tileid": 1}, {"tileid": 1}, {"tileid": 1}, {"tileid": 1}],
  "act": [{"tileid": 2}, {"tileid": 2}, {"tileid": 2}, {"tileid": 2}]}},
 "owl": {"tileset": "big.json", "animations": {"idle": [{"tileid": 0}, {"tileid": 0}, {"tileid": 0}, {"tileid": 0}]}}}
-- art/sheet.png --
64 128
-- art/small.json --
{"image": "sheet.png", "tilewidth": 16, "tileheight": 16, "columns": 4, "tilecount": 32, "imagewidth": 64, "imageheight": 128}
-- art/big.json --
{"image": "sheet.png", "tilewidth": 64, "tileheight": 64, "columns": 1, "tilecount": 2, "imagewidth": 64, "imageheight": 128}
-- art/people.json --
{"image": "sheet.png", "tilewidth": 32, "tileheight": 32, "columns": 2, "tilecount": 8, "imagewidth": 64, "imageheight": 128, "tiles": [
 {"id": 2, "animation": [{"tileid": 2, "duration": 100}, {"tileid": 3, "duration": 100}]},
 {"id": 4, "objectgroup": {"type": "objectgroup", "objects": [{"x": 0, "y": 0, "width": 16, "height": 32}]}}]}
-- yard.json --
{"orientation": "orthogonal", "width": 4, "height": 3, "tilewidth": 32, "tileheight": 32, "tilesets": [{"firstgid": 1, "source": "people.json"}], "layers": [
 {"type": "tilelayer", "width": 4, "height": 3, "data": [0,0,0,0, 0,0,0,2147483653, 0,0,0,0]},
 {"type": "objectgroup", "objects": [
  {"id": 1, "name": "Bub", "type": "miller", "gid": 1, "x": 32, "y": 64, "properties": [{"name": "is_player", "type": "bool", "value": true}]},
  {"id": 2, "name": "Owl", "type": "owl", "gid": 1, "x": 16, "y": 32, "properties": [{"name": "on_interact", "type": "string", "value": "owl"}]},
  {"id": 3, "name": "Imp", "gid": 3, "x": -8, "y": 0, "properties": [{"name": "is_debug", "type": "bool", "value": true}]},
  {"id": 4, "name": "line", "x": 100, "y": 200, "polyline": [{"x": 0, "y": 0}, {"x": 100, "y": 0}]},
  {"id": 5, "name": "square", "x": 28, "y": 36, "width": 20, "height": 20}]}]}
-- usual.mgs --
upstairs { mutate floors + 1 }
-- mill.mgs --
`

// millWorld plays the mill with some scripts, reloading at every tick, and notes each line with its tick.
type millWorld struct {
	*engine.World
	t      *testing.T
	runner *walkthrough.Runner
	heard  []string
}

func openMill(t *testing.T, natlang string, storage engine.Storage) *millWorld {
	t.Helper()
	for _, name := range []string{"begin", "owl"} {
		if !strings.Contains(natlang, name+" {") {
			natlang += "\n" + name + " {}"
		}
	}
	m := &millWorld{World: engine.New(gametest.Load(t, mill+natlang), engine.Options{}), t: t}
	m.runner = walkthrough.NewRunner(m.World, walkthrough.Options{ReloadAlways: true, Observe: func(e engine.Event) {
		if line := describeEvent(e); line != "" {
			m.heard = append(m.heard, fmt.Sprint(m.Tick(), " ", line))
		}
	}})
	if storage != nil {
		m.SetStorage(storage)
	}
	m.NewGame()
	require.NoError(t, m.runner.Begin())
	return m
}

// play takes steps that are parted by semicolons.
func (m *millWorld) play(text string) {
	m.t.Helper()
	steps, faults := walkthrough.Parse(script.Source{Text: strings.ReplaceAll(text, ";", "\n")})
	require.Empty(m.t, faults)
	for _, step := range steps {
		require.NoError(m.t, m.runner.Take(step))
	}
}

// record looks at an entity through the hex editor of a copy of the world.
func (m *millWorld) record(index int) *mage.Record {
	copied := m.Clone()
	if !copied.HexEditorOpen() {
		require.NoError(m.t, copied.Step(engine.Input{Pressed: engine.ButtonHax}))
	}
	view, open := copied.HexEditor()
	require.True(m.t, open)
	return (*mage.Record)(view.Memory[index*mage.RecordSize:])
}

func TestMageTimeIsCountedInWholeTicks(t *testing.T) {
	m := openMill(t, `begin { set player control off do print(a) wait 40ms do print(b) wait 1000ms do print(c)
		walk entity Owl to geometry line over 410ms do print(d) walk entity Owl along geometry line over 410ms do print(e)
		play entity Bub animation 2 twice do print(f) block 1s do print(g) }`, nil)
	m.play("wait 3s")
	assert.Equal(t, []string{"1 a", "1 b", "25 c", "35 d", "44 e", "56 f"}, m.heard[:6])
	assert.Len(t, m.heard, 6, "frozen")
	m.play("wait 1s")
	assert.Equal(t, "57 g", m.heard[6])
}

func TestMageLoopsALineThereAndBack(t *testing.T) {
	m := openMill(t, `begin { loop entity Owl along geometry line over 410ms }`, nil)
	var xs []float64
	for range 11 {
		xs = append(xs, m.Entity("Owl").Pos.X)
		m.play("wait 41ms")
	}
	assert.Equal(t, []float64{120, 140, 160, 180, 200, 180, 160, 140, 120, 100, 120}, xs)
}

func TestMageMovementAndReach(t *testing.T) {
	m := openMill(t, `owl { show dialog sign } begin { if entity Bub is inside geometry square then goto edge } edge { do print(inside) }`, nil)
	assert.Equal(t, []string{"1 inside"}, m.heard, "right and bottom edges count")
	m.play("hold LJOY_RIGHT 2; hold LJOY_RIGHT+CROSS 1")
	assert.Equal(t, 48, m.record(0).Word(mage.AtX))
	m.play("hold LJOY_RIGHT 30")
	assert.InDelta(t, 112-8, m.Player().Pos.X, 4, "the wall is in its tile's right half, since that is flipped")

	m.play("hold LJOY_LEFT 14; press SQUARE")
	assert.Nil(t, m.Dialog(), "facing away")
	m.play("hold LJOY_UP 1; press SQUARE; expect said \"Owl: Hi Bub.\"")
	box := m.Box(m.Dialog())
	assert.True(t, box.Top && box.Right)
	assert.Equal(t, 64, box.Portrait.Rect.Min.Y, "emote 3 of 2")
}

func TestANewMageDialogReplacesTheOld(t *testing.T) {
	m := openMill(t, `begin { set map tick_script other show dialog { Bub "One." "Never." > "Nor this" : owl } do print(first) }
		other { wait 82ms show dialog { Owl "Two." "Three." } do print(second) goto null_script }`, nil)
	m.play("wait 410ms; press SQUARE; press SQUARE; wait 82ms")
	assert.Equal(t, []string{"1 Bub: One.", "3 Owl: Two.", "12 Owl: Three.", "13 first", "13 second"}, m.heard)
}

func TestLoadingAMageMapKeepsOnlyTheName(t *testing.T) {
	m := openMill(t, `begin { set entity Bub name "A name too long to fit" set entity Owl x 5 set player control off
		fade out camera to white over 0ms load map loft do print(never) }`, nil)
	m.play("expect room loft; expect var floors 1")
	_, covered := m.Cover()
	assert.Zero(t, covered)
	assert.True(t, m.CanAct())
	assert.Equal(t, "A name too l", m.record(0).FullName())
	assert.Equal(t, 16, m.record(1).Word(mage.AtX))
	assert.Empty(t, m.heard)

	m.play("press XOR+MEM1; expect var floors 2")
	assert.Equal(t, 65528, m.record(2).Word(mage.AtX), "the debug entity is there")
}

func TestTheHexEditor(t *testing.T) {
	m := openMill(t, `begin { set entity Owl on_tick watch } watch { if entity Bub type is owl then goto seen } seen { do print(seen) goto null_script }`, nil)
	m.play("press HAX; press MEM2; press TRIANGLE; wait 1s")
	assert.Empty(t, m.heard, "tick scripts wait for the editor to close")
	assert.Equal(t, []int{16, 72}, []int{m.record(0).Word(mage.AtX), m.record(0).Word(mage.AtY)}, "a larger body keeps its centre")
	m.play("press ADD; press BIT2+BIT4; press SUB; press BIT2; hold CROSS 4")
	assert.Equal(t, 3, m.record(0).Word(mage.AtPrimary), "an id past the end of its list is kept")
	m.play("press HAX; wait 41ms")
	assert.Len(t, m.heard, 1)

	m.play("hold TRIANGLE 9")
	assert.Equal(t, "Owl", m.record(1).FullName(), "the button that opens the editor changes nothing")
	m.play("hold SQUARE 1; hold SQUARE+LJOY_RIGHT 3; hold LJOY_UP 3; press CIRCLE")
	assert.Equal(t, "Owl", m.record(0).FullName())

	m.play("hold LJOY_RIGHT 5; press PAGE+MEM0; press MEM3; press MEM0")
	view, _ := m.HexEditor()
	assert.Equal(t, 3, view.Cursor)
	m.play("hold LJOY_LEFT 7; press CIRCLE")
	view, _ = m.HexEditor()
	assert.Equal(t, []int{63, 64}, []int{view.Cursor, len(view.Memory)}, "the cursor wraps, and a paste stops at the end")
}

func TestAnyByteMayTakeAnyValue(t *testing.T) {
	game := gametest.Load(t, mill+`begin {} owl { walk entity "%SELF%" along geometry "%ENTITY_PATH%" over 82ms show serial dialog { "%Bub%" } show dialog sign }`)
	for address := range mage.RecordSize {
		w := engine.New(game, engine.Options{Observe: func(e engine.Event) {
			require.NotEqual(t, engine.EventFault, e.Kind, e.Fault)
			require.NotContains(t, e.Text, "\x1b")
		}})
		w.NewGame()
		press := func(w *engine.World, buttons engine.Buttons) {
			require.NoError(t, w.Step(engine.Input{Pressed: buttons}))
		}
		press(w, 0)
		press(w, engine.ButtonHax)
		for range address {
			press(w, engine.ButtonRight)
		}
		before, _ := w.HexEditor()
		for bits := range 256 {
			hacked := w.Clone()
			press(hacked, engine.Buttons(bits)*engine.ButtonBit1)
			if bits%16 == 15 {
				require.NoError(t, hacked.Load([]byte(save(t, hacked))))
			}
			view, _ := hacked.HexEditor()
			want := before.Memory[address] ^ byte(bits)
			if address == mage.AtKind {
				want %= mage.KindCount
			}
			require.Equal(t, want, view.Memory[address], "at %d", address)
			for _, button := range []engine.Buttons{engine.ButtonHax, engine.ButtonUp, engine.ButtonSquare, engine.ButtonCircle, 0, 0} {
				press(hacked, button)
				hacked.Appearance(hacked.Player())
			}
		}
	}
}

type fullDisk struct{ saves.Memory }

func (fullDisk) Write(string, []byte) error { return errors.New("no space left") }

func TestMageSaveSlotsOutliveTheWorld(t *testing.T) {
	const scripts = `begin { register save -> save register load -> load } load { load slot 1 }
		save { mutate sacks + 1 set entity Bub name Red save slot }`
	disk := saves.Folder(t.TempDir())
	openMill(t, scripts, disk).play(`type save; expect said "Game saved to slot 0."`)
	m := openMill(t, scripts, disk)
	m.play("expect var sacks 1")
	assert.Equal(t, "Red", m.NameOf(m.Player()))

	require.NoError(t, disk.Write("mgs-slot-1.json", []byte(`{"format": "yon`)))
	m.play(`type load; expect said "Slot 1 is damaged"; expect var sacks null`)
	kept, err := disk.Read("mgs-slot-1.json")
	require.NoError(t, err)
	assert.Equal(t, `{"format": "yon`, string(kept))

	openMill(t, scripts, fullDisk{}).play(`type save; expect said "could not be written"`)
}

func TestASaveInAZigzagOutlivesAnEdit(t *testing.T) {
	const scripts = `begin { %s if (flag a is false) { show dialog { Owl "One." "Two." } } do print(done) }`
	data := save(t, openMill(t, fmt.Sprintf(scripts, ""), nil).World)
	m := openMill(t, fmt.Sprintf(scripts, "if (flag new is true) { wait 1 }"), nil)
	require.NoError(t, m.Load([]byte(data)))
	m.heard = nil
	m.play("press SQUARE; press SQUARE")
	assert.Equal(t, []string{"2 Owl: Two.", "3 done"}, m.heard)
}

func TestFaultsInAMageProject(t *testing.T) {
	for want, edit := range map[string][2]string{
		`mill.mgs:1:21: error: the map "yard" runs this, but has no entity "Oul"; did you mean "Owl"?`: {"begin {}", "begin { turn entity Oul north }"},
		`there is no script "owl"`:                  {"owl {}", ""},
		`there is no dialog sing; did you mean`:     {"begin {}", "begin { show dialog sing }"},
		`the script upstairs is already defined`:    {"owl {}", "owl {} upstairs {}"},
		`no script uses a variable "flors"`:         {"begin {}", `begin { show dialog { Owl "$flors$" } }`},
		`portraits.json:1:`:                         {`"cross": {"tileid": 1}`, `"cross": {"tileid": 2}`},
		`maps.json:1:`:                              {`"loft": {"path": "yard.json"`, `"loft": {"path": "lofty.json"`},
		`cannot use a rotated object`:               {`"name": "square"`, `"rotation": 5, "name": "square"`},
		`scenario.json:1:1: error: this is not val`: {`{"dialogPaths"`, `dialogPaths`},
	} {
		_, faults := assets.Load(gametest.Files(strings.Replace(mill+"begin {} owl {}", edit[0], edit[1], 1)))
		assert.ErrorContains(t, faults.Err(), want)
	}
	_, faults := assets.Load(gametest.Files(mill + "begin {} owl {} unreached { turn entity Nobody north }"))
	assert.Empty(t, faults)
}
