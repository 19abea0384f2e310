// Bench measures Yonder against its speed targets, with each peer in the same run. It needs Linux.
//
//	go run -C bench . [-only clyde,paths] [-passes 20] [-shared FOLDER]
//
// It is a module of its own so that the peers stay out of the engine's go.mod.
// docs/performance.md gives the method.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
)

// root is the checkout, as seen from this module's folder.
const root = ".."

// part is a group of measurements that -only can pick.
type part struct {
	name    string
	measure func(*suite) error
}

var parts = []part{
	{"clyde", (*suite).clyde},
	{"vm", (*suite).vm},
	{"paths", (*suite).paths},
	{"start", (*suite).start},
	{"walkthrough", (*suite).walkthroughs},
	{"growth", (*suite).growth},
	{"frame", (*suite).frame},
	{"window", (*suite).window},
}

// suite is one run of the command.
type suite struct {
	report
	ctx    context.Context // ends the programs that were started
	passes int
	shared string // the folder that holds corpus/
	cache  string // for what is installed or built, outside the checkout
}

func main() { os.Exit(run()) }

func run() int {
	var names []string
	for _, p := range parts {
		names = append(names, p.name)
	}
	s := &suite{report: report{out: os.Stdout}}
	only := flag.String("only", strings.Join(names, ","), "the `parts` to run")
	flag.IntVar(&s.passes, "passes", 20, "timed passes of each side; the best counts")
	flag.StringVar(&s.shared, "shared", filepath.Join(root, "..", "shared"), "the `folder` that holds corpus/, absolute or from bench/")
	flag.Parse()
	picked := strings.Split(*only, ",")
	if flag.NArg() > 0 || s.passes < 1 || slices.ContainsFunc(picked, func(name string) bool { return !slices.Contains(names, name) }) {
		flag.Usage()
		return 2
	}
	if err := s.findFolders(); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		return 1
	}
	var stop context.CancelFunc
	s.ctx, stop = signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()

	runtime.GOMAXPROCS(1)
	s.heading(s.passes)
	for _, p := range parts {
		if slices.Contains(picked, p.name) && s.ctx.Err() == nil {
			if err := p.measure(s); err != nil {
				s.unmeasured(p.name, err)
			}
		}
	}
	if !s.summary() || s.ctx.Err() != nil {
		return 1
	}
	return 0
}

func (s *suite) findFolders() error {
	if _, err := os.Stat(filepath.Join(root, "cmd", "yonder")); err != nil {
		return fmt.Errorf("run this as \"go run -C bench .\" from the checkout: %w", err)
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return err
	}
	s.cache = filepath.Join(cache, "yonder-bench")
	return os.MkdirAll(s.cache, 0o755)
}

// corpus finds test material, which is other people's and so is not in the checkout.
func (s *suite) corpus(name string) (string, error) {
	path := filepath.Join(s.shared, "corpus", name)
	if _, err := os.Stat(path); err != nil {
		return "", missingError{path, "name the folder that holds corpus/ with -shared"}
	}
	return path, nil
}

func (s *suite) readCorpus(name string) ([]byte, error) {
	path, err := s.corpus(name)
	if err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}
