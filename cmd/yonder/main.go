// Command yonder plays, checks, tests and ships Yonder games.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/alecthomas/kong"

	"github.com/yonder-engine/yonder/internal/player"
	"github.com/yonder-engine/yonder/script"
)

// commands is the command line. Each command has a file of its own.
type commands struct {
	Version kong.VersionFlag `help:"Print the version."`

	Run    runCommand    `cmd:"" default:"withargs" help:"Play a game in a window; with no GAME, the built-in adventure."`
	New    newCommand    `cmd:"" help:"Start a game."`
	Check  checkCommand  `cmd:"" help:"Report faults in games or loose scripts."`
	Play   playCommand   `cmd:"" help:"Play one script, or a game, in the terminal."`
	Test   testCommand   `cmd:"" help:"Run a game's walkthroughs, with no window and no waiting."`
	Solve  solveCommand  `cmd:"" help:"Search a game for its endings and dead ends."`
	Build  buildCommand  `cmd:"" help:"Make a release for the web, Linux, Windows or macOS."`
	Export exportCommand `cmd:"" help:"Print a game's files in other tools' formats."`
	Shot   shotCommand   `cmd:"" help:"Draw a Tiled map's art as a PNG file."`
	LSP    lspCommand    `cmd:"" name:"lsp" help:"Serve an editor, as a language server on standard input and output."`
	Import importCommand `cmd:"" help:"Convert a game from another engine."`
}

// The exit statuses.
const (
	exitFine   = 0
	exitFaults = 1
	exitUsage  = 2
)

// errReported is a command's failure that it has already explained.
var errReported = errors.New("faults were reported")

// usageError is a mistake on the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func main() {
	player.PlayIfRelease() // without a Go toolchain, a release is made from a copy of this program
	os.Exit(run(os.Args[1:], &console{in: os.Stdin, out: os.Stdout, err: os.Stderr}))
}

func run(args []string, c *console) int {
	helped := false
	parser := kong.Must(&commands{}, kong.Name("yonder"), kong.Description("A 2D adventure engine."), kong.Vars{"version": version()},
		kong.Writers(c.out, c.err), kong.Exit(func(int) { helped = true }), kong.ConfigureHelp(kong.HelpOptions{Compact: true}))
	var context *kong.Context
	args, err := readFirstWord(args, parser.Model)
	if err == nil {
		context, err = parser.Parse(args)
	}
	if unparsed, ok := errors.AsType[*kong.ParseError](err); ok {
		context = unparsed.Context
	}
	if helped {
		return exitFine
	}
	if err != nil {
		err = usageError{err}
	} else {
		err = context.Run(c)
	}
	switch {
	case err == nil:
		return exitFine
	case errors.As(err, &usageError{}):
		c.printf(c.err, "yonder: %v\n%s", err, howToUse(context, args))
		return exitUsage
	case !errors.Is(err, errReported):
		var faults script.Diagnostics
		faults.Add(script.Pos{}, err)
		_ = c.report("", faults)
	}
	return exitFaults
}

// console is where a command reads and writes.
type console struct {
	in       io.Reader
	out, err io.Writer
}
