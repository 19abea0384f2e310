package clyde_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/clyde"
)

func save(t *testing.T, d *clyde.Dialogue) []byte {
	t.Helper()
	data, err := d.Save()
	require.NoError(t, err)
	return data
}

// edited returns another text's dialogue, in the state of d.
func edited(t *testing.T, d *clyde.Dialogue, text string) *clyde.Dialogue {
	t.Helper()
	other := parse(t, text, nil)
	require.NoError(t, other.Restore(save(t, d)))
	return other
}

func TestRestoreFindsItsLineInAnEditedFile(t *testing.T) {
	d := parse(t, "{ set n = 3 }\n-> inn\nHome.\n== inn\nThe door creeks open.\nWarm inside.\n<-\n", nil)
	next(t, d)
	d = edited(t, d, "A new start.\n{ set n = 4 }\n-> inn\nHome with %n%.\n== new\n== inn\nRain.\nThe door creaks open.\nAdded.\nWarm inside.\n<-\n")
	require.Equal(t, []string{"Added.", "Warm inside.", "Home with 3."}, rest(t, d))
}

func TestRestoreAtEditedOptions(t *testing.T) {
	d := parse(t, "Ask { set n += 1 }\n  * the ship\n    <-\n  * the crew\n  * the cargo\n    Tea.\n", nil)
	next(t, d)
	require.NoError(t, d.Choose(0))
	require.Equal(t, []string{"the crew", "the cargo"}, labels(next(t, d)))

	const later = "Ask { set n += 1 }\n  * weather\n  * the cargo\n    Coffee.\n  * the ship\n    <-\n"
	restored := edited(t, edited(t, d, later), later)
	require.Equal(t, []string{"weather", "the cargo"}, labels(next(t, restored)))
	require.Equal(t, clyde.Num(1), restored.Variable("n"))

	require.NoError(t, d.Choose(1))
	require.Equal(t, []string{"Coffee."}, rest(t, edited(t, d, later)))
}

func TestVariationsSurviveEdits(t *testing.T) {
	variation := func(mode string, items ...string) string {
		return "( " + mode + "\n- " + strings.Join(items, "\n- ") + "\n)"
	}
	for _, mode := range []string{"sequence", "cycle", "once", "shuffle once", "shuffle cycle", "shuffle sequence"} {
		items := []string{"apple", "bread", "cheese", "dates"}
		d := parse(t, variation(mode, items...), nil)
		seen := passes(t, d, 2)

		grown := append([]string{"onions"}, items...)
		require.ElementsMatch(t, grown, append(passes(t, edited(t, d, variation(mode, grown...)), 3), seen...), mode)

		shrunk := passes(t, edited(t, d, variation(mode, seen[0])), 2)
		if strings.HasSuffix(mode, "once") {
			require.Empty(t, shrunk, mode)
		} else {
			require.Equal(t, []string{seen[0], seen[0]}, shrunk, mode)
		}
	}
}

func TestRestoreWhenThePlaceIsGone(t *testing.T) {
	d := parse(t, "{ set n = 1 }\n-> gone\n== gone\nA line.\nAnother.", nil)
	next(t, d)
	other := parse(t, "Kept %n%.", nil)
	require.ErrorIs(t, other.Restore(save(t, d)), clyde.ErrMoved)
	require.Empty(t, rest(t, other))
	require.Equal(t, []string{"Kept 1."}, passes(t, other, 1))
}

func TestRestoreWithRenamedAndBrokenFiles(t *testing.T) {
	const main = "@link lib\n{ set n = 1, @e = 2 }\n-> @lib\nBack %n% %@e%."
	d := load(t, folder(map[string]string{"old.clyde": main, "lib.clyde": "One.\nTwo %n%."}), "old")
	next(t, d)
	renamed := load(t, folder(map[string]string{"new.clyde": main, "lib.clyde": "One.\nTwo %n%."}), "new")
	require.NoError(t, renamed.Restore(save(t, d)))
	require.Equal(t, []string{"Two 1.", "Back 1 2."}, rest(t, renamed))

	broken := load(t, folder(map[string]string{"old.clyde": main, "lib.clyde": "{"}), "old")
	require.ErrorContains(t, broken.Restore(save(t, d)), "lib.clyde:1:1")
	require.Equal(t, clyde.Value{}, broken.Variable("n"))
}

func TestRestoreKeepsTheRandomState(t *testing.T) {
	const text = "( shuffle\n- a\n- b\n- c\n)"
	d := parse(t, text, &clyde.Config{Seed: 7})
	passes(t, d, 3)
	other := edited(t, d, text)
	require.Equal(t, passes(t, d, 20), passes(t, other, 20))
}

func TestBadSavesChangeNothing(t *testing.T) {
	for data, want := range map[string]string{
		``:                                      "damaged",
		`{}`:                                    "not a saved dialogue",
		`{"format":"yonder-clyde","version":2}`: "has version 2",
		`{"format":"yonder-clyde","version":1,"store":5}`: "damaged",
	} {
		d := parse(t, "One.\nTwo.", nil)
		next(t, d)
		require.ErrorContains(t, d.Restore([]byte(data)), want)
		require.Equal(t, []string{"Two."}, rest(t, d))
	}
}

// Saves that players hold must open in every later release.
func TestVersion1SaveOpens(t *testing.T) {
	const text = "{ set n = 2 }\n-> ask\nBye %n%.\n== ask\n( once\n  - First.\n)\n* a\n  <-\n* b\n<-\n"
	version1, err := os.ReadFile("testdata/version1.json")
	require.NoError(t, err)
	d := parse(t, text, nil)
	require.NoError(t, d.Restore(version1))
	require.Equal(t, []string{"b"}, labels(next(t, d)))
	require.Equal(t, []string{"", "Bye 2."}, rest(t, d))
	require.Equal(t, []string{"Bye 2."}, passes(t, d, 1))
}

func TestRestoreForgetsAllThatCameAfterTheSave(t *testing.T) {
	d := parse(t, "( sequence\n  - first %x%%@y%\n  - second\n)\n{ set x = 1, @y = 2 }\n* once\n  taken\n", nil)
	fresh, err := d.Save()
	require.NoError(t, err)
	played := rest(t, d)
	require.NoError(t, d.Restore(fresh))
	again, err := d.Save()
	require.NoError(t, err)
	require.JSONEq(t, string(fresh), string(again))
	require.Equal(t, played, rest(t, d))
}
