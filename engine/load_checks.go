package engine

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
)

// A save is input like any other. These checks refuse what would make the world panic, hang or stay deaf later on.

// No game comes near these, and sums and products of numbers within them stay finite.
const (
	maxSavedInt   = 1 << 53
	maxSavedFloat = 1e18
)

// plausible checks what can be told without the game.
func (saved *savedWorld) plausible() bool {
	s := &saved.State
	for _, j := range saved.Jobs {
		if j.ID <= 0 || j.ID > s.Serial || j.Queued > s.Tick || j.Began > s.Tick || len(j.Thread.Frames) == 0 {
			return false
		}
	}
	for i, c := range saved.Checkpoints {
		if c.Tick <= 0 || c.Tick > s.Tick || i > 0 && c.Tick <= saved.Checkpoints[i-1].Tick {
			return false
		}
	}
	return s.plausible() &&
		len(saved.Jobs) <= maxJobs+maxEntities && len(s.Timers) <= maxJobs && len(s.Dialogs) <= len(saved.Jobs) &&
		len(saved.Entities) <= 2*maxEntities && len(saved.Checkpoints) <= maxCheckpoints
}

// plausible checks that each number and word is one that the engine could have written.
func (s *state) plausible() bool {
	return bounded(reflect.ValueOf(s).Elem()) && s.Tick >= 0 && s.Serial >= 0 &&
		s.Camera.Zoom >= minZoom && s.Camera.Zoom <= maxZoom &&
		(s.Camera.Zooming.Ticks <= 0 || s.Camera.ZoomTo >= minZoom && s.Camera.ZoomTo <= maxZoom) &&
		slices.Contains([]string{"", phaseNewGame, phaseLeaving, phaseSetup, phaseArriving}, s.Change.Phase) &&
		slices.Contains([]InputMode{InputAll, InputSkip, InputNone}, s.Accept) &&
		slices.Contains([]Screen{ScreenNone, ScreenTitle, ScreenPause}, s.Screen)
}

// bounded reports whether all the numbers in a value are within reason.
func bounded(v reflect.Value) bool {
	switch v.Kind() {
	case reflect.Int, reflect.Int64:
		return v.Int() >= -maxSavedInt && v.Int() <= maxSavedInt
	case reflect.Float64:
		return math.Abs(v.Float()) <= maxSavedFloat
	case reflect.Struct:
		for i := range v.NumField() {
			if !bounded(v.Field(i)) {
				return false
			}
		}
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			if !bounded(v.Index(i)) {
				return false
			}
		}
	}
	return true
}

// takeChanges is the reverse of changesOf, and reports whether they make sense.
func (e *Entity) takeChanges(changes map[string]json.RawMessage) bool {
	for _, field := range e.savedFields() {
		data, changed := changes[field.name]
		if !changed {
			continue
		}
		value := reflect.ValueOf(field.value).Elem()
		value.SetZero()
		if json.Unmarshal(data, field.value) != nil || !bounded(value) {
			return false
		}
	}
	return true
}

// consistent checks what the rest of the engine takes for granted.
func (r *restoration) consistent() bool {
	s := &r.state
	jobs := map[int]*job{}
	for j := range r.jobs {
		if jobs[j.id] != nil {
			return false
		}
		jobs[j.id] = j
	}
	for _, j := range jobs {
		if wait := j.thread.Wait; wait.Kind == waitJob && jobs[wait.Count] != nil && jobs[wait.Count].channel == j.channel && r.channel(j.channel).jobs[0] == j {
			return false // it would wait for ever
		}
	}
	if r.lostRoom != "" {
		s.Dialogs = slices.DeleteFunc(s.Dialogs, func(d Dialog) bool { return jobs[d.Job] == nil })
	}
	for _, d := range s.Dialogs {
		j := jobs[d.Job]
		if j == nil || j.thread.Wait.Kind != waitDialog || d.Page < 0 || d.Page >= len(d.Pages) || d.Ticks < 0 || d.Cursor != wrap(d.Cursor, len(d.Options)) {
			return false
		}
		delete(jobs, d.Job) // a job shows one at a time
	}
	needsRoom := s.Change.Phase == phaseSetup || s.Change.Phase == phaseArriving || s.Intent.Verb != "" || s.RoomSlots != roomSlots{}
	return (r.saved.Room != "" || !needsRoom) && (s.Change.Phase != phaseLeaving || s.Change.Room != "") &&
		!slices.ContainsFunc(s.Inventory, func(id string) bool { return r.Item(id) == nil })
}
