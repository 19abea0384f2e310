package release

import (
	"bytes"
	"cmp"
	"fmt"
	"go/build"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/internal/attach"
	"github.com/yonder-engine/yonder/script"
)

// component is code in a player whose licence asks that its notice be passed on.
// The notices are read from its source at each build, so they cannot fall out of date.
type component struct {
	name, version string
	notices       []notice // none if its source is not on this machine
}

type notice struct{ file, text string }

var (
	noticeName = regexp.MustCompile(`(?i)^((un)?licen[cs]e|copying|copyright|notice|patents)(-[\w-]+)?(\.md|\.txt)?$`)
	// No library's code comes from such folders.
	uncompiledFolder = regexp.MustCompile(`^(testdata|examples?|cmd|[._].*)$`)
)

// noticesAt reads the notices that lie directly in a folder.
func noticesAt(source fs.FS, folder string) []notice {
	var found []notice
	entries, _ := fs.ReadDir(source, folder) // a component without notices is reported
	for _, entry := range entries {
		if name := path.Join(folder, entry.Name()); noticeName.MatchString(entry.Name()) {
			if text, err := fs.ReadFile(source, name); err == nil {
				found = append(found, notice{name, string(bytes.TrimSpace(text))})
			}
		}
	}
	return found
}

// library reads a module's own notices, and those of the code that it has taken from others.
func library(name, version, folder string) component {
	c, source := component{name: name, version: version}, os.DirFS(folder)
	_ = fs.WalkDir(source, ".", func(dir string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || !entry.IsDir():
		case dir != "." && uncompiledFolder.MatchString(entry.Name()):
			return fs.SkipDir
		default:
			c.notices = append(c.notices, noticesAt(source, dir)...)
		}
		return nil
	})
	return c
}

// noteLibraries asks Go which modules the player for a processor is made of.
func (t *toolchain) noteLibraries(arch string) error {
	list, err := t.ask(arch, "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} {{.Dir}}{{end}}{{end}}", PlayerPackage)
	for line := range strings.Lines(list) {
		words := strings.SplitN(strings.TrimSpace(line), " ", 3)
		if len(words) == 3 && !slices.ContainsFunc(t.libraries, func(c component) bool { return c.name == words[0] }) {
			t.libraries = append(t.libraries, library(words[0], words[1], words[2]))
		}
	}
	t.goNotices = noticesAt(os.DirFS(t.root), ".")
	return err
}

// noteOwnLibraries serves a player that is a copy of this tool. The module cache has their source if the tool was compiled here.
func (b *builder) noteOwnLibraries(modules []*debug.Module) {
	b.libraries = nil
	cache := os.Getenv("GOMODCACHE")
	if roots := filepath.SplitList(cmp.Or(os.Getenv("GOPATH"), build.Default.GOPATH)); cache == "" && len(roots) > 0 {
		cache = filepath.Join(roots[0], "pkg", "mod")
	}
	capital := regexp.MustCompile(`[A-Z]`)
	for _, module := range modules {
		folder := capital.ReplaceAllStringFunc(module.Path+"@"+module.Version, func(letter string) string { return "!" + strings.ToLower(letter) })
		b.libraries = append(b.libraries, library(module.Path, module.Version, filepath.Join(cache, folder)))
	}
}

const noticesHeading = `This game is played by Yonder, which is made with the software listed here.
These notices are for that software only, not for the game's own story, art and sound.
`

// notices makes the file of them, and warns of any that it could not find.
func (b *builder) notices() file {
	slices.SortFunc(b.libraries, func(x, y component) int { return strings.Compare(x.name, y.name) })
	goItself := component{name: "Go", notices: b.goNotices}
	// Some systems' packages of Go move its licence away. The Go project's libraries are under the same one.
	if i := slices.IndexFunc(b.libraries, func(c component) bool { return c.name == "golang.org/x/text" }); i >= 0 && goItself.notices == nil {
		goItself.notices = b.libraries[i].notices
	}
	text, missing := writeNotices(append([]component{{name: "Yonder", notices: noticesAt(b.Source, ".")}, goItself}, b.libraries...))
	if len(missing) > 0 {
		b.Warn(script.Diagnostic{Warning: true, Message: fmt.Sprintf(
			"%s only names %s, whose licences are not on this machine; before you publish, build again with Go installed, or add them yourself",
			attach.NoticesFile, strings.Join(missing, ", "))})
	}
	return dataFile(attach.NoticesFile, text)
}

// writeNotices gives a text that several components share only once.
func writeNotices(components []component) (text []byte, missing []string) {
	text = []byte(noticesHeading)
	givenFor := map[string]string{}
	for _, c := range components {
		text = fmt.Appendf(text, "\n%[1]s\n%[2]s\n%[1]s\n", strings.Repeat("=", 78), strings.TrimSpace(c.name+" "+c.version))
		if c.notices == nil {
			missing = append(missing, c.name)
			text = append(text, "\nIts licence was not at hand when this release was made. It comes with its source.\n"...)
		}
		for _, n := range c.notices {
			if first, given := givenFor[n.text]; given {
				text = fmt.Appendf(text, "\n[%s] is the same as %s, above.\n", n.file, first)
			} else {
				givenFor[n.text] = fmt.Sprintf("[%s] of %s", n.file, c.name)
				text = fmt.Appendf(text, "\n[%s]\n\n%s\n", n.file, n.text)
			}
		}
	}
	return text, missing
}
