package audio

import (
	"encoding/binary"
	"io"
	"io/fs"
	"math"
	"os"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	tick       = 10 * time.Millisecond
	tickFrames = sampleRate / 100
)

// wav makes a mono float file whose sample at t seconds is wave(t).
func wav(rate int, seconds float64, wave func(t float64) float64) *fstest.MapFile {
	le, count := binary.LittleEndian, int(float64(rate)*seconds)
	data := le.AppendUint32([]byte("RIFF\x00\x00\x00\x00WAVEfmt \x10\x00\x00\x00\x03\x00\x01\x00"), uint32(rate))
	data = le.AppendUint32(append(data, "\x00\x00\x00\x00\x04\x00\x20\x00data"...), uint32(count*4))
	for i := range count {
		data = le.AppendUint32(data, math.Float32bits(float32(wave(float64(i)/float64(rate)))))
	}
	return &fstest.MapFile{Data: data}
}

func tone(t float64) float64 { return math.Sin(2*math.Pi*440*t) / 2 }

var sounds = fstest.MapFS{
	"clock": wav(8000, 10, func(t float64) float64 { return t / 10 }), // each sample tells its time
	"level": wav(48000, 1, func(float64) float64 { return 0.5 }),
	"empty": wav(8000, 0, tone),
	"bad":   {Data: []byte("OggS and no more")},
}

// rig is a mixer with a fake device, which plays only when the test asks.
type rig struct {
	*Mixer
	t     *testing.T
	heard []float64 // the left channel
}

func newRig(t *testing.T, fsys fs.FS) *rig {
	r := &rig{Mixer: newMixer(fsys), t: t}
	r.attach(io.NopCloser(nil))
	return r
}

// listen plays for some ticks without a Sync, and returns the last sample.
func (r *rig) listen(ticks int) float64 {
	r.loading.Wait()
	data := make([]byte, ticks*tickFrames*frameBytes)
	_, err := io.ReadFull(mixReader{r.Mixer}, data)
	require.NoError(r.t, err)
	for ; len(data) > 0; data = data[frameBytes:] {
		r.heard = append(r.heard, float64(math.Float32frombits(binary.LittleEndian.Uint32(data))))
	}
	return r.heard[len(r.heard)-1]
}

// run advances voices as a game would, and returns the last sample.
func (r *rig) run(ticks int, voices ...*Voice) (last float64) {
	for range ticks {
		var list []Voice
		for _, voice := range voices {
			list = append(list, *voice)
			if !voice.Paused {
				voice.Position += tick
			}
		}
		require.NoError(r.t, r.Sync(list))
		last = r.listen(1)
	}
	return last
}

func TestEveryFormatAndRateLoopsTheSameTone(t *testing.T) {
	tones := os.DirFS("../internal/sound/testdata/tones")
	names, _ := fs.Glob(tones, "*")
	require.NotEmpty(t, names)
	for _, name := range names {
		r := newRig(t, tones)
		r.run(220, &Voice{File: name, Loop: true, Volume: 1})
		squares := 0.0
		for i, got := range r.heard {
			squares += math.Pow(got-tone(float64(i)/sampleRate), 2)
		}
		assert.Less(t, math.Sqrt(squares/float64(len(r.heard))), 0.025, name)
	}
}

func TestResamplingAndLoopsAreSeamless(t *testing.T) {
	for _, rate := range []int{8000, 22050, 44100, 48000, 192000} {
		r := newRig(t, fstest.MapFS{"a": wav(rate, 0.1, tone)})
		r.run(35, &Voice{File: "a", Loop: true, Volume: 1})
		for i := 100; i < len(r.heard); i++ {
			if math.Abs(r.heard[i]-tone(float64(i)/sampleRate)) > 0.001 {
				t.Fatalf("at %d Hz, frame %d is %v", rate, i, r.heard[i])
			}
		}
	}
}

