package languages

import (
	"regexp"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/scan"
)

const namePattern = `[\pL_][\pL\pM\pN_$]*`

var (
	ashesStatement = regexp.MustCompile(`^(\?!|` + namePattern + `\s*(\(|=[^=])|(var|global|if|elif|else|while|pass|done|break)\b)`)
	escStatement   = regexp.MustCompile(`^([>!?]|` + namePattern + `(\s+[^\s#]|\[))`)
	ashesHeader    = regexp.MustCompile(`\|.*\||[<"$#]`)
)

// isASHES tells the dialects of a .esc file apart by the first statement that only one of them
// could have. With no such statement, a header or comment that only ASHES has settles it.
func isASHES(src script.Source) bool {
	hinted := false
	for _, line := range scan.Lines(src) {
		switch {
		case line.Text == "" || line.Text[0] == '#':
		case line.Text[0] == ':':
			hinted = hinted || ashesHeader.MatchString(line.Text)
		case ashesStatement.MatchString(line.Text):
			return true
		case line.Indent == "" || escStatement.MatchString(line.Text):
			return false
		default:
			hinted = hinted || ashesHeader.MatchString(line.Text)
		}
	}
	return hinted
}
