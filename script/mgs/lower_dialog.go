package mgs

import (
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/script"
)

// CommandConsoleMode is called with one of the modes below just before a serial
// dialog, and holds for that dialog alone.
const CommandConsoleMode = "console_mode"

// The modes of a serial dialog that is not simply printed.
const (
	ModeConcat   = "concat"   // no line break after its messages
	ModeGreeting = "greeting" // kept, to be printed when a console connects
)

// Style is how a line is to be shown. It travels in the line's tags.
type Style struct {
	Console bool // it belongs to a serial dialog
	Free    bool // its options are answers to type
	Last    bool // nothing follows it in its dialog

	Entity    string // as written
	Name      string
	HasName   bool
	Portrait  string
	Emote     int
	Skin      string
	Alignment string // TOP_LEFT, TOP_RIGHT, BOTTOM_LEFT or BOTTOM_RIGHT
}

// StyleOf reads the tags of a line or a menu's title.
func StyleOf(tags []string) Style {
	var s Style
	for _, tag := range tags {
		switch key, value, _ := strings.Cut(tag, ":"); key {
		case "console":
			s.Console = true
		case "free":
			s.Free = true
		case "last":
			s.Last = true
		case "entity":
			s.Entity = value
		case "name":
			s.Name, s.HasName = value, true
		case "portrait":
			s.Portrait = value
		case "emote":
			s.Emote, _ = strconv.Atoi(value)
		case "border_tileset":
			s.Skin = value
		case "alignment":
			s.Alignment = value
		}
	}
	return s
}

func (s *screen) tags(serial bool) []string {
	switch {
	case s.free:
		return []string{"console", "free"}
	case serial:
		return []string{"console"}
	}
	tags := []string{"alignment:" + s.alignment()}
	for which := range setWrap {
		if s.settings.has(which) && which != setAlignment {
			tags = append(tags, settingKeys[which]+":"+s.settings.text(which))
		}
	}
	return tags[:len(tags):len(tags)]
}

func (b lowerer) show(a *action) {
	if a.def == actionGreeting {
		b.implied(CommandConsoleMode, a.pos, script.Str(ModeGreeting))
	} else if a.get("disable_newline").Truth() {
		b.implied(CommandConsoleMode, a.pos, script.Str(ModeConcat))
	}
	if a.inline != nil {
		b.dialog(a.inline)
		return
	}
	name := a.find(a.dialogField())
	b.Link(script.OpGosub, script.Link{Routine: dialogRoutine(name.value.String(), a.def != actionDialog), Pos: name.pos}, false)
}

// dialog makes a line of each message. Options make a menu, which always jumps, so it ends the dialog.
func (b lowerer) dialog(d *dialog) {
	for i, s := range d.screens {
		tags, messages := s.tags(d.serial), s.messages
		if len(s.options) > 0 && d.serial {
			messages = []message{joined(messages)} // all of it is repeated after a wrong answer
		}
		for j, m := range messages {
			line := script.Line{Pos: m.pos, Text: m.text, Tags: tags}
			last := j == len(messages)-1
			if last && (len(s.options) > 0 || i == len(d.screens)-1) {
				line.Tags = append(tags, "last")
			}
			if last && len(s.options) > 0 {
				b.menu(s, line)
				return
			}
			b.Statement(m.pos, strconv.Quote(m.text))
			b.speech(s, &line)
			b.Line(script.OpSay, line)
		}
	}
}

func joined(messages []message) message {
	texts := make([]string, len(messages))
	for i, m := range messages {
		texts[i] = m.text
	}
	return message{strings.Join(texts, "\n"), messages[0].pos}
}

// speech pushes a line's speaker, text and key.
func (b lowerer) speech(s *screen, line *script.Line) {
	speaker := s.settings.text(setEntity)
	if speaker == "" {
		speaker = s.settings.text(setName)
	}
	if b.entity(script.Str(speaker), line.Pos).Const {
		line.Speaker = speaker
	}
	b.Const(script.Str(line.Text))
	b.Const(script.Value{})
}

func (b lowerer) menu(s *screen, title script.Line) {
	b.Statement(title.Pos, strconv.Quote(title.Text))
	targets := make([]script.Label, len(s.options))
	for i, o := range s.options {
		targets[i] = b.NewLabel()
		for _, operand := range [...]script.Value{{}, script.Str(o.label), {}, {}} {
			b.Const(operand)
		}
		b.Offer(script.Line{Pos: o.pos, Text: o.label, Number: i + 1}, targets[i])
	}
	b.speech(s, &title)
	for range 3 {
		b.Const(script.Value{})
	}
	b.Line(script.OpMenu, title)
	unanswered := b.NewLabel()
	b.Jump(script.OpJump, unanswered)
	for i, o := range s.options {
		b.Statement(o.pos, strconv.Quote(o.label))
		b.Mark(targets[i])
		routine, _ := b.library.Routine(o.script)
		b.jump(routine, o.pos)
	}
	b.Mark(unanswered)
}
