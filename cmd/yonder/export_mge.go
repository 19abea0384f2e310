package main

import (
	"os"
	"path/filepath"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

type exportMGECommand struct {
	File string `arg:"" name:"file.mgs" help:"A Natlang file."`
}

func (cmd *exportMGECommand) Run(c *console) error {
	data, err := os.ReadFile(cmd.File)
	if err != nil {
		return usageError{err}
	}
	source, err := script.NewSource(filepath.ToSlash(cmd.File), data)
	if err != nil {
		return err
	}
	out, faults := mgs.Export(source)
	if err := c.report("", faults); err != nil {
		return err
	}
	_, err = c.out.Write(out)
	return err
}
