package lsp

import (
	"fmt"
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/check"
	"github.com/yonder-engine/yonder/script"
)

func (d *document) query(c cursor, s slot, kind engine.Type) check.Query {
	return check.Query{Type: kind, At: script.Pos{File: d.name, Line: c.row + 1}, Before: s.before}
}

func (d *document) edition() script.Edition {
	if d.language() == "esc" {
		return d.project.index.Game.Settings.Edition()
	}
	return script.Current
}

var itemKinds = map[engine.Type]protocol.CompletionItemKind{
	engine.TypeVariable: protocol.CompletionItemKindVariable, check.TypePrivate: protocol.CompletionItemKindVariable,
	engine.TypeSound: protocol.CompletionItemKindFile, engine.TypeSprite: protocol.CompletionItemKindFile, engine.TypeRoom: protocol.CompletionItemKindModule,
	engine.TypeEvent: protocol.CompletionItemKindEvent, engine.TypeMGSScript: protocol.CompletionItemKindEvent,
	check.TypeTrigger: protocol.CompletionItemKindEvent, check.TypeBlock: protocol.CompletionItemKindEvent, check.TypeHandler: protocol.CompletionItemKindEvent,
}

// complete offers all that fits the slot, and leaves it to the editor to match that with what is typed.
func (s *server) complete(d *document, c cursor) any {
	s.refresh(d.project)
	index := d.project.index
	slot := d.slot(c, index)
	items, offered := []protocol.CompletionItem{}, map[string]bool{"": true}
	add := func(label, text, about string, kind protocol.CompletionItemKind) *protocol.CompletionItem {
		if offered[text] {
			return &protocol.CompletionItem{}
		}
		// An edit must hold the cursor, which may be on the word's sigil.
		edit := protocol.TextEdit{Range: span(c.row, c.line, slot.from, max(slot.from, c.at)), NewText: text}
		if slot.from > c.at {
			edit = protocol.TextEdit{Range: span(c.row, c.line, c.at, slot.from), NewText: c.line[c.at:slot.from] + text}
		}
		offered[text] = true
		items = append(items, protocol.CompletionItem{Label: label, Kind: &kind, Detail: &about, SortText: new(fmt.Sprintf("%05d", len(items))), FilterText: &label, TextEdit: edit})
		return &items[len(items)-1]
	}
	for _, kind := range slot.types {
		for _, x := range d.project.indexes() {
			for _, name := range x.Names(d.query(c, slot, kind)) {
				text, itemKind := slot.spelled(kind, name.Text), itemKinds[kind]
				if itemKind == 0 {
					itemKind = protocol.CompletionItemKindValue
				}
				add(strings.Trim(text, `"$`), text, name.About, itemKind)
			}
		}
	}
	for _, w := range slot.words {
		text := w.text
		if slot.command != nil && slot.command.Param(slot.argument) != nil && slot.command.Param(slot.argument).Type == engine.TypeChoice || strings.HasPrefix(text, "%") {
			text = slot.spelled(engine.TypeChoice, text)
		}
		add(w.text, text, w.about, protocol.CompletionItemKindKeyword)
	}
	for _, name := range index.Commands.Names() {
		if command := index.Commands.Find(name, d.edition()); slot.commands {
			add(name, name, signatureIn(d.language(), command), protocol.CompletionItemKindFunction).Documentation = markdown(help(index, command))
		}
	}
	return protocol.CompletionList{Items: items}
}

func (s slot) spelled(kind engine.Type, name string) string {
	if s.spell == nil {
		return name
	}
	return s.spell(kind, name)
}

func markdown(text string) protocol.MarkupContent {
	return protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: text}
}

// signatureIn writes a command as a language calls it.
func signatureIn(language string, command *engine.Command) string {
	if language == "esc" {
		return command.Signature()
	}
	return command.Name + "(" + strings.Join(strings.Fields(command.Signature())[1:], ", ") + ")"
}

func help(index *check.Index, command *engine.Command) string {
	text := command.Doc
	if current := index.Commands.Find(command.Name, script.Current); current != command {
		text = current.Doc + "\n\nIn the ESC of 2021: " + text
	}
	if command.Blocks {
		text += "\n\nThe script waits for it."
	}
	if len(command.Params) > 0 {
		text += "\n"
	}
	for _, p := range command.Params {
		text += fmt.Sprintf("\n- `%s`: %s", p.Name, describe(p))
	}
	return text
}

