package mgs

import (
	"strings"

	"github.com/yonder-engine/yonder/script"
)

// setting is one parameter of a dialog's screen.
type setting int

const (
	setEntity setting = iota
	setName
	setPortrait
	setAlignment
	setSkin
	setEmote
	setWrap
	setOptionWrap
	settingCount
)

// settingKeys are the parameters' names in JSON and, up to setEmote, in Natlang.
var settingKeys = [settingCount]string{"entity", "name", "portrait", "alignment", "border_tileset", "emote", "messageWrap", "optionWrap"}

// settings has nil for what is not given.
type settings [settingCount]script.Value

func (s settings) has(which setting) bool { return s[which].Kind() != script.KindNil }

func (s settings) text(which setting) string {
	if !s.has(which) {
		return ""
	}
	return s[which].String()
}

func (s settings) overriddenBy(over settings) settings {
	for i := range settingCount {
		if over.has(i) {
			s[i] = over[i]
		}
	}
	return s
}

// filledFrom takes from the other whatever is missing, empty or 0.
func (s settings) filledFrom(other settings) settings {
	for i := range settingCount {
		if !s[i].Truth() && other.has(i) {
			s[i] = other[i]
		}
	}
	return s
}

var alignments = map[string]string{
	"BL": "BOTTOM_LEFT", "BR": "BOTTOM_RIGHT", "TL": "TOP_LEFT", "TR": "TOP_RIGHT",
	"BOTTOM_LEFT": "BOTTOM_LEFT", "BOTTOM_RIGHT": "BOTTOM_RIGHT", "TOP_LEFT": "TOP_LEFT", "TOP_RIGHT": "TOP_RIGHT",
}

// settingsBlock reads what follows the word "settings".
//
//	settings = "settings" [ "for" ] ( "dialog" "{" { target } "}" | "serial" [ "dialog" ] parameters )
func (p *parser) settingsBlock() bool {
	p.word("for")
	if p.word("serial") {
		p.word("dialog")
		return p.parameters(&p.serialDefaults, true)
	}
	if !p.word("dialog") {
		return p.expected(`"dialog" or "serial dialog"`)
	}
	return p.block(p.target)
}

// target = [ "parameters" ] [ "for" ] ( [ "global" ] "defaults" | "entity" name | "label" bareword ) parameters
func (p *parser) target() bool {
	p.word("parameters")
	p.word("for")
	table, nameType := p.entities, typeString
	switch {
	case p.word("entity"):
	case p.word("label"):
		table, nameType = p.labels, typeBareword
	default:
		p.word("global")
		if !p.word("default", "defaults") {
			return p.unexpected(`"defaults", "entity" or "label"`)
		}
		var given settings
		ok := p.parameters(&given, false)
		if p.asOriginal {
			p.defaults = p.defaults.filledFrom(given)
		} else {
			p.defaults = p.defaults.overriddenBy(given)
		}
		return ok
	}
	name, ok := p.value(nameType)
	given := table[name.String()]
	if !ok || !p.parameters(&given, false) {
		return false
	}
	table[name.String()] = given
	return true
}

func (p *parser) parameters(into *settings, serial bool) bool {
	return p.block(func() bool {
		found, ok := p.parameter(into, serial)
		return ok && (found || p.unexpected("a dialog parameter"))
	})
}

// parameter reads one if it comes next.
//
//	parameter = key value | "wrap" [ "messages" | "options" ] [ "to" ] number
func (p *parser) parameter(into *settings, serial bool) (found, ok bool) {
	which := setWrap
	if p.word("wrap") {
		if !p.word("messages") && p.word("options") {
			which = setOptionWrap
		}
		p.word("to")
	} else {
		for which = 0; which < setWrap && (serial || !p.word(settingKeys[which])); {
			which++
		}
		if which == setWrap {
			return false, true
		}
	}
	wanted, t := typeString, p.peek()
	if which >= setEmote {
		wanted = typeNumber
	}
	if into[which], ok = p.value(wanted); !ok {
		return true, false
	}
	if which == setAlignment && alignments[t.text] == "" && len(p.faults) < maxErrors/2 {
		p.faults.Warnf(p.pos(t), "the alignment %v is none of TL, TR, BL and BR, so BL is used", t)
	}
	if t.num < 0 {
		p.errorf(t, "this number cannot be negative")
	}
	return true, true
}

