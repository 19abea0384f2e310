package vm

import (
	"maps"
	"math"
	"math/bits"

	"github.com/yonder-engine/yonder/script"
)

// Store is all that scripts remember between runs: variables, used options and the random state.
type Store struct {
	shared  *Table
	private map[string]*Table
	memory  memory
	random  uint64

	// The latest answer of Private, which running code asks for again and again.
	lastScope   string
	lastPrivate *Table
}

// NewStore returns an empty store whose random numbers follow from seed.
func NewStore(seed uint64) *Store {
	return &Store{shared: newTable(), private: map[string]*Table{}, random: seed}
}

// reset empties the store, and keeps the room that it has made.
func (s *Store) reset(seed uint64) {
	s.random = seed
	clear(s.shared.cells)
	for _, table := range s.private {
		clear(table.cells)
	}
	for _, marks := range s.memory.marks {
		clear(marks)
	}
}

// Shared returns the variables that every language sees.
func (s *Store) Shared() *Table { return s.shared }

// Private returns the variables of one scope: the file that a thread entered.
func (s *Store) Private(scope string) *Table {
	if s.lastPrivate != nil && s.lastScope == scope {
		return s.lastPrivate
	}
	table := s.private[scope]
	if table == nil {
		table = newTable()
		s.private[scope] = table
	}
	s.lastScope, s.lastPrivate = scope, table
	return table
}

// Clone returns an independent copy, which another goroutine may use.
func (s *Store) Clone() *Store {
	clone := &Store{shared: s.shared.clone(), private: maps.Clone(s.private), random: s.random}
	s.memory.copyTo(&clone.memory)
	for scope, table := range clone.private {
		clone.private[scope] = table.clone()
	}
	return clone
}

// Random returns a number in [0, n), or 0 if n is not above 0.
func (s *Store) Random(n int) int {
	high, _ := bits.Mul64(s.next(), uint64(max(n, 0)))
	return int(high)
}

// RandomState changes whenever a random number is drawn.
func (s *Store) RandomState() uint64 { return s.random }

func (s *Store) randomValue(n float64) script.Value {
	if n >= 1 {
		return script.Num(float64(s.Random(int(math.Min(n, 1<<53)))))
	}
	return script.Float(float64(s.next()>>11) / (1 << 53))
}

// next is SplitMix64, whose whole state is one number and which no Go release can change.
func (s *Store) next() uint64 {
	s.random += 0x9E3779B97F4A7C15
	z := s.random
	z = (z ^ z>>30) * 0xBF58476D1CE4E5B9
	z = (z ^ z>>27) * 0x94D049BB133111EB
	return z ^ z>>31
}

// Vars returns the variables as a routine in that scope sees them.
func (s *Store) Vars(scope string) script.Vars { return scopedVars{s, scope} }

type scopedVars struct {
	store *Store
	scope string
}

func (v scopedVars) Shared(name string) (script.Value, bool) { return v.store.shared.Lookup(name) }

func (v scopedVars) Private(name string) (script.Value, bool) {
	if table := v.store.private[v.scope]; table != nil {
		return table.Lookup(name)
	}
	return script.Value{}, false
}
