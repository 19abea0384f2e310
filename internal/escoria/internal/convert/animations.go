package convert

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/internal/escoria/internal/godot"
	"github.com/yonder-engine/yonder/script"
)

// animation is one of an AnimationPlayer's.
type animation struct {
	name    string
	seconds float64
	loop    bool
	tracks  []track
}

type track struct {
	pos               script.Pos
	kind, path        string
	target            *piece // nil if the path leads nowhere
	property, channel string // as in position:x
	keys              []key
	stepped, cubic    bool
}

type key struct {
	at, ease float64
	value    godot.Value
	handles  []float64 // of a Bézier key: in, then out
}

// pictureProperties together decide what a sprite shows.
var pictureProperties = []string{"texture", "frame", "frame_coords", "region_rect", "region_enabled", "hframes", "vframes", "flip_h", "flip_v", "offset", "animation", "playing"}

func (t *track) changesPicture() bool {
	return t.target != nil && t.target.isSprite() && t.channel == "" && slices.Contains(pictureProperties, t.property)
}

// maxSeconds bounds an animation, whose pictures are sampled.
const maxSeconds = 3600

// readAnimations takes each form in which Godot has written a player's animations.
func (s *stage) readAnimations(player *piece) {
	root := player.At(cmp.Or(player.Get("root_node").Text, ".."))
	speed := max(player.Get("speed_scale", "playback_speed").Float(1), 0.001)
	add := func(library, name string, resource *godot.Resource) {
		if library != "" {
			name = library + "/" + name
		}
		a := animation{name: name, seconds: min(max(resource.Get("length").Float(1)/speed, 0.001), maxSeconds), loop: resource.Get("loop", "loop_mode").Flag(false)}
		if resource.Get("loop_mode").Float(0) == 2 {
			s.note(Changed, resource.Pos, "the animation %q loops from its start, not back and forth", name)
		}
		for i := 0; resource.Has(fmt.Sprintf("tracks/%d/type", i)); i++ {
			if t := s.readTrack(resource, fmt.Sprintf("tracks/%d/", i), root, speed); len(t.keys) > 0 {
				a.tracks = append(a.tracks, t)
			}
		}
		player.animations = append(slices.DeleteFunc(player.animations, func(other animation) bool { return other.name == name }), a)
	}
	addLibrary := func(library string, resource *godot.Resource) {
		data := resource.Find("_data")
		for name, value := range data.Value.Entries {
			add(library, name, s.within(data, value))
		}
	}
	for _, property := range player.All() {
		if name, ok := strings.CutPrefix(property.Name, "anims/"); ok {
			add("", name, s.open(player.Find(property.Name)))
		} else if library, ok := strings.CutPrefix(property.Name, "libraries/"); ok {
			addLibrary(library, s.open(player.Find(property.Name)))
		}
	}
	libraries := player.Find("libraries")
	for library, value := range libraries.Value.Entries {
		addLibrary(library, s.within(libraries, value))
	}
}

func (s *stage) readTrack(resource *godot.Resource, prefix string, root *godot.Node, speed float64) track {
	path, data := resource.Find(prefix+"path"), resource.Get(prefix+"keys")
	t := track{pos: path.Pos, kind: resource.Get(prefix + "type").Text, path: path.Value.Text}
	if !resource.Get(prefix + "enabled").Flag(true) {
		return t
	}
	node, property, _ := strings.Cut(t.path, ":")
	t.property, t.channel, _ = strings.Cut(property, ":")
	interpolation, update := resource.Get(prefix+"interp").Float(1), data.Get("update").Float(0)
	t.stepped, t.cubic = t.kind != "bezier" && (interpolation == 0 || update == 1 || s.Version == 3 && update == 2), interpolation == 2 || interpolation == 4
	values, eases, curve := data.Get("values").Items, data.Get("transitions").Floats(), data.Get("points").Floats()
	if t.kind == "audio" || t.kind == "animation" {
		values = data.Get("clips").Items
	}
	times := data.Get("times").Floats()
	for i, at := range times {
		k := key{at: min(max(at/speed, 0), maxSeconds), ease: 1}
		if i < len(eases) {
			k.ease = eases[i]
		}
		switch stride := len(curve) / len(times); {
		case stride >= 5:
			numbers := curve[i*stride:]
			k.value, k.handles = number(numbers[0]), []float64{numbers[1] / speed, numbers[2], numbers[3] / speed, numbers[4]}
		case i < len(values):
			k.value = values[i]
		default:
			continue
		}
		t.keys = append(t.keys, k)
	}
	slices.SortStableFunc(t.keys, func(a, b key) int { return cmp.Compare(a.at, b.at) })
	if t.target = s.byNode[root.At(node)]; t.target != nil {
		t.target.animated, t.target.repainted = true, t.target.repainted || t.changesPicture()
	}
	return t
}

