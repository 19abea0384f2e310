package ui

import (
	"image"
)

// list is a column of rows that scrolls, of which one is selected.
type list struct {
	selected int
	scroll   float64
	placed   bool // the selected row has been brought into view
}

const scrollbarWidth = 9

// rowsWithin measures rows for a space, again at a lesser width if they need a scroll bar.
func rowsWithin(space image.Point, count int, measure func(i, width int) int) (heights []int, total int) {
	heights = make([]int, count)
	for _, width := range [...]int{space.X, space.X - scrollbarWidth} {
		total = 0
		for i := range heights {
			heights[i] = measure(i, width)
			total += heights[i]
		}
		if total <= space.Y {
			break
		}
	}
	return heights, total
}

// showList shows the rows that are in view, and returns the one that the player picked, or -1.
func (u *UI) showList(l *list, box image.Rectangle, heights []int, show func(i int, box image.Rectangle, selected bool)) (picked int) {
	if len(heights) == 0 {
		return -1
	}
	tops := make([]int, len(heights)+1)
	for i, height := range heights {
		tops[i+1] = tops[i] + height
	}
	total := tops[len(heights)]
	u.steer(l, tops, box.Dy())
	if total > box.Dy() {
		box.Max.X -= scrollbarWidth
		u.showScrollbar(l, image.Rect(box.Max.X, box.Min.Y, box.Max.X+scrollbarWidth, box.Max.Y), total)
	}
	l.scroll = max(min(l.scroll, float64(total-box.Dy())), 0)

	picked, u.clip = -1, box
	for i := range heights {
		row := image.Rect(box.Min.X, tops[i], box.Max.X, tops[i+1]).Add(image.Pt(0, box.Min.Y-int(l.scroll)))
		if !row.Overlaps(box) {
			continue
		}
		if u.pointer().In(row.Intersect(box)) {
			if u.take(pressClick) {
				picked = i
			}
			if u.in.moved || picked == i {
				l.selected = i
			}
		}
		show(i, row, i == l.selected)
	}
	u.clip = image.Rectangle{}
	if u.take(pressConfirm) {
		picked = l.selected
	}
	return picked
}

// steer moves the selection by keys, and the view after it.
func (u *UI) steer(l *list, tops []int, height int) {
	count, pressed := len(tops)-1, u.in.pressed|u.in.leaned
	l.selected = max(min(l.selected, count-1), 0)
	l.scroll += u.in.scroll
	tall, top := tops[l.selected+1]-tops[l.selected] > height, int(l.scroll)
	switch {
	case pressed.has(pressDown) && tall && tops[l.selected+1] > top+height:
		l.scroll += float64(u.frame.line)
	case pressed.has(pressUp) && tall && tops[l.selected] < top:
		l.scroll -= float64(u.frame.line)
	case pressed.has(pressDown | pressNext):
		l.selected, l.placed = (l.selected+1)%count, false
	case pressed.has(pressUp | pressPrevious):
		l.selected, l.placed = (l.selected+count-1)%count, false
	case pressed.has(pressPageDown):
		for from := tops[l.selected]; l.selected < count-1 && tops[l.selected] < from+height; l.placed = false {
			l.selected++
		}
	case pressed.has(pressPageUp):
		for from := tops[l.selected]; l.selected > 0 && tops[l.selected] > from-height; l.placed = false {
			l.selected--
		}
	}
	if !l.placed {
		l.scroll, l.placed = min(max(l.scroll, float64(tops[l.selected+1]-height)), float64(tops[l.selected])), true
	}
}

// showScrollbar turns a page up or down at a click above or below its thumb.
func (u *UI) showScrollbar(l *list, bar image.Rectangle, total int) {
	t, spare := u.theme(), float64(total-bar.Dy())
	track := image.Rect(bar.Min.X+3, bar.Min.Y+7, bar.Max.X-3, bar.Max.Y-7)
	length := max(track.Dy()*bar.Dy()/total, 3)
	top := track.Min.Y + int(float64(track.Dy()-length)*min(max(l.scroll/spare, 0), 1))
	if page := float64(max(bar.Dy()-u.frame.line, u.frame.line)); u.pointer().In(bar) && u.take(pressClick) {
		if u.pointer().Y < top+length/2 {
			page = -page
		}
		l.scroll += page
	}
	u.fill(track, t.well)
	u.fill(image.Rect(track.Min.X, top, track.Max.X, top+length), t.dim)
	u.icon(iconUp, image.Rect(bar.Min.X, bar.Min.Y, bar.Max.X, track.Min.Y), either(l.scroll > 0, t.accent, t.edge))
	u.icon(iconDown, image.Rect(bar.Min.X, track.Max.Y, bar.Max.X, bar.Max.Y), either(l.scroll < spare, t.accent, t.edge))
}

func either[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}
