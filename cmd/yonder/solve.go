package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/signal"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/yonder-engine/yonder/internal/solve"
)

type solveCommand struct {
	Game     string        `arg:"" help:"A game's folder or zip."`
	Out      string        `placeholder:"FILE.walk" help:"Write the walkthrough of the nearest ending to this file."`
	Ending   string        `placeholder:"NAME" help:"The ending that --out leads to."`
	JSON     bool          `name:"json" help:"Print the result as one JSON object."`
	Chart    string        `placeholder:"FILE.svg" help:"Draw the puzzle dependency chart."`
	Shortest bool          `help:"Try errands in every order, however large the game, so that each way is a shortest."`
	States   int           `default:"2000000" help:"Stop after this many states."`
	Depth    int           `default:"5000" help:"Stop at states that are this many moves from the start."`
	Memory   int           `default:"1000" placeholder:"MB" help:"Stop before using more memory than this."`
	Timeout  time.Duration `default:"10m" help:"Stop after this long; 0 for never."`
	Cores    int           `help:"How many cores to use; by default all. The result is the same."`
}

func (cmd *solveCommand) Run(c *console) error {
	if min(cmd.States, cmd.Depth, cmd.Memory) < 1 || cmd.Cores < 0 || cmd.Cores > 4096 || cmd.Timeout < 0 {
		return usagef("--states, --depth and --memory must be above 0, --timeout must not be below it, and --cores must be from 0 to 4096")
	}
	cmd.Game = gameFolder(cmd.Game)
	game, err := c.loadGame(cmd.Game)
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the program
	if cmd.Timeout > 0 {
		var cancel func()
		ctx, cancel = context.WithTimeoutCause(ctx, cmd.Timeout, fmt.Errorf("the budget of %v was spent; raise it with --timeout", cmd.Timeout))
		defer cancel()
	}
	// The search makes much garbage, so it collects seldom, and more often as the budget nears.
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(int64(min(max(cmd.Memory, 128), 1<<30)) << 20 * 9 / 10))
	defer debug.SetGCPercent(debug.SetGCPercent(300))

	show, erase := c.progressLine()
	options := solve.Options{States: cmd.States, Depth: cmd.Depth, Megabytes: cmd.Memory, Cores: cmd.Cores, Chart: cmd.Chart != "", Progress: show}
	if cmd.Shortest {
		options.PlainStates = math.MaxInt
	}
	result := solve.Solve(ctx, game, options)
	erase()
	if cmd.JSON {
		encoder := json.NewEncoder(c.out)
		encoder.SetEscapeHTML(false)
		err = encoder.Encode(result)
	} else {
		solveReport{c, cmd.Game, result}.print()
	}
	if err == nil {
		err = cmd.writeFiles(c, game.Settings.Title, result)
	}
	if err == nil && result.Faulty() {
		err = errReported
	}
	return err
}

func (cmd *solveCommand) writeFiles(c *console, title string, result *solve.Result) error {
	if cmd.Chart != "" && result.Chart == nil {
		c.printf(c.err, "%s was not written, since no ending was found\n", cmd.Chart)
	} else if cmd.Chart != "" {
		if err := writeInto(cmd.Chart, result.Chart.SVG()); err != nil {
			return err
		}
	}
	if cmd.Out == "" {
		return nil
	}
	at := slices.IndexFunc(result.Endings, func(e solve.Ending) bool { return !e.AfterFault && (cmd.Ending == "" || e.Name == cmd.Ending) })
	switch {
	case at < 0 && cmd.Ending != "":
		return fmt.Errorf("%s was not written, since no walkthrough to the ending %q was found", cmd.Out, cmd.Ending)
	case at < 0:
		c.printf(c.err, "%s was not written, since no walkthrough to an ending was found\n", cmd.Out)
		return nil
	}
	heading := fmt.Sprintf("# A way through %s, found by yonder solve.", strings.Join(strings.Fields(title), " "))
	return writeInto(cmd.Out, []byte(heading+"\n"+strings.Join(result.Endings[at].Walkthrough(), "\n")+"\n"))
}

// writeInto writes a file, and makes its folder if need be.
func writeInto(file string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
		return err
	}
	return os.WriteFile(file, data, 0o644)
}

// progressLine keeps one line of a terminal up to date. Elsewhere it shows nothing.
func (c *console) progressLine() (show func(solve.Progress), erase func()) {
	file, _ := c.err.(*os.File)
	if info, err := file.Stat(); err != nil || info.Mode()&os.ModeCharDevice == 0 {
		return nil, func() {}
	}
	began, shown, width := time.Now(), time.Now(), 0
	write := func(line string) {
		fmt.Fprintf(c.err, "\r%-*s\r", width, line)
		width = len(line)
	}
	show = func(p solve.Progress) {
		if time.Since(shown) >= 100*time.Millisecond {
			shown = time.Now()
			write(fmt.Sprintf("%s: %d states, %d to go, %d moves deep, %v", p.Stage, p.States, p.Waiting, p.Depth, time.Since(began).Round(time.Second)))
		}
	}
	return show, func() { write("") }
}
