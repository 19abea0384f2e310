package audio

import (
	"io/fs"
	"slices"
	"sync"

	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/internal/sound"
)

// libraryBytes is how much of the files played last is kept, undecoded, for their next use.
const libraryBytes = 32 << 20

// library opens sounds. It is safe for concurrent use.
type library struct {
	fsys fs.FS

	mu      sync.Mutex
	recent  []soundFile // the latest last
	bytes   int
	kernels map[int]*kernel // by sample rate
}

type soundFile struct {
	name string
	data []byte
}

func (l *library) open(voice Voice) (*source, error) {
	data, err := l.read(voice.File)
	if err != nil {
		return nil, err
	}
	stream, err := sound.NewStream(voice.File, data)
	if err != nil {
		return nil, err
	}
	return newSource(stream, l.kernel(stream.Rate()), within(voice.Position, stream.Length(), voice.Loop))
}

func (l *library) read(name string) ([]byte, error) {
	if data, ok := l.recall(name); ok {
		return data, nil
	}
	data, err := gamefs.Read(l.fsys, name)
	if err != nil {
		return nil, err
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.recent = append(l.recent, soundFile{name, data})
	for l.bytes += len(data); l.bytes > libraryBytes && len(l.recent) > 1; {
		l.bytes -= len(l.recent[0].data)
		l.recent = slices.Delete(l.recent, 0, 1)
	}
	return data, nil
}

func (l *library) recall(name string) ([]byte, bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	i := slices.IndexFunc(l.recent, func(f soundFile) bool { return f.name == name })
	if i < 0 {
		return nil, false
	}
	file := l.recent[i]
	l.recent = append(slices.Delete(l.recent, i, i+1), file)
	return file.data, true
}

func (l *library) kernel(rate int) *kernel {
	rate = max(rate, sampleRate) // all slower rates share one
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.kernels == nil {
		l.kernels = map[int]*kernel{}
	}
	if l.kernels[rate] == nil {
		l.kernels[rate] = newKernel(rate)
	}
	return l.kernels[rate]
}
