package clyde

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/vm"
)

// ErrMoved is matched by the error from [Dialogue.Restore] when the place at which the save was made is gone from the file.
var ErrMoved = vm.ErrMoved

const (
	saveFormat  = "yonder-clyde"
	saveVersion = 1
)

type saveHeader struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

type save struct {
	saveHeader
	File      string         `json:"file"`
	Outlines  []vm.Outline   `json:"outlines,omitempty"`
	Store     vm.SavedStore  `json:"store"`
	Thread    vm.SavedThread `json:"thread"`
	AtOptions bool           `json:"atOptions,omitempty"`
}

// Save returns, as versioned JSON, the dialogue's place, variables, used options,
// variations and random state. The dictionary and what GetExternal supplies are left out.
func (d *Dialogue) Save() ([]byte, error) {
	if d.running {
		return nil, errInCallback
	}
	var saver vm.Saver
	s := save{
		saveHeader: saveHeader{saveFormat, saveVersion},
		File:       d.program.File,
		Store:      saver.Store(d.machine.Store),
		Thread:     saver.Thread(&d.thread),
		AtOptions:  d.reopening || d.thread.Wait.Kind == waitMenu,
	}
	s.Outlines, s.Thread.Wait = saver.Outlines, vm.Wait{}
	if d.host.config.GetExternal != nil {
		s.Store.Shared = nil
	}
	// Only a chosen option is kept. Open ones are gathered again, from the file as it then is.
	if frames := s.Thread.Frames; len(frames) > 0 {
		top, chosen := &frames[len(frames)-1], s.Thread.Chosen
		top.Offers, s.Thread.Chosen = top.Offers[max(chosen-1, 0):chosen], min(chosen, 1)
	}
	return json.Marshal(s)
}

// Restore replaces the dialogue's state with one from [Dialogue.Save]. Next then
// gives what it would have given after the save: the following line, or the open
// options, whose conditions are tested afresh.
//
// The files may have been edited since; lines, options and variations are recognised
// by their wording and order. If the place itself is gone, all else is restored, the
// dialogue is at its end, and the error matches [ErrMoved]. Any other error changes nothing.
func (d *Dialogue) Restore(data []byte) error {
	if d.running {
		return errInCallback
	}
	s, err := decodeSave(data)
	if err != nil {
		return err
	}
	var unreadable error
	restorer := vm.NewRestorer(s.Outlines, func(file, name, target string) *script.Routine {
		if file == s.File {
			return d.program.Routine(name, target)
		}
		program, err := d.files.open(file)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			unreadable = err
		}
		return program.Routine(name, target)
	})
	if unreadable != nil {
		return unreadable
	}
	// Variables go by the first file's name, which may have changed.
	s.Store.Private = map[string]map[string]Value{d.program.File: s.Store.Private[s.File]}
	for i := range s.Thread.Frames {
		s.Thread.Frames[i].Scope = d.program.File
	}
	s.Thread.Wait = vm.Wait{}
	restorer.StoreTo(d.machine.Store, s.Store)
	d.thread, err = restorer.Thread(s.Thread)
	d.reopening = s.AtOptions
	if err != nil {
		return fmt.Errorf("clyde: %w", err)
	}
	return nil
}

func decodeSave(data []byte) (save, error) {
	var s save
	damage := json.Unmarshal(data, &s)
	if damage != nil { // a later version may have another shape, and is to be refused by its number
		if err := json.Unmarshal(data, &s.saveHeader); err != nil {
			return s, fmt.Errorf("clyde: the save is damaged: %w", err)
		}
	}
	switch {
	case s.Format != saveFormat || s.Version < 1:
		return s, errors.New("clyde: this is not a saved dialogue")
	case s.Version > saveVersion:
		return s, fmt.Errorf("clyde: the save has version %d, and this program reads up to version %d", s.Version, saveVersion)
	case damage != nil:
		return s, fmt.Errorf("clyde: the save is damaged: %w", damage)
	}
	return s, nil
}
