package clyde

import (
	"maps"
	"strings"

	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
)

type lowerer struct {
	*script.Builder
	*reporter
	links  map[string]string
	blocks map[string]*block
	hints  int

	block    *block
	inOption bool
	menuTop  script.Label // where "<-" goes, if inOption
}

func lower(f *file, r *reporter) *script.Program {
	l := lowerer{Builder: script.NewBuilder(r.fileName, "clyde"), reporter: r, links: f.links, blocks: map[string]*block{}}
	for _, b := range f.blocks {
		l.blocks[b.name.text] = b
	}
	for _, l.block = range f.blocks {
		l.Routine(l.block.name.text, "", l.place(l.block.name.pos))
		l.statements(l.block.body)
		if l.block.name.text == "" {
			// A default block has a caller only through a link, and then goes back to it.
			l.Resume(0)
			l.Emit(script.OpReturn, 0, 0)
		}
	}
	for _, use := range f.filled {
		l.Note(script.Use{Name: use.text, Pos: l.place(use.pos)})
	}
	program := l.Finish()
	program.Expand = expand
	return program
}

func (l *lowerer) statements(list []statement) {
	for i := range list {
		returnsNext := false
		if i+1 < len(list) && !l.inOption {
			_, isBack := list[i+1].content.(back)
			returnsNext = isBack && len(list[i+1].logic) == 0
		}
		l.statement(&list[i], returnsNext)
	}
}

func (l *lowerer) statement(s *statement, returnsNext bool) {
	index := l.Statement(l.place(s.pos), s.source)
	end := l.NewLabel()
	for _, block := range s.logic {
		if block.condition != nil {
			l.jumpUnless(block.condition, end)
		}
		l.actions(block)
	}
	switch c := s.content.(type) {
	case *speech:
		l.Line(script.OpSay, l.speech(c))
	case group:
		l.statements(c)
	case *menu:
		l.menu(c, index, end)
	case *variation:
		l.variation(c, index, end)
	case *match:
		l.match(c, end)
	case *divert:
		l.divert(c, returnsNext)
	case back:
		if l.inOption {
			l.Jump(script.OpJump, l.menuTop)
		} else {
			l.Emit(script.OpReturn, 0, 0)
		}
	}
	l.Mark(end)
}

// speech pushes a speaker, a text and a key, unless all are fixed.
func (l *lowerer) speech(s *speech) script.Line {
	line := script.Line{
		Pos: l.place(s.pos), Speaker: s.speaker, Text: s.text, Key: s.id, Tags: s.tags,
		Fixed: len(s.suffixes) == 0, Verbatim: !strings.Contains(s.text, "%"),
	}
	if line.Fixed {
		return line
	}
	l.Const(script.Str(s.speaker))
	l.Const(script.Str(s.text))
	l.Const(script.Str(s.id))
	for _, suffix := range s.suffixes {
		l.load(suffix)
	}
	l.Emit(script.OpFunc, l.Func("key", joinKey), 1+len(s.suffixes))
	return line
}

// divert lowers "->". It is a call, but writers use it as a jump, so every
// caller that nothing can return to is dropped and a loop needs no memory.
func (l *lowerer) divert(d *divert, returnsNext bool) {
	link := script.Link{Routine: d.block.text, Pos: l.place(d.block.pos)}
	comesBack := true
	switch target := l.blocks[d.block.text]; {
	case d.link != "":
		if link.File = l.links[d.link]; link.File == "" {
			l.errorf(d.block.pos, `no file is linked as %q; add "@link %s" at the top of this file%s`,
				d.link, d.link, hint(l, d.link, l.links))
			return
		}
	case d.block.text == "END":
		l.Emit(script.OpStop, 0, 0)
		return
	case target == nil:
		// Published files hold such diverts on paths that are never taken.
		l.warnf(d.block.pos, "there is no block %q to divert to%s", d.block.text, l.blockHint(d.block.text))
	default:
		comesBack = target.returns
	}
	if comesBack && !returnsNext {
		l.Link(script.OpGosub, link, !l.block.returns)
	} else {
		l.Link(script.OpGoto, link, !comesBack)
	}
}

func (l *lowerer) blockHint(missing string) string {
	if missing == "end" || missing == "End" {
		return `; did you mean "END"?`
	}
	return hint(l, missing, l.blocks)
}

// hint offers the nearest name. Each search reads all the names, so only the first faults get one.
func hint[V any](l *lowerer, missing string, names map[string]V) string {
	const mostHints, longestName = 50, 200
	if l.hints++; l.hints > mostHints || len(missing) > longestName {
		return ""
	}
	return spell.Hint(missing, maps.Keys(names))
}

func (l *lowerer) match(m *match, end script.Label) {
	l.expr(&m.subject)
	targets := make([]script.Label, len(m.branches))
	for i, b := range m.branches {
		if targets[i] = l.NewLabel(); b.value == nil {
			l.Jump(script.OpJump, targets[i])
			continue
		}
		l.Emit(script.OpDup, 0, 0)
		l.expr(b.value)
		l.apply(rules[opEq])
		l.Jump(script.OpJumpIf, targets[i])
	}
	l.Emit(script.OpPop, 0, 0)
	for i, b := range m.branches {
		l.Jump(script.OpJump, end)
		l.Statement(l.place(b.pos), b.source)
		l.Mark(targets[i])
		l.Emit(script.OpPop, 0, 0)
		l.statements(b.body)
	}
}
