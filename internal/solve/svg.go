package solve

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
)

// The measures of a chart, in pixels.
const (
	boxWidth, boxHeight = 200.0, 58.0
	laneWidth           = 8.0 // for an arrow that passes a row
	gapX, gapY          = 22.0, 42.0
	margin, headroom    = 28.0, 92.0
	mostLetters         = 27
)

var puzzleStyles = []struct {
	kind             PuzzleKind
	name, fill, line string
}{
	{PuzzleItem, "item", "#fdf0cf", "#b98512"},
	{PuzzleRoom, "room", "#dcecfb", "#3b78b5"},
	{PuzzleFlag, "variable", "#ece5f8", "#7b5db5"},
	{PuzzleObject, "object", "#eeeeea", "#7c7c74"},
	{PuzzleEnding, "ending", "#d9f2dc", "#2f8a45"},
}

// slot is a place in a row: a puzzle's box, or a lane for an arrow from a row above to one below.
type slot struct {
	puzzle       *Puzzle
	row          int
	x, width     float64 // x is its centre
	above, below []*slot
}

func (s *slot) top() float64 { return headroom + float64(s.row)*(boxHeight+gapY) }

// arrange puts each puzzle in a row below all that it needs, so that those in one row are open at once.
func (c *Chart) arrange() [][]*slot {
	boxes := make([]*slot, len(c.Puzzles))
	for i := range c.Puzzles {
		boxes[i] = &slot{puzzle: &c.Puzzles[i], width: boxWidth}
		for _, need := range c.Puzzles[i].Needs {
			boxes[i].row = max(boxes[i].row, boxes[need].row+1)
		}
	}
	var rows [][]*slot
	place := func(s *slot) *slot {
		for len(rows) <= s.row {
			rows = append(rows, nil)
		}
		rows[s.row] = append(rows[s.row], s)
		return s
	}
	for _, box := range boxes {
		place(box)
		for _, need := range box.puzzle.Needs {
			for from := boxes[need]; from != box; {
				to := box
				if from.row+1 < box.row {
					to = place(&slot{row: from.row + 1, width: laneWidth})
				}
				from.below, to.above, from = append(from.below, to), append(to.above, from), to
			}
		}
	}
	for _, row := range rows {
		align(row, func(*slot) []*slot { return nil })
	}
	for range 12 {
		for _, row := range slices.Backward(rows) {
			align(row, func(s *slot) []*slot { return s.below })
		}
		for _, row := range rows {
			align(row, func(s *slot) []*slot { return s.above })
		}
	}
	for _, row := range slices.Backward(rows) {
		align(row, func(s *slot) []*slot { return slices.Concat(s.above, s.below) })
	}
	return rows
}

// align moves each slot of a row towards the middle of its neighbours, without overlaps.
func align(row []*slot, neighbours func(*slot) []*slot) {
	for _, s := range row {
		if others := neighbours(s); len(others) > 0 {
			s.x = 0
			for _, other := range others {
				s.x += other.x / float64(len(others))
			}
		}
	}
	slices.SortStableFunc(row, func(a, b *slot) int { return cmp.Compare(a.x, b.x) })
	pushed := 0.0
	for i := 1; i < len(row); i++ {
		x := max(row[i].x, row[i-1].x+(row[i-1].width+row[i].width)/2+gapX)
		row[i].x, pushed = x, pushed+x-row[i].x
	}
	for _, s := range row {
		s.x -= pushed / float64(len(row))
	}
}

// SVG draws the chart, to be read from the top down.
func (c *Chart) SVG() []byte {
	rows := c.arrange()
	slots := slices.Concat(rows...)
	left, right := 0.0, 0.0
	for i, s := range slots {
		if left, right = min(left, s.x-s.width/2), max(right, s.x+s.width/2); i == 0 {
			left, right = s.x-s.width/2, s.x+s.width/2
		}
	}
	width := max(right-left, 460) + 2*margin
	height := headroom + float64(len(rows))*(boxHeight+gapY) - gapY + margin
	for _, s := range slots {
		s.x += width/2 - (left+right)/2
	}
	var out bytes.Buffer
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0f %.0f" font-family="sans-serif" font-size="12">`+"\n", width, height, width, height)
	fmt.Fprintf(&out, `<rect width="%.0f" height="%.0f" fill="#fff"/>`+"\n", width, height)
	fmt.Fprintf(&out, `<text x="%g" y="38" font-size="18" font-weight="bold" fill="#222">%s</text>`+"\n", margin, escape(c.Title))
	for i, style := range puzzleStyles {
		x := margin + 90*float64(i)
		fmt.Fprintf(&out, `<rect x="%g" y="52" width="14" height="14" rx="3" fill="%s" stroke="%s"/><text x="%g" y="64" fill="#444">%s</text>`+"\n",
			x, style.fill, style.line, x+20, style.name)
	}
	for _, s := range slots {
		s.drawArrows(&out)
	}
	for _, s := range slots {
		s.drawBox(&out)
	}
	out.WriteString("</svg>\n")
	return out.Bytes()
}

func (s *slot) drawArrows(out *bytes.Buffer) {
	const ink, head = "#6b7078", 7.0
	slices.SortStableFunc(s.above, func(a, b *slot) int { return cmp.Compare(a.x, b.x) })
	for i, from := range s.above {
		x := s.x + s.width*((float64(i)+1)/float64(len(s.above)+1)-0.5)*0.8
		start, end := from.top()+boxHeight, s.top()-head
		middle := (start + end) / 2
		fmt.Fprintf(out, `<path d="M%.1f %g C%.1f %g %.1f %g %.1f %g`, from.x, start, from.x, middle, x, middle, x, end)
		if s.puzzle == nil {
			fmt.Fprintf(out, ` V%g`, s.top()+boxHeight)
		}
		fmt.Fprintf(out, `" fill="none" stroke="%s" stroke-width="1.5"/>`+"\n", ink)
		if s.puzzle != nil {
			fmt.Fprintf(out, `<path d="M%.1f %g h8 l-4 %g z" fill="%s"/>`+"\n", x-4, end, head, ink)
		}
	}
}

func (s *slot) drawBox(out *bytes.Buffer) {
	for _, style := range puzzleStyles {
		if p := s.puzzle; p != nil && p.Kind == style.kind {
			fmt.Fprintf(out, `<g text-anchor="middle"><title>%s</title>`, escape(p.Action+": "+p.Gain))
			fmt.Fprintf(out, `<rect x="%.1f" y="%g" width="%g" height="%g" rx="8" fill="%s" stroke="%s" stroke-width="1.5"/>`,
				s.x-boxWidth/2, s.top(), boxWidth, boxHeight, style.fill, style.line)
			fmt.Fprintf(out, `<text x="%.1f" y="%g" font-weight="bold" fill="#222">%s</text>`, s.x, s.top()+19, shorten(p.Gain))
			fmt.Fprintf(out, `<text x="%.1f" y="%g" fill="#222">%s</text>`, s.x, s.top()+35, shorten(p.Action))
			fmt.Fprintf(out, `<text x="%.1f" y="%g" font-size="10" fill="#666">%s</text></g>`+"\n", s.x, s.top()+50, shorten(p.Room))
		}
	}
}

func shorten(text string) string {
	if letters := []rune(text); len(letters) > mostLetters {
		text = string(letters[:mostLetters-1]) + "…"
	}
	return escape(text)
}

func escape(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // a Builder takes all
	return out.String()
}
