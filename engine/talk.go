package engine

import (
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
	"github.com/yonder-engine/yonder/script/vm"
)

// talk follows an MGS dialog, which is a run of ordinary lines with the last one marked.
//
// To MGS the run is one thing. It outlives the script that opened it, if that is
// dropped from its slot; and in a Mage project a new one replaces it, whereupon
// the old one's script goes on once the screen is clear.
type talk struct {
	Job      int      `json:"job,omitempty"`      // whose dialog is open
	Last     bool     `json:"last,omitempty"`     // it has come to its last line
	Replaced []int    `json:"replaced,omitempty"` // jobs that pass over the rest of their dialog
	Tags     []string `json:"tags,omitempty"`     // of the latest line, whose box the engine's own messages take
}

const (
	// talkChannel runs what is left of a dialog whose script was dropped.
	talkChannel = "_talk"
	waitQuiet   = "quiet" // until no dialog is open
)

// present shows a line or a menu of the running script.
func (w *World) present(d Dialog) {
	if w.running.thread.Routine().Program.Language == mgs.Language {
		w.sayMGS(d)
	} else {
		w.open(d)
	}
}

// holdsPlayer reports whether a job's lines stop the player although it is not on the front channel.
func (w *World) holdsPlayer(j *job) bool {
	return w.game.Settings.TopDown() && (isSlot(j.channel) || j.channel == talkChannel)
}

// sayMGS shows a line or a menu of an MGS script. d has its options, if any.
func (w *World) sayMGS(d Dialog) {
	j, t, style := w.running, &w.state.Talk, mgs.StyleOf(d.Tags)
	if style.Console {
		w.sayOnConsole(d, style)
		return
	}
	if slices.Contains(t.Replaced, j.id) {
		if style.Last {
			w.forgetReplaced(j)
		}
		return
	}
	if w.mageRules() && t.Job != j.id {
		w.replaceTalk()
	}
	speaker := w.entityMeant(style.Entity, j)
	if d.Entity, d.Label = "", ""; speaker != nil {
		d.Entity, d.Label = speaker.Key, w.NameOf(speaker)
	} else if !w.mageRules() && style.Entity != "" {
		d.Label = d.Speaker
	}
	if style.HasName {
		d.Label = w.fillIn(w.Translate(style.Name), j)
	}
	if w.mageRules() {
		d.Speaker, d.Portrait = strings.TrimSpace(d.Label), ""
	} else {
		d.Speaker = strings.TrimSpace(d.Speaker)
		w.setAvatar(&d, style.Portrait)
	}
	if speaker == nil || style.Portrait != "" {
		d.Style = assets.SpeechAvatar
	}
	w.state.Hex.Open = false
	t.Job, t.Last, t.Tags = j.id, style.Last, d.Tags
	w.open(d)
}

func (w *World) forgetReplaced(j *job) {
	if t := &w.state.Talk; slices.Contains(t.Replaced, j.id) {
		t.Replaced = slices.DeleteFunc(slices.Clone(t.Replaced), func(id int) bool { return id == j.id })
	}
}

func (w *World) replaceTalk() {
	t := &w.state.Talk
	old := w.job(t.Job)
	if old == nil || t.Last && w.waitIsOver(old) || old.thread.Wait.Kind != waitDialog {
		return
	}
	if w.dropDialogs(old.id); old.channel == talkChannel {
		w.Interrupt(talkChannel)
		return
	}
	if old.thread.Wait = (vm.Wait{Kind: waitQuiet}); !t.Last {
		t.Replaced = append(slices.Clip(t.Replaced), old.id)
	}
}

// adoptTalk moves a job that is being dropped to the talk channel, if it is in the middle of a dialog.
func (w *World) adoptTalk(j *job) bool {
	if w.state.Talk.Job != j.id || j.thread.Wait.Kind != waitDialog {
		return false
	}
	w.Interrupt(talkChannel)
	ch := w.openChannel(talkChannel)
	j.channel, ch.jobs = talkChannel, append(ch.jobs, j)
	w.settleTalk()
	return true
}

// settleTalk notes the end of a dialog, and ends a dropped script there.
func (w *World) settleTalk() {
	t := &w.state.Talk
	showing := func(id int) bool {
		return slices.ContainsFunc(w.state.Dialogs, func(d Dialog) bool { return d.Job == id })
	}
	if ch := w.channel(talkChannel); ch != nil && len(ch.jobs) > 0 {
		if id := ch.jobs[0].id; !showing(id) && (t.Last || t.Job != id) {
			w.Interrupt(talkChannel)
		}
	}
	if t.Job != 0 && (t.Last && !showing(t.Job) || w.job(t.Job) == nil) {
		t.Job, t.Last = 0, false
	}
}

// tell shows a message of the engine's own, in the box of the latest line, and makes the running script wait for it.
func (w *World) tell(text string) {
	style := mgs.StyleOf(w.state.Talk.Tags)
	w.sayMGS(Dialog{
		Phrase: Phrase{Written: text}, Style: assets.SpeechAvatar,
		Tags: []string{"alignment:" + style.Alignment, "border_tileset:" + style.Skin, "last"},
	})
}

// entityMeant returns the entity that a script names, or nil. In a Mage project an inactive one is not there at all.
func (w *World) entityMeant(name string, by *job) *Entity {
	switch name {
	case mgs.Map:
		return nil
	case mgs.Player:
		return w.Player()
	case mgs.Self:
		if by == nil {
			return nil
		}
		name = by.thread.Owner()
	}
	if w.mageRules() {
		if e := w.inRoom(name); e != nil && e.Active {
			return e
		}
		return nil
	}
	return w.entityCalled(name)
}

// namedVars lets MGS text ask for entities' names.
type namedVars struct {
	script.Vars
	world *World
	job   *job // whose owner is SELF; may be nil
}

func (v namedVars) EntityName(given string) string {
	w, name := v.world, given
	if given == "PLAYER" || given == "SELF" || given == "MAP" {
		name = "%" + given + "%"
	}
	switch e := w.entityMeant(name, v.job); {
	case e != nil:
		return w.NameOf(e)
	case (name == mgs.Map || name == mgs.Self) && w.room != nil:
		return w.Translate(w.room.Label)
	default:
		return given
	}
}

// fillIn replaces %Name% and $variable$.
func (w *World) fillIn(text string, j *job) string {
	if !strings.ContainsAny(text, "%$") {
		return text
	}
	return mgs.ExpandVars(text, namedVars{w.machine.Store.Vars(""), w, j})
}
