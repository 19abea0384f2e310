package main

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"time"
)

// windowTime is how much of the Black Mage walkthrough is watched.
const windowTime = 40 * time.Second

// startDisplay starts an X server, and returns the environment in which to use it.
func (s *suite) startDisplay() (env []string, stop func(), err error) {
	xvfb, err := findProgram("Xvfb", "xvfb libgl1-mesa-dri")
	if err != nil {
		return nil, nil, err
	}
	server := exec.Command(xvfb, "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x1024x24")
	out, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		return nil, nil, err
	}
	stop = func() {
		_ = server.Process.Signal(syscall.SIGTERM) // it may have ended already
		_ = server.Wait()
	}
	number, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		stop()
		return nil, nil, fmt.Errorf("Xvfb did not start: %w", err)
	}
	return append(os.Environ(), "DISPLAY=:"+strings.TrimSpace(number)), stop, nil
}

// goTool runs the go command in the checkout.
func (s *suite) goTool(env []string, args ...string) (string, error) {
	command := exec.CommandContext(s.ctx, "go", args...)
	command.Dir, command.Env = root, env
	out, err := command.CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", command, err, out)
	}
	return string(out), nil
}

func (s *suite) window() error {
	folder, err := s.corpus(blackMage)
	if err != nil {
		return err
	}
	env, stop, err := s.startDisplay()
	if err != nil {
		return err
	}
	defer stop()
	tool := filepath.Join(s.cache, "yonder")
	if _, err := s.goTool(nil, "build", "-o", tool, "./cmd/yonder"); err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(s.ctx)
	defer cancel()
	var complaints bytes.Buffer
	game := exec.CommandContext(ctx, tool, "run", folder, "--walk", blackMageWalk)
	game.Env, game.Stderr = env, &complaints
	if err := game.Start(); err != nil {
		return err
	}
	ended := make(chan error, 1)
	go func() { ended <- game.Wait() }()
	select {
	case err := <-ended:
		return errors.Join(fmt.Errorf("the window closed early\n%s", &complaints), err)
	case <-time.After(windowTime):
	}
	// The peak that wait4 gives would count this process's too, from before the exec.
	status := fmt.Sprintf("/proc/%d/status", game.Process.Pid)
	peak, peakErr := megabytes(status, "VmHWM")
	mapped, mappedErr := megabytes(status, "RssFile")
	cancel()
	<-ended
	if err := errors.Join(peakErr, mappedErr); err != nil {
		return err
	}
	s.row("Black Mage: peak memory in a window", peak, atMost(200, " MB"),
		fmt.Sprintf("over %v; %.0f MB of it is the program's and its libraries' files", windowTime, mapped))
	return nil
}

func megabytes(status, field string) (float64, error) {
	kibibytes, err := strconv.ParseFloat(procField(status, field+`:\s*(\d+) kB`), 64)
	return kibibytes * 1024 / 1e6, err
}

var frameResult = regexp.MustCompile(`BenchmarkFrame/(\S+)\s+\d+\s+([\d.]+) ns/op`)

// frame runs the painter's own benchmark, since the painter is internal to render.
func (s *suite) frame() error {
	env, stop, err := s.startDisplay()
	if err != nil {
		return err
	}
	defer stop()
	// Its clock is the wall's, so the passes are many and short: some will not be interrupted.
	out, err := s.goTool(env, "test", "./render/internal/paint", "-run", "^$", "-bench", "^BenchmarkFrame$",
		"-cpu", "1", "-benchtime", "10x", "-count", strconv.Itoa(2*s.passes))
	if err != nil {
		return err
	}
	quickest := map[string]time.Duration{}
	for _, match := range frameResult.FindAllStringSubmatch(out, -1) {
		took, err := time.ParseDuration(match[2] + "ns")
		if err != nil {
			return err
		}
		if before, ok := quickest[match[1]]; !ok || took < before {
			quickest[match[1]] = took
		}
	}
	small, large := quickest["80x80"], quickest["2000x2000"]
	if small == 0 || large == 0 {
		return fmt.Errorf("BenchmarkFrame did not run:\n%s", out)
	}
	s.row("Frame: 625 times the map", float64(large)/float64(small), atMost(1.5, "x"), brief(small)+" to "+brief(large))
	return nil
}
