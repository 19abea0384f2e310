package main

import (
	"fmt"
	"io"
	"path/filepath"

	"github.com/yonder-engine/yonder/internal/plain"
	"github.com/yonder-engine/yonder/script"
)

// printf writes text that may hold a game's own.
func (c *console) printf(to io.Writer, format string, args ...any) {
	fmt.Fprint(to, plain.Text(fmt.Sprintf(format, args...)))
}

// report prints diagnostics of the files in a folder. It returns errReported if any is an error.
func (c *console) report(folder string, faults script.Diagnostics) error {
	for _, fault := range inFolder(folder, faults) {
		c.printf(c.err, "%v\n", fault)
	}
	if faults.Err() != nil {
		return errReported
	}
	return nil
}

// inFolder gives diagnostics paths that work from where the tool was started.
func inFolder(folder string, faults script.Diagnostics) script.Diagnostics {
	moved := make(script.Diagnostics, len(faults))
	for i, fault := range faults {
		if moved[i] = fault; fault.Pos.File != "" && folder != "" {
			moved[i].Pos.File = filepath.Join(folder, filepath.FromSlash(fault.Pos.File))
		}
	}
	return moved
}

// asDiagnostics gives err a file, unless it has positions of its own.
func asDiagnostics(file string, err error) script.Diagnostics {
	var faults script.Diagnostics
	faults.Add(script.Pos{File: file}, err)
	return faults
}
