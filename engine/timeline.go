package engine

import (
	"image/color"
	"math"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/nav"
)

// cue is the timeline that an entity is playing. What a timeline has changed stays so when it ends.
type cue struct {
	Name    string `json:"name,omitempty"`
	Since   int    `json:"since,omitempty"`
	Reverse bool   `json:"reverse,omitempty"`
	Once    bool   `json:"once,omitempty"`  // even if the timeline loops
	Skip    bool   `json:"skip,omitempty"`  // to the end, in silence
	Begun   bool   `json:"begun,omitempty"` // its first moment has been played
}

// startTimeline ends the entity's timeline, and plays the first moment of another if it has one of that name.
func (w *World) startTimeline(e *Entity, c cue) {
	w.cueTimeline(e, c)
	if e.cue.Name != "" {
		w.playTimeline(e)
	}
}

func (w *World) cueTimeline(e *Entity, c cue) {
	if e.cue = (cue{}); e.Object.Timelines[c.Name] != nil {
		e.cue, e.cue.Since = c, w.state.Tick
	}
}

// startRoomTimelines plays the states that the map gives, and shows the end of those kept from an earlier visit.
func (w *World) startRoomTimelines(visited bool) {
	for i := range w.entities {
		if e := &w.entities[i]; e.Object.Timelines != nil && (!visited || !w.game.Settings.RememberRooms) {
			w.startTimeline(e, cue{Name: e.State, Skip: e.State != e.Object.State})
		}
	}
}

func (w *World) advanceTimelines() {
	for i := range w.entities {
		if e := &w.entities[i]; e.cue.Name != "" {
			w.playTimeline(e)
		}
	}
}

// animating reports whether the entity plays a timeline that will end.
func (e *Entity) animating() bool {
	if e.cue.Name == "" {
		return false
	}
	timeline := e.Object.Timelines[e.cue.Name]
	return timeline != nil && (!timeline.Loop || e.cue.Once)
}

func (w *World) playTimeline(e *Entity) {
	c, timeline := e.cue, e.Object.Timelines[e.cue.Name]
	if timeline == nil { // the game was edited since it was saved
		e.cue = cue{}
		return
	}
	length, ticks := max(w.ticks(timeline.Seconds), 1), max(w.state.Tick-c.Since, 0)
	if e.cue.Begun = true; timeline.Loop && !c.Once {
		// The end of one pass and the start of the next fall on one tick.
		if ticks %= length; ticks == 0 && c.Begun {
			w.playMoment(e, c, timeline, length, length)
		}
		c.Begun, c.Skip = c.Begun && ticks > 0, false
	} else if c.Skip || ticks >= length {
		ticks, e.cue = length, cue{}
	}
	w.playMoment(e, c, timeline, ticks, length)
}

// playMoment sets the gradual properties for a tick of a timeline, and the stepped ones whose key has just come.
func (w *World) playMoment(e *Entity, c cue, timeline *assets.Timeline, ticks, length int) {
	timeAt := func(ticks int) float64 {
		seconds := w.duration(ticks).Seconds()
		if ticks >= length {
			seconds = timeline.Seconds
		}
		if c.Reverse {
			return timeline.Seconds - seconds
		}
		return seconds
	}
	now := timeAt(ticks)
	for i := range timeline.Tracks {
		track, target := &timeline.Tracks[i], e
		if track.Object != "" {
			target = w.inRoom(track.Object)
		}
		switch {
		case target == nil:
		case track.Property == assets.TrackPoints:
			target.look.Morph = Morph{Owner: e.Key, Timeline: c.Name, Track: i, Seconds: now}
		case !track.Property.Stepped():
			if target.glide(track, now); !c.Begun || ticks == 0 {
				target.Previous = target.Pos
			}
		default:
			if passed := track.Passed(now); passed > 0 && (!c.Begun || passed != track.Passed(timeAt(ticks-1))) {
				w.strikeKey(target, track, &track.Keys[passed-1], c.Skip)
			}
		}
	}
}

func (e *Entity) glide(track *assets.Track, seconds float64) {
	first := track.Number(seconds, 0)
	paint := func() color.NRGBA {
		channel := func(i int) uint8 { return uint8(min(max(math.Round(track.Number(seconds, i)), 0), 255)) }
		return color.NRGBA{R: channel(0), G: channel(1), B: channel(2), A: channel(3)}
	}
	switch track.Property {
	case assets.TrackPosition:
		e.Pos = e.Object.At.Add(nav.Point{X: first, Y: track.Number(seconds, 1)})
	case assets.TrackX:
		e.Pos.X = e.Object.At.X + first
	case assets.TrackY:
		e.Pos.Y = e.Object.At.Y + first
	case assets.TrackScale:
		e.look.Scale = nav.Point{X: first, Y: track.Number(seconds, 1)}
	case assets.TrackScaleX:
		e.look.Scale.X = first
	case assets.TrackScaleY:
		e.look.Scale.Y = first
	case assets.TrackRotation:
		e.look.Rotation = first
	case assets.TrackOpacity:
		e.look.Opacity = first
	case assets.TrackTint:
		e.look.Tint = paint()
	case assets.TrackFill:
		e.look.Fill = paint()
	case assets.TrackStroke:
		e.look.Stroke = paint()
	}
}

func (w *World) strikeKey(e *Entity, track *assets.Track, key *assets.Key, skipping bool) {
	switch track.Property {
	case assets.TrackActive:
		if active := key.Numbers[0] != 0; active != e.Active {
			w.activate(e, active)
		}
	case assets.TrackInteractive:
		e.Interactive = key.Numbers[0] != 0
	case assets.TrackState:
		if e.State, e.stateSince, e.playing = key.Text, w.state.Tick, (playback{}); skipping {
			e.stateSince = 0
		}
		// Only cued, so that timelines which start each other cannot loop within a tick.
		if e.Object.Timelines[key.Text] != nil {
			w.cueTimeline(e, cue{Name: key.Text, Skip: skipping})
		}
	case assets.TrackSound:
		if !skipping {
			w.silence(PlayerEffects)
			w.fault(track.Pos, w.play(PlayerEffects, key.Text, false, 0))
		}
	}
}
