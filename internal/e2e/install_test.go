//go:build linux

package e2e

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/testenv"
)

// patience is how long any one thing may take on a busy machine.
const patience = 2 * time.Minute

// shared holds what outlasts one test.
var shared string

func TestMain(m *testing.M) {
	var err error
	if shared, err = os.MkdirTemp("", "yonder-e2e-"); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer func() { _ = os.RemoveAll(shared) }()
	m.Run()
}

// command prepares a program to run in a folder, with additions to the environment.
func command(dir string, env []string, args ...string) *exec.Cmd {
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), env...)
	return cmd
}

// run runs a program that must succeed, and returns all that it prints.
func run(t *testing.T, dir string, env []string, args ...string) string {
	t.Helper()
	out, err := command(dir, env, args...).CombinedOutput()
	require.NoError(t, err, "%v\n%s", args, out)
	return string(out)
}

var installing sync.Once

// tool returns the path of the installed tool. The repository that it came from, and Go's copy of that, are gone.
func tool(t *testing.T) string {
	t.Helper()
	if testing.Short() {
		t.Skip("compiles the engine for several targets")
	}
	testenv.Program(t, "go")
	testenv.Program(t, "git")
	if _, err := os.Stat(filepath.Join(testenv.Root(t), ".git")); err != nil {
		testenv.Missing(t, "needs a git checkout")
	}
	installing.Do(func() { install(t) })
	program := filepath.Join(shared, "bin", "yonder")
	require.FileExists(t, program)
	return program
}

// install runs "go install" on a git repository of the checkout as it stands. The libraries come from the module cache.
func install(t *testing.T) {
	const address = "github.com/yonder-engine/yonder"
	root, scratch := testenv.Root(t), filepath.Join(shared, "scratch")
	repository := filepath.Join(scratch, "yonder")
	copyCheckout(t, root, repository)
	env := []string{
		"GIT_CONFIG_GLOBAL=" + os.DevNull, "GIT_ALLOW_PROTOCOL=file", "GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url.file://" + repository + ".insteadOf", "GIT_CONFIG_VALUE_0=https://" + address,
	}
	run(t, repository, env, "git", "init", "--quiet")
	run(t, repository, env, "git", "add", "--all")
	run(t, repository, env, "git", "-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "--quiet", "--message=test")
	run(t, repository, env, "git", "tag", "v0.0.1")

	run(t, repository, nil, "go", "mod", "download")
	cache := strings.TrimSpace(run(t, root, nil, "go", "env", "GOMODCACHE"))
	// These are the flags that players are compiled with, so that the build cache serves both.
	env = append(env, "CGO_ENABLED=0", "GOFLAGS=-trimpath -gcflags=all=-dwarf=false -modcacherw", "GOBIN="+filepath.Join(shared, "bin"), "GOPRIVATE="+address,
		"GOMODCACHE="+filepath.Join(scratch, "modules"), "GOPROXY=file://"+cache+"/cache/download", "GOSUMDB=off")
	run(t, scratch, env, "go", "install", address+"/cmd/yonder@v0.0.1")
	require.NoError(t, os.RemoveAll(scratch))
}

func copyCheckout(t *testing.T, from, to string) {
	list := run(t, from, nil, "git", "-c", "safe.directory=*", "ls-files", "-z", "--cached", "--others", "--exclude-standard")
	for name := range strings.SplitSeq(strings.TrimSuffix(list, "\x00"), "\x00") {
		data, err := os.ReadFile(filepath.Join(from, name))
		if os.IsNotExist(err) {
			continue // it is deleted, but that is not yet committed
		}
		require.NoError(t, err)
		require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(to, name)), 0o755))
		require.NoError(t, os.WriteFile(filepath.Join(to, name), data, 0o644))
	}
}

// newGame starts a game with the installed tool, checks and tests it, and returns its folder.
func newGame(t *testing.T, name, template string) string {
	t.Helper()
	yonder, dir := tool(t), t.TempDir()
	run(t, dir, nil, yonder, "new", name, "--template", template)
	require.Contains(t, run(t, dir, nil, yonder, "check", name), "errors: 0, warnings: 0")
	require.Contains(t, run(t, dir, nil, yonder, "test", name), "1 passed, 0 failed")
	return filepath.Join(dir, name)
}

// build makes a release in a new folder, and returns that.
func build(t *testing.T, game, target string, env ...string) string {
	t.Helper()
	out := t.TempDir()
	run(t, out, env, tool(t), "build", game, "--target", target, "-o", ".")
	return out
}

// until repeats an action until it reports success.
func until(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(50 * time.Millisecond) {
		require.True(t, time.Now().Before(deadline), "gave up waiting for %s", what)
	}
}