func number(n float64) godot.Value { return godot.Value{Kind: godot.Number, Numbers: []float64{n}} }

// valueAt is for the tracks of pictures, of which only frame numbers run between keys.
func (t *track) valueAt(seconds float64) godot.Value {
	next, _ := slices.BinarySearchFunc(t.keys, seconds+1e-6, func(k key, at float64) int { return cmp.Compare(k.at, at) })
	from := t.keys[max(next-1, 0)]
	if t.stepped || t.property != "frame" || next == 0 || next == len(t.keys) {
		return from.value
	}
	a, b := from.value.Float(0), t.keys[next].value.Float(0)
	return number(a + (b-a)*(seconds-from.at)/(t.keys[next].at-from.at) + 1e-6)
}

// showing is a picture from a time on, or else one of an AnimatedSprite2D's own animations.
type showing struct {
	at   float64
	part cutout
	run  string
}

// showings works out what an animation makes a sprite show. It returns nil if no track has a say.
func (s *stage) showings(a animation, sprite *piece) []showing {
	const samplesPerSecond = 30
	tracks := slices.DeleteFunc(slices.Clone(a.tracks), func(t track) bool { return t.target != sprite || !t.changesPicture() })
	var moments []float64
	for _, t := range tracks {
		for i, k := range t.keys {
			moments = append(moments, k.at)
			for at := k.at; t.property == "frame" && !t.stepped && i+1 < len(t.keys) && at < t.keys[i+1].at; at += 1.0 / samplesPerSecond {
				moments = append(moments, at)
			}
		}
	}
	slices.Sort(moments)
	var showings []showing
	for _, at := range slices.Compact(moments) {
		changes := map[string]godot.Value{}
		for _, t := range tracks {
			changes[t.property] = t.valueAt(at)
		}
		next := showing{at: at, part: s.shown(sprite, changes)}
		_, framed := changes["frame"]
		if sprite.Type == "AnimatedSprite2D" && changes["playing"].Flag(!framed && (sprite.playing() != "" || changes["animation"].Text != "")) {
			next.part, next.run = cutout{}, cmp.Or(changes["animation"].Text, sprite.playing(), sprite.Get("animation").Text, "default")
		}
		if last := len(showings) - 1; at <= a.seconds && (last < 0 || showings[last].part != next.part || showings[last].run != next.run) {
			showings = append(showings, next)
		}
	}
	return showings
}

// bakeRuns turns the animations of an item's AnimationPlayer into runs of its own sprite, and returns the one that plays at first.
func (s *stage) bakeRuns(item *piece) string {
	if item.animator == nil {
		return ""
	}
	own := s.newSheet(item.body, item.world.origin).runs
	for _, a := range item.animator.animations {
		r, showings := run{name: a.name, loop: a.loop}, s.showings(a, item.body)
		for i, shown := range showings {
			from, to := shown.at, a.seconds
			if i == 0 {
				from = 0
			}
			if i+1 < len(showings) {
				to = showings[i+1].at
			}
			if shown.run != "" {
				r.frames = append(r.frames, pick(own, shown.run).frames...)
			} else {
				r.frames = append(r.frames, frame{shown.part, int(math.Round((to - from) * 1000))})
			}
		}
		if r.frames != nil {
			item.sheet.runs = append(item.sheet.runs, r)
		}
	}
	return item.animator.Get("autoplay").Text
}
