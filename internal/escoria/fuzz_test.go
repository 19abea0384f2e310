package escoria_test

import (
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/escoria/internal/convert"
	"github.com/yonder-engine/yonder/internal/escoria/internal/godot"
	"github.com/yonder-engine/yonder/internal/gametest"
)

// sampleScene is one scene of a small project.
type sampleScene struct {
	project fstest.MapFS
	file    string
}

func sampleScenes(t testing.TB) []sampleScene {
	small := strings.NewReplacer("width = 800", "width = 8", "height = 200", "height = 8") // a gradient is slow to paint
	newer, older := gametest.Files(small.Replace(projectText(t, "godot4"))), gametest.Files(projectText(t, "godot3"))
	delete(older, "notes.esc") // which is meant not to load
	return []sampleScene{{newer, "places/Old Yard.tscn"}, {newer, "things/wheel.tscn"}, {newer, "people/miller.tscn"}, {older, "cellar.tscn"}, {older, "cat.tscn"}}
}

// requireLoadsIfConverted converts the project with other text for the scene.
func (s sampleScene) requireLoadsIfConverted(t *testing.T, text string) {
	files := maps.Clone(s.project)
	files[s.file] = &fstest.MapFile{Data: []byte(text)}
	project, err := godot.Open(files)
	require.NoError(t, err)
	game, err := convert.Convert(t.Context(), project, func(int, int, string) {})
	if err != nil {
		return
	}
	written := fstest.MapFS{}
	for name, file := range game.Files {
		if written[name] = files[file.From]; file.From == "" {
			written[name] = &fstest.MapFile{Data: file.Data}
		}
	}
	_, faults := assets.Load(written)
	require.NoError(t, faults.Err(), text)
}

func FuzzScenes(f *testing.F) {
	scenes := sampleScenes(f)
	for i, scene := range scenes {
		f.Add(uint8(i), string(scene.project[scene.file].Data))
	}
	f.Fuzz(func(t *testing.T, which uint8, text string) {
		scenes[int(which)%len(scenes)].requireLoadsIfConverted(t, text)
	})
}

// TestOddScenes makes scenes that parse but make little sense, which random bytes seldom do.
func TestOddScenes(t *testing.T) {
	numbers := []string{"0", "-1", "0.00001", "3", "1e30"}
	types := []string{"Sprite2D", "AnimatedSprite2D", "AnimationPlayer", "Label", "Polygon2D", "Marker2D", "CanvasLayer", "ParallaxLayer", "NavigationRegion2D", "CollisionShape2D"}
	extras := []string{
		"visible = false", "is_movable = true", "is_trigger = true", "rotation = 2.0", "scale = Vector2(-1, 0)", `global_id = "start"`,
		`camera_node = NodePath("..")`, `camera_node = NodePath("Shape")`, `animation_player_node = NodePath("..")`, `root_node = NodePath("../..")`,
		`autoplay = "turn"`, "motion_mirroring = Vector2(1, 1)", `script = Resource("esc_item.gd")`, `script = Resource("esc_location.gd")`,
	}
	number, kind := regexp.MustCompile(`\b\d+(\.\d+)?\b`), regexp.MustCompile(`type="\w+"`)
	random, scenes := rand.New(rand.NewPCG(1, 2)), sampleScenes(t)
	pick := func(from []string) string { return from[random.IntN(len(from))] }
	for round := range 150 {
		scene := scenes[round%len(scenes)]
		lines := strings.Split(string(scene.project[scene.file].Data), "\n")
		for range 6 {
			switch i := random.IntN(len(lines)); {
			case strings.HasPrefix(lines[i], "[node") && random.IntN(3) == 0:
				lines[i] = kind.ReplaceAllString(lines[i], `type="`+pick(types)+`"`)
			case strings.HasPrefix(lines[i], "[node"):
				lines = slices.Insert(lines, i+1, pick(extras), pick(extras))
			case !strings.HasPrefix(lines[i], "[") && !strings.Contains(lines[i], "Resource"):
				lines[i] = number.ReplaceAllStringFunc(lines[i], func(old string) string { return pick([]string{old, old, pick(numbers)}) })
			}
		}
		scene.requireLoadsIfConverted(t, strings.Join(lines, "\n"))
	}
}
