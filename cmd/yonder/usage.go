package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/yonder-engine/yonder/internal/spell"
)

// version is the module's, which Go works out from git for a tool that was installed from a checkout.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return "yonder " + info.Main.Version
	}
	return "yonder (devel)"
}

// readFirstWord looks at a first word that is neither a command nor a path, which "yonder GAME" would take for a missing game.
func readFirstWord(args []string, model *kong.Application) ([]string, error) {
	if len(args) == 0 || strings.HasPrefix(args[0], "-") || strings.ContainsAny(args[0], `./\`) {
		return args, nil
	}
	if _, err := os.Lstat(args[0]); !errors.Is(err, fs.ErrNotExist) {
		return args, nil
	}
	switch args[0] {
	case "help":
		return append(args[1:len(args):len(args)], "--help"), nil
	case "version":
		return []string{"--version"}, nil
	}
	var names []string
	for _, command := range model.Children {
		if names = append(names, command.Name); command.Name == args[0] {
			return args, nil
		}
	}
	return nil, usagef("there is no command or game %q%s", args[0], spell.Hint(args[0], slices.Values(names)))
}

// howToUse follows a mistake on the command line: the form of the command, if one was named, and where to read more.
func howToUse(context *kong.Context, args []string) string {
	if context == nil || context.Selected() == nil || len(args) == 0 || !strings.HasPrefix(context.Selected().Path(), args[0]) {
		return "See yonder --help.\n"
	}
	return fmt.Sprintf("Usage: yonder %s\nSee yonder %s --help.\n", context.Selected().Summary(), context.Selected().Path())
}

// notAGame explains a path that is no game but lies in one, or holds one. It returns nil for any other.
func notAGame(path string) error {
	info, err := os.Stat(path)
	if err != nil || isGame(path) {
		return nil
	}
	inside := path
	if info.IsDir() {
		inside = filepath.Join(path, "any")
	}
	if around, _ := locate(inside); isGame(around) {
		return fmt.Errorf("%q is only a part of a game; name the game's folder, which is %q", path, around)
	}
	entries, _ := os.ReadDir(path)
	for _, entry := range entries {
		if below := filepath.Join(path, entry.Name()); entry.IsDir() && isGame(below) {
			return fmt.Errorf("%q has no game.toml, so it is not a game; did you mean %q?", path, below)
		}
	}
	return nil
}
