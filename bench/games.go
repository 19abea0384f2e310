package main

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"maps"
	"math"
	"slices"
	"strings"
	"testing/fstest"
)

// countingScripts has a script in each language that adds 1 to "size". %[1]d is its number.
var countingScripts = []struct{ extension, text string }{
	{"ash", ":count\n\tsize = size + 1\n:look\n\tif seen_%[1]d:\n\t\tsay($player, \"Still number %[1]d.\")\n\tseen_%[1]d = true\n"},
	{"esc", ":count\ninc_global size 1\n:look\nsay player \"Still number %[1]d.\" [seen_%[1]d]\nset_global seen_%[1]d true\n"},
	{"clyde", "== count\n{ set @size += 1 }\n== look\n{ @seen_%[1]d } Still number %[1]d.\n{ set @seen_%[1]d = true }\n"},
	{"act", "on count:\n\t&size = &size + 1:\non look:\n\tStill number %[1]d.\n"},
	{"mgs", "count%[1]d { mutate size + 1 }\nlook%[1]d { if (flag seen_%[1]d is true) { show dialog { PLAYER \"Still number %[1]d.\" } } }\n"},
}

// manyScripts has that many files, and runs each once.
func manyScripts(count int) string {
	var calls, files strings.Builder
	for i := range count {
		language := countingScripts[i%len(countingScripts)]
		file, event := fmt.Sprintf("scripts/s%d.%s", i, language.extension), "count"
		if language.extension == "mgs" {
			event = fmt.Sprint(event, i)
		}
		fmt.Fprintf(&calls, "\trun_script(\"../%s\", %q)\n", file, event)
		fmt.Fprintf(&files, "-- %s --\n%s", file, fmt.Sprintf(language.text, i))
	}
	return "-- rooms/a.room --\nspot start 20 100\n-- rooms/a.ash --\n:ready\n\tsize = 0\n" + calls.String() + files.String()
}

// manyEntities has that many actors, all of whom walk round an obstacle and over a trigger for ever.
func manyEntities(count int) string {
	var room, there, back strings.Builder
	for i := range count {
		y := 10 + i%180
		fmt.Fprintf(&room, "actor a%d 10 %d\n", i, y)
		fmt.Fprintf(&there, "\t\twalk_to_pos($a%d, 310, %d)\n", i, y)
		fmt.Fprintf(&back, "\t\twalk_to_pos($a%d, 10, %d)\n", i, y)
	}
	return fmt.Sprintf(`-- rooms/a.room --
spot start 20 100
obstacle - 140 60 40 80
trigger puddle 60 0 20 200
%s-- rooms/a.ash --
:ready
	start_script("a", "march")
:march
	while true:
%s		size = %d
		wait(1)
%s		wait(1)
`, &room, &there, count, &back)
}

// manyThreads has that many scripts side by side, each waking once a second.
func manyThreads(count int) string {
	return fmt.Sprintf(`-- rooms/a.room --
spot start 20 100
-- rooms/a.ash --
:ready
	size = 0
	var i = 0
	while i < %d:
		start_script("a", "doze", "dozer" + i)
		i = i + 1
:doze
	size = size + 1
	while true:
		wait(1)
`, count)
}

// manyTiles is a square top-down map of about that many tiles, with a solid one in every 25, which the player paces.
func manyTiles(count int) string {
	side := int(math.Round(math.Sqrt(float64(count))))
	cells := make([]string, side*side)
	for i := range cells {
		cells[i] = "1"
		if i%side%5 == 2 && i/side%5 == 2 {
			cells[i] = "2"
		}
	}
	return fmt.Sprintf(`-- game.toml --
start = "a"
control = "top-down"
-- rooms/tiles.png --
32 16
-- rooms/a.tmx --
<map orientation="orthogonal" width="%[1]d" height="%[1]d" tilewidth="16" tileheight="16">
<tileset firstgid="1" name="tiles" tilewidth="16" tileheight="16" tilecount="2" columns="2">
<image source="tiles.png" width="32" height="16"/>
<tile id="1"><objectgroup><object id="1" width="16" height="16"/></objectgroup></tile>
</tileset>
<layer id="1" name="ground" width="%[1]d" height="%[1]d"><data encoding="csv">%[2]s</data></layer>
<objectgroup id="2"><object id="1" type="spot" name="start" x="8" y="8"><point/></object></objectgroup>
</map>
-- rooms/a.ash --
:ready
	start_script("a", "pace")
:pace
	while true:
		walk_to_pos_block($player, 70, 70)
		size = %[3]d
		walk_to_pos_block($player, 8, 8)
`, side, strings.Join(cells, ","), count)
}

func zipped(files fstest.MapFS) (fs.FS, error) {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		file, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Store})
		if err == nil {
			_, err = file.Write(files[name].Data)
		}
		if err != nil {
			return nil, err
		}
	}
	if err := archive.Close(); err != nil {
		return nil, err
	}
	return zip.NewReader(bytes.NewReader(data.Bytes()), int64(data.Len()))
}