func (p *parser) dialogBlock(d *dialog) bool {
	p.out.dialogs = append(p.out.dialogs, d)
	lost := false
	ok := p.block(func() bool {
		if t := p.peek(); lost && (t.kind != tokenWord || d.serial) {
			return false // the rest of a screen whose fault is reported
		}
		if d.serial && len(d.screens) > 0 {
			lost = true
			p.errorf(p.peek(), "%v is out of place: a serial dialog has parameters, then messages, then options", p.peek())
			return false
		}
		s := p.screen(d.serial)
		if lost = s == nil; !lost {
			d.screens = append(d.screens, s)
		}
		return !lost
	})
	if ok && d.serial && len(d.screens) == 0 && !lost {
		p.errorf(&p.tokens[p.at-1], "a serial dialog needs a message in quotes")
	}
	return ok
}

// screen returns nil after a fault.
//
//	screen = identifier { parameter } message { message } { ">" option }
//	serial = { parameter } message { message } { ( "#" | "_" ) option }
func (p *parser) screen(serial bool) *screen {
	s := &screen{pos: p.pos(p.peek()), settings: p.serialDefaults}
	if !serial && !p.identifier(s) {
		return nil
	}
	for {
		if found, ok := p.parameter(&s.settings, serial); !ok {
			return nil
		} else if !found {
			break
		}
	}
	layout := newWrapper(s.settings, serial, p.asOriginal)
	for p.peek().kind == tokenQuoted {
		t := p.next()
		s.messages = append(s.messages, message{layout.wrap(p.prose(t)), p.pos(t)})
	}
	if len(s.messages) == 0 {
		p.unexpected("a message in quotes")
		return nil
	}
	s.free = serial && p.peek().isWord("_")
	for serial && p.word("#", "_") || !serial && p.sign(">") {
		o, ok := p.option()
		if !ok {
			return nil
		}
		if serial && !s.free {
			o.label = applyStyles(o.label)
		}
		s.options = append(s.options, o)
	}
	return s
}

// identifier = bareword | "entity" name | "name" name
func (p *parser) identifier(s *screen) bool {
	var own settings
	var ok bool
	switch t := p.peek(); {
	case p.word("name"):
		own[setName], ok = p.value(typeString)
	case p.word("entity"):
		own[setEntity], ok = p.value(typeString)
	case t.kind != tokenWord:
		return p.unexpected(`who speaks: a label, an entity's name, entity "Name" or name "Name"`)
	default:
		if own, ok = p.labels[t.text]; ok {
			p.at++
			if p.asOriginal {
				s.settings = own.filledFrom(p.defaults)
				return true
			}
		} else {
			own[setEntity], ok = p.value(typeBareword)
		}
	}
	var ofEntity settings
	if own.has(setEntity) {
		ofEntity = p.entities[own.text(setEntity)]
	}
	if p.asOriginal {
		s.settings = ofEntity.filledFrom(p.defaults).overriddenBy(own)
	} else {
		s.settings = p.defaults.overriddenBy(ofEntity).overriddenBy(own)
	}
	return ok
}

// option = quoted ":" [ "goto" ] [ "script" ] name
func (p *parser) option() (option, bool) {
	label := p.peek()
	if label.kind != tokenQuoted {
		return option{}, p.expected("the option's label in quotes")
	}
	p.at++
	if !p.needSign(":") {
		return option{}, false
	}
	p.word("goto")
	p.word("script")
	target, ok := p.name()
	return option{p.prose(label), target, p.pos(label)}, ok
}

var plainCharacters = strings.NewReplacer("\t", "    ", "…", "...", "—", "--", "–", "-", "“", `"`, "”", `"`, "‘", "'", "’", "'")

// prose returns a quoted string as a player is to read it.
func (p *parser) prose(t *token) string {
	text := unescape(t.text, !p.asOriginal)
	if !p.asOriginal {
		text = script.Source{Text: text}.Unix()
	}
	if strings.ContainsAny(text, "\t…—–“”‘’") {
		text = plainCharacters.Replace(text)
	}
	return text
}
