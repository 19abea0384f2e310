package gamefs_test

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/gamefs"
)

var files = fstest.MapFS{
	"game.toml":              {Data: []byte("settings")},
	"Rooms/Old Dock.tmx":     {Data: []byte("map")},
	"art/cafe\u0301/sea.png": {Data: []byte("sea")}, // as macOS spells it
}

func open(t *testing.T, name string) fs.FS {
	t.Helper()
	fsys, closer, err := gamefs.Open(name)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, closer.Close()) })
	return fsys
}

// zipOf takes names and contents in turn.
func zipOf(t *testing.T, entries ...string) []byte {
	var data bytes.Buffer
	writer := zip.NewWriter(&data)
	for i := 0; i < len(entries); i += 2 {
		file, err := writer.Create(entries[i])
		require.NoError(t, err)
		_, err = file.Write([]byte(entries[i+1]))
		require.NoError(t, err)
	}
	require.NoError(t, writer.Close())
	return data.Bytes()
}

func openZip(data []byte) (fs.FS, error) {
	return gamefs.OpenZip(bytes.NewReader(data), int64(len(data)))
}

func TestPathsAsPeopleWriteThem(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "My Game")
	require.NoError(t, os.CopyFS(folder, files))
	sources := map[string]fs.FS{"folder": open(t, folder)}
	for name, data := range map[string][]byte{
		"zip of the content": zipOf(t, "game.toml", "settings", "Rooms/Old Dock.tmx", "map", "art/cafe\u0301/sea.png", "sea"),
		"zip from macOS":     zipOf(t, "__MACOSX/x", "", ".DS_Store", "", "g/game.toml", "settings", "g/Rooms/Old Dock.tmx", "map", "g/art/cafe\u0301/sea.png", "sea"),
		"zip from Windows":   zipOf(t, "Thumbs.db", "", `g\game.toml`, "settings", `g\Rooms\Old Dock.tmx`, "map", "g\\art\\caf\x82\\sea.png", "sea"),
	} {
		file := filepath.Join(t.TempDir(), "My Game.ZIP")
		require.NoError(t, os.WriteFile(file, data, 0o644))
		sources[name] = open(t, file)
	}
	for name, fsys := range sources {
		for ref, want := range map[string]string{
			"Old Dock.tmx": "map", "old dock.TMX": "map", `.\Old Dock.tmx`: "map", `..\ROOMS\\Old Dock.tmx`: "map",
			"res://rooms/old dock.tmx": "map", "/GAME.toml": "settings", `..\art\CAFÉ\sea.png`: "sea",
		} {
			data, err := gamefs.Read(fsys, gamefs.Join("Rooms/x.esc", ref))
			require.NoError(t, err, "%s in a %s", ref, name)
			assert.Equal(t, want, string(data))
		}
	}
}

func TestAPathThatCannotBeReadSaysWhy(t *testing.T) {
	fsys := fstest.MapFS{"a/door.png": {}, "a/DOOR.png": {}, "a/window.png": {}, "pipe": {Mode: fs.ModeNamedPipe}}
	for ref, want := range map[string]string{
		"Door.png":        `"a/Door.png" could mean "DOOR.png" or "door.png", which differ only in letter case; write one exactly`,
		"windw.png":       `there is no file "a/windw.png"; did you mean "window.png"?`,
		"../../secret":    `"../secret" is outside the game's folder; move it inside`,
		`..\..\secret`:    `"../secret" is outside the game's folder; move it inside`,
		"res://../secret": `"../secret" is outside the game's folder; move it inside`,
		`C:\Art\door.png`: `"C:/Art/door.png" is outside the game's folder; move it inside`,
		"../pipe":         `"pipe" is not an ordinary file`,
		".":               `"a" is not an ordinary file`,
	} {
		_, err := gamefs.Read(fsys, gamefs.Join("a/x.esc", ref))
		assert.EqualError(t, err, want)
	}
}

func TestLinksCannotLeadOutOfTheFolder(t *testing.T) {
	parent := t.TempDir()
	folder, secret := filepath.Join(parent, "game"), filepath.Join(parent, "secret")
	require.NoError(t, os.CopyFS(folder, files))
	require.NoError(t, os.WriteFile(secret, []byte("secret"), 0o644))
	for name, target := range map[string]string{"inside": "game.toml", "up": "../secret", "absolute": secret, "parent": "..", "loop": "loop"} {
		if err := os.Symlink(target, filepath.Join(folder, name)); err != nil {
			t.Skip("this system makes no links:", err)
		}
	}
	fsys := open(t, folder)
	data, err := gamefs.Read(fsys, "inside")
	require.NoError(t, err)
	assert.Equal(t, "settings", string(data))
	for _, name := range []string{"up", "UP", "absolute", "parent/secret", "PARENT/secret"} {
		_, err := gamefs.Read(fsys, name)
		assert.ErrorContains(t, err, "is a link to something outside the game's folder", name)
	}
	_, err = gamefs.Read(fsys, "loop")
	assert.ErrorContains(t, err, `"loop" cannot be read`)
}

func TestAHugeFileIsRefusedUnread(t *testing.T) {
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "huge"), nil, 0o644))
	require.NoError(t, os.Truncate(filepath.Join(folder, "huge"), gamefs.MaxFileBytes+1))
	_, err := gamefs.Read(open(t, folder), "huge")
	assert.EqualError(t, err, `"huge" is larger than 256 MB`)
}

// bomb is a zip whose files each unpack to a megabyte, and claim the size given.
func bomb(t *testing.T, claims ...uint64) []byte {
	var packed, data bytes.Buffer
	deflater, err := flate.NewWriter(&packed, flate.BestSpeed)
	require.NoError(t, err)
	_, err = deflater.Write(make([]byte, 1<<20))
	require.NoError(t, err)
	require.NoError(t, deflater.Close())
	writer := zip.NewWriter(&data)
	for i, size := range claims {
		file, err := writer.CreateRaw(&zip.FileHeader{Name: string(rune('a' + i)), Method: zip.Deflate, CompressedSize64: uint64(packed.Len()), UncompressedSize64: size})
		require.NoError(t, err)
		_, err = file.Write(packed.Bytes())
		require.NoError(t, err)
	}
	require.NoError(t, writer.Close())
	return data.Bytes()
}

func TestZipBombsAreRefused(t *testing.T) {
	for _, claims := range [][]uint64{{3 << 30, 2 << 30}, {1 << 63, 1 << 63}} {
		_, err := openZip(bomb(t, claims...))
		assert.EqualError(t, err, "the zip unpacks to more than 4 GB")
	}
	fsys, err := openZip(bomb(t, 1<<30, 10))
	require.NoError(t, err)
	_, err = gamefs.Read(fsys, "a")
	assert.EqualError(t, err, `"a" is larger than 256 MB`)
	_, err = gamefs.Read(fsys, "b")
	assert.ErrorContains(t, err, `"b" cannot be read`, "it holds more than it says")
}

func TestOddZips(t *testing.T) {
	whole := zipOf(t, "game.toml", "settings", "../../out", "in after all")
	_, err := openZip(whole[:len(whole)/2])
	assert.ErrorContains(t, err, "neither a game folder nor a zip of one")

	fsys, err := openZip(whole)
	require.NoError(t, err)
	data, err := gamefs.Read(fsys, "out")
	require.NoError(t, err)
	assert.Equal(t, "in after all", string(data))

	_, err = openZip(zipOf(t, string(bytes.Repeat([]byte("a/"), 20_000))+"b", ""))
	assert.EqualError(t, err, "the zip holds a path of more than 1024 bytes")
}
