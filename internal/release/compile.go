package release

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// PlayerPackage is the player's main package, in [Options.Source].
const PlayerPackage = "./cmd/yonder-player"

var errNoGo = errors.New("needs the Go toolchain, and there is no go on PATH")

// toolchain is the author's Go, with the player's source laid out for it.
type toolchain struct {
	*builder
	program, module string
	root            string // GOROOT
}

func (b *builder) toolchain() (*toolchain, error) {
	program, err := exec.LookPath("go")
	if err != nil {
		return nil, fmt.Errorf("a release for %s %w; install Go from https://go.dev/dl and try again", b.Target, errNoGo)
	}
	t := &toolchain{builder: b, program: program, module: filepath.Join(b.work, "player")}
	if err := os.CopyFS(t.module, b.Source); err != nil {
		return nil, err
	}
	t.root, err = t.ask("", "env", "GOROOT")
	return t, err
}

// ask returns what a command of Go's prints.
func (t *toolchain) ask(arch string, args ...string) (string, error) {
	cmd := t.command(arch, args...)
	var complaint strings.Builder
	cmd.Stderr = &complaint
	answer, err := cmd.Output()
	if err != nil {
		return "", t.failure(err, complaint.String())
	}
	return strings.TrimSpace(string(answer)), nil
}

// command overrides the author's own settings wherever they could make a release unfit for other machines.
func (t *toolchain) command(arch string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.ctx, t.program, args...)
	cmd.Dir, cmd.WaitDelay = t.module, time.Second
	cmd.Env = append(cmd.Environ(), "GOFLAGS=-mod=readonly", "GOWORK=off", "GO111MODULE=on", "CGO_ENABLED=0",
		"GOAMD64=v1", "GOARM64=v8.0", "GOTMPDIR="+t.work, "GOOS="+t.Target.goos(), "GOARCH="+cmp.Or(arch, t.archs()[0]))
	return cmd
}

func (t *toolchain) failure(err error, output string) error {
	if t.ctx.Err() != nil {
		return t.ctx.Err()
	}
	return fmt.Errorf("the Go toolchain could not compile the player (%w); the first time, it needs a network to fetch libraries\n%s", err, strings.TrimSpace(output))
}

// compile returns the player for one processor.
func (t *toolchain) compile(arch string, flags ...string) ([]byte, error) {
	t.Progress("Compiling the player for %s/%s (a minute or so the first time)", t.Target.goos(), arch)
	out, linking := filepath.Join(t.work, "player-"+arch), "-ldflags=-s -w"
	if t.Target == Windows {
		linking += " -H=windowsgui"
	}
	// Debugging data would be stripped anyway, and takes time to make.
	args := append([]string{"build", "-v", "-trimpath", "-buildvcs=false", "-gcflags=all=-dwarf=false", linking, "-o", out}, flags...)
	cmd := t.command(arch, append(args, PlayerPackage)...)
	output, err := cmd.StderrPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return nil, t.failure(err, "")
	}
	complaints := t.follow(bufio.NewScanner(output))
	if err := cmd.Wait(); err != nil {
		return nil, t.failure(err, complaints)
	}
	if err := t.noteLibraries(arch); err != nil {
		return nil, err
	}
	return os.ReadFile(out)
}

// follow turns the compiler's list of packages into progress, and returns all else that it says.
func (t *toolchain) follow(lines *bufio.Scanner) string {
	var complaints strings.Builder
	packages, shown := 0, time.Now()
	for lines.Scan() {
		if module, ok := strings.CutPrefix(lines.Text(), "go: downloading "); ok {
			t.Progress("  fetching %s", module)
		} else if strings.ContainsAny(lines.Text(), " \t") {
			complaints.WriteString(lines.Text() + "\n")
		} else if packages++; time.Since(shown) > 5*time.Second {
			t.Progress("  %d packages compiled", packages)
			shown = time.Now()
		}
	}
	return complaints.String()
}
