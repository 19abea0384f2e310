package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"
)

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
func (s *suite) goTool(args ...string) error {
	command := exec.CommandContext(s.ctx, "go", args...)
	command.Dir = root
	if out, err := command.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", command, err, out)
	}
	return nil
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
	if err := s.goTool("build", "-o", tool, "./cmd/yonder"); err != nil {
		return err
	}
	var complaints bytes.Buffer
	game := exec.CommandContext(s.ctx, tool, "run", folder, "--walk", blackMageWalk)
	game.Env, game.Stderr = env, &complaints
	began := time.Now()
	peak, mapped, err := watchMemory(game)
	if err != nil {
		return fmt.Errorf("the walkthrough in a window: %w\n%s", err, &complaints)
	}
	s.row("Black Mage: peak memory in a window", peak, atMost(200, " MB"),
		fmt.Sprintf("over %v; %.0f MB of it is the program's and its libraries' files", time.Since(began).Round(time.Second), mapped))
	return nil
}

// watchMemory runs a program to its end, and returns its peak resident size and how much of it was files.
// The peak that wait4 gives would count this process's too, from before the exec.
func watchMemory(program *exec.Cmd) (peak, mapped float64, err error) {
	if err := program.Start(); err != nil {
		return 0, 0, err
	}
	ended := make(chan error)
	go func() { ended <- program.Wait() }()
	status := fmt.Sprintf("/proc/%d/status", program.Process.Pid)
	for {
		if now, err := megabytes(status, "VmHWM"); err == nil && now > peak {
			peak = now
			mapped, _ = megabytes(status, "RssFile") // it may just have ended
		}
		select {
		case err := <-ended:
			if err == nil && peak == 0 {
				err = fmt.Errorf("%s could not be read", status)
			}
			return peak, mapped, err
		case <-time.After(50 * time.Millisecond):
		}
	}
}

func megabytes(status, field string) (float64, error) {
	kibibytes, err := strconv.ParseFloat(procField(status, field+`:\s*(\d+) kB`), 64)
	return kibibytes * 1024 / 1e6, err
}

var frameResult = regexp.MustCompile(`BenchmarkFrame/\S+\s+\d+\s+([\d.]+) ns/op`)

// frame runs the painter's own benchmark, since the painter is internal to render.
func (s *suite) frame() error {
	env, stop, err := s.startDisplay()
	if err != nil {
		return err
	}
	defer stop()
	tests := filepath.Join(s.cache, "paint.test")
	if err := s.goTool("test", "-c", "-o", tests, "./render/internal/paint"); err != nil {
		return err
	}
	laps, err := s.best(s.framesOf("80x80", tests, env), s.framesOf("2000x2000", tests, env))
	if err != nil {
		return err
	}
	small, large := laps[0].time, laps[1].time
	s.row("Frame: 625 times the map", float64(large)/float64(small), atMost(1.5, "x"), brief(small)+" to "+brief(large))
	return nil
}

// framesOf goes by the wall's clock, so a pass is the best of many short runs: some will not be interrupted.
func (s *suite) framesOf(size, tests string, env []string) side {
	return func() (lap, error) {
		command := exec.CommandContext(s.ctx, tests, "-test.run=^$", "-test.bench=^BenchmarkFrame$/^"+size+"$",
			"-test.cpu=1", "-test.benchtime=10x", "-test.count=4")
		command.Env = env
		out, err := command.CombinedOutput()
		var times []time.Duration
		for _, match := range frameResult.FindAllSubmatch(out, -1) {
			took, parseErr := time.ParseDuration(string(match[1]) + "ns")
			times, err = append(times, took), errors.Join(err, parseErr)
		}
		if err != nil || len(times) == 0 {
			return lap{}, errors.Join(fmt.Errorf("BenchmarkFrame did not run:\n%s", out), err)
		}
		return lap{time: slices.Min(times)}, nil
	}
}
