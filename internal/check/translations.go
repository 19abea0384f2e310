package check

import (
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/script"
)

// listedPerFile is how many of a file's untranslated lines get a warning each. The rest are counted.
const listedPerFile = 5

// checkTranslations finds the lines that a language lacks. Where a table translates
// by keys alone, as Escoria's do, a line without a key is taken to be meant as it is.
func (x *Index) checkTranslations() {
	texts := &x.Game.Texts
	languages := slices.DeleteFunc(texts.Languages(), func(language string) bool { return language == x.Game.Settings.Language })
	if len(languages) == 0 {
		return
	}
	lines := make([][]script.Line, len(x.programs))
	hasPO := len(x.fileNames(func(name string) bool {
		return strings.HasPrefix(strings.ToLower(name), "translations/") && endsIn(".po")(name)
	})) > 0
	written, byText := map[string]bool{}, map[string]bool{}
	for i, program := range x.programs {
		lines[i] = x.linesOf(program)
		for _, line := range lines[i] {
			for _, language := range languages {
				_, ok := texts.Lookup(language, line.Key, line.Text)
				written[language] = written[language] || ok
				byText[language] = byText[language] || ok && line.Key == "" || hasPO
			}
		}
	}
	languages = slices.DeleteFunc(languages, func(language string) bool {
		_, err := gamefs.Find(x.Game.FS, "voice/"+language)
		return !written[language] && err == nil // it is only dubbed
	})
	varied := map[string]bool{} // keys that are translated with suffixes, which only the running game knows
	for _, key := range texts.Keys() {
		if plain, _, suffixed := strings.Cut(key, "&"); suffixed {
			varied[plain] = true
		}
	}
	for _, inFile := range lines {
		var lacking script.Diagnostics
		for _, line := range inFile {
			lack := slices.DeleteFunc(slices.Clone(languages), func(language string) bool {
				_, ok := texts.Lookup(language, line.Key, line.Text)
				return ok || varied[line.Key] || line.Key == "" && !byText[language]
			})
			if len(lack) > 0 && line.Key != "" {
				lacking.Warnf(line.Pos, "the key %q has no translation into %s", line.Key, strings.Join(lack, ", "))
			} else if len(lack) > 0 {
				lacking.Warnf(line.Pos, "%q has no translation into %s", opening(line.Text), strings.Join(lack, ", "))
			}
		}
		if lacking = lacking.Sorted(); len(lacking) > listedPerFile+1 {
			x.faults.Warnf(lacking[listedPerFile].Pos, "this line and %d more in the file lack a translation", len(lacking)-listedPerFile-1)
			lacking = lacking[:listedPerFile]
		}
		x.faults = append(x.faults, lacking...)
	}
}

// linesOf returns the text that a program shows the player, where it is known before the game runs.
func (x *Index) linesOf(program *script.Program) []script.Line {
	lines := slices.Clone(program.Lines)
	for _, routine := range program.Routines {
		for _, s := range x.sitesIn[routine] {
			for i, arg := range s.Args {
				if text, known := s.text(i); known && s.typeOf(i) == engine.TypeLine {
					line := script.Line{Pos: arg.Pos, Text: text}
					if key, known := s.text(i + 1); s.Name == script.CommandSay && known {
						line.Key = key
					}
					lines = append(lines, line)
				}
			}
		}
	}
	return slices.DeleteFunc(lines, func(line script.Line) bool { return line.Text == "" && line.Key == "" })
}

// opening shortens a long line for a message.
func opening(text string) string {
	if letters := []rune(text); len(letters) > 40 {
		return string(letters[:40]) + "…"
	}
	return text
}
