package ui

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/internal/uitext"
)

const volumeSteps = 10

var (
	textSpeeds = []float64{0.5, 0.75, 1, 1.5, 2, 3}
	textSizes  = []string{uitext.Small, uitext.Normal, uitext.Large, uitext.Largest}
)

func (u *UI) settingsPage() *page {
	s, game := &u.settings, u.world.Game()
	languages := game.Texts.Languages()
	if !slices.Contains(languages, game.Settings.Language) {
		languages = slices.Insert(languages, 0, game.Settings.Language)
	}
	dial := func(label, value string, level float64, change func(step int)) row {
		return row{label: u.translate(label), value: value, level: level, adjust: func(step int) {
			change(step)
			u.keepSettings()
		}}
	}
	volume := func(label string, level *float64) row {
		return dial(label, "", *level, func(step int) {
			*level = min(max(math.Round(*level*volumeSteps)+float64(step), 0), volumeSteps) / volumeSteps
		})
	}
	toggle := func(label string, on *bool) row {
		return dial(label, u.translate(either(*on, uitext.On, uitext.Off)), 0, func(int) { *on = !*on })
	}
	return &page{width: medium, title: u.titled(uitext.Settings), rows: func() []row {
		rows := []row{
			volume(uitext.Music, &s.Music), volume(uitext.Effects, &s.Effects), volume(uitext.Voices, &s.Voices),
			dial(uitext.TextSpeed, fmt.Sprintf("%.0f%%", 100*s.TextSpeed), 0, func(step int) {
				at, _ := slices.BinarySearch(textSpeeds, s.TextSpeed)
				s.TextSpeed = textSpeeds[min(max(at+step, 0), len(textSpeeds)-1)]
			}),
			dial(uitext.TextSize, u.translate(textSizes[s.TextSize+1]), 0, func(step int) { s.TextSize = min(max(s.TextSize+step, -1), 2) }),
			toggle(uitext.HighContrast, &s.HighContrast), toggle(uitext.AutoAdvance, &s.AutoAdvance),
		}
		if language := cmp.Or(s.Language, game.Settings.Language); len(languages) > 1 {
			rows = append(rows, dial(uitext.Language, languageName(language), 0, func(step int) {
				s.Language = languages[(max(slices.Index(languages, language), 0)+step+len(languages))%len(languages)]
			}))
		}
		return append(rows, toggle(uitext.FullScreen, &s.FullScreen), u.action(uitext.Back, u.closePage))
	}}
}

// languageNames is in place of x/text's tables, which would add megabytes to a web release.
var languageNames = map[string]string{
	"ar": "العربية", "bg": "Български", "ca": "Català", "cs": "Čeština", "da": "Dansk", "de": "Deutsch", "el": "Ελληνικά",
	"en": "English", "es": "Español", "fa": "فارسی", "fi": "Suomi", "fr": "Français", "he": "עברית", "hu": "Magyar",
	"id": "Indonesia", "it": "Italiano", "ja": "日本語", "ko": "한국어", "nb": "Norsk", "nl": "Nederlands", "no": "Norsk",
	"pl": "Polski", "pt": "Português", "ro": "Română", "ru": "Русский", "sk": "Slovenčina", "sv": "Svenska", "tr": "Türkçe",
	"uk": "Українська", "zh": "中文",
}

// languageName returns what a language calls itself, or else its code.
func languageName(code string) string {
	base, region, _ := strings.Cut(strings.ReplaceAll(code, "-", "_"), "_")
	if name := languageNames[strings.ToLower(base)]; name != "" {
		return strings.TrimSpace(name + " " + region)
	}
	return code
}
