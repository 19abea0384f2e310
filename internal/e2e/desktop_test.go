//go:build linux

package e2e

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"debug/buildinfo"
	"debug/macho"
	"debug/pe"
	"encoding/binary"
	"encoding/xml"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/attach"
	"github.com/yonder-engine/yonder/internal/testenv"
)

// onlyEntry returns the path of the one thing in a folder.
func onlyEntry(t *testing.T, folder, name string) string {
	t.Helper()
	entries, err := os.ReadDir(folder)
	require.NoError(t, err)
	require.Len(t, entries, 1)
	require.Equal(t, name, entries[0].Name())
	return filepath.Join(folder, name)
}

func read(t *testing.T, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	require.NoError(t, err)
	return data
}

// assertHoldsGame finds a release's game as the player does.
func assertHoldsGame(t *testing.T, program, title string) {
	t.Helper()
	fsys, err := attach.Game(program)
	require.NoError(t, err)
	require.NotNil(t, fsys)
	game, faults := assets.Load(fsys)
	assert.Empty(t, faults)
	assert.Equal(t, title, game.Settings.Title)
}

func assertPlayerOnly(t *testing.T, program string) {
	t.Helper()
	info, err := buildinfo.ReadFile(program)
	require.NoError(t, err)
	assert.Equal(t, "yonder-player", filepath.Base(info.Path))
	for _, trace := range []string{"alecthomas/kong", "The Borrowed Light", "func playerSource", os.TempDir() + "/yonder-build"} {
		assert.False(t, bytes.Contains(read(t, program), []byte(trace)), trace)
	}
}

// assertNoticesWhole holds a release's notices to what the linker says is in it.
func assertNoticesWhole(t *testing.T, program string) {
	t.Helper()
	info, err := buildinfo.ReadFile(program)
	require.NoError(t, err)
	require.NotEmpty(t, info.Deps)
	notices := run(t, "", nil, program, "--licenses")
	for _, module := range append(info.Deps, &debug.Module{Path: "Yonder"}, &debug.Module{Path: "Go"}) {
		assert.Regexp(t, "\n"+regexp.QuoteMeta(strings.TrimSpace(module.Path+" "+module.Version))+`\n=+\n\n\[`, notices)
	}
	assert.Contains(t, notices, "Apache License")
}

// crossBuild makes a release that is inspected and never run. Its Go does not optimise, which saves minutes on an empty
// build cache. Even so, a plain "go test" might not end in its ten minutes, and leaves it out.
func crossBuild(t *testing.T, name, template, target string) string {
	if os.Getenv("YONDER_STRICT") != "1" {
		t.Skip("cross-compiles the engine, which takes minutes; set YONDER_STRICT=1")
	}
	bin := t.TempDir()
	hasty := fmt.Sprintf("#!%s\nexec %q \"${@/#-gcflags=all=/-gcflags=all=-N -l }\"\n", testenv.Program(t, "bash"), testenv.Program(t, "go"))
	require.NoError(t, os.WriteFile(filepath.Join(bin, "go"), []byte(hasty), 0o755))
	return build(t, newGame(t, name, template), target, "PATH="+bin+":"+os.Getenv("PATH"))
}

func TestWindowsReleaseIsOneProgramWithoutAConsole(t *testing.T) {
	program := onlyEntry(t, crossBuild(t, "first-game", "point-and-click", "windows"), "First Game.exe")
	file, err := pe.NewFile(bytes.NewReader(read(t, program)))
	require.NoError(t, err)
	assert.EqualValues(t, pe.IMAGE_SUBSYSTEM_WINDOWS_GUI, file.OptionalHeader.(*pe.OptionalHeader64).Subsystem)
	assertHoldsGame(t, program, "First Game")
	assertPlayerOnly(t, program)
}

func TestMacReleaseIsABundleWhoseSignatureHolds(t *testing.T) {
	app := onlyEntry(t, crossBuild(t, "rock & <roll>", "top-down", "macos"), "Rock & roll.app")
	var plist struct {
		Strings []string `xml:"dict>string"`
	}
	require.NoError(t, xml.Unmarshal(read(t, app, "Contents/Info.plist"), &plist))
	assert.Subset(t, plist.Strings, []string{"Rock & <roll>", "yonder.game.rock-roll", "rock-roll", "APPL"})

	program := onlyEntry(t, filepath.Join(app, "Contents/MacOS"), "rock-roll")
	assertHoldsGame(t, program, "Rock & <roll>")
	assertPlayerOnly(t, program)
	data := read(t, program)
	fat, err := macho.NewFatFile(bytes.NewReader(data))
	require.NoError(t, err)
	require.Len(t, fat.Arches, 2)
	assert.Equal(t, macho.CpuAmd64, fat.Arches[0].File.Cpu)
	require.Equal(t, macho.CpuArm64, fat.Arches[1].File.Cpu)
	assertSigned(t, fat.Arches[1].File, data[fat.Arches[1].Offset:][:fat.Arches[1].Size])
}

// assertSigned does what Apple's kernel does: it compares each page with its hash in the signature, which must end the program.
func assertSigned(t *testing.T, file *macho.File, program []byte) {
	const codeSignature, pageSize = 0x1D, 4096
	var signature []byte
	for _, load := range file.Loads {
		if raw := load.Raw(); binary.LittleEndian.Uint32(raw) == codeSignature {
			signature = program[binary.LittleEndian.Uint32(raw[8:]):]
			require.Len(t, signature, int(binary.LittleEndian.Uint32(raw[12:])))
		}
	}
	require.NotEmpty(t, signature)
	directory := signature[binary.BigEndian.Uint32(signature[16:]):]
	hashes := directory[binary.BigEndian.Uint32(directory[16:]):]
	for code := program[:len(program)-len(signature)]; len(code) > 0; code, hashes = code[min(pageSize, len(code)):], hashes[sha256.Size:] {
		require.Equal(t, sha256.Sum256(code[:min(pageSize, len(code))]), [sha256.Size]byte(hashes))
	}
}