func describe(p engine.Param) string {
	text := string(p.Type)
	if p.Type == engine.TypeChoice {
		text = "one of " + strings.Join(p.Choices, ", ")
	}
	if p.Optional && p.Default.Kind() != script.KindNil && p.Default.String() != "" {
		return text + ", by default " + p.Default.String()
	} else if p.Optional {
		return text + ", optional"
	}
	return text
}

// meaning is what the word under the cursor stands for.
type meaning struct {
	slot
	command *engine.Command
	names   []check.Name
}

func (s *server) meaning(d *document, c cursor) meaning {
	s.refresh(d.project)
	m := meaning{slot: d.slot(c, d.project.index)}
	text, types := c.line[m.from:m.to], m.types
	if m.file != "" {
		text, types = m.file, []engine.Type{engine.TypeScript}
	}
	called := strings.HasPrefix(c.line[m.to:], "(")
	if m.commands || called {
		if m.command = d.project.index.Commands.Find(text, d.edition()); m.command != nil && (called || !slices.Contains(types, engine.TypeVariable)) {
			return m
		}
	}
	for _, x := range d.project.indexes() {
		for _, kind := range types {
			if m.names = x.Find(d.query(c, m.slot, kind), text); m.names != nil {
				m.command = nil
				return m
			}
		}
	}
	return m
}

func (s *server) hover(d *document, c cursor) any {
	m := s.meaning(d, c)
	var parts []string
	if m.command != nil {
		parts = append(parts, fmt.Sprintf("```\n%s\n```\n%s", signatureIn(d.language(), m.command), help(d.project.index, m.command)))
	}
	for _, name := range m.names[:min(len(m.names), 8)] {
		parts = append(parts, fmt.Sprintf("`%s`: %s", name.Text, name.About))
	}
	if parts == nil {
		for _, p := range m.phrases[:min(len(m.phrases), 8)] {
			part := fmt.Sprintf("```\n%s\n```\nThe action `%s`.", phraseText(p), p.Action)
			if command := d.project.index.Commands.Find(p.Command, script.Current); command != nil {
				part += fmt.Sprintf(" It runs `%s`: %s", command.Name, command.Doc)
			}
			parts = append(parts, part)
		}
	}
	if command := m.slot.command; parts == nil && command != nil && command.Param(m.argument) != nil && m.from < m.to {
		p := command.Param(m.argument)
		parts = append(parts, fmt.Sprintf("`%s` of `%s`: %s", p.Name, command.Name, describe(*p)))
	}
	if parts == nil {
		return nil
	}
	return protocol.Hover{Contents: markdown(strings.Join(parts, "\n\n")), Range: new(span(c.row, c.line, m.from, m.to))}
}

func (s *server) definition(d *document, c cursor) any {
	m, p := s.meaning(d, c), d.project
	if m.command != nil {
		m.names = []check.Name{{Pos: p.index.DeclaredAt(m.command.Name)}}
	}
	var places []protocol.Location
	for _, name := range m.names {
		if name.Pos.File == "" {
			continue
		}
		place := protocol.Location{URI: p.uri(name.Pos.File)}
		if name.Pos.Line > 0 {
			place.Range = rangeAt(p.lines(name.Pos.File), name.Pos)
		}
		if !slices.Contains(places, place) {
			places = append(places, place)
		}
	}
	return places
}

func (s *server) signature(d *document, c cursor) any {
	s.refresh(d.project)
	slot := d.slot(c, d.project.index)
	if slot.command == nil {
		return nil
	}
	info := protocol.SignatureInformation{Label: signatureIn(d.language(), slot.command), Documentation: markdown(slot.command.Doc)}
	at := len(slot.command.Name)
	for i, text := range strings.Fields(slot.command.Signature())[1:] {
		at += strings.Index(info.Label[at:], text)
		shown := span(0, info.Label, at, at+len(text))
		info.Parameters = append(info.Parameters, protocol.ParameterInformation{
			Label: []protocol.UInteger{shown.Start.Character, shown.End.Character}, Documentation: describe(*slot.command.Param(min(i, len(slot.command.Params)-1))),
		})
		at += len(text)
	}
	active := protocol.UInteger(min(slot.argument, max(len(info.Parameters)-1, 0)))
	return protocol.SignatureHelp{Signatures: []protocol.SignatureInformation{info}, ActiveSignature: new(protocol.UInteger(0)), ActiveParameter: &active}
}
