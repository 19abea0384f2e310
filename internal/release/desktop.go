package release

import (
	"archive/zip"
	"bytes"
	"debug/elf"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"slices"

	"github.com/yonder-engine/yonder/script"
)

// desktopPlayer compiles the player. Where that cannot be done, the tool itself serves on its own kind of machine.
func (b *builder) desktopPlayer() ([]byte, error) {
	player, err := b.compileDesktop()
	if err == nil || b.ctx.Err() != nil || b.Target.goos() != runtime.GOOS || !slices.Contains(b.archs(), runtime.GOARCH) {
		return player, err
	}
	reason := err.Error() + "\n"
	if errors.Is(err, errNoGo) {
		reason = "there is no Go toolchain on PATH, so "
	}
	b.Warn(script.Diagnostic{Warning: true, Message: fmt.Sprintf(
		"%sthe player is a copy of this tool that can only play your game; it is for %s alone, and larger than one that Go compiles", reason, runtime.GOARCH)})
	if info, ok := debug.ReadBuildInfo(); ok {
		b.noteOwnLibraries(info.Deps)
	}
	return b.ownCopy()
}

func (b *builder) compileDesktop() ([]byte, error) {
	tools, err := b.toolchain()
	if err != nil {
		return nil, err
	}
	var players [][]byte
	for _, arch := range b.archs() {
		player, err := tools.compile(arch)
		if err != nil {
			return nil, err
		}
		players = append(players, player)
	}
	if len(players) > 1 {
		return universal(players), nil
	}
	return players[0], nil
}

// ownCopy returns this program, which plays the game that is attached to it and then has no commands.
func (b *builder) ownCopy() ([]byte, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	program, err := os.ReadFile(self)
	switch {
	case err != nil:
		return nil, err
	case b.Target == Windows:
		withoutConsole(program)
	case b.Target == Linux:
		program = withoutSymbols(program)
	}
	return program, nil // on macOS, any change would void its signature
}

// withoutConsole marks a Windows program as one that has windows of its own.
func withoutConsole(program []byte) {
	const headerPointer, subsystemField, graphical = 0x3C, 92, 2
	header := binary.LittleEndian.Uint32(program[headerPointer:])
	binary.LittleEndian.PutUint16(program[header+subsystemField:], graphical)
}

// withoutSymbols cuts off the parts of a Linux program that only a debugger reads.
func withoutSymbols(program []byte) []byte {
	parsed, err := elf.NewFile(bytes.NewReader(program))
	if err != nil || parsed.Class != elf.ELFCLASS64 {
		return program
	}
	var end uint64
	for _, segment := range parsed.Progs {
		end = max(end, segment.Off+segment.Filesz)
	}
	clear(program[0x28:0x30]) // where the table of sections is
	clear(program[0x3C:0x40]) // how many there are, and which holds their names
	return program[:end]
}

// executable is a player with the game's zip at its end, and the notices in that.
func (b *builder) executable(player []byte, notices file) file {
	program := zipFile(b.programName(), player, func(archive *zip.Writer) error {
		game, err := zip.OpenReader(b.gameZip())
		if err != nil {
			return err
		}
		defer func() { _ = game.Close() }()
		for _, packed := range game.File {
			if err := archive.Copy(packed); err != nil {
				return err
			}
		}
		return notices.addTo(archive)
	})
	program.executable = true
	return program
}
