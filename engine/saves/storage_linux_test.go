package saves_test

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/engine/saves"
)

// inChild returns a command that runs the same test in another process, where childFolder names a folder.
func inChild(t *testing.T, folder string) *exec.Cmd {
	child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), childFolder+"="+folder)
	return child
}

const childFolder = "YONDER_TEST_SAVE_FOLDER"

// A limit on the size of files makes a write fail part way, as a full disk does.
func TestAFullDiskLeavesThePreviousSave(t *testing.T) {
	if folder := os.Getenv(childFolder); folder != "" {
		require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 19, Max: 1 << 19}))
		err := saves.Slots{Storage: saves.Folder(folder)}.Save(worldWith(t, strings.Repeat("new", 1<<18)), saves.Slot{Name: "1"})
		require.ErrorIs(t, err, syscall.EFBIG)
		fmt.Println(err)
		return
	}
	dir := t.TempDir()
	slots := saves.Slots{Storage: saves.Folder(dir)}
	require.NoError(t, slots.Save(worldWith(t, "old"), saves.Slot{Name: "1"}))
	output, err := inChild(t, dir).CombinedOutput()
	require.NoError(t, err, string(output))
	assert.Contains(t, string(output), "the game was not saved")
	assert.Equal(t, "old", loadX(t, slots, "1"))
	files, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Len(t, files, 1, "the part that was written is removed")
}

func TestAKillDuringASaveLeavesAWholeOne(t *testing.T) {
	large := strings.Repeat("x", 1<<19)
	if folder := os.Getenv(childFolder); folder != "" {
		data, err := saves.Folder(folder).Read("slot-1.save")
		require.NoError(t, err)
		fmt.Println("writing")
		for began := time.Now(); time.Since(began) < time.Minute; {
			require.NoError(t, saves.Folder(folder).Write("slot-1.save", data))
		}
		return
	}
	dir := t.TempDir()
	slots := saves.Slots{Storage: saves.Folder(dir)}
	require.NoError(t, slots.Save(worldWith(t, large), saves.Slot{Name: "1"}))
	// An unfinished file shows that a kill came in the middle of a write.
	var unfinished []string
	for kills := 0; len(unfinished) < 3; kills++ {
		require.Less(t, kills, 100)
		child := inChild(t, dir)
		output, err := child.StdoutPipe()
		require.NoError(t, err)
		require.NoError(t, child.Start())
		_, err = bufio.NewReader(output).ReadString('\n')
		require.NoError(t, err)
		time.Sleep(time.Duration(kills+1) * 700 * time.Microsecond)
		require.NoError(t, child.Process.Kill())
		require.Error(t, child.Wait())
		require.Equal(t, large, loadX(t, slots, "1"))
		unfinished, _ = filepath.Glob(filepath.Join(dir, ".writing-*"))
	}
}
