package release

import (
	"bytes"
	"debug/pe"
	"encoding/binary"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/testenv"
)

func TestFileNamesServeOnEverySystem(t *testing.T) {
	for title, want := range map[string]string{
		"Who? Me: Part 1/2...": "Who Me Part 1 2", "../../up": "up", "???": "game", "Con": "_Con", "com1.x": "_com1.x", "Come": "Come", "鍵": "鍵",
	} {
		assert.Equal(t, want, fileName(title))
	}
	assert.Equal(t, "cafe9-9375", bundleID("café-鍵"))
}

func TestACopyOfTheToolOnWindowsHasNoConsole(t *testing.T) {
	program := make([]byte, 0x80)
	copy(program, "MZ")
	program[0x3C] = 0x80
	optional := pe.OptionalHeader64{Magic: 0x20B, Subsystem: pe.IMAGE_SUBSYSTEM_WINDOWS_CUI, NumberOfRvaAndSizes: 16}
	for _, part := range []any{[]byte("PE\x00\x00"), pe.FileHeader{SizeOfOptionalHeader: uint16(binary.Size(optional))}, optional} {
		program, _ = binary.Append(program, binary.LittleEndian, part)
	}
	withoutConsole(program)
	file, err := pe.NewFile(bytes.NewReader(program))
	require.NoError(t, err)
	optional.Subsystem = pe.IMAGE_SUBSYSTEM_WINDOWS_GUI
	assert.Equal(t, &optional, file.OptionalHeader)
}

func TestMovesAreUndoneIfOneFails(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("old", nil, 0o644))
	assert.Error(t, moveAll([][2]string{{"old", "aside"}, {"absent", "old"}}))
	assert.FileExists(t, "old")
}

func TestTheManualListsWhatIsLeftOut(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "shipping.md"))
	require.NoError(t, err)
	assert.Contains(t, string(page), "\n`"+strings.Join(workingFiles, "` `")+"`\n")
}
