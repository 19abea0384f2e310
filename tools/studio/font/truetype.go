package main

import (
	"encoding/binary"
	"image"
	"maps"
	"math/bits"
	"slices"
	"unicode"
	"unicode/utf16"
)

// unit is the font units in a pixel. A power of two keeps scaling exact.
const (
	unit       = 64
	unitsPerEm = (ascent + descent) * unit
)

// A table is big-endian binary data under construction.
type table []byte

func (t table) u16(values ...int) table {
	for _, v := range values {
		t = binary.BigEndian.AppendUint16(t, uint16(v))
	}
	return t
}

func (t table) u32(values ...uint32) table {
	for _, v := range values {
		t = binary.BigEndian.AppendUint32(t, v)
	}
	return t
}

func (t table) box(r image.Rectangle) table {
	return t.u16(r.Min.X*unit, r.Min.Y*unit, r.Max.X*unit, r.Max.Y*unit)
}

func (t table) padded() table { return append(t, make([]byte, -len(t)&3)...) }

func (t table) checksum() (sum uint32) {
	for word := range slices.Chunk(t.padded(), 4) {
		sum += binary.BigEndian.Uint32(word)
	}
	return sum
}

func encodeTrueType(f *face) []byte {
	runes := slices.Sorted(maps.Keys(f.glyphs))
	glyphs := []glyph{f.glyphs[unicode.ReplacementChar]} // glyph 0 stands for what is missing
	for _, r := range runes {
		glyphs = append(glyphs, f.glyphs[r])
	}

	var glyf, loca, hmtx table
	var all image.Rectangle
	var maxPoints, maxContours, maxAdvance int
	for _, g := range glyphs {
		contours := g.contours()
		loca = loca.u32(uint32(len(glyf)))
		glyf = append(glyf, outlineData(g.bounds(), contours)...)
		hmtx = hmtx.u16((g.width+tracking)*unit, g.bounds().Min.X*unit)
		all = all.Union(g.bounds())
		maxPoints = max(maxPoints, len(slices.Concat(contours...)))
		maxContours = max(maxContours, len(contours))
		maxAdvance = max(maxAdvance, g.width+tracking)
	}

	const version1 = 0x10000
	head := table{}.u32(version1, version1, 0, 0x5F0F3CF5)       // revision, checksum, magic
	head = head.u16(0b1011, unitsPerEm).u32(0, 0, 0, 0).box(all) // flags, em, dates
	head = head.u16(0, ascent+descent, 2, 1, 0)                  // style, least size, direction, long offsets
	return assemble(map[string]table{
		"OS/2": os2Table(runes),
		"cmap": cmapTable(runes),
		"glyf": glyf,
		"head": head,
		"hhea": table{}.u32(version1).
			u16(ascent*unit, -descent*unit, 0, maxAdvance*unit, 0, tracking*unit, all.Max.X*unit).
			u16(1, 0, 0, 0, 0, 0, 0, 0, len(glyphs)),
		"hmtx": hmtx,
		"loca": loca.u32(uint32(len(glyf))),
		"maxp": table{}.u32(version1).u16(len(glyphs), maxPoints, maxContours, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0),
		"name": nameTable("The Yonder authors, MIT licence", "Yonder Pixel", "Regular",
			"Yonder Pixel Regular", "Yonder Pixel", "Version 1.0", "YonderPixel-Regular"),
		"post": table{}.u32(0x30000, 0).u16(-unit, unit).u32(0, 0, 0, 0, 0),
	})
}

func outlineData(bounds image.Rectangle, contours [][]image.Point) table {
	if len(contours) == 0 {
		return nil
	}
	const onCurve, sameX, sameY = 0x01, 0x10, 0x20
	t := table{}.u16(len(contours)).box(bounds)
	var flags, xs, ys table
	var pen image.Point
	for _, contour := range contours {
		for _, p := range contour {
			flag := byte(onCurve | sameX | sameY)
			if p.X != pen.X {
				flag &^= sameX
				xs = xs.u16((p.X - pen.X) * unit)
			}
			if p.Y != pen.Y {
				flag &^= sameY
				ys = ys.u16((p.Y - pen.Y) * unit)
			}
			flags, pen = append(flags, flag), p
		}
		t = t.u16(len(flags) - 1)
	}
	return slices.Concat(t.u16(0), flags, xs, ys).padded() // no instructions
}

// cmapTable maps sorted runes to glyphs 1, 2, ... in format 4, with a segment
// for each unbroken run.
func cmapTable(runes []rune) table {
	var starts, ends, deltas []int
	for i, r := range runes {
		if i > 0 && runes[i-1] == r-1 {
			ends[len(ends)-1]++
			continue
		}
		starts, ends, deltas = append(starts, int(r)), append(ends, int(r)), append(deltas, i+1-int(r))
	}
	starts, ends, deltas = append(starts, 0xFFFF), append(ends, 0xFFFF), append(deltas, 1)
	n := len(starts)
	t := table{}.u16(0, 2).u16(0, 3).u32(20).u16(3, 1).u32(20) // Unicode and Windows share it
	t = t.u16(4, 16+8*n, 0, 2*n).u16(searchHints(n, 2)...)
	return t.u16(ends...).u16(0).u16(starts...).u16(deltas...).u16(make([]int, n)...)
}

func os2Table(runes []rune) table {
	const regular, useTypoMetrics = 0x40, 0x80
	t := table{}.u16(4, 5*unit, 400, 5, 0)                          // version, mean width, weight, stretch, embedding
	t = t.u16(8*unit, 8*unit, 0, 2*unit, 8*unit, 8*unit, 0, 4*unit) // subscripts and superscripts
	t = t.u16(unit, 3*unit, 0, 0, 0, 0, 0, 0)                       // strikeout, class, PANOSE
	t = append(t.u32(0b10_1000_0111, 0, 0, 0), "YNDR"...)           // Latin, Greek, Cyrillic
	t = t.u16(regular|useTypoMetrics, int(runes[0]), int(slices.Max(runes)))
	t = t.u16(ascent*unit, -descent*unit, 0, ascent*unit, descent*unit)
	return t.u32(0b1001_1111, 0).u16(xHeight*unit, capHeight*unit, 0, ' ', 1) // code pages first
}

// nameTable stores names, whose ids are their positions, in American English.
func nameTable(names ...string) table {
	t := table{}.u16(0, len(names), 6+12*len(names))
	var text table
	for id, name := range names {
		units := utf16.Encode([]rune(name))
		t = t.u16(3, 1, 0x409, id, 2*len(units), len(text))
		for _, u := range units {
			text = text.u16(int(u))
		}
	}
	return append(t, text...)
}

// searchHints are the three figures that precede a sorted array of n records.
func searchHints(n, size int) []int {
	log := bits.Len(uint(n)) - 1
	return []int{size << log, log, n*size - size<<log}
}

func assemble(tables map[string]table) []byte {
	file := table{}.u32(0x10000).u16(len(tables)).u16(searchHints(len(tables), 16)...)
	start := len(file) + 16*len(tables)
	var body table
	var head int
	for _, tag := range slices.Sorted(maps.Keys(tables)) {
		t := tables[tag]
		if tag == "head" {
			head = start + len(body)
		}
		file = append(file, tag...).u32(t.checksum(), uint32(start+len(body)), uint32(len(t)))
		body = append(body, t...).padded()
	}
	file = append(file, body...)
	binary.BigEndian.PutUint32(file[head+8:], 0xB1B0AFBA-file.checksum())
	return file
}
