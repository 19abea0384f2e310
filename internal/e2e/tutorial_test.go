//go:build linux

package e2e

import (
	"archive/zip"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/testenv"
)

var (
	// A block of code, with its kind and the paragraph before it.
	tutorialStep = regexp.MustCompile("(?s)((?:[^\n]+\n)+?)\n```(\\w*)\n(.*?)```\n")
	fileToCreate = regexp.MustCompile("Create `(\\S+)`:$")
	fileToExtend = regexp.MustCompile("to the end of `(\\S+)`:$")
	fileToInsert = regexp.MustCompile("before `(\\S+)` in `(\\S+)`:$")
)

// reader does what the tutorial says.
type reader struct {
	t            *testing.T
	dir, printed string
}

func (r *reader) typeIn(line string) {
	switch words := strings.Fields(line); {
	case words[0] == "cd":
		r.dir = filepath.Join(r.dir, words[1])
	case strings.HasPrefix(line, "yonder run"):
		r.t.Run(line, func(t *testing.T) {
			newDesktop(t).open(r.dir, "Night Watch", append([]string{tool(t)}, words[1:]...)...)
		})
	default:
		r.printed = run(r.t, r.dir, []string{"PATH=" + filepath.Dir(tool(r.t)) + ":" + os.Getenv("PATH")}, "sh", "-c", line)
		require.NotContains(r.t, r.printed, "warning:", line)
	}
}

func (r *reader) edit(instruction, code string) {
	var file string
	if match := fileToCreate.FindStringSubmatch(instruction); match != nil {
		file = match[1]
	} else if match := fileToExtend.FindStringSubmatch(instruction); match != nil {
		file, code = match[1], string(read(r.t, r.dir, match[1]))+code
	} else {
		match := fileToInsert.FindStringSubmatch(instruction)
		require.NotNil(r.t, match, "this does not say what to do with its code: %s", instruction)
		file, code = match[2], strings.Replace(string(read(r.t, r.dir, match[2])), match[1], code+match[1], 1)
	}
	require.NoError(r.t, os.WriteFile(filepath.Join(r.dir, file), []byte(code), 0o644))
}

func TestTheTutorialLeadsFromAnEmptyFolderToAGameInTheBrowser(t *testing.T) {
	tool(t)
	r := &reader{t: t, dir: t.TempDir()}
	page := string(read(t, testenv.Root(t), "docs/tutorial.md"))
	steps := tutorialStep.FindAllStringSubmatch(page, -1)
	require.Len(t, steps, strings.Count(page, "\n```")/2)
	for _, step := range steps {
		switch instruction, kind, code := strings.Join(strings.Fields(step[1]), " "), step[2], step[3]; kind {
		case "sh":
			for line := range strings.Lines(code) {
				r.typeIn(strings.TrimSpace(line))
			}
		case "text":
			require.Contains(t, r.printed, code)
		default:
			r.edit(instruction, code)
		}
	}

	upload, err := zip.OpenReader(filepath.Join(r.dir, "dist", "night-watch-web.zip"))
	require.NoError(t, err)
	t.Cleanup(func() { _ = upload.Close() })
	unpacked := t.TempDir()
	require.NoError(t, os.CopyFS(unpacked, upload))
	// As itch.io does, this host serves from a subfolder, and has the browser unpack .gz files.
	b := openBrowser(t, http.StripPrefix("/html/1", http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		if strings.HasSuffix(request.URL.Path, ".gz") {
			w.Header().Set("Content-Encoding", "gzip")
		}
		http.FileServer(http.Dir(unpacked)).ServeHTTP(w, request)
	})))
	b.visit("/html/1/")
	b.start()
	b.repeatUntilSaid("A silver coin!", func() { b.tap(195, 70) })
}
