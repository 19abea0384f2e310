package mgs

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"

	"github.com/yonder-engine/yonder/script"
)

// Export returns a Natlang file as the JSON that the Mage engine's encoder reads,
// equal to what the original parser makes of it. The result is nil if there is an error.
func Export(src script.Source) ([]byte, script.Diagnostics) {
	file, faults := parse(src, true)
	var scripts, dialogs, serials object
	for _, s := range file.scripts {
		actions := make([]object, len(s.actions))
		for i, a := range s.actions {
			if a.def.ours {
				faults.Errorf(a.pos, "the Mage engine has no action for %.60q, so this file cannot be exported", a.text)
			}
			actions[i] = a.object()
		}
		scripts.add(s.name, actions)
	}
	for _, d := range file.dialogs {
		screens := make([]object, len(d.screens))
		for i, s := range d.screens {
			screens[i] = s.object(d.serial)
		}
		if !d.serial {
			dialogs.add(d.name, screens)
		} else if len(screens) > 0 {
			serials.add(d.name, screens[0])
		}
	}
	new(Library).define([]*File{file}, &faults)
	if faults.Err() != nil {
		return nil, faults.Sorted()
	}
	var out bytes.Buffer
	err := json.Indent(&out, encode(object{{"scripts", scripts}, {"dialogs", dialogs}, {"serialDialogs", serials}}), "", "\t")
	faults.Add(script.Pos{File: src.Name}, err)
	return append(out.Bytes(), '\n'), faults
}

// object is a JSON object that keeps its order.
type object []member

type member struct {
	key   string
	value any
}

func (o *object) add(key string, value any) { *o = append(*o, member{key, value}) }

// MarshalJSON keeps the last of the members that share a key.
func (o object) MarshalJSON() ([]byte, error) {
	last := make(map[string]int, len(o))
	for i, m := range o {
		last[m.key] = i
	}
	out := []byte{'{'}
	for i, m := range o {
		if last[m.key] != i {
			continue
		}
		if len(out) > 1 {
			out = append(out, ',')
		}
		out = append(append(append(out, encode(m.key)...), ':'), encode(m.value)...)
	}
	return append(out, '}'), nil
}

// encode writes compact JSON, leaving < and > as they are.
func encode(value any) []byte {
	if v, ok := value.(script.Value); ok && v.Kind() == script.KindString {
		value = v.String()
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // strings, values and objects always encode
	return bytes.TrimSpace(out.Bytes())
}

func (a *action) object() object {
	o := object{{"action", a.def.name}}
	for _, f := range a.fields {
		o.add(f.name, f.value)
	}
	if len(a.rewrites) > 0 {
		var pairs object
		for _, r := range a.rewrites {
			pairs.add(r.pattern, r.replacement)
		}
		o.add("search_and_replace", pairs)
	}
	return o
}

func (s *screen) object(serial bool) object {
	var o object
	for which := range settingCount {
		if s.settings.has(which) && which != setAlignment && which != setWrap {
			o.add(settingKeys[which], s.settings[which])
		}
	}
	if !serial {
		given := s.settings.text(setAlignment)
		o.add("alignment", s.alignment())
		if alignments[given] == "" {
			o.add("alignWarning", fmt.Sprintf("Alignment cannot be %s; falling back to 'BOTTOM_LEFT'", cmp.Or(given, "undefined")))
		}
	}
	messages := make([]string, len(s.messages))
	for i, m := range s.messages {
		messages[i] = m.text
	}
	o.add("messages", messages)

	var answers object
	var options []object
	for _, option := range s.options {
		answers.add(option.label, option.script)
		options = append(options, object{{"label", option.label}, {"script", option.script}})
	}
	switch {
	case len(options) == 0:
	case s.free:
		o.add("text_options", answers)
	case serial:
		o.add("options", options)
	default:
		o.add("response_type", shortList)
		o.add("options", options)
	}
	return o
}

// shortList is the response_type of a screen whose options are shown.
const shortList = "SELECT_FROM_SHORT_LIST"

func (s *screen) alignment() string {
	return cmp.Or(alignments[s.settings.text(setAlignment)], "BOTTOM_LEFT")
}
