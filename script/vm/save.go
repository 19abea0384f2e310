package vm

import (
	"cmp"
	"maps"
	"slices"

	"github.com/yonder-engine/yonder/script"
)

// SavedThread is a [Thread] that refers to code only by names and outlines, fit for JSON.
type SavedThread struct {
	Frames []savedFrame `json:"frames,omitempty"`
	Wait   Wait         `json:"wait,omitzero"`
	Chosen int          `json:"chosen,omitempty"`
}

type savedFrame struct {
	Routine   int                     `json:"routine"` // an index into the outlines
	Statement int                     `json:"statement"`
	Step      int                     `json:"step"` // how many of that statement's steps are made; 0 at the routine's start
	Locals    map[string]script.Value `json:"locals,omitempty"`
	Operands  []script.Value          `json:"operands,omitempty"`
	Offers    []savedOffer            `json:"offers,omitempty"`
	Owner     string                  `json:"owner,omitempty"`
	Scope     string                  `json:"scope,omitempty"`
	Entry     bool                    `json:"entry,omitempty"`
	Orphan    bool                    `json:"orphan,omitempty"`
	Repeats   int                     `json:"repeats,omitempty"`
}

type savedOffer struct {
	Statement int    `json:"statement"`
	Speaker   string `json:"speaker,omitempty"`
	Text      string `json:"text"`
	Key       string `json:"key,omitempty"`
	Visited   bool   `json:"visited,omitempty"`
}

// SavedStore is a [Store] keyed by names, fit for JSON.
type SavedStore struct {
	Shared  map[string]script.Value            `json:"shared,omitempty"`
	Private map[string]map[string]script.Value `json:"private,omitempty"`
	Memory  []savedMemory                      `json:"memory,omitempty"`
	Random  uint64                             `json:"random,string"`
}

type savedMemory struct {
	Routine   int          `json:"routine"`
	Statement int          `json:"statement"`
	Value     script.Value `json:"value"`
}

// Saver turns the threads and the store of one game into data. The zero Saver is ready.
type Saver struct {
	// Outlines grows as things are saved, and must be stored with them.
	Outlines []Outline
	numbers  map[*script.Routine]int
}

func (s *Saver) number(r *script.Routine) int {
	n, ok := s.numbers[r]
	if !ok {
		if s.numbers == nil {
			s.numbers = map[*script.Routine]int{}
		}
		n = len(s.Outlines)
		s.numbers[r] = n
		s.Outlines = append(s.Outlines, outlineOf(r))
	}
	return n
}

// Thread saves a thread that is not in the middle of [Machine.Run], or is there in a [Host] method.
func (s *Saver) Thread(t *Thread) SavedThread {
	saved := SavedThread{Wait: t.Wait, Chosen: t.chosen}
	for depth, f := range t.frames {
		end := len(t.stack)
		if depth+1 < len(t.frames) {
			end = t.frames[depth+1].base
		}
		saved.Frames = append(saved.Frames, s.frame(f, t.stack[f.base:end]))
	}
	return saved
}

func (s *Saver) frame(f frame, stack []script.Value) savedFrame {
	r := f.routine
	saved := savedFrame{
		Routine: s.number(r), Locals: map[string]script.Value{}, Operands: slices.Clone(stack[len(r.Locals):]),
		Owner: f.owner, Scope: f.scope, Entry: f.entry, Orphan: f.orphan, Repeats: f.repeats,
	}
	if f.pc > 0 {
		saved.Statement = int(r.Origins[f.pc-1].Statement)
		saved.Step = slices.Index(steps(r, saved.Statement), f.pc-1) + 1
	}
	for slot, name := range r.Locals {
		if stack[slot].Kind() != script.KindNil {
			saved.Locals[name] = stack[slot]
		}
	}
	for _, o := range f.offers {
		saved.Offers = append(saved.Offers, savedOffer{int(r.Origins[o.target].Statement), o.Speaker, o.Text, o.Key, o.Visited})
	}
	return saved
}

// steps lists a statement's instructions after which a frame can rest.
func steps(r *script.Routine, statement int) []int {
	var pcs []int
	for pc, origin := range r.Origins {
		if int(origin.Statement) == statement && stepKind(r, pc) != "" {
			pcs = append(pcs, pc)
		}
	}
	return pcs
}

// Store saves a store.
func (s *Saver) Store(store *Store) SavedStore {
	saved := SavedStore{Shared: store.shared.values(), Private: map[string]map[string]script.Value{}, Random: store.random}
	for scope, table := range store.private {
		if values := table.values(); len(values) > 0 {
			saved.Private[scope] = values
		}
	}
	routines := slices.SortedFunc(maps.Keys(store.memory.marks), func(a, b *script.Routine) int {
		return cmp.Or(cmp.Compare(a.Program.File, b.Program.File), cmp.Compare(a.Name, b.Name), cmp.Compare(a.Target, b.Target))
	})
	for _, routine := range routines {
		for statement, value := range store.memory.of(routine) {
			saved.Memory = append(saved.Memory, savedMemory{s.number(routine), statement, value})
		}
	}
	return saved
}

func (t *Table) values() map[string]script.Value {
	values := map[string]script.Value{}
	for _, name := range t.Names() {
		values[name] = t.Get(name)
	}
	return values
}
