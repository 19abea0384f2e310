package mgs

import (
	"strings"

	"github.com/yonder-engine/yonder/script"
)

// expand replaces each %Name% and $variable$ within a line by what fill gives for
// the sign and the name. A doubled sign stands for itself.
func expand(text string, fill func(sign byte, name string) string) string {
	if !strings.ContainsAny(text, "%$") {
		return text
	}
	var out strings.Builder
	for {
		i := strings.IndexAny(text, "%$")
		if i < 0 {
			return out.String() + text
		}
		sign, rest := text[i], text[i+1:]
		end := span(rest, 0, func(c byte) bool { return c != sign && c != '\n' })
		switch {
		case end == len(rest) || rest[end] != sign:
			out.WriteString(text[:i+1])
			text = rest
		case end == 0:
			out.WriteString(text[:i+1])
			text = rest[1:]
		default:
			out.WriteString(text[:i])
			out.WriteString(fill(sign, rest[:end]))
			text = rest[end+1:]
		}
	}
}

// Names is what a host adds to [script.Vars] so that %Name% gives an entity's
// present name. It is asked for "PLAYER", "SELF" and "MAP" too.
type Names interface {
	EntityName(given string) string
}

// ExpandVars is the [script.Program.Expand] of this language.
func ExpandVars(text string, vars script.Vars) string {
	return expand(text, func(sign byte, name string) string {
		if sign == '$' {
			value, _ := vars.Shared(name)
			if value.Kind() == script.KindNil {
				return "0"
			}
			return value.String()
		}
		if names, ok := vars.(Names); ok {
			return names.EntityName(name)
		}
		return name
	})
}
