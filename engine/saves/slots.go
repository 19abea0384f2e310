package saves

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/uitext"
)

// Slots are the saved games of one game.
type Slots struct {
	Storage Storage // that holds a file for each slot
	GameID  string  // the game's Settings.ID; a save with another is refused
}

// Slot describes a saved game.
type Slot struct {
	Name        string        `json:"-"`                     // any text
	Room        string        `json:"room"`                  // its label
	Description string        `json:"description,omitempty"` // for a list of saves
	Played      time.Duration `json:"played"`                // game time
	Saved       time.Time     `json:"saved"`                 // by the clock
	Thumbnail   []byte        `json:"thumbnail,omitempty"`   // PNG

	// Err says why the slot cannot be loaded, if that is plain without trying.
	Err error `json:"-"`
}

const (
	format    = "yonder-save"
	extension = ".save"
)

type file struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	Game    string `json:"game"`
	Slot
	Checksum string          `json:"checksum,omitempty"` // of World; whoever edits a save by hand removes it
	World    json.RawMessage `json:"world"`
}

// beginning is how every save starts.
const beginning = `{"format":"` + format + `"`

// checksum passes over layout, so that a save which an editor has only indented is still good.
func checksum(world []byte) string {
	var compact bytes.Buffer
	_ = json.Compact(&compact, world) // it has been parsed or made as JSON
	return fmt.Sprintf("%08x", crc32.ChecksumIEEE(compact.Bytes()))
}

// fileName escapes a slot's name, since scripts choose it.
func fileName(slot string) string { return "slot-" + url.QueryEscape(slot) + extension }

// Save writes a world to the slot that about names. It fills in about's Room and Played, and Saved if that is zero.
func (s Slots) Save(world *engine.World, about Slot) error {
	state, err := world.Save()
	if err != nil {
		return err
	}
	if about.Played = world.Time(); world.Room() != nil {
		about.Room = world.Room().Label
	}
	if about.Saved.IsZero() {
		about.Saved = time.Now()
	}
	data, err := json.Marshal(file{Format: format, Version: engine.SaveVersion, Game: s.GameID, Slot: about, Checksum: checksum(state), World: state})
	if err == nil {
		err = s.Storage.Write(fileName(about.Name), data)
	}
	if err != nil {
		return fmt.Errorf("the game was not saved: %w", err)
	}
	return nil
}

// Load replaces a world by a slot's. If it fails, neither has changed.
// The error for an empty slot matches [fs.ErrNotExist].
func (s Slots) Load(world *engine.World, name string) error {
	saved, err := s.read(name)
	if err != nil {
		return err
	}
	return world.Load(saved.World)
}

// emptySlotError is a type so that it can match [fs.ErrNotExist] without showing the player those words.
type emptySlotError string

func (e emptySlotError) Error() string { return fmt.Sprintf("nothing is saved in slot %q", string(e)) }

func (emptySlotError) Unwrap() error { return fs.ErrNotExist }

func (s Slots) read(name string) (file, error) {
	data, err := s.Storage.Read(fileName(name))
	if errors.Is(err, fs.ErrNotExist) {
		return file{}, emptySlotError(name)
	} else if err != nil {
		return file{}, fmt.Errorf("the save cannot be read: %w", err)
	}
	var saved file
	data = bytes.TrimSpace(bytes.TrimPrefix(data, []byte("\uFEFF")))
	switch err := json.Unmarshal(data, &saved); {
	case len(data) == 0:
		return file{}, uitext.ErrSaveEmpty
	case saved.Format == format && saved.Version > engine.SaveVersion:
		return file{}, uitext.ErrSaveTooNew
	case err != nil && (bytes.Contains(data[:min(len(data), 64)], []byte(format)) || bytes.HasPrefix([]byte(beginning), data)):
		return file{}, uitext.ErrSaveCutOff
	case saved.Format != format:
		return file{}, uitext.ErrNotASave
	case saved.Game != s.GameID:
		return file{}, fmt.Errorf("%w, %q", uitext.ErrOtherGame, saved.Game)
	case len(saved.World) == 0 || saved.Checksum != "" && saved.Checksum != checksum(saved.World):
		return file{}, uitext.ErrSaveDamaged
	}
	return saved, nil
}

// List describes the slots that are in use, newest first.
func (s Slots) List() ([]Slot, error) {
	names, err := s.Storage.List()
	var slots []Slot
	for _, stored := range names {
		name, _ := url.QueryUnescape(strings.TrimSuffix(strings.TrimPrefix(stored, "slot-"), extension))
		if fileName(name) != stored {
			continue
		}
		saved, err := s.read(name)
		saved.Name, saved.Err = name, err
		slots = append(slots, saved.Slot)
	}
	slices.SortStableFunc(slots, func(a, b Slot) int { return b.Saved.Compare(a.Saved) })
	return slots, err
}
