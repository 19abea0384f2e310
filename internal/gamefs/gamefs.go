// Package gamefs is the one way in which a game's files are read: from a folder
// or a zip, never from outside it, by paths as people write them, within size limits.
package gamefs

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
)

// MaxFileBytes limits any one file, as unpacked.
const MaxFileBytes = 256 << 20

// Join returns the path that ref names when written in the file from. It takes
// backslashes for slashes, and "res://" or a leading slash for the game's folder.
func Join(from, ref string) string {
	ref = strings.ReplaceAll(ref, `\`, "/")
	if rest, ok := strings.CutPrefix(ref, "res://"); ok {
		return path.Clean(strings.TrimLeft(rest, "/"))
	}
	if onDrive(ref) {
		return ref // for Find to refuse
	}
	if strings.HasPrefix(ref, "/") {
		return path.Clean(strings.TrimLeft(ref, "/"))
	}
	return path.Join(path.Dir(from), ref)
}

// onDrive reports whether a path begins as C:/ does.
func onDrive(name string) bool { return len(name) > 2 && name[1:3] == ":/" }

// Find returns the true spelling of a path that may differ from it in letter
// case. If there is no such file, the error matches [fs.ErrNotExist].
func Find(fsys fs.FS, name string) (string, error) {
	if !fs.ValidPath(name) || onDrive(name) {
		return "", fmt.Errorf("%q is outside the game's folder; move it inside", name)
	}
	_, err := fs.Stat(fsys, name)
	if err == nil {
		return name, nil
	}
	if !errors.Is(err, fs.ErrNotExist) {
		return "", unreadable(name, err)
	}
	found := "."
	for part := range strings.SplitSeq(name, "/") {
		match, err := findEntry(fsys, found, part, name)
		if err != nil {
			return "", err
		}
		found = path.Join(found, match)
	}
	return found, nil
}

func findEntry(fsys fs.FS, dir, part, whole string) (string, error) {
	entries, err := fs.ReadDir(fsys, dir) // an unreadable folder holds no match
	if err != nil && escapes(err) {
		return "", unreadable(dir, err)
	}
	var matches []string
	for _, entry := range entries {
		if entry.Name() == part {
			return part, nil
		}
		if strings.EqualFold(norm.NFC.String(entry.Name()), norm.NFC.String(part)) {
			matches = append(matches, entry.Name())
		}
	}
	switch len(matches) {
	case 0:
		names := func(yield func(string) bool) {
			for _, entry := range entries {
				if !yield(entry.Name()) {
					return
				}
			}
		}
		return "", notFound(fmt.Sprintf("there is no file %q%s", whole, spell.Hint(part, names)))
	case 1:
		return matches[0], nil
	default:
		return "", fmt.Errorf("%q could mean %q or %q, which differ only in letter case; write one exactly", whole, matches[0], matches[1])
	}
}

type notFound string

func (e notFound) Error() string { return string(e) }
func (notFound) Unwrap() error   { return fs.ErrNotExist }

func unreadable(name string, err error) error {
	if escapes(err) {
		return fmt.Errorf("%q is a link to something outside the game's folder; copy that inside", name)
	}
	return fmt.Errorf("%q cannot be read: %w", name, cause(err))
}

// escapes knows [os.Root]'s refusal by its words, since it has no name.
func escapes(err error) bool { return cause(err).Error() == "path escapes from parent" }

// cause strips the operation and path, which the caller's message already has.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// Read returns the content of the file that [Find] gives for name.
func Read(fsys fs.FS, name string) ([]byte, error) {
	name, err := Find(fsys, name)
	if err != nil {
		return nil, err
	}
	// Opening a pipe or a device could block for ever.
	info, err := fs.Stat(fsys, name)
	if err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%q is not an ordinary file", name)
	}
	if err == nil && info.Size() > MaxFileBytes {
		return nil, fmt.Errorf("%q is larger than %d MB", name, MaxFileBytes>>20)
	}
	file, err := fsys.Open(name)
	if err != nil {
		return nil, unreadable(name, err)
	}
	defer func() { _ = file.Close() }()
	data, err := io.ReadAll(io.LimitReader(file, MaxFileBytes))
	if err != nil {
		return nil, unreadable(name, err)
	}
	return data, nil
}

// ReadText is [Read] for a text file in any encoding that [script.Decode] knows.
func ReadText(fsys fs.FS, name string) (string, error) {
	data, err := Read(fsys, name)
	if err != nil {
		return "", err
	}
	text, err := script.Decode(data)
	if err != nil {
		return "", script.Errorf(script.Pos{File: name}, "%v", err)
	}
	return text, nil
}

// ReadSource is [Read] for a script.
func ReadSource(fsys fs.FS, name string) (script.Source, error) {
	data, err := Read(fsys, name)
	if err != nil {
		return script.Source{}, err
	}
	return script.NewSource(name, data)
}
