package main

import (
	"crypto/sha256"
	_ "embed"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"time"

	"github.com/yonder-engine/yonder/clyde"
)

//go:embed clyde.js
var referenceDriver string

const parserVersion, interpreterVersion = "2.3.2", "4.0.1"

// The reference's releases lack trigger arguments and dots in tags, so both sides go without.
var unreleasedSyntax = regexp.MustCompile(`(trigger \w+)\([^)]*\)|(#\w+)\.`)

func (s *suite) clyde() error {
	dialogue, err := s.clydeText("dialogue.clyde")
	if err != nil {
		return err
	}
	logic, err := s.clydeText("logic.clyde")
	if err != nil {
		return err
	}
	node, err := s.startReference()
	if err != nil {
		return err
	}
	defer node.stop()

	scenes := make([]string, 345)
	for i := range scenes {
		scenes[i] = "scene " + strconv.Itoa(i)
	}
	if err := s.racePlaying("Clyde: logic loop", 10, node, logic, make([]string, 1000)); err != nil {
		return err
	}
	if err := s.racePlaying("Clyde: lines delivered", 5, node, dialogue, scenes); err != nil {
		return err
	}
	// What the two parsers make of this text has just been compared, by playing it.
	return s.race("Clyde: parse and compile", 3, timed(func() (string, error) {
		_, err := clyde.Parse(dialogue, nil)
		return "", err
	}), "Node", node.side("parse", dialogue, nil))
}

func (s *suite) clydeText(name string) (string, error) {
	text, err := s.readCorpus("clyde/bench/" + name)
	return unreleasedSyntax.ReplaceAllString(string(text), "$1$2"), err
}

func (s *suite) racePlaying(name string, want float64, node *reference, text string, blocks []string) error {
	ours, err := newReader(text)
	if err != nil {
		return err
	}
	digest := sha256.New()
	if _, err := ours.play(blocks, digest); err != nil {
		return err
	}
	theirs, err := node.side("digest", text, blocks)()
	if err != nil {
		return err
	}
	if theirs.answer != hex.EncodeToString(digest.Sum(nil)) {
		return fmt.Errorf("%s: Yonder and the reference deliver different lines", name)
	}
	return s.race(name, want, timed(func() (string, error) { return ours.play(blocks, nil) }), "Node", node.side("play", text, blocks))
}

// reader plays a dialogue again and again from empty memory.
type reader struct {
	dialogue *clyde.Dialogue
	empty    []byte
	events   int
}

func newReader(text string) (r *reader, err error) {
	r = &reader{}
	if r.dialogue, err = clyde.Parse(text, &clyde.Config{OnEvent: func(string, []clyde.Value) { r.events++ }}); err != nil {
		return nil, err
	}
	r.empty, err = r.dialogue.Save()
	return r, err
}

// play starts each block in turn and always takes the first option. The transcript may be nil.
func (r *reader) play(blocks []string, transcript io.Writer) (string, error) {
	lines, menus, last := 0, 0, ""
	r.events = 0
	err := r.dialogue.Restore(r.empty)
	for i := 0; i < len(blocks) && err == nil; i++ {
		for err = r.dialogue.Start(blocks[i]); err == nil; {
			content, fault := r.dialogue.Next()
			if err = fault; content.Kind == clyde.KindEnd {
				break
			}
			if content.Kind == clyde.KindOptions {
				menus++
				err = r.dialogue.Choose(0)
				continue
			}
			lines, last = lines+1, content.Text
			if transcript != nil {
				fmt.Fprintf(transcript, "%s: %s\n", content.Speaker, content.Text)
			}
		}
	}
	return fmt.Sprintf("%d lines, %d menus, %d events, last %s", lines, menus, r.events, last), err
}

// reference is the JavaScript Clyde, in one Node that stays up so that its compiled code stays warm.
type reference struct {
	node    *exec.Cmd
	jobs    io.WriteCloser
	answers *json.Decoder
}

func (s *suite) startReference() (*reference, error) {
	node, err := findProgram("node", "nodejs npm")
	if err != nil {
		return nil, err
	}
	r := &reference{node: exec.CommandContext(s.ctx, node, "-e", referenceDriver)}
	r.node.Stderr = os.Stderr
	if r.node.Dir, err = s.installReference(); err != nil {
		return nil, err
	}
	if r.jobs, err = r.node.StdinPipe(); err != nil {
		return nil, err
	}
	answers, err := r.node.StdoutPipe()
	if err != nil {
		return nil, err
	}
	r.answers = json.NewDecoder(answers)
	return r, r.node.Start()
}

func (s *suite) installReference() (folder string, err error) {
	folder = filepath.Join(s.cache, "clyde-"+parserVersion+"-"+interpreterVersion)
	installed := filepath.Join(folder, "installed")
	if _, err := os.Stat(installed); err == nil {
		return folder, nil
	}
	npm, err := findProgram("npm", "npm")
	if err != nil {
		return "", err
	}
	install := exec.CommandContext(s.ctx, npm, "install", "--prefix", folder, "--ignore-scripts", "--no-audit", "--no-fund",
		"@clyde-lang/parser@"+parserVersion, "@clyde-lang/interpreter@"+interpreterVersion)
	if out, err := install.CombinedOutput(); err != nil {
		return "", missingError{"the Clyde reference", fmt.Sprintf("%s failed: %v\n%s", install, err, out)}
	}
	return folder, os.WriteFile(installed, nil, 0o644)
}

func (r *reference) side(task, text string, blocks []string) side {
	job := struct {
		Task, Text string
		Blocks     []string
		Least      time.Duration
	}{task, text, blocks, passTime}
	return func() (lap, error) {
		var reply struct {
			Time   time.Duration
			Answer string
		}
		err := json.NewEncoder(r.jobs).Encode(job)
		if err == nil {
			err = r.answers.Decode(&reply)
		}
		if err != nil {
			return lap{}, fmt.Errorf("talking to Node: %w", err)
		}
		return lap{reply.Time, reply.Answer}, nil
	}
}

// stop ignores errors, since a Node that failed has been reported by the pass that it failed in.
func (r *reference) stop() {
	_ = r.jobs.Close()
	_ = r.node.Wait()
}
