package sound

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
)

// Format tags of a WAV file.
const (
	wavPCM        = 1
	wavFloat      = 3
	wavExtensible = 0xFFFE
)

var le = binary.LittleEndian

type wavDecoder struct {
	data       []byte
	at         int
	frameBytes int
	right      int // where in a frame the right sample is; 0 for mono
	sample     func([]byte) float32
}

// openWAV takes the chunks that follow the RIFF header.
func openWAV(chunks []byte) (decoder, header, error) {
	var format, data []byte
	for len(chunks) >= 8 && (format == nil || data == nil) {
		id, stated, rest := string(chunks[:4]), int64(le.Uint32(chunks[4:])), chunks[8:]
		// A program that writes to a pipe cannot go back, and leaves too large a size.
		body := rest[:min(stated, int64(len(rest)))]
		switch id {
		case "fmt ":
			format = body
		case "data":
			data = body
		}
		chunks = rest[min(stated+stated%2, int64(len(rest))):]
	}
	if len(format) < 16 || data == nil {
		return nil, header{}, errors.New("its WAV header is damaged or cut short")
	}
	tag, channels, rate := le.Uint16(format), int(le.Uint16(format[2:])), int(le.Uint32(format[4:]))
	sampleBytes := (int(le.Uint16(format[14:])) + 7) / 8
	if tag == wavExtensible && len(format) >= 26 {
		tag = le.Uint16(format[24:])
	}
	d := &wavDecoder{data: data, frameBytes: channels * sampleBytes, right: (channels - 1) * sampleBytes, sample: wavSample(tag, sampleBytes)}
	if d.sample == nil {
		return nil, header{}, fmt.Errorf("it is a compressed or unusual WAV file (format %d), and only PCM and float are supported", tag)
	}
	if err := checkChannels(channels); err != nil {
		return nil, header{}, err
	}
	return d, header{rate, int64(len(data) / d.frameBytes)}, nil
}

// wavSample returns nil for an unsupported format.
func wavSample(tag uint16, size int) func([]byte) float32 {
	switch {
	case tag == wavPCM && size == 1:
		return func(b []byte) float32 { return (float32(b[0]) - 128) / 128 }
	case tag == wavPCM && size == 2:
		return sample16
	case tag == wavPCM && size == 3:
		return func(b []byte) float32 { return float32(int32(b[0])<<8|int32(b[1])<<16|int32(b[2])<<24) / (1 << 31) }
	case tag == wavPCM && size == 4:
		return func(b []byte) float32 { return float32(int32(le.Uint32(b))) / (1 << 31) }
	case tag == wavFloat && size == 4:
		return func(b []byte) float32 { return tame(float64(math.Float32frombits(le.Uint32(b)))) }
	case tag == wavFloat && size == 8:
		return func(b []byte) float32 { return tame(math.Float64frombits(le.Uint64(b))) }
	}
	return nil
}

func sample16(b []byte) float32 { return float32(int16(le.Uint16(b))) / (1 << 15) }

// tame keeps one bad sample from spoiling a whole mix.
func tame(sample float64) float32 {
	if math.IsNaN(sample) {
		return 0
	}
	return float32(min(max(sample, -1), 1))
}

func (d *wavDecoder) read(dst []Frame) (int, error) {
	for i := range dst {
		dst[i] = Frame{d.sample(d.data[d.at:]), d.sample(d.data[d.at+d.right:])}
		d.at += d.frameBytes
	}
	return len(dst), nil
}

func (d *wavDecoder) seek(frame int64) error {
	d.at = int(frame) * d.frameBytes
	return nil
}
