package ui

import (
	"image"
	"image/color"
	"strings"
)

// Icon is a small shape of the interface's own, white with a dark outline, a pixel to a unit.
type Icon struct{ Pixels *image.NRGBA }

// Size returns the icon's size with its outline.
func (i *Icon) Size() image.Point { return i.Pixels.Rect.Size() }

// newIcon takes rows in which # is white and + is half as bright.
func newIcon(art string) *Icon {
	rows := strings.Fields(art)
	pixels := image.NewNRGBA(image.Rect(0, 0, len(rows[0])+2, len(rows)+2))
	each := func(paint func(x, y int, shade uint8)) {
		for y, row := range rows {
			for x, cell := range row {
				if shade := map[rune]uint8{'#': 0xff, '+': 0x90}[cell]; shade > 0 {
					paint(x+1, y+1, shade)
				}
			}
		}
	}
	each(func(x, y int, _ uint8) {
		for i := range 9 {
			pixels.SetNRGBA(x+i%3-1, y+i/3-1, color.NRGBA{0x0c, 0x0a, 0x16, 0xff})
		}
	})
	each(func(x, y int, shade uint8) { pixels.SetNRGBA(x, y, color.NRGBA{shade, shade, shade, 0xff}) })
	return &Icon{pixels}
}

var (
	iconArrow = newIcon(`
		#......
		##.....
		###....
		####...
		#####..
		######.
		#######
		####+..
		#+.##..
		...+#..`)
	iconCross = newIcon(`
		.....#.....
		.....#.....
		.....#.....
		...........
		...........
		###.....###
		...........
		...........
		.....#.....
		.....#.....
		.....#.....`)
	iconTarget = newIcon(`
		###.....###
		#.........#
		#.........#
		...........
		...........
		.....#.....
		...........
		...........
		#.........#
		#.........#
		###.....###`)
	iconDoor = newIcon(`
		....#####
		........#
		...#....#
		....#...#
		######..#
		....#...#
		...#....#
		........#
		....#####`)
	iconWait = newIcon(`
		#######
		.#...#.
		.#+++#.
		..#+#..
		...#...
		..#.#..
		.#.+.#.
		.#+++#.
		#######`)
	iconBag = newIcon(`
		....####....
		...#....#...
		...#....#...
		.##########.
		############
		############
		+####..####+
		#++++##++++#
		############
		############
		.##########.`)
	iconEye = newIcon(`
		...#####...
		.##.....##.
		#...###...#
		#...###...#
		#...###...#
		.##.....##.
		...#####...`)
	iconMenu  = newIcon(`######### ......... ......... ######### ......... ......... #########`)
	iconClose = newIcon(`#...# .#.#. ..#.. .#.#. #...#`)
	iconSpot  = newIcon(`..#.. .###. ##### .###. ..#..`)
	iconMore  = newIcon(`# . # . #`)
	iconUp    = newIcon(`..#.. .###. #####`)
	iconDown  = newIcon(`##### .###. ..#..`)
	iconLeft  = newIcon(`..# .## ### .## ..#`)
	iconRight = newIcon(`#.. ##. ### ##. #..`)
	iconCoin  = newIcon(`
		....#####....
		..##+++++##..
		.#+++++++++#.
		.#++#####++#.
		#++#+++++#++#
		#++#+++++#++#
		#++#++#++#++#
		#++#+++++#++#
		#++#+++++#++#
		.#++#####++#.
		.#+++++++++#.
		..##+++++##..
		....#####....`)
)
