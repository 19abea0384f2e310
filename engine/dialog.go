package engine

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/vm"
)

// Dialog is a line of speech or a menu. One shows at a time, and the others wait their turn.
type Dialog struct {
	Phrase // the line, or the menu's title

	Speaker  string   `json:"speaker,omitempty"`  // as the script names it
	Entity   string   `json:"entity,omitempty"`   // the speaker's key, if it is in the room or carried
	Label    string   `json:"label,omitempty"`    // the speaker's name, untranslated; see [World.Translate]
	Style    string   `json:"style,omitempty"`    // assets.SpeechFloating or assets.SpeechAvatar
	Portrait string   `json:"portrait,omitempty"` // a picture's file, or ""
	Tags     []string `json:"tags,omitempty"`     // as the script gives them

	Paged   bool     `json:"paged,omitempty"`   // Text is shown a boxful of rows at a time
	Pages   []string `json:"pages,omitempty"`   // Text, a boxful at a time; at least one
	Page    int      `json:"page,omitempty"`    // an index into Pages
	Ticks   int      `json:"ticks,omitempty"`   // for which this page, or the menu, has shown
	Hurried bool     `json:"hurried,omitempty"` // this page is shown whole

	Options []Choice `json:"options,omitempty"` // of a menu
	Timeout int      `json:"timeout,omitempty"` // the Ticks at which Default is taken; 0 for never
	Default int      `json:"default,omitempty"` // an index into Options
	Cursor  int      `json:"cursor,omitempty"`  // the option that the buttons have picked out

	Background bool       `json:"background,omitempty"` // a line that does not keep the player from acting
	Job        int        `json:"job"`                  // the number of the running event that waits for it
	Shown      bool       `json:"shown,omitempty"`      // it has come up, and [EventDialog] has told of it
	File       string     `json:"file"`                 // whose rules fill in variables
	Scope      string     `json:"scope,omitempty"`      // whose private variables
	Pos        script.Pos `json:"-"`                    // where it is written
}

// Phrase is text from a script.
type Phrase struct {
	Text    string `json:"text"`          // translated, with variables filled in
	Written string `json:"written"`       // as in the script
	Key     string `json:"key,omitempty"` // for translation and voice
}

// Choice is one option of a menu.
type Choice struct {
	Phrase
	Visited bool `json:"visited,omitempty"` // it was chosen before
}

// Said is a line in the log.
type Said struct {
	Label  string `json:"label,omitempty"` // the speaker's name, translated
	Text   string `json:"text"`
	Chosen bool   `json:"chosen,omitempty"` // an option that the player took
}

// MaxHistory is how many lines the log keeps.
const MaxHistory = 200

// IsMenu reports whether the dialog waits for a choice.
func (d *Dialog) IsMenu() bool { return len(d.Options) > 0 }

// Dialog returns the line or menu that is showing, or nil.
func (w *World) Dialog() *Dialog {
	if len(w.state.Dialogs) == 0 {
		return nil
	}
	return &w.state.Dialogs[0]
}

// KeepsBox reports whether the speech box is to stay up between lines, as after block_say.
func (w *World) KeepsBox() bool { return w.state.KeepBox }

// History returns the last things said, oldest first.
func (w *World) History() []Said { return w.state.History }

func (w *World) log(said Said) {
	history := w.state.History
	w.state.History = append(slices.Clip(history[max(len(history)-MaxHistory+1, 0):]), said)
}

// open queues a dialog for the running job, and makes that wait for it.
func (w *World) open(dialog Dialog) {
	j := w.running
	dialog.Job, dialog.File, dialog.Scope, dialog.Pos = j.id, j.thread.Routine().Program.File, j.thread.Scope(), j.thread.Pos()
	dialog.Background = j.channel != FrontChannel && j.channel != setupChannel && !w.holdsPlayer(j)
	w.phrase(&dialog)
	// A line of the story goes ahead of chatter in the background.
	at := len(w.state.Dialogs)
	for !dialog.Background && at > 0 && w.state.Dialogs[at-1].Background && !w.state.Dialogs[at-1].IsMenu() {
		at--
	}
	w.state.Dialogs = slices.Insert(w.state.Dialogs, at, dialog)
	j.thread.Wait = vm.Wait{Kind: waitDialog}
	w.showDialog()
}

// showDialog starts the first dialog, if it has not started.
func (w *World) showDialog() {
	d := w.Dialog()
	if d == nil || d.Shown {
		return
	}
	d.Shown = true
	if speaker := w.Entity(d.Entity); speaker != nil {
		for _, tag := range d.Tags {
			if animation, _ := speaker.Sprite.Find(tag, 0); animation != nil {
				speaker.playing = playback{Name: tag, Since: w.state.Tick}
			}
		}
	}
	if d.Text != "" {
		w.log(Said{Label: w.Translate(d.Label), Text: d.Text})
	}
	w.speak(d)
	w.emit(Event{Kind: EventDialog, Dialog: d, Pos: d.Pos})
}

