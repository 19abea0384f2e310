package sound_test

import (
	"io/fs"
	"math"
	"os"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/sound"
)

// Each file in testdata/tones is a sine at half of full scale: 440 Hz, and in
// stereo files 660 Hz on the right. MP3 and Ogg files last a second, WAV files a tenth.
var tones = os.DirFS("testdata/tones")

func eachTone(t testing.TB, visit func(name string, data []byte)) {
	names, _ := fs.Glob(tones, "*")
	require.NotEmpty(t, names)
	for _, name := range names {
		data, err := fs.ReadFile(tones, name)
		require.NoError(t, err)
		visit(name, data)
	}
}

func TestLength(t *testing.T) {
	eachTone(t, func(name string, data []byte) {
		want := time.Second
		if strings.HasSuffix(name, ".wav") {
			want /= 10
		}
		got, err := sound.Length(fstest.MapFS{"misnamed.ogg": {Data: data}}, "Misnamed.ogg")
		require.NoError(t, err, name)
		assert.Equal(t, want, got, name)
	})
}

func TestDecodesTheToneFromAnyFrame(t *testing.T) {
	eachTone(t, func(name string, data []byte) {
		s, err := sound.NewStream(name, data)
		require.NoError(t, err)
		pitch := [2]float64{440, 440}
		if strings.Contains(name, "stereo") {
			pitch[1] = 660
		}
		frames := make([]sound.Frame, s.Frames()+10)
		for _, start := range []int64{0, s.Frames() * 3 / 4, 0, 7, s.Frames() / 3} {
			require.NoError(t, s.MoveTo(start), name)
			n, err := s.Decode(frames)
			require.NoError(t, err, name)
			require.EqualValues(t, s.Frames()-start, n, name)
			squares := 0.0
			for i, frame := range frames[:n] {
				for side, got := range frame {
					want := math.Sin(2*math.Pi*pitch[side]*float64(start+int64(i))/float64(s.Rate())) / 2
					squares += (float64(got) - want) * (float64(got) - want)
				}
			}
			assert.Less(t, math.Sqrt(squares/float64(2*n)), 0.025, "%s from %d", name, start)
		}
	})
}

func TestRefusals(t *testing.T) {
	for name, want := range map[string]string{
		"adpcm.wav":    "only PCM and float",
		"surround.wav": "6 channels",
		"8k.mp3":       "below 16 kHz",
		"text.ogg":     "not an Ogg Vorbis, MP3 or WAV file",
		"absent.ogg":   "there is no file",
	} {
		_, err := sound.Length(os.DirFS("testdata/refused"), name)
		assert.ErrorContains(t, err, want)
		assert.ErrorContains(t, err, name)
	}
}

func TestCutAndJoinedFiles(t *testing.T) {
	for _, name := range []string{"mono-22k.mp3", "mono-44k.mp3"} {
		data, err := fs.ReadFile(tones, name)
		require.NoError(t, err)
		s, err := sound.NewStream(name, data[len(data)/2+7:])
		require.NoError(t, err)
		assert.InDelta(t, 0.5, s.Length().Seconds(), 0.06)
		_, err = s.Decode(make([]sound.Frame, s.Frames()))
		assert.NoError(t, err)
	}
	data, err := fs.ReadFile(tones, "mono.ogg")
	require.NoError(t, err)
	_, err = sound.NewStream("twice.ogg", append(data, data...))
	assert.ErrorContains(t, err, "joined end to end")
}

func FuzzStream(f *testing.F) {
	eachTone(f, func(_ string, data []byte) {
		for _, size := range []int{len(data), len(data) - 100, len(data) / 2, 30} {
			f.Add(data[:size])
		}
	})
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := sound.NewStream("s", data)
		if err != nil {
			return
		}
		require.GreaterOrEqual(t, s.Length(), time.Duration(0))
		frames := make([]sound.Frame, 4096)
		for _, start := range []int64{0, s.Frames() - 100} {
			if s.MoveTo(start) != nil {
				return
			}
			n, err := s.Decode(frames)
			if err != nil {
				return
			}
			for _, frame := range frames[:n] {
				if !(max(frame[0], -frame[0], frame[1], -frame[1]) <= 1) {
					t.Fatalf("%v is out of range", frame)
				}
			}
		}
	})
}
