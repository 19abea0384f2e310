package godot

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/nav"
)

func open(t testing.TB, files map[string]string) *Project {
	fsys := fstest.MapFS{ProjectFile: {}}
	for name, text := range files {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	project, err := Open(fsys)
	require.NoError(t, err)
	return project
}

const sample = "\ufeff" + `[gd_scene format=3] ; a comment
[sub_resource type="Curve" id=7]
[node name="Root" type="Sprite" groups=["a", "b"]]
text = "two\tcells; \"quoted\" \u00e9
and a line"
"odd name" = &"named"
path = ^"a/b:c"
spot = Vector2( -1.5e1, inf )
typed = Array[SubResource("7")]([PackedInt32Array(1, 2), [3,],])
table = Dictionary[String, int]({"one": 1, "none": nan})
curve = SubResource( 7 )
twice = 1
twice = false
nothing = null
`

func TestValues(t *testing.T) {
	scene, err := open(t, map[string]string{"a.tscn": strings.ReplaceAll(sample, "\n", "\r\n")}).Scene("a.tscn")
	require.NoError(t, err)
	root := scene.Root
	assert.Equal(t, "Sprite2D", root.Type)
	assert.Equal(t, "two\tcells; \"quoted\" é\nand a line", root.Get("text").Text)
	assert.Equal(t, "named", root.Get("odd name").Text)
	assert.Equal(t, 7, root.Find("path").Pos.Line)
	assert.Equal(t, nav.Point{X: -15, Y: maxNumber}, root.Get("spot").Point(nav.Point{}))
	assert.Equal(t, []float64{1, 2, 3}, root.Get("typed").Floats())
	assert.Equal(t, 1.0, root.Get("nothing", "table").Get("one").Float(0))
	assert.Equal(t, 5.0, root.Get("twice").Float(5))
	require.Len(t, root.Unread(), 1)
	assert.Equal(t, "Curve", root.Unread()[0].Value.Resource.Type)
}

func instancing(file string, copies int) string {
	text := fmt.Sprintf("[ext_resource path=\"res://%s\" id=1]\n[node name=\"Root\" type=\"Node\"]\n", file)
	for i := range copies {
		text += fmt.Sprintf("[node name=\"n%d\" parent=\".\" instance=ExtResource(1)]\n", i)
	}
	return text
}

func TestAnInheritedSceneChangesOnlyItself(t *testing.T) {
	project := open(t, map[string]string{
		"base.tscn": `[node name="Base" type="Area2D"]
			[node name="Art" type="Node2D" parent="."]
			z = 1`,
		"child.tscn": `[ext_resource path="base.tscn" id=1]
			[node name="Child" instance=ExtResource(1)]
			[node name="Art" parent="."]
			z = 2
			[node name="First" type="Node" parent="." index="0"]
			[node name="Stray" type="Node" parent="Gone"]`,
	})
	child, err := project.Scene("child.tscn")
	require.NoError(t, err)
	base, err := project.Scene("base.tscn")
	require.NoError(t, err)
	assert.Equal(t, []string{"Area2D", "First"}, []string{child.Root.Type, child.Root.Children[0].Name})
	assert.Equal(t, []float64{2, 1}, []float64{child.Root.At("First/../%Art").Get("z").Float(0), base.Root.At("Art").Get("z").Float(0)})
	assert.Contains(t, child.Lost[0].Message, `"Stray" has no parent`)
}

func TestFaultsAndLimits(t *testing.T) {
	chain := func(length, copies int) map[string]string {
		files := map[string]string{fmt.Sprint(length, ".tscn"): `[node name="Leaf" type="Node"]`}
		for i := range length {
			files[fmt.Sprint(i, ".tscn")] = instancing(fmt.Sprint(i+1, ".tscn"), copies)
		}
		return files
	}
	deep := "[node name=\"n\" type=\"Node\"]\n"
	for i := range 200 {
		deep += fmt.Sprintf("[node name=\"n\" type=\"Node\" parent=\".%s\"]\n", strings.Repeat("/n", i))
	}
	one := func(text string) map[string]string { return map[string]string{"0.tscn": text} }
	for want, files := range map[string]map[string]string{
		"0.tscn > 1.tscn > 0.tscn":                   {"0.tscn": instancing("1.tscn", 1), "1.tscn": instancing("0.tscn", 1)},
		"instanced more than 32 deep":                chain(40, 1),
		"more than 50000 nodes":                      chain(20, 10),
		"nests them more than 128 deep":              one(deep),
		"nested more than 64 deep":                   one("a = " + strings.Repeat("[", 100_000)),
		"0.tscn:2:1: error: this text has no":        one("\na = \"open\n\n"),
		"0.tscn:1:1: error: SubResource(3) is not":   one("a = SubResource(3)"),
		"0.tscn:2:1: error: expected a line such as": one("a = 1\n<<<<<<< HEAD\n"),
		"binary format":                              one("RSRC"),
		"has no nodes":                               one(""),
	} {
		_, err := open(t, files).Scene("0.tscn")
		assert.ErrorContains(t, err, want)
	}
}

func FuzzScene(f *testing.F) {
	f.Add(sample)
	f.Add(instancing("b.tscn", 2))
	f.Fuzz(func(t *testing.T, text string) {
		scene, err := open(t, map[string]string{"a.tscn": text, "b.tscn": sample}).Scene("a.tscn")
		if err != nil {
			return
		}
		for node := range scene.Root.Tree {
			for _, child := range node.Children {
				require.Same(t, node, child.Parent)
			}
		}
	})
}