func (w *World) speak(d *Dialog) {
	if voice := w.game.Texts.Voice(w.language(), d.Key); voice != "" {
		w.silence(PlayerSpeech)
		w.fault(d.Pos, w.play(PlayerSpeech, voice, false, 0))
	}
}

func (w *World) voiced(d *Dialog) bool {
	playing := w.sound(PlayerSpeech)
	return playing != nil && playing.File == w.game.Texts.Voice(w.language(), d.Key)
}

func (w *World) dropDialogs(job int) {
	if d := w.Dialog(); d != nil && d.Job == job && w.voiced(d) {
		w.silence(PlayerSpeech)
	}
	w.state.Dialogs = slices.DeleteFunc(w.state.Dialogs, func(d Dialog) bool { return d.Job == job })
}

// Revealed returns how many runes of the current page are typed out.
func (w *World) Revealed(d *Dialog) int {
	all := utf8.RuneCountInString(d.Pages[d.Page])
	if d.Hurried || d.IsMenu() || w.mageRules() {
		return all
	}
	return min(all, int(w.readingTime(d)*w.game.Settings.LettersPerSecond))
}

// readingTime is how long a page has shown, in seconds at the game's own pace.
func (w *World) readingTime(d *Dialog) float64 {
	if w.preferences.TextSpeed > 0 {
		return w.duration(d.Ticks).Seconds() * w.preferences.TextSpeed
	}
	return w.duration(d.Ticks).Seconds()
}

func (w *World) typing(d *Dialog) bool {
	return w.Revealed(d) < utf8.RuneCountInString(d.Pages[d.Page])
}

// The time for which a line stays after it is typed.
const secondsPerWord, leastSeconds = 0.25, 1.2

// timeToRead is in seconds from when the page came up.
func (w *World) timeToRead(page string) float64 {
	typing := float64(utf8.RuneCountInString(page)) / w.game.Settings.LettersPerSecond
	words := max(strings.Count(page, " ")+1, len(page)/9) // some languages write no spaces
	return typing + max(float64(float64(words)*secondsPerWord), leastSeconds)
}

func (w *World) talking(e *Entity) bool {
	d := w.Dialog()
	return d != nil && d.Entity == e.Key && !d.IsMenu() && (w.voiced(d) || w.readingTime(d) < 0.7*w.timeToRead(d.Pages[d.Page]))
}

func (w *World) advanceDialog() {
	w.showDialog()
	d := w.Dialog()
	if d == nil {
		return
	}
	d.Ticks++
	if d.IsMenu() {
		if d.Timeout > 0 && d.Ticks >= d.Timeout {
			_ = w.choose(d.Default) // the menu is there, and Default is one of its options
		}
		return
	}
	if !w.waitsForPlayer(d) && w.hasBeenRead(d) {
		w.turnPage(d)
	}
}

func (w *World) waitsForPlayer(d *Dialog) bool {
	return (w.preferences.WaitForNext || w.game.Settings.TopDown()) && w.state.Accept != InputNone && !d.Background
}

func (w *World) hasBeenRead(d *Dialog) bool {
	lastWords := d.Page == len(d.Pages)-1 && w.voiced(d)
	return !lastWords && w.readingTime(d) >= w.timeToRead(d.Pages[d.Page])
}

func (w *World) hurryDialog() error {
	switch d := w.Dialog(); {
	case d == nil || d.IsMenu():
		return errors.New("nobody is speaking")
	case w.state.Accept == InputNone && !w.options.Rehearsal:
		return errors.New("this line cannot be skipped")
	case w.typing(d) && !w.options.Rehearsal:
		d.Hurried = true
	default:
		w.turnPage(d)
	}
	return nil
}

func (w *World) turnPage(d *Dialog) {
	if d.Page+1 < len(d.Pages) {
		d.Page, d.Ticks, d.Hurried = d.Page+1, 0, false
	} else {
		w.dropDialogs(d.Job)
	}
}

func (w *World) choose(index int) error {
	d := w.Dialog()
	if d == nil || !d.IsMenu() {
		return errors.New("no menu is waiting for a choice")
	}
	if err := w.job(d.Job).thread.Choose(index); err != nil {
		return err
	}
	w.log(Said{Text: d.Options[index].Text, Chosen: true})
	w.dropDialogs(d.Job)
	return nil
}
