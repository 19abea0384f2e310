package sound

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/hajimehoshi/go-mp3"
)

const (
	mp3FrameBytes   = 4   // the decoder always gives 16-bit stereo
	mp3DecoderDelay = 529 // frames by which every MP3 decoder lags
	// A packet draws on those before it, so decoding starts this many frames early.
	mp3RunUp = 12 * 1152
)

type mp3Decoder struct {
	source *mp3.Decoder
	lead   int64 // frames that the encoder put before the sound
	pcm    [4096]byte
}

// skipID3 drops the tags, and their padding, at the start of a file.
func skipID3(data []byte) []byte {
	for len(data) >= 10 && string(data[:3]) == "ID3" {
		size := 10 + (int(data[6]&0x7F)<<21 | int(data[7]&0x7F)<<14 | int(data[8]&0x7F)<<7 | int(data[9]&0x7F))
		if data[5]&0x10 != 0 {
			size += 10 // a footer
		}
		data = data[min(size, len(data)):]
	}
	return bytes.TrimLeft(data, "\x00")
}

// trimEndTags drops ID3v1 and APE tags, parts of which can pass for sound.
func trimEndTags(data []byte) []byte {
	if start := len(data) - 128; start > 0 && string(data[start:start+3]) == "TAG" {
		data = data[:start]
	}
	if start := len(data) - 32; start > 0 && string(data[start:start+8]) == "APETAGEX" {
		if size := int64(le.Uint32(data[start+12:])); size < int64(start) {
			data = data[:len(data)-int(size)]
		}
	}
	return data
}

// startsMP3 looks for the sync bits and layer III.
func startsMP3(data []byte) bool {
	return len(data) >= 4 && data[0] == 0xFF && data[1]&0xE6 == 0xE2
}

// findMP3 returns data from its first whole packet on, or nil. A file that was
// cut from a longer one can begin in the middle of a packet.
func findMP3(data []byte) []byte {
	if startsMP3(data) {
		return data
	}
	for at := range min(len(data), 4096) {
		// Three packets in a row are no accident.
		rest, packets := data[at:], 0
		for ; packets < 3 && mp3PacketBytes(rest) > 0; packets++ {
			rest = rest[min(mp3PacketBytes(rest), len(rest)):]
		}
		if packets == 3 {
			return data[at:]
		}
	}
	return nil
}

// mp3PacketBytes returns the size of the packet that data starts with, or 0.
func mp3PacketBytes(data []byte) int {
	if !startsMP3(data) || data[2]>>2&3 == 3 {
		return 0
	}
	rate := [...]int{44100, 48000, 32000}[data[2]>>2&3]
	kbps := [16]int{0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160}[data[2]>>4]
	if data[1]&0x08 != 0 { // MPEG-1; MPEG-2 has half the rate, but also half the frames
		kbps = [16]int{0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320}[data[2]>>4]
	}
	return 144_000*kbps/rate + int(data[2]>>1&1)
}

func openMP3(data []byte) (decoder, header, error) {
	if data[1]&0x18 == 0 {
		return nil, header{}, errors.New("it is an MP3 file below 16 kHz, which is not supported")
	}
	lead, tail := mp3Padding(data)
	source, err := mp3.NewDecoder(bytes.NewReader(trimEndTags(data)))
	if err != nil {
		return nil, header{}, fmt.Errorf("it is damaged (%w)", err)
	}
	d := &mp3Decoder{source: source, lead: lead}
	frames := max(source.Length()/mp3FrameBytes-lead-tail, 0)
	if frames > 0 {
		err = d.seek(0)
	}
	return d, header{source.SampleRate(), frames}, err
}

// mp3Padding returns the frames of silence that the encoder says it added at
// each end. Without them lengths are exact and loops have no gap.
func mp3Padding(data []byte) (lead, tail int64) {
	mpeg1, mono := data[1]&0x08 != 0, data[3]>>6 == 3
	at := 4 + 17 // past the header and side information
	if mpeg1 && !mono {
		at = 4 + 32
	} else if !mpeg1 && mono {
		at = 4 + 9
	}
	if len(data) < at+8 || string(data[at:at+4]) != "Xing" && string(data[at:at+4]) != "Info" {
		return 0, 0
	}
	lead = 576 // the packet that holds this note has no sound
	if mpeg1 {
		lead = 1152
	}
	flags := data[at+7]
	at += 8
	for bit, size := range [...]int{4, 4, 100, 4} {
		if flags>>bit&1 != 0 {
			at += size
		}
	}
	if len(data) < at+24 || string(data[at:at+4]) != "LAME" && string(data[at:at+3]) != "Lav" {
		return lead, 0
	}
	counts := int64(data[at+21])<<16 | int64(data[at+22])<<8 | int64(data[at+23])
	return lead + counts>>12 + mp3DecoderDelay, max(counts&0xFFF-mp3DecoderDelay, 0)
}

func (d *mp3Decoder) read(dst []Frame) (int, error) {
	n, err := io.ReadFull(d.source, d.pcm[:min(len(dst)*mp3FrameBytes, len(d.pcm))])
	for i := range n / mp3FrameBytes {
		dst[i] = Frame{sample16(d.pcm[i*mp3FrameBytes:]), sample16(d.pcm[i*mp3FrameBytes+2:])}
	}
	return n / mp3FrameBytes, err
}

func (d *mp3Decoder) seek(frame int64) error {
	frame += d.lead
	start := max(frame-mp3RunUp, 0)
	_, err := d.source.Seek(start*mp3FrameBytes, io.SeekStart)
	if err == nil {
		_, err = io.CopyN(io.Discard, d.source, (frame-start)*mp3FrameBytes)
	}
	return err
}
