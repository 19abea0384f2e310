package saves_test

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/saves"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/script"
)

// worldWith returns a game that has been played for a second, and has a value in the variable x.
func worldWith(t testing.TB, x string) *engine.World {
	w := engine.New(gametest.Load(t, "-- rooms/dock.room --\nmap name=Quayside\n"), engine.Options{})
	w.NewGame()
	for range 60 {
		require.NoError(t, w.Step(engine.Input{}))
	}
	require.NoError(t, w.SetVar("x", script.Str(x)))
	return w
}

func loadX(t testing.TB, slots saves.Slots, name string) string {
	t.Helper()
	w := worldWith(t, "")
	require.NoError(t, slots.Load(w, name))
	return w.Var("x").String()
}

func TestSlotsAreListedNewestFirstAndStayInTheirFolder(t *testing.T) {
	dir := t.TempDir()
	slots := saves.Slots{Storage: saves.Folder(filepath.Join(dir, "new", "folder")), GameID: "dock"}
	names := []string{"1", "../../out", `a b\c:é*`, ""}
	for i, name := range names {
		require.NoError(t, slots.Save(worldWith(t, name), saves.Slot{Name: name, Saved: time.Unix(int64(100-i), 0), Thumbnail: []byte{1, 2}}))
	}
	listed, err := slots.List()
	require.NoError(t, err)
	require.Len(t, listed, len(names))
	for i, slot := range listed {
		assert.Equal(t, names[i], slot.Name)
		assert.Equal(t, names[i], loadX(t, slots, slot.Name))
		assert.Equal(t, "Quayside", slot.Room)
		assert.Equal(t, time.Second, slot.Played.Round(time.Millisecond))
		assert.Equal(t, []byte{1, 2}, slot.Thumbnail)
	}
	outside, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Len(t, outside, 1)
}

func goodSave(t testing.TB) []byte {
	memory := saves.Memory{}
	require.NoError(t, saves.Slots{Storage: memory, GameID: "dock"}.Save(worldWith(t, "kept"), saves.Slot{Name: "1"}))
	return memory["slot-1.save"]
}

func TestABadSaveIsExplainedAndLeftAlone(t *testing.T) {
	good := string(goodSave(t))
	for _, c := range [][2]string{
		{"", "the save is empty"},
		{good[:5], "the save is cut off or damaged"},
		{good[:len(good)-1], "the save is cut off or damaged"},
		{strings.Replace(good, "kept", "kelp", 1), "the save is damaged"},
		{`{"format":"yonder-save","version":1,"game":"dock"}`, "the save is damaged"},
		{"\x89PNG\r\n", "this file is not a saved game"},
		{`{"version":1}`, "this file is not a saved game"},
		{strings.Replace(good, `"game":"dock"`, `"game":"other"`, 1), `the save is from another game, "other"`},
		{`{"format":"yonder-save","version":2,"room":{"of":"another shape"}}`, "the save is from a newer version of the game; update the game to load it"},
	} {
		dir := t.TempDir()
		slots, file := saves.Slots{Storage: saves.Folder(dir), GameID: "dock"}, filepath.Join(dir, "slot-1.save")
		require.NoError(t, os.WriteFile(file, []byte(c[0]), 0o644))
		w := worldWith(t, "playing")
		assert.EqualError(t, slots.Load(w, "1"), c[1])
		assert.Equal(t, "playing", w.Var("x").String())
		listed, err := slots.List()
		require.NoError(t, err)
		assert.EqualError(t, listed[0].Err, c[1])
		after, err := os.ReadFile(file)
		require.NoError(t, err)
		assert.Equal(t, c[0], string(after))
	}
}

func TestASaveThatAnEditorHasLaidOutAfreshLoads(t *testing.T) {
	indented := bytes.NewBufferString("\uFEFF")
	require.NoError(t, json.Indent(indented, goodSave(t), "", "  "))
	slots := saves.Slots{Storage: saves.Memory{"slot-1.save": bytes.ReplaceAll(indented.Bytes(), []byte("\n"), []byte("\r\n"))}, GameID: "dock"}
	assert.Equal(t, "kept", loadX(t, slots, "1"))
}

func TestAHugeFileOrAFolderIsNotRead(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "slot-huge.save"), nil, 0o644))
	require.NoError(t, os.Truncate(filepath.Join(dir, "slot-huge.save"), 81<<20))
	require.NoError(t, os.Mkdir(filepath.Join(dir, "slot-folder.save"), 0o755))
	slots := saves.Slots{Storage: saves.Folder(dir)}
	assert.EqualError(t, slots.Load(worldWith(t, ""), "huge"), "the save cannot be read: it is too large (over 80 MB)")
	assert.EqualError(t, slots.Load(worldWith(t, ""), "folder"), "the save cannot be read: it is not an ordinary file")
}

func TestWhatAKilledProgramLeftIsSweptUp(t *testing.T) {
	dir := t.TempDir()
	old, fresh := filepath.Join(dir, ".writing-1"), filepath.Join(dir, ".writing-2")
	require.NoError(t, os.WriteFile(old, nil, 0o644))
	require.NoError(t, os.WriteFile(fresh, nil, 0o644))
	require.NoError(t, os.Chtimes(old, time.Time{}, time.Now().Add(-time.Hour)))
	require.NoError(t, saves.Folder(dir).Write("a", nil))
	assert.NoFileExists(t, old)
	assert.FileExists(t, fresh, "another program may be writing it")
	names, err := saves.Folder(dir).List()
	require.NoError(t, err)
	assert.Equal(t, []string{"a"}, names)
}

func TestAnEmptySlotCanBeToldFromABadOneAndASaveIsDated(t *testing.T) {
	slots, w := saves.Slots{Storage: saves.Memory{}, GameID: "dock"}, worldWith(t, "")
	err := slots.Load(w, "1")
	assert.ErrorIs(t, err, fs.ErrNotExist)
	assert.EqualError(t, err, `nothing is saved in slot "1"`)

	require.NoError(t, slots.Save(w, saves.Slot{Name: "1"}))
	listed, err := slots.List()
	require.NoError(t, err)
	assert.WithinDuration(t, time.Now(), listed[0].Saved, time.Hour)
}
