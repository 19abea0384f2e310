package engine

import "maps"

// Clone returns an independent copy, which reports to the same observer. It has nothing to rewind to.
func (w *World) Clone() *World {
	clone := &World{}
	w.copyTo(clone)
	clone.checkpoints = w.shareCheckpoints()
	return clone
}

// copyTo reuses the memory of dst, which is empty or an earlier copy that has not been stepped.
func (w *World) copyTo(dst *World) {
	dst.game, dst.options, dst.preferences, dst.commands = w.game, w.options, w.preferences, w.commands
	dst.room, dst.mesh, dst.triggers, dst.actors, dst.limits = w.room, w.mesh, w.triggers, w.actors, w.limits
	w.state.copyTo(&dst.state)
	dst.entities, dst.offstage = refill(dst.entities, w.entities), refill(dst.offstage, w.offstage)
	if dst.machine.Store == nil {
		dst.remembered = maps.Clone(w.remembered)
		dst.attach(w.machine.Store.Clone())
	} else {
		clear(dst.remembered)
		maps.Copy(dst.remembered, w.remembered)
		w.machine.Store.CopyTo(dst.machine.Store)
	}
	dst.channels = resize(dst.channels, len(w.channels))
	for i, ch := range w.channels {
		ch.copyTo(dst.channels[i])
	}
}

// copyTo copies the slices that are changed in place. The others, such as History, are only ever replaced.
func (s *state) copyTo(dst *state) {
	old := *dst
	*dst = *s
	dst.Sounds, dst.Dialogs, dst.Timers = refill(old.Sounds, s.Sounds), refill(old.Dialogs, s.Dialogs), refill(old.Timers, s.Timers)
	dst.Inventory, dst.Contacts = refill(old.Inventory, s.Inventory), refill(old.Contacts, s.Contacts)
	dst.Errands = refill(old.Errands, s.Errands)
}

func (ch *channel) copyTo(dst *channel) {
	dst.name, dst.jobs = ch.name, resize(dst.jobs, len(ch.jobs))
	for i, j := range ch.jobs {
		thread := dst.jobs[i].thread
		j.thread.CopyTo(&thread)
		*dst.jobs[i] = *j
		dst.jobs[i].thread = thread
	}
}

func refill[T any](room, content []T) []T { return append(room[:0], content...) }

// resize returns a list of n pointers, with those that the list has ever held used again.
func resize[T any](list []*T, n int) []*T {
	list = list[:cap(list)]
	if n > len(list) {
		list = append(list, make([]*T, n-len(list))...)
	}
	for i, p := range list[:n] {
		if p == nil {
			list[i] = new(T)
		}
	}
	return list[:n]
}
