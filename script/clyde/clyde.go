// Package clyde compiles the Clyde dialogue language.
//
// What a host can rely on:
//   - The default block is the routine named "", and is always there. Each
//     "== name" is a routine.
//   - A line's key is its id, then the value of each suffix that is not false,
//     joined by "&". Hosts look up the key, then the part before the first "&",
//     then use the text.
//   - [script.Program.Expand] fills in %x% and %@x%. It is for text, not speakers.
//   - x is a private variable and @x a shared one.
//   - A trigger is a call with [script.Call.Trigger] set.
//   - A link's File is as the author wrote it.
//   - A menu that is left with no options gathered is gathered and put again.
package clyde

import "github.com/yonder-engine/yonder/script"

// OptionsCount is the private variable that holds the size of the latest menu.
const OptionsCount = "OPTIONS_COUNT"

// Compile compiles one file. The program is never nil: if there are errors, it
// holds what could be understood, which serves an editor but not a player.
func Compile(src script.Source) (*script.Program, script.Diagnostics) {
	p := newParser(src)
	program := lower(p.file(), &p.reporter)
	return program, p.diagnostics.Sorted()
}