func TestFollowsItsVoice(t *testing.T) {
	r := newRig(t, sounds)
	at := func(seconds, sample float64, why string) {
		t.Helper()
		assert.InDelta(t, seconds, sample*10, 0.02, why)
	}
	v := &Voice{File: "clock", Position: 2 * time.Second, Volume: 1}
	at(2.5, r.run(50, v), "starts at Position")
	v.Position = 7 * time.Second
	at(7.1, r.run(10, v), "seeks ahead")
	v.Position -= 500 * time.Millisecond
	at(6.7, r.run(10, v), "seeks back")
	v.Position -= 100 * time.Millisecond
	at(6.8, r.run(10, v), "ignores a small difference")
	v.Take++
	at(6.8, r.run(10, v), "a new take starts exactly")
	v.Paused = true
	at(0, r.run(100, v), "is silent in a pause")
	v.Paused = false
	at(6.9, r.run(10, v), "goes on after it")
	r.listen(50)
	at(7.5, r.run(10, v), "does not stutter when the game lags")
	v.Position = 9900 * time.Millisecond
	at(0, r.run(20, v), "ends")
	v.Position = time.Second
	at(1.1, r.run(10, v), "is rewound from its end")
	v.Loop, v.Position = true, 33*time.Second
	at(3.1, r.run(10, v), "wraps a loop's position")
	at(0, r.listen(500), "holds still when the game does")
	at(4.2, r.run(10, v), "and goes on from there")
}

func TestMixesWithoutClicks(t *testing.T) {
	r := newRig(t, sounds)
	a := &Voice{Player: "a", File: "level", Position: tick, Loop: true, Volume: 1}
	b := &Voice{Player: "b", File: "level", Position: tick, Loop: true, Volume: 0.5}
	assert.InDelta(t, 0.75, r.run(3, a, b), 1e-4)
	assert.InDelta(t, 0.5, r.run(3, a, &Voice{Player: "a", File: "clock"}), 1e-4)
	a.Volume = 4
	assert.Equal(t, 1.0, r.run(3, a))
	a.Volume = math.NaN()
	assert.Zero(t, r.run(3, a))
	a.Volume, a.Position = 1, 700*time.Millisecond
	assert.InDelta(t, 0.5, r.run(3, a), 1e-4)
	assert.Zero(t, r.run(3))
	assert.Empty(t, r.tracks)
	for i := 1; i < len(r.heard); i++ {
		require.InDelta(t, r.heard[i-1], r.heard[i], 0.01, "frame %d", i)
	}
}

func TestALoopDiesAwayUnderTheNext(t *testing.T) {
	r := newRig(t, sounds)
	r.run(3, &Voice{File: "level", Loop: true, Volume: 1})
	next := &Voice{File: "clock", Loop: true}
	assert.InDelta(t, 0.25, r.run(37, next), 0.01)
	assert.Zero(t, r.run(40, next))
	assert.Len(t, r.tracks, 1)

	r.run(3, &Voice{Player: "effect", File: "level", Volume: 1})
	assert.Zero(t, r.run(3, &Voice{Player: "effect", File: "clock"}), "any other sound stops at once")
}

func TestFaultsAreReportedOnce(t *testing.T) {
	r := newRig(t, sounds)
	voices := []Voice{{Player: "a", File: "bad"}, {Player: "b", File: "absent"}, {Player: "c", File: "empty", Loop: true}, {File: "level", Volume: 1}}
	require.NoError(t, r.Sync(voices))
	assert.InDelta(t, 0.5, r.listen(1), 1e-4)
	err := r.Sync(voices)
	assert.ErrorContains(t, err, `the sound "bad" cannot be played`)
	assert.ErrorContains(t, err, `there is no file "absent"`)
	r.run(3, &Voice{File: "bad", Take: 1})
}

func TestCatchesUpWithALateDevice(t *testing.T) {
	r := &rig{Mixer: newMixer(sounds), t: t}
	v := &Voice{File: "clock", Volume: 1}
	for take := range 50 {
		assert.Zero(t, r.run(2, v, &Voice{Player: "effect", File: "level", Take: take}))
	}
	assert.Len(t, r.tracks, 2)
	r.attach(io.NopCloser(nil))
	assert.InDelta(t, 0.11, r.run(10, v), 0.002)
	require.NoError(t, r.Close())
	assert.Zero(t, r.run(2, v))
}

// slowFS opens nothing until it is told to.
type slowFS chan struct{}

func (s slowFS) Open(name string) (fs.File, error) {
	<-s
	return sounds.Open(name)
}

func TestSyncNeitherWaitsNorAllocates(t *testing.T) {
	slow := make(slowFS)
	r := newRig(t, slow)
	voices := []Voice{{Player: "music", File: "level", Loop: true, Volume: 1}}
	require.NoError(t, r.Sync(voices))
	require.NoError(t, r.Sync(voices))
	close(slow)
	assert.InDelta(t, 0.5, r.listen(1), 1e-4)
	data := make([]byte, tickFrames*frameBytes)
	assert.Zero(t, testing.AllocsPerRun(300, func() {
		voices[0].Position += tick
		_ = r.Sync(voices)
		_, _ = mixReader{r.Mixer}.Read(data)
	}))
}
