package engine

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"

	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/internal/uitext"
	"github.com/yonder-engine/yonder/script"
)

// Storage keeps named files for the player. Package saves has such storages.
type Storage interface {
	// Read's error matches [fs.ErrNotExist] if there is no such file.
	Read(name string) ([]byte, error)
	// Write replaces a file whole, or else leaves it as it was.
	Write(name string, data []byte) error
}

// cardCount is the number of save slots that MGS scripts have.
const cardCount = 3

// cards are those slots. They are the game's own affair, and hold far less than [World.Save] does.
type cards struct {
	Current  int               `json:"current,omitempty"`
	Unstored [cardCount]string `json:"unstored,omitzero"` // their content, in a world without a [Storage]
}

type card struct {
	Format    string                  `json:"format"`
	Version   int                     `json:"version"`
	Name      *string                 `json:"name,omitempty"`
	Room      string                  `json:"room"`
	Offsets   [4]byte                 `json:"offsets"`
	Clipboard []byte                  `json:"clipboard,omitempty"`
	Variables map[string]script.Value `json:"variables"`
}

const cardFormat, cardVersion = "yonder-mgs-slot", 1

func cardFile(number int) string { return fmt.Sprintf("mgs-slot-%d.json", number) }

func (w *World) saveCard() error {
	s := &w.state
	w.leaveBadge()
	c := card{cardFormat, cardVersion, s.PlayerName, w.Var(VarCurrentRoom).String(), s.Hex.Offsets, s.Hex.Clipboard, map[string]script.Value{}}
	for _, name := range w.VarNames() {
		if value := w.Var(name); value.Kind() != script.KindNil && !slices.Contains(ReservedVars(), name) {
			c.Variables[name] = value
		}
	}
	data, err := json.Marshal(c)
	number := wrap(s.Cards.Current, cardCount)
	switch {
	case err != nil:
		return err
	case w.options.Storage != nil:
		return w.options.Storage.Write(cardFile(number), data)
	}
	s.Cards.Unstored[number] = string(data)
	return nil
}

// loadCard selects a slot and takes on what it holds. If it cannot, it starts afresh, and leaves the slot as it is.
func (w *World) loadCard(number int) error {
	w.state.Cards.Current = number
	c, err := w.readCard(number)
	if err != nil {
		if c = (card{Offsets: defaultOffsets}); w.mageRules() {
			c.Name = new(defaultPlayerName)
		}
	}
	w.applyCard(c)
	return err
}

// readCard's error is what to tell the player.
func (w *World) readCard(number int) (c card, err error) {
	data := []byte(w.state.Cards.Unstored[number])
	if w.options.Storage != nil {
		data, err = w.options.Storage.Read(cardFile(number))
	}
	switch {
	case errors.Is(err, fs.ErrNotExist) || w.options.Storage == nil && len(data) == 0:
		return c, errors.New(uitext.SlotEmpty)
	case err != nil:
		return c, errors.New(uitext.SlotUnreadable)
	case json.Unmarshal(data, &c) != nil || c.Format != cardFormat || len(c.Clipboard) > mage.RecordSize:
		return c, errors.New(uitext.SlotDamaged)
	case c.Version > cardVersion:
		return c, errors.New(uitext.SlotTooNew)
	}
	return c, nil
}

func (w *World) applyCard(c card) {
	for _, name := range w.VarNames() {
		_ = w.SetVar(name, script.Value{}) // the engine's own are passed over
	}
	for _, name := range slices.Sorted(maps.Keys(c.Variables)) {
		_ = w.SetVar(name, c.Variables[name]) // and so is one that an edited file holds
	}
	s := &w.state
	s.Hex.Offsets, s.Hex.Clipboard, s.PlayerName = c.Offsets, c.Clipboard, c.Name
	if player := w.Player(); player != nil && c.Name != nil {
		w.rename(player, *c.Name)
	}
}

// eraseCard selects a slot, starts afresh but for the player's name, and saves that.
func (w *World) eraseCard(number int) error {
	w.leaveBadge()
	w.state.Cards.Current = number
	w.applyCard(card{Name: w.state.PlayerName, Offsets: defaultOffsets})
	return w.saveCard()
}
