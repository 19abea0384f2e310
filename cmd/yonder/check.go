package main

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/check"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/languages"
)

type checkCommand struct {
	Paths  []string `arg:"" name:"path" help:"Games, scripts, or folders of scripts."`
	Syntax bool     `help:"Only parse: each script file under PATH, alone."`
	JSON   bool     `name:"json" help:"Print each fault as a JSON object, one a line."`

	scripts int                    // how many were checked
	games   map[string]checkedGame // by folder, for when several of its scripts are named
}

type checkedGame struct {
	index  *check.Index
	faults script.Diagnostics
}

func (cmd *checkCommand) Run(c *console) error {
	var faults script.Diagnostics
	cmd.games = map[string]checkedGame{}
	for _, path := range cmd.Paths {
		found, err := cmd.checkPath(gameFolder(path))
		if err != nil {
			return err
		}
		faults = append(faults, found...)
	}
	faults = faults.Sorted()
	if cmd.JSON {
		return printFaultsAsJSON(c, faults)
	}
	err := c.report("", faults)
	warnings := 0
	for _, fault := range faults {
		if fault.Warning {
			warnings++
		}
	}
	c.printf(c.out, "scripts: %d, errors: %d, warnings: %d\n", cmd.scripts, len(faults)-warnings, warnings)
	return err
}

func (cmd *checkCommand) checkPath(path string) (script.Diagnostics, error) {
	if languages.IsScript(path) {
		return cmd.checkFile(path)
	}
	fsys, err := openFolder(path)
	if err != nil {
		return nil, err
	}
	if !cmd.Syntax && assets.IsGame(fsys) {
		index, faults := check.Load(fsys)
		cmd.scripts += len(index.Game.Programs)
		return inFolder(path, faults), nil
	}
	var faults script.Diagnostics
	before := cmd.scripts
	err = fs.WalkDir(fsys, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && gamefs.Hidden(entry.Name()):
			return fs.SkipDir
		case entry.IsDir() && name != "." && !cmd.Syntax && isGame(filepath.Join(path, name)):
			found, err := cmd.checkPath(filepath.Join(path, name))
			if faults = append(faults, found...); err != nil {
				return err
			}
			return fs.SkipDir
		case !entry.IsDir() && !gamefs.Hidden(entry.Name()) && languages.IsScript(name):
			faults = append(faults, inFolder(path, cmd.checkLoose(fsys, name))...)
		}
		return nil
	})
	if cmd.scripts == before && len(faults) == 0 && !assets.IsGame(fsys) {
		faults.Errorf(script.Pos{File: path}, "there is no game.toml and no script here")
	}
	return faults, err
}

// checkFile checks one script: against its game, if it lies in one.
func (cmd *checkCommand) checkFile(path string) (script.Diagnostics, error) {
	if _, err := os.Stat(path); err != nil {
		return nil, usagef("%s: %w", path, errors.Unwrap(err))
	}
	folder, name := locate(path)
	fsys, err := openFolder(folder)
	if err != nil {
		return nil, err
	}
	if !cmd.Syntax && assets.IsGame(fsys) {
		if cmd.games[folder].index == nil {
			index, faults := check.Load(fsys)
			cmd.games[folder] = checkedGame{index, faults}
		}
		if game := cmd.games[folder]; game.index.Game.Programs[name] != nil {
			cmd.scripts++
			return slices.DeleteFunc(inFolder(folder, game.faults), func(d script.Diagnostic) bool { return d.Pos.File != filepath.Join(folder, name) }), nil
		}
	}
	return inFolder(folder, cmd.checkLoose(fsys, name)), nil
}

func (cmd *checkCommand) checkLoose(fsys fs.FS, name string) (faults script.Diagnostics) {
	if cmd.scripts++; cmd.Syntax {
		_, faults = assets.LoadScript(fsys, name)
	} else {
		_, faults = check.LoadScript(fsys, name)
	}
	return faults
}

func printFaultsAsJSON(c *console, faults script.Diagnostics) error {
	type entry struct {
		File     string `json:"file"`
		Line     int    `json:"line"`
		Column   int    `json:"column"`
		Severity string `json:"severity"`
		Message  string `json:"message"`
	}
	for _, fault := range faults {
		line, err := json.Marshal(entry{fault.Pos.File, max(fault.Pos.Line, 1), max(fault.Pos.Column, 1), fault.Severity(), fault.Message})
		if err != nil {
			return err
		}
		c.printf(c.out, "%s\n", line)
	}
	if faults.Err() != nil {
		return errReported
	}
	return nil
}
