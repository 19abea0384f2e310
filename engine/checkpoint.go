package engine

import (
	"cmp"
	"encoding/json"
	"slices"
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

// maxCheckpoints bounds the size of a save. With more scripts running, some go back further than their own start.
const maxCheckpoints = 6

// checkpoint never changes while any world lists it.
type checkpoint struct {
	tick    int
	world   *World                 // nil if it came from a save
	encoded atomic.Pointer[[]byte] // made when first saved
	shared  atomic.Bool            // with a clone, so it cannot be reused
}

type savedCheckpoint struct {
	Tick  int             `json:"tick"`
	World json.RawMessage `json:"world"`
}

// past is what a world keeps of earlier moments. None of it bears on how the game goes on.
type past struct {
	checkpoints []*checkpoint // oldest first
	spare       []*checkpoint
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

// pruneCheckpoints drops those that no running script could lead back to, and then any above the limit.
func (w *World) pruneCheckpoints() {
	if len(w.checkpoints) == 0 {
		return
	}
	newest := -1
	for j := range w.jobs {
		if j.began > 0 {
			newest = max(newest, j.began)
		}
	}
	for keep := w.checkpointFor(newest) + 1; len(w.checkpoints) > keep; {
		w.dropCheckpoint(len(w.checkpoints) - 1)
	}
	for len(w.checkpoints) > maxCheckpoints {
		w.dropCheckpoint(w.leastMissed())
	}
}

// leastMissed picks a checkpoint other than the oldest: first by whose it is, then by how little play it spares.
func (w *World) leastMissed() int {
	worth := func(i int) (rank int) {
		for j := range w.jobs {
			if j.began > 0 && w.checkpointFor(j.began) == i {
				if rank = 1; j.channel == FrontChannel || w.showing(j) {
					return 2
				}
			}
		}
		return rank
	}
	spared := func(i int) int { return w.checkpoints[i].tick - w.checkpoints[i-1].tick }
	least := 1
	for i := 2; i < len(w.checkpoints); i++ {
		if cmp.Or(cmp.Compare(worth(i), worth(least)), cmp.Compare(spared(i), spared(least))) < 0 {
			least = i
		}
	}
	return least
}

func (w *World) showing(j *job) bool { return j.thread.Wait.Kind == waitDialog }

func (w *World) dropCheckpoint(i int) {
	if c := w.checkpoints[i]; c.world != nil && !c.shared.Load() {
		w.spare = append(w.spare, c)
	}
	w.checkpoints = slices.Delete(w.checkpoints, i, i+1)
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
			data, err := json.Marshal(c.world.snapshot())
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
		c.encoded.Store((*[]byte)(&s.World))
		w.checkpoints = append(w.checkpoints, c)
	}
	w.pruneCheckpoints()
}
