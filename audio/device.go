package audio

import (
	"io"
	"sync"
	"time"

	"github.com/ebitengine/oto/v3"
)

// connect waits for the sound device, and returns nil if there is none.
var connect = sync.OnceValue(func() *oto.Context {
	hushDriver()
	context, ready, err := oto.NewContext(&oto.NewContextOptions{
		SampleRate: sampleRate, ChannelCount: 2, Format: oto.FormatFloat32LE, BufferSize: deviceBuffer,
	})
	if err != nil {
		return nil
	}
	<-ready
	if context.Err() != nil {
		return nil
	}
	return context
})

type speakers struct{ player *oto.Player }

// openDevice plays stream, or returns nil if it cannot. In a browser it blocks until the user acts.
func openDevice(stream io.Reader) io.Closer {
	context := connect()
	if context == nil {
		return nil
	}
	player := context.NewPlayer(stream)
	player.SetBufferSize(int(latency*sampleRate/time.Second) * frameBytes)
	player.Play()
	return speakers{player}
}

func (s speakers) Close() error {
	s.player.PauseAndStopReading()
	return nil
}
