// Package sound reads a game's sounds: Ogg Vorbis, MP3 and WAV, told apart by
// content. It needs no sound device. Its errors name the sound but carry no
// position: the caller knows which line asked for it.
package sound

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"time"

	"github.com/yonder-engine/yonder/internal/gamefs"
)

// Limits on one sound.
const (
	MaxRate   = 768_000 // frames a second
	MaxLength = 24 * time.Hour
)

// Frame is one instant of sound: left and right, from -1 to 1.
type Frame [2]float32

// decoder is what each format provides.
type decoder interface {
	// read fills the start of dst, which is not empty and does not reach past the stated length.
	read(dst []Frame) (int, error)
	// seek goes to a frame before the end.
	seek(frame int64) error
}

type header struct {
	rate   int
	frames int64
}

// Stream decodes one sound bit by bit. It is not safe for concurrent use.
type Stream struct {
	header
	name    string
	decoder decoder
	at      int64
}

// Length returns how long a sound plays, without decoding it.
func Length(fsys fs.FS, name string) (time.Duration, error) {
	data, err := gamefs.Read(fsys, name)
	if err != nil {
		return 0, err
	}
	s, err := NewStream(name, data)
	if err != nil {
		return 0, err
	}
	return s.Length(), nil
}

// NewStream starts decoding a file's content, which it never changes. The name is for errors.
func NewStream(name string, data []byte) (_ *Stream, err error) {
	s := &Stream{name: name}
	defer s.explain(&err)
	switch data = skipID3(data); {
	case bytes.HasPrefix(data, []byte("OggS")):
		s.decoder, s.header, err = openOgg(data)
	case len(data) >= 12 && string(data[:4]) == "RIFF" && string(data[8:12]) == "WAVE":
		s.decoder, s.header, err = openWAV(data[12:])
	case findMP3(data) != nil:
		s.decoder, s.header, err = openMP3(findMP3(data))
	default:
		err = errors.New("it is not an Ogg Vorbis, MP3 or WAV file")
	}
	switch {
	case err != nil:
		return nil, err
	case s.rate < 1 || s.rate > MaxRate:
		return nil, fmt.Errorf("its sample rate is %d Hz, and the limit is %d", s.rate, MaxRate)
	case s.frames < 0 || s.frames/int64(s.rate) >= int64(MaxLength/time.Second):
		return nil, fmt.Errorf("it claims to last more than %.0f hours", MaxLength.Hours())
	}
	return s, nil
}

// explain adds the sound's name to an error. The decoders panic on some damaged files; that is an error too.
func (s *Stream) explain(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("it is damaged (%v)", cause)
	}
	if *err != nil {
		*err = fmt.Errorf("the sound %q cannot be played: %w; export it again as Ogg Vorbis", s.name, *err)
	}
}

// Rate returns the number of frames a second.
func (s *Stream) Rate() int { return s.rate }

// Frames returns the length in frames.
func (s *Stream) Frames() int64 { return s.frames }

// Length returns how long the sound plays.
func (s *Stream) Length() time.Duration {
	rate := time.Duration(s.rate)
	return time.Duration(s.frames)/rate*time.Second + time.Duration(s.frames)%rate*time.Second/rate
}

// Decode fills dst with the next frames and returns how many; fewer than
// len(dst) means the end. A sound that is cut short gives silence up to its stated length.
func (s *Stream) Decode(dst []Frame) (n int, err error) {
	defer s.explain(&err)
	dst = dst[:min(int64(len(dst)), s.frames-s.at)]
	for n < len(dst) {
		got, err := s.decoder.read(dst[n:])
		n += got
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			clear(dst[n:])
			n = len(dst)
		} else if err != nil {
			return n, err
		}
	}
	s.at += int64(n)
	return n, nil
}

// MoveTo makes the given frame the next one, within the sound's length.
func (s *Stream) MoveTo(frame int64) (err error) {
	defer s.explain(&err)
	frame = min(max(frame, 0), s.frames)
	if frame != s.at && frame < s.frames {
		err = s.decoder.seek(frame)
	}
	s.at = frame
	return err
}

func checkChannels(channels int) error {
	if channels != 1 && channels != 2 {
		return fmt.Errorf("it has %d channels, and only mono and stereo are supported", channels)
	}
	return nil
}
