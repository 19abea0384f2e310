package canvas

import (
	"encoding/json"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
)

// A Tag is one named animation of a sprite sheet.
type Tag struct {
	Name   string
	Frames []*Canvas
	// Millis holds each frame's duration. Its last entry serves for the
	// frames beyond it; with none, a frame lasts 100 ms.
	Millis []int
	// Once stops the animation on its last frame.
	Once bool
}

func (t Tag) duration(frame int) int {
	if len(t.Millis) == 0 {
		return 100
	}
	return t.Millis[min(frame, len(t.Millis)-1)]
}

// The parts of Aseprite's JSON export, in its array form.
type (
	sheetSize struct {
		W int `json:"w"`
		H int `json:"h"`
	}
	sheetRect struct {
		X int `json:"x"`
		Y int `json:"y"`
		sheetSize
	}
	sheetFrame struct {
		Filename         string    `json:"filename"`
		Frame            sheetRect `json:"frame"`
		Rotated          bool      `json:"rotated"`
		Trimmed          bool      `json:"trimmed"`
		SpriteSourceSize sheetRect `json:"spriteSourceSize"`
		SourceSize       sheetSize `json:"sourceSize"`
		Duration         int       `json:"duration"`
	}
	sheetTag struct {
		Name      string `json:"name"`
		From      int    `json:"from"`
		To        int    `json:"to"`
		Direction string `json:"direction"`
		Repeat    string `json:"repeat,omitempty"`
	}
	sheetSlice struct {
		Name string     `json:"name"`
		Keys []sliceKey `json:"keys"`
	}
	sliceKey struct {
		Frame  int       `json:"frame"`
		Bounds sheetRect `json:"bounds"`
		Pivot  struct {
			X int `json:"x"`
			Y int `json:"y"`
		} `json:"pivot"`
	}
	sheetFile struct {
		Frames []sheetFrame `json:"frames"`
		Meta   struct {
			Image     string       `json:"image"`
			Size      sheetSize    `json:"size"`
			Scale     string       `json:"scale"`
			FrameTags []sheetTag   `json:"frameTags"`
			Slices    []sheetSlice `json:"slices,omitempty"`
		} `json:"meta"`
	}
)

const maxSheetWidth = 1024

// trim returns the drawn part of a frame, so that only that takes clicks. An empty frame is kept whole.
func trim(frame *Canvas) sheetRect {
	var box image.Rectangle
	for x, y := range frame.Solid() {
		box = box.Union(image.Rect(x, y, x+1, y+1))
	}
	if box.Empty() {
		box = image.Rect(0, 0, frame.W, frame.H)
	}
	return sheetRect{box.Min.X, box.Min.Y, sheetSize{box.Dx(), box.Dy()}}
}

// SaveSheet writes base.png and base.json as Aseprite would export them.
// All frames must be of one size; equal frames share a cell.
func SaveSheet(base string, tags ...Tag) error { return SaveFigure(base, 0, tags...) }

// SaveFigure is [SaveSheet] for frames that go on for some rows below the feet, which a slice's pivot then marks.
func SaveFigure(base string, belowFeet int, tags ...Tag) error {
	if len(tags) == 0 || slices.ContainsFunc(tags, func(t Tag) bool { return len(t.Frames) == 0 }) {
		return fmt.Errorf("canvas: %s needs a tag, and a frame in every tag", base)
	}
	size := sheetSize{tags[0].Frames[0].W, tags[0].Frames[0].H}
	columns := max(1, maxSheetWidth/size.W)
	place := func(cell int) sheetRect { return sheetRect{cell % columns * size.W, cell / columns * size.H, size} }

	var file sheetFile
	if belowFeet > 0 {
		key := sliceKey{Bounds: sheetRect{sheetSize: size}}
		key.Pivot.X, key.Pivot.Y = size.W/2, size.H-belowFeet
		file.Meta.Slices = []sheetSlice{{Name: "feet", Keys: []sliceKey{key}}}
	}
	var cells []*Canvas
	for _, tag := range tags {
		entry := sheetTag{Name: tag.Name, From: len(file.Frames), To: len(file.Frames) + len(tag.Frames) - 1, Direction: "forward"}
		if tag.Once {
			entry.Repeat = "1"
		}
		file.Meta.FrameTags = append(file.Meta.FrameTags, entry)
		for i, frame := range tag.Frames {
			if frame.W != size.W || frame.H != size.H {
				return fmt.Errorf("canvas: %s: frame %d of %q is %dx%d, not %dx%d", base, i, tag.Name, frame.W, frame.H, size.W, size.H)
			}
			cell := slices.IndexFunc(cells, func(c *Canvas) bool { return slices.Equal(c.pix, frame.pix) })
			if cell < 0 {
				cell, cells = len(cells), append(cells, frame)
			}
			drawn := trim(frame)
			file.Frames = append(file.Frames, sheetFrame{
				Filename: fmt.Sprintf("%s %d", tag.Name, i), Frame: sheetRect{place(cell).X + drawn.X, place(cell).Y + drawn.Y, drawn.sheetSize},
				Trimmed: drawn.sheetSize != size, SpriteSourceSize: drawn, SourceSize: size, Duration: tag.duration(i),
			})
		}
	}

	sheet := New(min(len(cells), columns)*size.W, place(len(cells)-1).Y+size.H)
	for i, cell := range cells {
		sheet.Draw(cell, place(i).X, place(i).Y)
	}
	if err := sheet.Save(base + ".png"); err != nil {
		return err
	}
	file.Meta.Image, file.Meta.Size, file.Meta.Scale = filepath.Base(base)+".png", sheetSize{sheet.W, sheet.H}, "1"
	data, err := json.MarshalIndent(file, "", " ")
	if err != nil {
		return err
	}
	return os.WriteFile(base+".json", append(data, '\n'), 0o644)
}
