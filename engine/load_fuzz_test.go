package engine_test

import (
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/saves"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/monkey"
)

// fairs returns the fair as it is, as a top-down game, and with its scripts changed so that loads go back.
func fairs(t testing.TB) []*assets.Game {
	text := fairText(t)
	topDown := strings.Replace(text, "speed = 200", "control = \"top-down\"", 1)
	edited := strings.NewReplacer("wait 300ms", "", "walk_block(", "walk(", "* A bun", "* Cake", "rooms/gate.room", "rooms/entry.room", `"gate"`, `"entry"`).Replace(text)
	return []*assets.Game{gametest.Load(t, text), gametest.Load(t, topDown), gametest.Load(t, edited)}
}

func fairSaves(t testing.TB) (list []string) {
	moments := momentsOf(t, fairText(t))
	for _, name := range slices.Sorted(maps.Keys(moments)) {
		list = append(list, save(t, moments[name]))
	}
	return list
}

// loadAndPlay reports whether a save is taken. If so the world must play, and save again; if not, it must be as it was.
func loadAndPlay(t *testing.T, game *assets.Game, data string, ticks int) bool {
	w := engine.New(game, engine.Options{})
	if w.Load([]byte(data)) != nil {
		require.False(t, w.Playing())
		return false
	}
	player := monkey.New(uint64(len(data)))
	for tick := range ticks {
		if tick%8 == 0 {
			monkey.Look(w)
		}
		_ = w.Step(player.Input(w)) // much is refused
	}
	_, err := w.ForceSave()
	require.NoError(t, err)
	return true
}

// jsonValue matches a number, a truth value or a short text, and jsonField the name of a field.
var (
	jsonValue = regexp.MustCompile(`[:,\[](-?[\d.]+(?:e[-+]?\d+)?|true|false|"[^"\\]{0,40}")[,\]}]`)
	jsonField = regexp.MustCompile(`("\w+"):`)
)

var oddValues = []string{"0", "-1", "1", "2", "7", "1e-300", "-9007199254740000", "9007199254740000", "1e17", "true", "false", "null", `""`, `"player"`, `"_front"`, `"gate"`, `"leaving"`, `"setup"`, `"job"`, `"loop"`, `"_slot tick dog"`}

// damage swaps one value for an odd one, or hides one field. Changing bytes alone would seldom leave JSON.
func damage(data string, place, value uint16) string {
	pattern, with := jsonValue, `"unknown"`
	if n := int(value) % (len(oddValues) + 3); n < len(oddValues) {
		with = oddValues[n]
	} else {
		pattern = jsonField
	}
	places := pattern.FindAllStringSubmatchIndex(data, -1)
	if len(places) == 0 {
		return data
	}
	at := places[int(place)%len(places)]
	return data[:at[2]] + with + data[at[3]:]
}

func FuzzLoad(f *testing.F) {
	games := fairs(f)
	for i, data := range fairSaves(f) {
		f.Add(data, uint8(i), []byte{})
		f.Add(data, uint8(0), []byte{0, byte(i), 1, 1, 9, 6})
	}
	f.Fuzz(func(t *testing.T, data string, game uint8, damages []byte) {
		for d := range slices.Chunk(damages[:min(len(damages)/3*3, 24)], 3) {
			data = damage(data, uint16(d[0])<<8|uint16(d[1]), uint16(d[2]))
		}
		loadAndPlay(t, games[int(game)%len(games)], data, 60)
		_ = saves.Slots{Storage: saves.Memory{"slot-1.save": []byte(data)}}.Load(engine.New(games[0], engine.Options{}), "1")
	})
}

func TestDamagedSavesAreRefusedOrPlay(t *testing.T) {
	games, list, random := fairs(t), fairSaves(t), monkey.New(1)
	taken, rounds := 0, 600
	if os.Getenv("YONDER_THOROUGH") == "1" {
		rounds = 12_000
	}
	for round := range rounds {
		data := list[round%len(list)]
		for range 1 + round%3 {
			data = damage(data, uint16(random.Uint32()), uint16(random.Uint32()))
		}
		require.NotPanics(t, func() {
			if loadAndPlay(t, games[random.IntN(len(games))], data, 40) {
				taken++
			}
		}, data)
	}
	assert.Greater(t, taken, rounds/10)
	assert.Less(t, taken, rounds*9/10)
}

func TestLoadSaysWhyItRefuses(t *testing.T) {
	w := engine.New(fairs(t)[0], engine.Options{})
	assert.EqualError(t, w.Load(nil), "the save is damaged")
	assert.EqualError(t, w.Load([]byte(`{"version":2,"state":7}`)), "the save is from a newer version of the game; update the game to load it (format 2; this engine reads up to 1)")
	assert.EqualError(t, w.Load(make([]byte, engine.MaxSaveBytes+1)), "the save is larger than 64 MB")
}
