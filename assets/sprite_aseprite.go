package assets

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"slices"
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/internal/picture"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

type asepriteFile struct {
	Frames asepriteFrames
	Meta   struct {
		Image     string
		FrameTags []asepriteTag
		Slices    []struct {
			Keys []struct {
				Frame  int
				Bounds asepriteRect
				Pivot  *nav.Point
			}
		}
	}
}

type asepriteFrame struct {
	Frame, SpriteSourceSize, SourceSize asepriteRect
	Rotated                             bool
	Duration                            int
}

type asepriteRect struct{ X, Y, W, H int }

type asepriteTag struct {
	Name, Direction string
	From, To        int
	Repeat          json.Number // Aseprite writes it in quotes
}

// asepriteFrames reads both of Aseprite's forms: an array, and a hash whose order matters.
type asepriteFrames []asepriteFrame

func (f *asepriteFrames) UnmarshalJSON(data []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	opening, err := decoder.Token()
	for err == nil && decoder.More() {
		if opening == json.Delim('{') {
			_, _ = decoder.Token() // the frame's name; Decode meets any error again
		}
		var frame asepriteFrame
		err = decoder.Decode(&frame)
		*f = append(*f, frame)
	}
	return err
}

// maxRepeats bounds a tag's repeat count, since repeats are written out.
const maxRepeats = 100

func (g *Game) loadAseprite(file, text string) (*Sprite, error) {
	// posOf finds the line of a piece of the file, since the decoder keeps none.
	posOf := func(piece string) script.Pos {
		return script.Pos{File: file, Line: 1 + strings.Count(text[:max(strings.Index(text, piece), 0)], "\n")}
	}
	var sheet asepriteFile
	if err := json.Unmarshal([]byte(text), &sheet); err != nil {
		pos := script.Pos{File: file}
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			pos.Line = 1 + strings.Count(text[:min(int(syntax.Offset), len(text))], "\n")
		}
		return nil, script.Errorf(pos, "this is not a sprite sheet as Aseprite exports it: %v", err)
	}
	if len(sheet.Frames) == 0 || sheet.Meta.Image == "" {
		return nil, script.Errorf(posOf(""), "this is not a sprite sheet as Aseprite exports it: it needs frames and meta.image")
	}
	source, size, err := g.findSheet(file, sheet.Meta.Image)
	if err != nil {
		return nil, script.Errorf(posOf(`"image"`), "%v", err)
	}
	frames, err := sheet.cut(source, size)
	if err != nil {
		return nil, script.Errorf(posOf(`"frames"`), "%v", err)
	}
	sprite := &Sprite{}
	for _, tag := range sheet.Meta.FrameTags {
		if tag.From < 0 || tag.From > tag.To || tag.To >= len(frames) {
			return nil, script.Errorf(posOf(strconv.Quote(tag.Name)), "the tag %q runs from frame %d to %d, but the frames are 0 to %d", tag.Name, tag.From, tag.To, len(frames)-1)
		}
		sprite.add(tag.Name, tag.animation(frames))
	}
	if sprite.Rest == nil {
		sprite.add(PoseIdle, newAnimation(frames, true))
	}
	return sprite, nil
}

// findSheet also looks beside the JSON file, since Aseprite may write a path from the artist's machine.
func (g *Game) findSheet(file, ref string) (*tiled.Image, image.Point, error) {
	name, err := gamefs.Find(g.FS, gamefs.Join(file, ref))
	if err != nil {
		if name, err = gamefs.Find(g.FS, gamefs.Join(file, ref[strings.LastIndexAny(ref, `/\`)+1:])); err != nil {
			return nil, image.Point{}, err
		}
	}
	size, err := picture.Size(g.FS, name)
	return &tiled.Image{Path: name}, size, err
}

func (sheet *asepriteFile) cut(source *tiled.Image, size image.Point) ([]Frame, error) {
	frames := make([]Frame, len(sheet.Frames))
	for i, f := range sheet.Frames {
		rect := image.Rect(f.Frame.X, f.Frame.Y, f.Frame.X+f.Frame.W, f.Frame.Y+f.Frame.H)
		if f.Rotated || !rect.In(image.Rectangle{Max: size}) {
			return nil, fmt.Errorf("frame %d is rotated or lies outside %s, which is %dx%d; export the sheet again", i, source.Path, size.X, size.Y)
		}
		frames[i] = standingFrame(source, rect, min(max(f.Duration, 0), 3_600_000))
		if f.SourceSize.W > 0 {
			frames[i].Offset = point(image.Pt(f.SpriteSourceSize.X, f.SpriteSourceSize.Y)).Sub(sheet.feet(i))
		}
	}
	return frames, nil
}

// feet is the pivot of the first slice that has one, else the bottom centre of the untrimmed frame.
func (sheet *asepriteFile) feet(frame int) nav.Point {
	size := sheet.Frames[frame].SourceSize
	feet, found := nav.Point{X: float64(size.W) / 2, Y: float64(size.H)}, false
	for _, slice := range sheet.Meta.Slices {
		for _, key := range slice.Keys {
			if key.Pivot != nil && (key.Frame <= frame || !found) {
				feet, found = key.Pivot.Add(point(image.Pt(key.Bounds.X, key.Bounds.Y))), true
			}
		}
		if found {
			break
		}
	}
	return feet
}

func (tag asepriteTag) animation(all []Frame) *Animation {
	pass := slices.Clone(all[tag.From : tag.To+1])
	if strings.HasSuffix(tag.Direction, "reverse") {
		slices.Reverse(pass)
	}
	pingPong := strings.HasPrefix(tag.Direction, "pingpong") && len(pass) > 1
	repeats, _ := tag.Repeat.Int64()
	passes := int(min(repeats, maxRepeats))
	if repeats <= 0 && pingPong {
		passes = 2
	}
	frames := slices.Clone(pass)
	for range passes - 1 {
		if pingPong {
			slices.Reverse(pass)
			frames = frames[:len(frames)-1] // the frame at the turn shows once
		}
		frames = append(frames, pass...)
	}
	if repeats <= 0 && pingPong {
		frames = frames[:len(frames)-1]
	}
	return newAnimation(frames, repeats <= 0)
}
