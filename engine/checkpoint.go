package engine

import (
	"bytes"
	"cmp"
	"compress/flate"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"sync"
	"sync/atomic"
)

// A save made in the middle of a script may meet a later version of the game in
// which that script's statement is gone. Neither going on nor starting it again
// would be right, so a save carries checkpoints: the world as it was just before
// its running scripts began. Loading goes back to the newest one that will do.
//
// Nobody knows whether a script will wait until it has run, so the world is
// copied in each tick in which one begins. Most copies are dropped when that
// tick ends, and their memory is reused.
//
// The oldest checkpoint is from a moment when no script was half run, so it
// fits any version of the game.

// These bound the size of a save. Past them, a load goes back further than it might.
const (
	maxCheckpoints = 32
	maxIndirect    = 3 // for scripts that have ended, but were running when a later one began
)

// checkpoint never changes while any world lists it.
type checkpoint struct {
	tick    int
	world   *World                 // nil if it came from a save
	encoded atomic.Pointer[[]byte] // made when first saved
	shared  atomic.Bool            // with a clone, so it cannot be reused
}

type savedCheckpoint struct {
	Tick  int    `json:"tick"`
	World []byte `json:"world"` // a savedWorld, deflated
}

// past is what a world keeps of earlier moments. None of it bears on how the game goes on.
type past struct {
	checkpoints []*checkpoint // oldest first
	spare       []*checkpoint
	worth       []uint8 // of each, while pruning
	moments     moments
}

// beginJob is called just before a job runs for the first time.
func (w *World) beginJob(j *job) {
	if n := len(w.checkpoints); !w.options.NoCheckpoints && (n == 0 || w.checkpoints[n-1].tick != w.state.Tick) {
		c := w.spareCheckpoint()
		c.tick = w.state.Tick
		w.copyTo(c.world)
		c.world.state.History = nil // what the player has read stays in the log
		w.checkpoints = append(w.checkpoints, c)
	}
	j.began = w.state.Tick
}

func (w *World) spareCheckpoint() *checkpoint {
	n := len(w.spare)
	if n == 0 {
		return &checkpoint{world: &World{}}
	}
	c := w.spare[n-1]
	w.spare = w.spare[:n-1]
	c.encoded.Store(nil)
	return c
}

// checkpointFor returns the index of the newest checkpoint from before a script that began at a tick, or -1.
func (w *World) checkpointFor(began int) int {
	i := len(w.checkpoints) - 1
	for i >= 0 && w.checkpoints[i].tick > began {
		i--
	}
	return i
}

// What a checkpoint is worth keeping for.
const (
	worthLittle     = iota // only going back from a later one could lead to it
	worthBackground        // a script in the background began there
	worthScene             // a script that the player is watching did, or it is the oldest
)

// pruneCheckpoints drops those that no running script could lead back to, and then any above the limits.
func (w *World) pruneCheckpoints() {
	for len(w.checkpoints) > 0 {
		i := w.needlessCheckpoint()
		if i < 0 {
			return
		}
		if c := w.checkpoints[i]; c.world != nil && !c.shared.Load() {
			w.spare = append(w.spare, c)
		}
		w.checkpoints = slices.Delete(w.checkpoints, i, i+1)
	}
}

// needlessCheckpoint returns the index of the next to drop, or -1.
func (w *World) needlessCheckpoint() int {
	list := w.checkpoints
	w.worth = append(w.worth[:0], make([]uint8, len(list))...)
	for j := range w.jobs {
		if i := w.checkpointFor(j.began); i >= 0 && (j.channel == FrontChannel || j.thread.Wait.Kind == waitDialog) {
			w.worth[i] = worthScene
		} else if i >= 0 {
			w.worth[i] = max(w.worth[i], worthBackground)
		}
	}
	if last := len(list) - 1; w.worth[last] == worthLittle {
		return last
	}
	w.worth[0] = worthScene
	spared := func(i int) int { return list[i].tick - list[i-1].tick } // ticks of play
	least, indirect := len(list)-1, 0
	for i := 1; i < len(list); i++ {
		if w.worth[i] == worthLittle {
			indirect++
		}
		if cmp.Or(cmp.Compare(w.worth[i], w.worth[least]), cmp.Compare(spared(i), spared(least))) < 0 {
			least = i
		}
	}
	if len(list) > maxCheckpoints || indirect > maxIndirect {
		return least
	}
	return -1
}

// shareCheckpoints returns the list for a clone.
func (w *World) shareCheckpoints() []*checkpoint {
	for _, c := range w.checkpoints {
		c.shared.Store(true)
	}
	return slices.Clone(w.checkpoints)
}

func (w *World) saveCheckpoints() ([]savedCheckpoint, error) {
	var list []savedCheckpoint
	for _, c := range w.checkpoints {
		if c.encoded.Load() == nil {
			data, err := deflate(c.world.snapshot())
			if err != nil {
				return nil, err
			}
			c.encoded.Store(&data)
		}
		list = append(list, savedCheckpoint{c.tick, *c.encoded.Load()})
	}
	return list, nil
}

// adoptCheckpoints keeps saved ones as they are, since they may describe another version of the game.
func (w *World) adoptCheckpoints(saved []savedCheckpoint) {
	for _, s := range saved {
		c := &checkpoint{tick: s.Tick}
		c.encoded.Store(&s.World)
		w.checkpoints = append(w.checkpoints, c)
	}
	w.pruneCheckpoints()
}

// deflaters spares the megabyte that a new one takes.
var deflaters = sync.Pool{New: func() any {
	writer, _ := flate.NewWriter(nil, flate.BestSpeed) // the level is valid
	return writer
}}

func deflate(saved *savedWorld) ([]byte, error) {
	var packed bytes.Buffer
	writer := deflaters.Get().(*flate.Writer)
	defer deflaters.Put(writer)
	writer.Reset(&packed)
	err := errors.Join(json.NewEncoder(writer).Encode(saved), writer.Close())
	return packed.Bytes(), err
}

// inflate takes what it unpacks from a budget of bytes.
func (c savedCheckpoint) inflate(budget *int64) (*savedWorld, error) {
	data, err := io.ReadAll(io.LimitReader(flate.NewReader(bytes.NewReader(c.World)), *budget))
	if *budget -= int64(len(data)); err != nil {
		return nil, errDamagedSave
	}
	return decodeSave(data)
}
