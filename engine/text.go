package engine

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/script/vm"
)

func (w *World) language() string {
	if w.preferences.Language != "" {
		return w.preferences.Language
	}
	return w.game.Settings.Language
}

// Translate returns text, such as an object's name, in the player's language.
func (w *World) Translate(text string) string {
	translated, _ := w.game.Texts.Lookup(w.language(), "", text)
	return translated
}

// expand fills variables into text by the rules of a script's language.
func (w *World) expand(text, file, scope string) string {
	if program, _ := w.game.Program(file); program != nil && program.Expand != nil {
		return program.Expand(text, namedVars{w.machine.Store.Vars(scope), w, w.running})
	}
	return text
}

// phrase works out a dialog's text from what was written.
func (w *World) phrase(d *Dialog) {
	word := func(p *Phrase) {
		if p.Written != "" || p.Key != "" {
			translated, _ := w.game.Texts.Lookup(w.language(), p.Key, p.Written)
			p.Text = w.expand(translated, d.File, d.Scope)
		}
	}
	word(&d.Phrase)
	d.Options = slices.Clone(d.Options) // clones of the world share the old ones
	for i := range d.Options {
		word(&d.Options[i].Phrase)
	}
	rows := plainRows
	if d.Paged {
		rows = pagedRows
	}
	if d.Pages = []string{d.Text}; w.game.Settings.TopDown() {
		d.Pages = w.boxPages(d)
	} else if !d.IsMenu() {
		d.Pages = paginate(d.Text, rows)
	}
	d.Page = min(d.Page, len(d.Pages)-1)
}

// retranslate puts what is being said into the player's language.
func (w *World) retranslate() {
	for i := range w.state.Dialogs {
		w.running = w.job(w.state.Dialogs[i].Job) // whose owner %SELF% is
		w.phrase(&w.state.Dialogs[i])
	}
	w.running = nil
	if d := w.Dialog(); d != nil && d.Shown && !w.voiced(d) && w.sound(PlayerSpeech) != nil {
		w.speak(d)
	}
}

// Pages are measured in letters, not pixels, so that a game plays the same in any font.
const (
	pageColumns = 56
	pagedRows   = 4 // action script's box
	plainRows   = 6
)

// paginate fills pages with whole lines. Only a line too long for any page is split.
func paginate(text string, rows int) []string {
	var pages, page []string
	used := 0
	for line := range strings.SplitSeq(text, "\n") {
		for _, part := range splitLong(line, rows*pageColumns) {
			need := max((utf8.RuneCountInString(part)+pageColumns-1)/pageColumns, 1)
			if used+need > rows {
				pages, page, used = append(pages, strings.Join(page, "\n")), page[:0], 0
			}
			page, used = append(page, part), used+need
		}
	}
	return append(pages, strings.Join(page, "\n"))
}

// splitLong cuts a line into parts of at most limit runes, between words where it can.
func splitLong(line string, limit int) []string {
	var parts []string
	for runes := []rune(line); ; {
		if len(runes) <= limit {
			return append(parts, string(runes))
		}
		cut := limit
		for cut > limit/2 && runes[cut] != ' ' {
			cut--
		}
		next := cut + 1
		if runes[cut] != ' ' {
			cut, next = limit, limit
		}
		parts, runes = append(parts, string(runes[:cut])), runes[next:]
	}
}

// newDialog makes a line, spoken by whichever entity the speaker's name finds.
func (w *World) newDialog(speech vm.Speech) Dialog {
	d := Dialog{Phrase: Phrase{Written: speech.Text, Key: speech.Key}, Speaker: speech.Speaker, Label: speech.Speaker, Style: assets.SpeechAvatar}
	if speech.Line != nil {
		d.Tags, d.Paged = speech.Line.Tags, speech.Line.Paged
	}
	var speaker *assets.Object
	if entity := w.entityCalled(speech.Speaker); entity != nil {
		if speaker, d.Entity = entity.Object, entity.Key; entity == w.inRoom(entity.Key) {
			d.Style = w.game.Settings.Speech
		}
		if _, named := speaker.Properties.Get("name"); named || speech.Speaker == entity.ID {
			d.Label = speaker.Label
		}
	} else if speaker = w.game.Objects[w.realID(speech.Speaker)]; speaker != nil {
		d.Label = speaker.Label
	} else {
		speaker = &assets.Object{ID: speech.Speaker}
	}
	if speech.Speaker == "" {
		return d
	}
	d.Portrait = w.game.Portrait(speaker, "")
	for _, tag := range d.Tags {
		if portrait := w.game.Portrait(speaker, tag); portrait != "" {
			d.Portrait, d.Style = portrait, assets.SpeechAvatar
		}
		w.setStyle(&d, tag)
	}
	return d
}

// setStyle ignores a word that is no style, since scripts name those of other engines' interfaces.
func (w *World) setStyle(d *Dialog, style string) {
	if strings.HasPrefix(style, assets.SpeechAvatar) {
		d.Style = assets.SpeechAvatar
	} else if style == assets.SpeechFloating && w.inRoom(d.Entity) != nil {
		d.Style = style
	}
}

// setAvatar takes an object's id or a picture's path. Anything else, such as another engine's scene, changes nothing.
func (w *World) setAvatar(d *Dialog, avatar string) {
	if avatar == "" {
		return
	}
	var portrait string
	if entity := w.Entity(avatar); entity != nil {
		portrait = w.game.Portrait(entity.Object, "")
	} else {
		portrait = w.game.FindPicture(w.running.thread.Routine().Program.File, avatar)
	}
	if portrait != "" {
		d.Portrait = portrait
	}
}
