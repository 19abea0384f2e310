package clyde

import (
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/script"
)

// placeholderEnd returns the offset of the closing sign of a %name% at off, or 0.
func placeholderEnd(text string, off int) int {
	if text[off] != '%' {
		return 0
	}
	if end := nameEnd(text, off+1); end > off+1 && end < len(text) && text[end] == '%' {
		return end
	}
	return 0
}

// expand fills in %x% and %@x%. Before a "%", and only there, backslashes
// still escape: that way a translation can hold a plain "%name%" too.
func expand(text string, vars script.Vars) string {
	sign := strings.IndexByte(text, '%')
	if sign < 0 {
		return text
	}
	var room [256]byte
	out := room[:0]
	for ; sign >= 0; sign = strings.IndexByte(text, '%') {
		backslashes := sign - len(strings.TrimRight(text[:sign], `\`))
		out = append(out, text[:sign-(backslashes+1)/2]...)
		end := placeholderEnd(text, sign)
		if end == 0 || backslashes%2 == 1 || len(out) > script.MaxStringBytes {
			out = append(out, '%')
			text = text[sign+1:]
			continue
		}
		var value script.Value
		if variable, shared := sharedName(text[sign+1 : end]); shared {
			value, _ = vars.Shared(variable)
		} else {
			value, _ = vars.Private(variable)
		}
		if value.IsInt() {
			out = strconv.AppendInt(out, int64(value.Num()), 10) // the usual case, which needs no string of its own
		} else {
			out = append(out, display(value)...)
		}
		text = text[end+1:]
	}
	return string(append(out, text...))
}
