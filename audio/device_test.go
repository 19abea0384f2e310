package audio

import (
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// playApart plays a level sound through the real driver, in a new process since
// each gets one connection. That sees no sound server, and only the ALSA devices in config.
func playApart(t *testing.T, config string) (output string) {
	if runtime.GOOS != "linux" {
		t.Skip("ALSA is Linux's")
	}
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "alsa.conf"), []byte(config), 0o600))
	command := exec.CommandContext(t.Context(), os.Args[0])
	command.Env = append(os.Environ(), "YONDER_TEST_PLAY=1",
		"PULSE_SERVER=unix:"+filepath.Join(dir, "none"), "ALSA_CONFIG_PATH="+filepath.Join(dir, "alsa.conf"))
	said, err := command.CombinedOutput()
	require.NoError(t, err, "%s", said)
	return string(said)
}

func TestMain(m *testing.M) {
	if os.Getenv("YONDER_TEST_PLAY") == "" {
		os.Exit(m.Run())
	}
	mixer := New(sounds)
	fmt.Println("device:", connect() != nil)
	for start := time.Now(); connect() != nil && time.Since(start) < 10*time.Second && !mixer.anyHeard(); time.Sleep(time.Millisecond) {
		if err := mixer.Sync([]Voice{{File: "level", Loop: true, Volume: 0.5}}); err != nil {
			fmt.Println(err)
		}
	}
	if err := mixer.Close(); err != nil {
		fmt.Println(err)
	}
}

func (m *Mixer) anyHeard() bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	return len(m.tracks) > 0 && m.tracks[0].position > 0
}

func TestNoDeviceMakesNoNoise(t *testing.T) {
	assert.Equal(t, "device: false\n", playApart(t, "\n"))
}

func TestSoundReachesTheDriver(t *testing.T) {
	if found, _ := filepath.Glob("/usr/lib/*/libasound.so.2"); found == nil {
		t.Skip("needs the ALSA library")
	}
	recording := filepath.Join(t.TempDir(), "heard")
	output := playApart(t, fmt.Sprintf(`pcm.default { type file file %q format raw slave.pcm { type null } }`, recording))
	assert.Equal(t, "device: true\n", output)
	data, err := os.ReadFile(recording)
	require.NoError(t, err)
	level := 0
	for ; len(data) >= 4; data = data[4:] {
		if sample := math.Float32frombits(binary.LittleEndian.Uint32(data)); sample > 0.249 && sample < 0.251 {
			level++
		}
	}
	assert.Greater(t, level, 100)
}
