// Package audio makes the speakers match the sound state that a game holds.
//
// Nothing here is told to play or stop. Each tick the game lists what should be
// sounding and how far in it is, and a [Mixer] works out the difference. So a
// loaded, rewound or skipped game needs no sound code, and nothing flows back:
// without a sound device the game plays the same, in silence.
//
// A process has one connection to the device, so a program that uses this
// package must not also call Ebitengine's audio.NewContext.
package audio

import (
	"errors"
	"io"
	"io/fs"
	"slices"
	"sync"
	"time"
)

// Voice is what one player should be doing at this tick.
type Voice struct {
	Player   string        // any name; of two voices with the same, the first counts
	File     string        // in the game's folder; empty for silence
	Take     int           // a different number starts the same file again
	Position time.Duration // how far in it is; in a loop this may wrap or run on
	Loop     bool
	Paused   bool
	Volume   float64 // linear: 0 is silent, 1 is as recorded
}

const (
	// A sound this far from its voice follows when the voice has jumped.
	jumpTolerance = 250 * time.Millisecond
	// A game that merely lags has this much room, since a seek is heard and lag is not.
	driftTolerance = 1500 * time.Millisecond
	// Sounds hold still this long after the last Sync, as in a hidden browser tab.
	patience = time.Second

	maxVolume = 8
)

// Mixer plays a game's sounds. Its methods are for one goroutine at a time.
type Mixer struct {
	files   library
	players map[string]*player
	syncs   uint64
	loading sync.WaitGroup

	// mu is never held while reading a file or decoding.
	mu       sync.Mutex
	tracks   []*track
	device   io.Closer // nil until there is one
	live     bool      // a Sync has seen the device, so the tracks are where they should be
	closed   bool
	unsynced int // frames mixed since the last Sync
	failed   map[string]bool
	faults   []error // not yet returned

	output
}

// player is the mixer's side of a voice.
type player struct {
	voice  Voice // as last given
	track  *track
	jumped bool // since the track's position was last checked
	sync   uint64
}

// New returns a mixer for the game in fsys, and connects to the sound device in
// the background. A browser allows that after the first click, touch or key.
func New(fsys fs.FS) *Mixer {
	m := newMixer(fsys)
	go func() {
		if device := openDevice(mixReader{m}); device != nil {
			m.attach(device)
		}
	}()
	return m
}

func newMixer(fsys fs.FS) *Mixer {
	return &Mixer{files: library{fsys: fsys}, players: map[string]*player{}, failed: map[string]bool{}}
}

func (m *Mixer) attach(device io.Closer) {
	m.mu.Lock()
	closed := m.closed
	m.device = device
	m.mu.Unlock()
	if closed {
		_ = device.Close() // nobody is left to tell
	}
}

// Sync makes the sounds match voices; a player that is not listed falls silent.
// Call it at every tick, in menus too: a second after the last call, all sounds
// hold still. It never waits for a file, and allocates only when a sound starts or seeks.
//
// The error names the files that were found unplayable since the last call,
// each only once. They are silent, and the mixer goes on working.
func (m *Mixer) Sync(voices []Voice) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.closed {
		return nil
	}
	connected := !m.live && m.device != nil
	m.live, m.unsynced = m.device != nil, 0
	m.syncs++
	for _, voice := range voices {
		if voice.File != "" {
			m.syncVoice(voice, connected)
		}
	}
	for name, p := range m.players {
		if p.sync != m.syncs {
			m.stop(p.track)
			delete(m.players, name)
		}
	}
	err := errors.Join(m.faults...)
	m.faults = nil
	return err
}

func (m *Mixer) syncVoice(voice Voice, connected bool) {
	p := m.players[voice.Player]
	if p == nil {
		p = &player{}
		m.players[voice.Player] = p
	}
	if p.sync == m.syncs {
		return
	}
	step := voice.Position - p.voice.Position
	p.jumped = p.jumped || connected || step < 0 || step > jumpTolerance || voice.Paused != p.voice.Paused
	if voice.File != p.voice.File || voice.Take != p.voice.Take || m.live && p.astray(voice) {
		if m.stop(p.track); p.track != nil {
			p.track.controls.lingers = p.voice.Loop && voice.File != p.voice.File
		}
		p.track, p.jumped = m.start(voice), false
	}
	p.voice, p.sync = voice, m.syncs
	p.track.controls = controls{loop: voice.Loop, paused: voice.Paused}
	if voice.Volume > 0 { // which NaN is not
		p.track.controls.volume = float32(min(voice.Volume, maxVolume))
	}
}

// astray reports whether the player's track is too far from voice to go on.
func (p *player) astray(voice Voice) bool {
	t := p.track
	if t.source == nil || t.length == 0 {
		return false
	}
	tolerance := driftTolerance
	if p.jumped {
		tolerance = jumpTolerance
	}
	p.jumped = false
	distance := (within(voice.Position, t.length, voice.Loop) - t.position).Abs()
	if voice.Loop {
		distance = min(distance, t.length-distance)
	}
	return distance > tolerance
}

// within brings a position into a sound of the given length.
func within(position, length time.Duration, loop bool) time.Duration {
	if position = max(position, 0); loop && length > 0 {
		return position % length
	}
	return min(position, length)
}

// start returns a track that begins to sound once its file is open.
func (m *Mixer) start(voice Voice) *track {
	t := &track{file: voice.File}
	if m.failed[voice.File] {
		return t
	}
	m.tracks = append(m.tracks, t)
	m.loading.Go(func() {
		source, err := m.files.open(voice)
		m.mu.Lock()
		defer m.mu.Unlock()
		if err != nil {
			m.fail(t, err)
			return
		}
		t.source, t.length, t.position = source, source.stream.Length(), source.position()
	})
	return t
}

// stop lets a track fade out, or drops it if it was never heard.
func (m *Mixer) stop(t *track) {
	if t != nil {
		t.controls.stopped = true
		if !t.heard {
			m.drop(t)
		}
	}
}

func (m *Mixer) drop(t *track) {
	m.tracks = slices.DeleteFunc(m.tracks, func(other *track) bool { return other == t })
}

func (m *Mixer) fail(t *track, err error) {
	t.source = nil
	m.drop(t)
	if !m.failed[t.file] {
		m.failed[t.file] = true
		m.faults = append(m.faults, err)
	}
}

// Close silences the mixer for good. Once it returns, the game's files are not read again.
func (m *Mixer) Close() error {
	m.mu.Lock()
	device, again := m.device, m.closed
	m.closed = true
	for _, p := range m.players {
		m.stop(p.track)
	}
	for _, t := range m.tracks {
		t.controls.lingers = false
	}
	sounding := len(m.tracks) > 0
	m.mu.Unlock()
	m.loading.Wait()
	if device == nil || again {
		return nil
	}
	if sounding {
		time.Sleep(2 * latency) // so that the fade is heard, and not a click
	}
	return device.Close()
}
