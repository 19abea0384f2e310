package assets

import (
	"fmt"
	"image"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/internal/picture"
	"github.com/yonder-engine/yonder/nav"
)

// The animations that the engine plays by itself.
const (
	PoseIdle = "idle"
	PoseWalk = "walk"
	PoseTalk = "talk"
)

// Sprite is a set of named animations, each of which may have a version for up to eight directions.
type Sprite struct {
	File  string     // "" if it is a tile of a map
	Rest  *Animation // whose first frame shows when no other animation applies
	poses map[string]*pose
}

// Animation is a run of frames. It has at least one.
type Animation struct {
	Frames []Frame
	Loop   bool
	millis int
}

// Frame is one picture of an animation.
type Frame struct {
	Image  *tiled.Image
	Rect   image.Rectangle // its part of Image
	Offset nav.Point       // of its top-left corner from the feet
	Flip   tiled.Flip
	Millis int // for which it shows
}

// newAnimation makes an animation of one or more frames.
func newAnimation(frames []Frame, loop bool) *Animation {
	animation := &Animation{Frames: frames, Loop: loop}
	for _, frame := range frames {
		animation.millis += frame.Millis
	}
	return animation
}

// Millis returns the length of one pass.
func (a *Animation) Millis() int { return a.millis }

// At returns the frame shown after some time. Unless it loops, the last one stays.
func (a *Animation) At(millis int) *Frame {
	if a.Loop && a.millis > 0 {
		millis %= a.millis
	}
	for i := range a.Frames {
		if millis -= a.Frames[i].Millis; millis < 0 {
			return &a.Frames[i]
		}
	}
	return &a.Frames[len(a.Frames)-1]
}

// pose holds an animation's versions, clockwise from up in steps of 45 degrees.
type pose struct {
	plain      *Animation
	directions [8]*Animation
}

var directionNames = map[string]int{
	"up": 0, "up_right": 1, "right": 2, "down_right": 3, "down": 4, "down_left": 5, "left": 6, "up_left": 7,
	"north": 0, "north_east": 1, "east": 2, "south_east": 3, "south": 4, "south_west": 5, "west": 6, "north_west": 7,
	"n": 0, "ne": 1, "e": 2, "se": 3, "s": 4, "sw": 5, "w": 6, "nw": 7,
	"back": 0, "front": 4,
}

// splitDirection parts "walk_up_left" or "Walk Up-Left" into "walk" and 7. The direction is -1 if there is none.
func splitDirection(name string) (string, int) {
	plain := strings.NewReplacer(" ", "_", "-", "_").Replace(strings.ToLower(name))
	for i, r := range plain {
		if direction, ok := directionNames[plain[min(i+1, len(plain)):]]; r == '_' && ok {
			return plain[:i], direction
		}
	}
	return plain, -1
}

func isPose(name string) bool {
	base, _ := splitDirection(name)
	return base == PoseIdle || base == PoseWalk || base == PoseTalk
}

// add gives a sprite that is being loaded an animation. The first one added is its Rest.
func (s *Sprite) add(name string, animation *Animation) {
	if s.poses == nil {
		s.poses, s.Rest = map[string]*pose{}, animation
	}
	named := func(name string) *pose {
		if s.poses[name] == nil {
			s.poses[name] = &pose{}
		}
		return s.poses[name]
	}
	named(name).plain = animation
	if base, direction := splitDirection(name); direction >= 0 {
		named(base).directions[direction] = animation
	} else if isPose(name) {
		named(base).plain = animation
	}
}

// Names lists the animations, sorted. It is safe on a nil Sprite, as are the other methods.
func (s *Sprite) Names() []string {
	if s == nil {
		return nil
	}
	return slices.Sorted(maps.Keys(s.poses))
}

// Find returns the version of an animation nearest to an angle, or nil if there is no such animation.
// A direction that is missing is taken from the other side, and is then to be drawn mirrored.
func (s *Sprite) Find(name string, angle float64) (animation *Animation, mirrored bool) {
	if s == nil || s.poses[name] == nil {
		return nil, false
	}
	p := s.poses[name]
	animation, best := p.plain, math.Inf(1)
	for direction := range 8 {
		candidate, mirror := p.facing(direction)
		off := math.Abs(math.Remainder(angle-float64(direction)*45, 360))
		if direction%4 == 0 {
			off += 0.01 // on an exact diagonal, the side view reads better
		}
		if candidate != nil && off < best && (p.plain == nil || off <= 45) {
			animation, mirrored, best = candidate, mirror, off
		}
	}
	return animation, mirrored
}

func (p *pose) facing(direction int) (animation *Animation, mirrored bool) {
	if p.directions[direction] != nil {
		return p.directions[direction], false
	}
	return p.directions[(8-direction)%8], true
}

// Directions returns the angles that the sprite can stand facing, clockwise from up: four, if it has no such poses.
func (s *Sprite) Directions() []float64 {
	var angles []float64
	for direction := 0; s != nil && s.poses[PoseIdle] != nil && direction < 8; direction++ {
		if animation, _ := s.poses[PoseIdle].facing(direction); animation != nil {
			angles = append(angles, float64(direction)*45)
		}
	}
	if len(angles) == 0 {
		return []float64{0, 90, 180, 270}
	}
	return angles
}

// Sprite loads an Aseprite JSON export, a Tiled tileset with named tiles, or a plain picture.
func (g *Game) Sprite(file string) (*Sprite, error) {
	file, err := g.find(file)
	if err != nil {
		return nil, err
	}
	return g.sprites.get(file, func() (*Sprite, error) {
		sprite, err := g.loadSprite(file)
		if err != nil {
			return nil, err
		}
		sprite.File = file
		return sprite, nil
	})
}

func (g *Game) loadSprite(file string) (*Sprite, error) {
	if hasExtension(file, ".ase", ".aseprite") {
		return nil, fmt.Errorf("%q is Aseprite's own format; use File > Export Sprite Sheet with JSON Data and Tags, and name the .json file", file)
	}
	if hasExtension(file, ".json") {
		text, err := gamefs.ReadText(g.FS, file)
		if err != nil {
			return nil, err
		}
		if !strings.Contains(text, `"tilewidth"`) {
			return g.loadAseprite(file, text)
		}
	}
	if hasExtension(file, ".json", ".tsx", ".tsj") {
		set, err := g.tiles.Tileset(file)
		if err != nil {
			return nil, err
		}
		return g.tilesetSprite(set)
	}
	size, err := picture.Size(g.FS, file)
	if err != nil {
		return nil, err
	}
	sprite := &Sprite{}
	sprite.add(PoseIdle, newAnimation([]Frame{standingFrame(&tiled.Image{Path: file}, image.Rectangle{Max: size}, 0)}, false))
	return sprite, nil
}

// standingFrame makes a frame whose feet are at its bottom centre.
func standingFrame(source *tiled.Image, rect image.Rectangle, millis int) Frame {
	return Frame{Image: source, Rect: rect, Offset: nav.Point{X: -float64(rect.Dx()) / 2, Y: -float64(rect.Dy())}, Millis: millis}
}
