package ui

import (
	"encoding/json"
	"errors"
	"io/fs"
	"slices"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/uitext"
)

// Settings are the player's choices that outlast a run.
type Settings struct {
	Version      int     `json:"version"`
	Music        float64 `json:"music"` // volumes run from 0 to 1
	Effects      float64 `json:"effects"`
	Voices       float64 `json:"voices"`
	TextSpeed    float64 `json:"text_speed"` // 1 is the game's pace
	TextSize     int     `json:"text_size"`  // -1 to 2; 0 is the game's size
	HighContrast bool    `json:"high_contrast"`
	AutoAdvance  bool    `json:"auto_advance"`
	Language     string  `json:"language"` // "" for the game's own
	FullScreen   bool    `json:"full_screen"`
}

const (
	settingsFile    = "settings.json"
	settingsVersion = 1
)

var defaultSettings = Settings{Version: settingsVersion, Music: 1, Effects: 1, Voices: 1, TextSpeed: 1, AutoAdvance: true}

// Volume returns how loud a sound player is to be. The square makes the steps of a setting sound even.
func (s *Settings) Volume(player string) float64 {
	switch player {
	case engine.PlayerMusic:
		return s.Music * s.Music
	case engine.PlayerSpeech:
		return s.Voices * s.Voices
	}
	return s.Effects * s.Effects
}

// Settings returns the player's settings, which only the interface may change.
func (u *UI) Settings() *Settings { return &u.settings }

// SetFullScreen changes that setting, as when the system has left full screen by itself.
func (u *UI) SetFullScreen(on bool) {
	u.settings.FullScreen = on
	u.keepSettings()
}

// loadSettings takes what it knows of a file from any version. Keys that are missing keep their defaults.
func (u *UI) loadSettings() {
	s := &u.settings
	*s = defaultSettings
	data, err := u.host.Storage.Read(settingsFile)
	if err == nil {
		err = json.Unmarshal(data, s)
	}
	for _, volume := range []*float64{&s.Music, &s.Effects, &s.Voices} {
		*volume = min(max(*volume, 0), 1)
	}
	s.TextSpeed, s.TextSize = min(max(s.TextSpeed, textSpeeds[0]), slices.Max(textSpeeds)), min(max(s.TextSize, -1), 2)
	u.applySettings()
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		u.Warn(u.phrase(uitext.NotRead, "{reason}", u.reason(err)))
	}
}

func (u *UI) applySettings() {
	s := &u.settings
	u.world.SetPreferences(engine.Preferences{Language: s.Language, TextSpeed: s.TextSpeed, WaitForNext: !s.AutoAdvance})
}

// keepSettings applies the settings and stores them, along with any keys that a later version has stored.
func (u *UI) keepSettings() {
	u.applySettings()
	var stored map[string]json.RawMessage
	if old, err := u.host.Storage.Read(settingsFile); err == nil {
		_ = json.Unmarshal(old, &stored) // a damaged file holds nothing to keep
	}
	data, _ := json.Marshal(u.settings) // its numbers are finite, so none of these can fail
	_ = json.Unmarshal(data, &stored)
	data, _ = json.MarshalIndent(stored, "", "  ")
	if err := u.host.Storage.Write(settingsFile, append(data, '\n')); err != nil {
		u.Warn(u.phrase(uitext.NotKept, "{reason}", u.reason(err)))
	}
}
