package mage

import (
	"encoding/hex"
	"encoding/json"
	"fmt"
	"os"
	"path"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/testenv"
)

type expectedIDs struct {
	Tilesets, Animations, EntityTypes []string
	Maps                              []expectedMap
}

type expectedMap struct {
	Name              string
	Player            int
	OnLoad            int `json:"on_load"`
	OnTick            int `json:"on_tick"`
	OnLook            int `json:"on_look"`
	Entities          []expectedEntity
	Geometry, Scripts []string
}

type expectedEntity struct{ Name, Bytes string }

func describe(m *Map) expectedMap {
	got := expectedMap{m.Name, int(uint8(m.Player)), m.OnLoad, m.OnTick, m.OnLook, []expectedEntity{}, []string{}, nil}
	for _, e := range m.Entities {
		got.Entities = append(got.Entities, expectedEntity{e.Name, hex.EncodeToString(e.Record[:])})
	}
	for _, g := range m.Geometry {
		got.Geometry = append(got.Geometry, g.Source.Name)
	}
	for _, s := range m.Scripts {
		got.Scripts = append(got.Scripts, s.Name)
	}
	return got
}

func TestIDsEqualTheOriginalEncoders(t *testing.T) {
	data, err := os.ReadFile(testenv.Shared(t, "corpus/mage/expected/ids.json"))
	require.NoError(t, err)
	var want, got expectedIDs
	require.NoError(t, json.Unmarshal(data, &want))
	project, faults := Load(os.DirFS(testenv.Shared(t, "corpus/mage/game")))
	require.NoError(t, faults.Err())

	for _, set := range project.Tilesets {
		got.Tilesets = append(got.Tilesets, path.Base(set.Pos.File))
	}
	for _, tile := range project.Animations {
		got.Animations = append(got.Animations, fmt.Sprintf("%s#%d", path.Base(tile.Tileset.Pos.File), tile.ID))
	}
	for _, entityType := range project.Types {
		got.EntityTypes = append(got.EntityTypes, entityType.Name)
	}
	assert.Equal(t, want.Tilesets, got.Tilesets)
	assert.Equal(t, want.Animations, got.Animations)
	assert.Equal(t, want.EntityTypes, got.EntityTypes)

	require.Len(t, project.Maps, 49)
	for i, m := range project.Maps {
		want, got := want.Maps[i], describe(m)
		if m.Name == "demo" || m.Name == "ch2-castle-1" {
			// An explicit is_debug of false upsets the original's sort, which shuffles entities and so scripts.
			assert.ElementsMatch(t, want.Scripts, got.Scripts)
			assert.Len(t, got.Entities, len(want.Entities))
			assert.Equal(t, want.Geometry, got.Geometry)
			continue
		}
		for j, e := range m.Entities {
			// The original overlooks Tiled's key "class", and so does not take Marta for a character.
			if e.Name == "Marta" && (m.Name == "main" || m.Name == "main2") {
				assert.EqualValues(t, KindCharacter, e.Record[AtKind])
				assert.Equal(t, want.Entities[j].Bytes[:2*AtPrimary], got.Entities[j].Bytes[:2*AtPrimary])
				got.Entities[j] = want.Entities[j]
			}
		}
		assert.Equal(t, want, got)
	}
}

func BenchmarkLoad(b *testing.B) {
	fsys := os.DirFS(testenv.Shared(b, "corpus/mage/game"))
	b.ReportAllocs()
	for b.Loop() {
		_, faults := Load(fsys)
		require.NoError(b, faults.Err())
	}
}
