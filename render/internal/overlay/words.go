package overlay

import (
	"strings"
	"unicode/utf8"

	"github.com/yonder-engine/yonder/engine"
)

// words is what a box shows of a dialog, broken into rows.
type words struct {
	page      string
	pageRows  int
	options   []string // those in view
	first     int      // the number of the first of them
	cursorRow int      // among their rows
	rows      int      // that the box must hold
	tooWide   bool     // a word is longer than a row
}

func (o *Overlay) tilesAcross() int { return min(textWidth, o.size.X/skinTile) }

func (o *Overlay) wrap(d *engine.Dialog) (w words) {
	columns := engine.BoxColumns - ((textWidth-o.tilesAcross())*skinTile+cellWidth-1)/cellWidth
	narrow := columns < engine.BoxColumns
	if w.page = d.Pages[d.Page]; narrow {
		w.page = rewrap(w.page, columns)
	}
	if w.page != "" || o.world.Game().IsMage() {
		w.pageRows = rowsOf(w.page)
	}
	shown, listed := min(len(d.Options), mostOptions), 0
	w.first = min(max(d.Cursor-shown/2, 0), len(d.Options)-shown)
	for i, option := range d.Options[w.first : w.first+shown] {
		if narrow {
			option.Text = rewrap(option.Text, columns-3) // less the arrow's room
		}
		if w.first+i == d.Cursor {
			w.cursorRow = listed
		}
		w.options, listed = append(w.options, option.Text), listed+rowsOf(option.Text)
	}
	if d.IsMenu() || narrow {
		w.rows = w.pageRows + listed
	}
	for row := range strings.SplitSeq(w.page+"\n"+strings.Join(w.options, "\n"), "\n") {
		w.tooWide = w.tooWide || utf8.RuneCountInString(row) > columns
	}
	return w
}

func rowsOf(text string) int { return strings.Count(text, "\n") + 1 }

func (w words) extraTiles() int {
	return (max(w.rows-engine.BoxRows, 0)*cellHeight + skinTile - 1) / skinTile
}

// fits reports whether the screen holds the words, their box and its name.
func (o *Overlay) fits(w words) bool {
	return !w.tooWide && (textHeight+w.extraTiles()+nameHeight-1)*skinTile <= o.size.Y
}

// rewrap breaks text that was broken for a full box into narrower rows. It only swaps spaces and
// line breaks, so as many letters are typed out as before. A break that a full box did not need is the author's, and stays.
func rewrap(text string, columns int) string {
	out := []byte(text)
	was, now := 0, 0 // the lengths so far of the row as it was, and as it is
	for at := 0; at < len(text); at++ {
		length := strings.IndexAny(text[at:], " \n")
		if length < 0 {
			length = len(text) - at
		}
		word := utf8.RuneCountInString(text[at : at+length])
		if at > 0 {
			broken := text[at-1] == '\n'
			meant := broken && was+1+word <= engine.BoxColumns
			if was++; broken {
				was = 0
			}
			if now, out[at-1] = now+1, ' '; meant || now+word > columns {
				now, out[at-1] = 0, '\n'
			}
		}
		was, now, at = was+word, now+word, at+length
	}
	return string(out)
}
