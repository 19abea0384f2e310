package engine

import (
	"slices"
	"time"
)

// The sound players. Each holds one file at a time.
const (
	PlayerMusic   = "_music"
	PlayerEffects = "_sound"
	PlayerSpeech  = "_speech"
	PlayerAmbient = "_ambient"
)

// Sound is what one player is playing. It goes by game time, so a silent game plays the same.
type Sound struct {
	Player   string        `json:"player"`   // [PlayerMusic] and so on
	File     string        `json:"file"`     // in the game's folder
	Take     int           `json:"take"`     // differs each time that a sound is started
	Position time.Duration `json:"position"` // in the file
	Length   time.Duration `json:"length"`   // of the file
	Loop     bool          `json:"loop,omitempty"`
	Title    bool          `json:"title,omitempty"` // started before the game was
}

// Sounds returns what is to be heard.
func (w *World) Sounds() []Sound { return w.audible() }

// soundPlayer returns the player that a script means by an id, or "".
func soundPlayer(id string) string {
	switch id {
	case PlayerMusic, PlayerEffects, PlayerSpeech, PlayerAmbient:
		return id
	case "bg_music":
		return PlayerMusic
	case "bg_sound":
		return PlayerEffects
	}
	return ""
}

func (w *World) sound(player string) *Sound {
	for i := range w.state.Sounds {
		if w.state.Sounds[i].Player == player {
			return &w.state.Sounds[i]
		}
	}
	return nil
}

func loopsByDefault(player string) bool { return player == PlayerMusic || player == PlayerAmbient }

// play starts a sound, unless that player is playing it already.
func (w *World) play(player, file string, loop bool, from time.Duration) error {
	if playing := w.sound(player); playing != nil && playing.File == file {
		playing.Loop = loop
		return nil
	}
	length, err := w.game.SoundLength(file)
	if err != nil {
		return err
	}
	w.silence(player)
	w.state.Sounds = append(w.state.Sounds, Sound{
		Player: player, File: file, Take: w.nextSerial(), Position: from, Length: length, Loop: loop, Title: w.state.Launching,
	})
	return nil
}

func (w *World) silence(player string) {
	w.state.Sounds = slices.DeleteFunc(w.state.Sounds, func(s Sound) bool { return s.Player == player })
}

func (w *World) advanceSounds() {
	for i := range w.state.Sounds {
		s := &w.state.Sounds[i]
		if s.Position += w.game.Settings.Tick; s.Loop && s.Length > 0 {
			s.Position %= s.Length
		}
	}
	w.state.Sounds = slices.DeleteFunc(w.state.Sounds, func(s Sound) bool { return s.Position >= s.Length })
}
