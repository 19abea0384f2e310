// Package testenv gives tests what lies outside the checkout. Where that is
// absent a test is skipped with the reason, or fails if YONDER_STRICT=1.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
)

// Missing skips the test, or fails it in strict mode.
func Missing(t testing.TB, reason string) {
	t.Helper()
	if os.Getenv("YONDER_STRICT") == "1" {
		t.Fatal(reason + " (YONDER_STRICT=1)")
	}
	t.Skip(reason)
}

// startDir is taken before any test can change directory.
var startDir, _ = os.Getwd()

// Root returns the folder of the checkout.
func Root(t testing.TB) string {
	t.Helper()
	for dir := startDir; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "cmd", "yonder")); err == nil {
			return dir
		}
	}
	t.Fatal("the test does not run inside a checkout")
	return ""
}

// Shared returns a path in the folder "shared" beside the checkout, which holds other people's games and specs.
func Shared(t testing.TB, path string) string {
	t.Helper()
	full := filepath.Join(Root(t), "..", "shared", filepath.FromSlash(path))
	if _, err := os.Stat(full); err != nil {
		Missing(t, "needs ../shared/"+path)
	}
	return full
}

// Display requires an X display.
func Display(t testing.TB) {
	t.Helper()
	if runtime.GOOS != "linux" || os.Getenv("DISPLAY") == "" {
		Missing(t, "needs an X display; run under xvfb-run")
	}
}

// Program returns the path of an installed program.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, "needs the program "+name)
	}
	return path
}