// desktop is an X server of a test's own, so that its keys reach no other window.
type desktop struct {
	t       *testing.T
	env     []string
	configs string
}

// background starts a program that is ended with the test, and returns a channel that closes if it exits sooner.
func background(t *testing.T, cmd *exec.Cmd) <-chan struct{} {
	t.Helper()
	require.NoError(t, cmd.Start())
	exited := make(chan struct{})
	go func() {
		_ = cmd.Wait()
		close(exited)
	}()
	t.Cleanup(func() {
		_ = cmd.Process.Signal(syscall.SIGTERM)
		<-exited
	})
	return exited
}

func newDesktop(t *testing.T) *desktop {
	testenv.Program(t, "xdotool")
	server := exec.Command(testenv.Program(t, "Xvfb"), "-displayfd", "1", "-screen", "0", "860x540x24", "-nolisten", "tcp", "-noreset")
	output, err := server.StdoutPipe()
	require.NoError(t, err)
	configs := t.TempDir()
	background(t, server)
	number, err := bufio.NewReader(output).ReadString('\n')
	require.NoError(t, err)
	return &desktop{t, []string{"DISPLAY=:" + strings.TrimSpace(number), "XDG_CONFIG_HOME=" + configs}, configs}
}

// open starts a program and waits for its window. interrupt is Ctrl-C, after which the program must end well.
func (d *desktop) open(dir, title string, args ...string) (interrupt func()) {
	d.t.Helper()
	var output bytes.Buffer
	cmd := command(dir, d.env, args...)
	cmd.Stdout, cmd.Stderr = &output, &output
	exited := background(d.t, cmd)
	until(d.t, "the window", func() bool {
		select {
		case <-exited:
			d.t.Fatalf("%v has exited:\n%s", args, &output)
		default:
		}
		return command("", d.env, "xdotool", "search", "--onlyvisible", "--name", "^"+title+"$", "windowfocus", "mousemove", "--window", "%1", "5", "200").Run() == nil
	})
	return func() {
		kind := os.Interrupt
		if signal.Ignored(kind) { // as in a background job, whose children ignore it too
			kind = syscall.SIGTERM
		}
		require.NoError(d.t, cmd.Process.Signal(kind))
		defer time.AfterFunc(patience, func() { _ = cmd.Process.Kill() }).Stop()
		<-exited
		require.True(d.t, cmd.ProcessState.Success(), "%v: %s", cmd.ProcessState, &output)
	}
}

// pressUntilSaved repeats keys, and a quick save, until that save holds some text.
func (d *desktop) pressUntilSaved(gameID, text string, keys ...string) {
	d.t.Helper()
	until(d.t, "a save that holds "+text, func() bool {
		for _, key := range append(keys, "F5") {
			run(d.t, "", d.env, "xdotool", "key", "--delay", "150", key)
		}
		save, _ := os.ReadFile(filepath.Join(d.configs, "yonder", gameID, "slot-quick.save"))
		return bytes.Contains(save, []byte(text))
	})
}

func TestLinuxReleasePlaysWithItsGameGone(t *testing.T) {
	game := newGame(t, "first-game", "point-and-click")
	program := onlyEntry(t, build(t, game, "linux"), "first-game")
	require.NoError(t, os.RemoveAll(game))
	assertPlayerOnly(t, program)
	assertNoticesWhole(t, program)

	d := newDesktop(t)
	interrupt := d.open(t.TempDir(), "First Game", program)
	d.pressUntilSaved("first-game", "My first night", "Return")
	run(t, "", d.env, "xdotool", "search", "--name", "^First Game$", "mousemove", "--window", "%1", "640", "216") // over the innkeeper
	until(t, "the innkeeper's greeting", func() bool {
		run(t, "", d.env, "xdotool", "mousedown", "1", "sleep", "0.1", "mouseup", "1", "key", "--delay", "150", "F5")
		return bytes.Contains(read(t, d.configs, "yonder/first-game/slot-quick.save"), []byte("the new keeper"))
	})
	interrupt()
	assert.Contains(t, string(read(t, d.configs, "yonder/first-game/slot-auto.save")), "the new keeper", "Ctrl-C saves, as closing the window does")
}

func TestWithoutGoOnlyThisMachinesReleaseIsMade(t *testing.T) {
	game, noGo := newGame(t, "first-game", "top-down"), []string{"PATH=" + t.TempDir()}
	for _, target := range []string{"web", "windows", "macos"} {
		out, err := command(game, noGo, tool(t), "build", ".", "--target", target, "-o", "dist/"+target).CombinedOutput()
		assert.EqualError(t, err, "exit status 1")
		assert.Contains(t, string(out), "a release for "+target+" needs the Go toolchain")
	}
	assert.NoDirExists(t, filepath.Join(game, "dist"))

	assert.Contains(t, run(t, game, noGo, tool(t), "build", ".", "--target", "linux", "-o", "dist"), "the player is a copy of this tool")
	program := onlyEntry(t, filepath.Join(game, "dist"), "first-game")
	assert.Less(t, len(read(t, program)), len(read(t, tool(t))), "its symbols are cut off")
	assert.Contains(t, run(t, game, nil, program, "--licenses"), "\ngithub.com/alecthomas/kong v")
	d := newDesktop(t)
	d.open(t.TempDir(), "First Game", program, "check", "--help") // it takes no commands
	d.pressUntilSaved("first-game", "Something smells good", "Return")
}
