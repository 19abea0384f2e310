package mgs

import (
	"maps"
	"slices"

	"github.com/yonder-engine/yonder/internal/jsontree"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
)

// ParseScripts reads a JSON file that maps names to lists of actions.
func ParseScripts(src script.Source) (*File, script.Diagnostics) {
	return parseJSON(src, func(r *jsonReader, n *jsontree.Node) {
		r.out.scripts = append(r.out.scripts, &scriptDef{name: n.Key, routine: n.Key, pos: n.Pos, actions: r.actions(n)})
	})
}

// ParseDialogs reads a JSON file that maps names to lists of screens.
func ParseDialogs(src script.Source) (*File, script.Diagnostics) {
	return parseJSON(src, func(r *jsonReader, n *jsontree.Node) {
		d := &dialog{name: n.Key, pos: n.Pos}
		for _, item := range n.Each(jsontree.List, "a dialog's screens", &r.faults) {
			d.screens = append(d.screens, r.screen(item, false))
		}
		r.out.dialogs = append(r.out.dialogs, d)
	})
}

// ParseSerialDialogs reads a JSON file that maps names to serial dialogs.
func ParseSerialDialogs(src script.Source) (*File, script.Diagnostics) {
	return parseJSON(src, func(r *jsonReader, n *jsontree.Node) {
		r.out.dialogs = append(r.out.dialogs, &dialog{name: n.Key, pos: n.Pos, serial: true, screens: []*screen{r.screen(n, true)}})
	})
}

type jsonReader struct {
	out    *File
	faults script.Diagnostics
}

func parseJSON(src script.Source, definition func(*jsonReader, *jsontree.Node)) (*File, script.Diagnostics) {
	r := &jsonReader{out: &File{name: src.Name}}
	root, err := jsontree.Parse(src)
	r.faults.Add(script.Pos{File: src.Name}, err)
	for _, n := range root.Each(jsontree.Object, "the file's definitions", &r.faults) {
		definition(r, n)
	}
	return r.out, r.faults
}

func (r *jsonReader) actions(list *jsontree.Node) []*action {
	var actions []*action
	for _, n := range list.Each(jsontree.List, "a script's actions", &r.faults) {
		if a := r.action(n); a != nil {
			actions = append(actions, a)
		}
	}
	return actions
}

var comparisonWords = map[string]string{"LT": "<", "LTEQ": "<=", "EQ": "==", "GTEQ": ">=", "GT": ">"}

func (r *jsonReader) action(n *jsontree.Node) *action {
	g := theGrammar()
	name := n.Get("action").Text()
	def := g.byName[name]
	if def == nil || def.ours {
		r.faults.Errorf(n.Pos, "there is no action %.60q%s", name, spell.Hint(name, maps.Keys(g.byName)))
		return nil
	}
	a, required := &action{def: def, pos: n.Pos}, g.required[def]
	for _, item := range n.Items {
		if !slices.Contains(required, item.Key) || n.Get(item.Key) != item {
			continue
		}
		value := item.Value
		if sign := comparisonWords[item.Text()]; sign != "" && item.Key == "comparison" {
			value = script.Str(sign)
		}
		if item.Key == "direction" && value.IsInt() && value.Num() >= 0 && value.Num() < 4 {
			value = script.Str(directions[int(value.Num())])
		}
		a.fields = append(a.fields, field{item.Key, value, item.Pos})
	}
	for _, key := range required {
		if a.find(key) == nil && key != "is_fail" && key != "disable_newline" {
			r.faults.Errorf(n.Pos, "the action %s needs %q", name, key)
			return nil
		}
	}
	if def == actionCopy {
		for _, pair := range n.Get("search_and_replace").Each(jsontree.Object, "search_and_replace", &r.faults) {
			a.rewrites = append(a.rewrites, rewrite{pair.Key, pair.Value.String()})
		}
	}
	a.text = name
	for _, f := range a.fields {
		a.text += " " + f.value.Quoted()
	}
	return a
}

func (r *jsonReader) screen(n *jsontree.Node, serial bool) *screen {
	s := &screen{pos: n.Pos}
	for which := range setWrap {
		s.settings[which] = n.Get(settingKeys[which]).Scalar()
	}
	for _, item := range n.Get("messages").Each(jsontree.List, "messages", &r.faults) {
		if item.Value.Kind() != script.KindString {
			r.faults.Errorf(item.Pos, "a message must be written in quotes")
		}
		s.messages = append(s.messages, message{item.Text(), item.Pos})
	}
	if len(s.messages) == 0 {
		r.faults.Errorf(n.Pos, `this needs a list of "messages" with at least one in it`)
	}
	if serial || n.Get("response_type").Text() == shortList {
		for _, item := range n.Get("options").Each(jsontree.List, "options", &r.faults) {
			if item.Get("label") == nil || item.Get("script") == nil {
				r.faults.Errorf(item.Pos, `an option needs a "label" and a "script"`)
				continue
			}
			s.options = append(s.options, option{item.Get("label").Text(), item.Get("script").Text(), item.Pos})
		}
	}
	if serial && len(s.options) == 0 {
		for _, item := range n.Get("text_options").Each(jsontree.Object, "text_options", &r.faults) {
			s.options, s.free = append(s.options, option{item.Key, item.Text(), item.Pos}), true
		}
	}
	return s
}
