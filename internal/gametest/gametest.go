// Package gametest lets a test write a small game as one piece of text.
//
// A line "-- NAME --" starts a file. One that ends in .room becomes a Tiled map of
// 320 by 200 pixels, with an object on each line:
//
//	spot start 20 150
//	item door 100 50 20 40 script=door.esc name=The_door
//	map scale_min=0.5 width=640
//
// That is a class, a name or "-", a point or a rectangle, and properties. A file
// that ends in .png or .wav is made from a size ("8 8", then a colour, "ff8000")
// or from a length in milliseconds.
package gametest

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"html"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
)

var fileHeader = regexp.MustCompile(`(?m)^-- (.+) --\n`)

// Files returns the files of a text. Without a game.toml it adds one that starts in the first room.
func Files(text string) fstest.MapFS {
	files := fstest.MapFS{}
	headers := fileHeader.FindAllStringSubmatchIndex(text, -1)
	for i, at := range headers {
		name, end := text[at[2]:at[3]], len(text)
		if i+1 < len(headers) {
			end = headers[i+1][0]
		}
		data := []byte(text[at[1]:end])
		switch path.Ext(name) {
		case ".room":
			if files[assets.SettingsFile] == nil {
				files[assets.SettingsFile] = &fstest.MapFile{Data: fmt.Appendf(nil, "start = %q\n", assets.BaseName(name))}
			}
			name, data = strings.TrimSuffix(name, ".room")+".tmx", room(string(data))
		case ".png":
			data = picture(string(data))
		case ".wav":
			data = silence(string(data))
		}
		files[name] = &fstest.MapFile{Data: data}
	}
	return files
}

// Load loads the game of a text, which must have no errors.
func Load(t testing.TB, text string) *assets.Game {
	t.Helper()
	game, faults := assets.Load(Files(text))
	require.NoError(t, faults.Err())
	return game
}

// Folder writes the files of a text to a temporary folder.
func Folder(t testing.TB, text string) string {
	t.Helper()
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, Files(text)))
	return dir
}

// Case is one of the parts of a file that begin with a line "=== NAME".
type Case struct{ Name, Text string }

// Cases reads a file of cases. What comes before the first is put before each.
func Cases(t testing.TB, file string) []Case {
	t.Helper()
	data, err := os.ReadFile(file)
	require.NoError(t, err)
	parts := strings.Split("\n"+string(data), "\n=== ")
	var cases []Case
	for _, part := range parts[1:] {
		name, text, _ := strings.Cut(part, "\n")
		cases = append(cases, Case{name, parts[0] + "\n" + text + "\n"})
	}
	require.NotEmpty(t, cases)
	return cases
}

// room writes each object on the line that it had, so that faults name the lines of the test.
func room(text string) []byte {
	var objects, properties strings.Builder
	size := map[string]string{"width": "320", "height": "200"}
	for i, line := range strings.Split(text, "\n") {
		var words []string
		var own strings.Builder
		for word := range strings.FieldsSeq(html.EscapeString(line)) {
			if name, value, ok := strings.Cut(word, "="); !ok {
				words = append(words, word)
			} else if size[name] != "" {
				size[name] = value
			} else {
				fmt.Fprintf(&own, `<property name="%s" value="%s"/>`, name, value)
			}
		}
		if len(words) >= 4 {
			shape := "><point/>"
			if len(words) >= 6 {
				shape = fmt.Sprintf(` width="%s" height="%s">`, words[4], words[5])
			}
			fmt.Fprintf(&objects, `<object id="%d" type="%s" name="%s" x="%s" y="%s"%s<properties>%s</properties></object>`,
				i+1, words[0], strings.TrimPrefix(words[1], "-"), words[2], words[3], shape, own.String())
		} else {
			properties.WriteString(own.String())
		}
		objects.WriteString("\n")
	}
	return fmt.Appendf(nil, `<map orientation="orthogonal" width="%s" height="%s" tilewidth="1" tileheight="1"><properties>%s</properties><objectgroup id="1" name="things">%s</objectgroup></map>`,
		size["width"], size["height"], properties.String(), objects.String())
}

func picture(text string) []byte {
	width, height, rgb := 1, 1, 0xffffff
	_, _ = fmt.Sscanf(text, "%d %d %x", &width, &height, &rgb) // what is left out keeps its default
	img := image.NewNRGBA(image.Rect(0, 0, width, height))
	draw.Draw(img, img.Rect, image.NewUniform(color.NRGBA{uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), 255}), image.Point{}, draw.Src)
	var out bytes.Buffer
	_ = png.Encode(&out, img)
	return out.Bytes()
}

func silence(text string) []byte {
	const rate = 8000
	var millis uint32
	_, _ = fmt.Sscanf(text, "%d", &millis)
	size := millis * rate / 1000 * 2
	var out bytes.Buffer
	for _, field := range []any{
		[]byte("RIFF"), 36 + size, []byte("WAVEfmt "), uint32(16), []uint16{1, 1}, []uint32{rate, rate * 2}, []uint16{2, 16},
		[]byte("data"), size, make([]byte, size),
	} {
		_ = binary.Write(&out, binary.LittleEndian, field)
	}
	return out.Bytes()
}
