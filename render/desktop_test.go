package render

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/testenv"
)

// desktop is an X server of a test's own, with no window manager, on which the built tool runs.
type desktop struct {
	*testing.T
	folder string // holds the tool, the screen's pixels and the user's files
	env    []string
}

// patience is how long a wait may last. It is reached only when something is wrong.
const patience = 2 * time.Minute

func newDesktop(t *testing.T) *desktop {
	testenv.Display(t)
	testenv.Program(t, "xdotool")
	t.Parallel()
	d := &desktop{T: t, folder: t.TempDir()}
	server := exec.Command(testenv.Program(t, "Xvfb"), "-displayfd", "1", "-screen", "0", "800x600x24", "-fbdir", d.folder, "-nolisten", "tcp", "-noreset")
	numbers, err := server.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, server.Start())
	t.Cleanup(func() {
		_ = server.Process.Signal(syscall.SIGTERM)
		_ = server.Wait()
	})
	number, err := bufio.NewReader(numbers).ReadString('\n')
	require.NoError(t, err)
	d.env = append(os.Environ(), "DISPLAY=:"+strings.TrimSpace(number), "XDG_CONFIG_HOME="+d.folder)

	build := exec.Command("go", "build", "-o", filepath.Join(d.folder, "tool"), "./cmd/yonder")
	build.Dir = testenv.Root(t)
	output, err := build.CombinedOutput()
	require.NoError(t, err, "%s", output)
	return d
}

func (d *desktop) tool(args ...string) *exec.Cmd {
	command := exec.CommandContext(d.Context(), filepath.Join(d.folder, "tool"), args...)
	command.Env, command.Dir = d.env, d.folder
	return command
}

// start runs the tool in a window of that size. wait returns what it printed, once it has ended well.
func (d *desktop) start(title string, size image.Point) (wait func() string) {
	var output bytes.Buffer
	command := d.tool()
	command.Stdout, command.Stderr = &output, &output
	require.NoError(d, command.Start())
	ended := sync.OnceValue(command.Wait)
	d.Cleanup(func() {
		if _ = ended(); d.Failed() {
			d.Logf("the tool printed: %s", &output)
		}
	})
	var window string
	d.until("a window", func() bool {
		window, _ = d.tryX("search", "--onlyvisible", "--name", title)
		return window != ""
	})
	// Until its first frame, the tool is still placing the window itself.
	d.until("a first frame", func() bool { return d.screen().At(380, 280) != black })
	d.x("windowmove", window, 0, 0, "windowsize", window, size.X, size.Y, "windowfocus", window)
	return func() string {
		defer time.AfterFunc(patience, func() { _ = command.Process.Kill() }).Stop()
		require.NoError(d, ended())
		return output.String()
	}
}

func (d *desktop) tryX(args ...any) (string, error) {
	command := exec.CommandContext(d.Context(), "xdotool")
	for _, arg := range args {
		command.Args = append(command.Args, fmt.Sprint(arg))
	}
	command.Env = d.env
	output, err := command.Output()
	return strings.TrimSpace(string(output)), err
}

func (d *desktop) x(args ...any) {
	_, err := d.tryX(args...)
	require.NoError(d, err, "xdotool %v", args)
}

func (d *desktop) until(goal string, done func() bool) {
	d.Helper()
	for start := time.Now(); !done(); time.Sleep(20 * time.Millisecond) {
		if time.Since(start) > patience {
			d.keep("stuck")
			d.Fatalf("waited in vain for %s", goal)
		}
	}
}

// screen reads the server's pixels, which it keeps in the XWD format.
func (d *desktop) screen() *image.RGBA {
	data, err := os.ReadFile(filepath.Join(d.folder, "Xvfb_screen0"))
	require.NoError(d, err)
	field := func(i int) int { return int(binary.BigEndian.Uint32(data[4*i:])) }
	width, height, stride, pixels := field(4), field(5), field(12), data[field(0)+12*field(19):]
	screen := image.NewRGBA(image.Rect(0, 0, width, height))
	for i := range width * height {
		bgr := pixels[i/width*stride+i%width*4:]
		screen.SetRGBA(i%width, i/width, color.RGBA{bgr[2], bgr[1], bgr[0], 0xff})
	}
	return screen
}

// keep leaves a screenshot for people to look at, which go test -artifacts keeps.
func (d *desktop) keep(name string) {
	var encoded bytes.Buffer
	require.NoError(d, png.Encode(&encoded, d.screen()))
	require.NoError(d, os.WriteFile(filepath.Join(d.ArtifactDir(), name+".png"), encoded.Bytes(), 0o644))
}
