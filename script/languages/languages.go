// Package languages is the one place that knows every language: it compiles a file by its name.
package languages

import (
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/action"
	"github.com/yonder-engine/yonder/script/ashes"
	"github.com/yonder-engine/yonder/script/clyde"
	"github.com/yonder-engine/yonder/script/esc"
	"github.com/yonder-engine/yonder/script/mgs"
)

// Options are a game's settings that bear on its scripts.
type Options struct {
	// Edition is that of classic ESC files. The zero value means [script.ESC2021].
	Edition script.Edition
}

type compiler func(script.Source, Options) (*script.Program, script.Diagnostics)

// compilers goes by extension, in lower case.
var compilers = map[string]compiler{
	".esc":   compileEscoria,
	".ash":   withoutOptions(ashes.Compile),
	".act":   withoutOptions(action.Compile),
	".clyde": withoutOptions(clyde.Compile),
	".mgs":   withoutOptions(mgs.Compile),
}

func withoutOptions(compile func(script.Source) (*script.Program, script.Diagnostics)) compiler {
	return func(src script.Source, _ Options) (*script.Program, script.Diagnostics) { return compile(src) }
}

func compileEscoria(src script.Source, opts Options) (*script.Program, script.Diagnostics) {
	if isASHES(src) {
		return ashes.Compile(src)
	}
	return esc.Compile(src, opts.Edition)
}

func compilerFor(name string) compiler { return compilers[strings.ToLower(path.Ext(name))] }

// IsScript reports whether a file's extension, in any letter case, is that of a language.
func IsScript(name string) bool { return compilerFor(name) != nil }

// Compile compiles a file in the language of its extension; a .esc file is classic ESC or
// ASHES by its content. The program is never nil: after errors it holds what could be kept.
func Compile(src script.Source, opts Options) (*script.Program, script.Diagnostics) {
	var program *script.Program
	var faults script.Diagnostics
	if compile := compilerFor(src.Name); compile != nil {
		program, faults = compile(src, opts)
	} else {
		faults.Errorf(script.Pos{File: src.Name, Line: 1, Column: 1}, "this is not a script; its name must end in one of %s",
			strings.Join(slices.Sorted(maps.Keys(compilers)), ", "))
	}
	if program == nil {
		program = script.NewBuilder(src.Name, "").Finish()
	}
	return program, faults
}
