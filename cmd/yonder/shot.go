package main

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"path/filepath"

	"github.com/yonder-engine/yonder/render"
)

type shotCommand struct {
	Map  string `arg:"" help:"A Tiled map."`
	Out  string `short:"o" required:"" placeholder:"OUT.png" help:"The file to write."`
	Rect []int  `placeholder:"X,Y,W,H" help:"The part to draw, in map pixels; by default all."`
}

func (cmd *shotCommand) Run(c *console) error {
	var rect *image.Rectangle
	if r := cmd.Rect; len(r) == 4 && r[2] > 0 && r[3] > 0 {
		rect = new(image.Rect(r[0], r[1], r[0]+r[2], r[1]+r[3]))
	} else if len(r) > 0 {
		return usagef("--rect takes X,Y,W,H, with a width and height above 0")
	}
	if _, err := os.Stat(cmd.Map); err != nil {
		return usageError{err}
	}
	folder, name := locateMap(cmd.Map)
	fsys, err := openFolder(folder)
	if err != nil {
		return err
	}
	picture, err := render.Shot(fsys, name, rect)
	if err != nil {
		return c.report(folder, asDiagnostics(name, err))
	}
	var encoded bytes.Buffer
	if err := png.Encode(&encoded, picture); err != nil {
		return err
	}
	return os.WriteFile(cmd.Out, encoded.Bytes(), 0o644)
}

// locateMap lets a map that is in no game use tilesets from anywhere, as Tiled does.
func locateMap(file string) (folder, name string) {
	if folder, name = locate(file); isGame(folder) {
		return folder, name
	}
	full, err := filepath.Abs(file)
	if err != nil {
		return folder, name
	}
	root := filepath.VolumeName(full) + string(filepath.Separator)
	if real, err := filepath.EvalSymlinks(full); err == nil {
		full = real
	}
	return root, filepath.ToSlash(full[len(root):])
}
