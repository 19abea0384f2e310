package sound

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/jfreymuth/oggvorbis"
)

type oggDecoder struct {
	reader  *oggvorbis.Reader
	samples [2048]float32
}

func openOgg(data []byte) (decoder, header, error) {
	start := []byte("\x01vorbis")
	if !bytes.Contains(data[:min(len(data), 512)], start) {
		return nil, header{}, errors.New("it is an Ogg file that holds something other than Vorbis, such as Opus")
	}
	if bytes.Count(data, start) > 1 {
		return nil, header{}, errors.New("it is several Ogg files joined end to end")
	}
	reader, err := oggvorbis.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, header{}, fmt.Errorf("it is damaged (%w)", err)
	}
	d := &oggDecoder{reader: reader}
	if d.reader.Length() == 0 {
		return nil, header{}, errors.New("it is empty or cut short")
	}
	return d, header{d.reader.SampleRate(), d.reader.Length()}, checkChannels(d.reader.Channels())
}

func (d *oggDecoder) read(dst []Frame) (int, error) {
	channels := d.reader.Channels()
	n, err := d.reader.Read(d.samples[:min(len(dst)*channels, len(d.samples))])
	for i := range n / channels {
		dst[i] = Frame{tame(float64(d.samples[i*channels])), tame(float64(d.samples[(i+1)*channels-1]))}
	}
	return n / channels, err
}

func (d *oggDecoder) seek(frame int64) error { return d.reader.SetPosition(frame) }
