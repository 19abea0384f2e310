// Package tmx writes Tiled maps made of pictures and objects, in the form that Tiled 1.8 and later read.
package tmx

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/nav"
)

// Map is a room. Its paths start from the game's folder, and it is written one folder below that.
type Map struct {
	Size           nav.Point
	Background     color.NRGBA
	ParallaxOrigin nav.Point
	Properties     Properties
	Layers         []*Layer
}

// Layer is an image layer if it has a picture, else an object layer.
type Layer struct {
	Name     string
	Picture  Picture
	Offset   nav.Point
	Parallax nav.Point
	Objects  []*Object
}

// Picture is a whole picture file.
type Picture struct {
	File string
	Size image.Point
}

// Object is a tile, a text, a polygon, a polyline, a rectangle, or with no size a point.
type Object struct {
	Name, Class  string
	At, Size     nav.Point // a tile is placed by its bottom-left corner
	Rotation     float64
	Hidden       bool
	Picture      Picture
	FlipX, FlipY bool
	Points       []nav.Point // from At
	Open         bool
	Text         *Text
	Properties   Properties
}

// Text is what a text object shows.
type Text struct {
	Text           string
	Size           int
	Color          color.NRGBA
	Wrap           bool
	HAlign, VAlign string
}

// Property is a custom property, with one of Tiled's types; "" is text.
type Property struct{ Name, Type, Value string }

// Properties is a list of properties.
type Properties []Property

func (p *Properties) set(name, kind, value string) {
	if *p = slices.DeleteFunc(*p, func(other Property) bool { return other.Name == name }); value != "" {
		*p = append(*p, Property{name, kind, value})
	}
}

// Text sets a text property, unless the text is empty.
func (p *Properties) Text(name, text string) { p.set(name, "", text) }

// File sets a file property, unless the path is empty.
func (p *Properties) File(name, file string) { p.set(name, "file", file) }

// Flag sets a true-or-false property.
func (p *Properties) Flag(name string, flag bool) { p.set(name, "bool", strconv.FormatBool(flag)) }

// Number sets a number property.
func (p *Properties) Number(name string, number float64) { p.set(name, "float", Number(number)) }

// Point sets a property to two numbers.
func (p *Properties) Point(name string, point nav.Point) { p.set(name, "", pair(point)) }

// Color sets a colour property.
func (p *Properties) Color(name string, c color.NRGBA) { p.set(name, "color", Color(c)) }

// Number formats a number to four decimal places at most.
func Number(number float64) string {
	if number = math.Round(number*1e4) / 1e4; number == 0 || math.IsNaN(number) {
		return "0"
	}
	return strconv.FormatFloat(min(max(number, -1e7), 1e7), 'f', -1, 64)
}

// Color formats a colour as Tiled does.
func Color(c color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x%02x", c.A, c.R, c.G, c.B) }

func pair(p nav.Point) string { return Number(p.X) + "," + Number(p.Y) }

// The grid only gives the map its size, and authors something to snap to.
const (
	gridSize = 16
	maxCells = 4096
)

const flipX, flipY uint32 = 1 << 31, 1 << 30

type writer struct {
	bytes.Buffer
	gids    map[Picture]uint32
	objects int
}

func (w *writer) printf(format string, args ...any) { fmt.Fprintf(w, format, args...) }

func escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder does not fail
	return escaped.String()
}

// Encode returns the map as TMX.
func (m *Map) Encode() []byte {
	w := &writer{gids: map[Picture]uint32{}}
	var pictures []Picture
	objects := 0
	for _, layer := range m.Layers {
		objects += len(layer.Objects)
		for _, o := range layer.Objects {
			if o.Picture.File != "" && w.gids[o.Picture] == 0 {
				pictures = append(pictures, o.Picture)
				w.gids[o.Picture] = uint32(len(pictures))
			}
		}
	}
	cells := func(pixels float64) int { return int(min(max(math.Ceil(pixels/gridSize), 1), maxCells)) }
	w.WriteString(xml.Header)
	w.printf(`<map version="1.8" orientation="orthogonal" renderorder="right-down" width="%d" height="%d" tilewidth="%d" tileheight="%[3]d" infinite="0"`,
		cells(m.Size.X), cells(m.Size.Y), gridSize)
	w.printf(` parallaxoriginx="%s" parallaxoriginy="%s" backgroundcolor="%s" nextlayerid="%d" nextobjectid="%d">`+"\n",
		Number(m.ParallaxOrigin.X), Number(m.ParallaxOrigin.Y), Color(m.Background), len(m.Layers)+1, objects+1)
	w.properties(" ", m.Properties)
	w.tileset(pictures)
	for i, layer := range m.Layers {
		w.layer(i+1, layer)
	}
	w.WriteString("</map>\n")
	return w.Bytes()
}

func (w *writer) properties(indent string, properties Properties) {
	if len(properties) == 0 {
		return
	}
	w.printf("%s<properties>\n", indent)
	for _, p := range properties {
		w.printf(`%s <property name="%s"`, indent, escape(p.Name))
		if p.Type == "file" {
			p.Value = "../" + p.Value
		}
		if p.Type != "" {
			w.printf(` type="%s"`, p.Type)
		}
		w.printf(` value="%s"/>`+"\n", escape(p.Value))
	}
	w.printf("%s</properties>\n", indent)
}

func (w *writer) image(p Picture) {
	w.printf(`<image source="../%s" width="%d" height="%d"/>`, escape(p.File), p.Size.X, p.Size.Y)
}

func (w *writer) tileset(pictures []Picture) {
	if len(pictures) == 0 {
		return
	}
	var largest image.Point
	for _, p := range pictures {
		largest = image.Pt(max(largest.X, p.Size.X), max(largest.Y, p.Size.Y))
	}
	w.printf(` <tileset firstgid="1" name="pictures" tilewidth="%d" tileheight="%d" tilecount="%d" columns="0">`+"\n", largest.X, largest.Y, len(pictures))
	for id, p := range pictures {
		w.printf(`  <tile id="%d">`, id)
		w.image(p)
		w.WriteString("</tile>\n")
	}
	w.WriteString(" </tileset>\n")
}

func (w *writer) layer(id int, layer *Layer) {
	if layer.Picture.File != "" {
		w.printf(` <imagelayer id="%d" name="%s" offsetx="%s" offsety="%s">`, id, escape(layer.Name), Number(layer.Offset.X), Number(layer.Offset.Y))
		w.image(layer.Picture)
		w.WriteString("</imagelayer>\n")
		return
	}
	w.printf(` <objectgroup id="%d" name="%s" draworder="index"`, id, escape(layer.Name))
	if layer.Parallax != (nav.Point{X: 1, Y: 1}) {
		w.printf(` parallaxx="%s" parallaxy="%s"`, Number(layer.Parallax.X), Number(layer.Parallax.Y))
	}
	w.WriteString(">\n")
	for _, o := range layer.Objects {
		w.object(o)
	}
	w.WriteString(" </objectgroup>\n")
}

func (w *writer) object(o *Object) {
	w.objects++
	w.printf(`  <object id="%d" name="%s" type="%s"`, w.objects, escape(o.Name), o.Class)
	if gid := w.gids[o.Picture]; gid != 0 {
		if o.FlipX {
			gid |= flipX
		}
		if o.FlipY {
			gid |= flipY
		}
		w.printf(` gid="%d"`, gid)
	}
	w.printf(` x="%s" y="%s"`, Number(o.At.X), Number(o.At.Y))
	if o.Size != (nav.Point{}) {
		w.printf(` width="%s" height="%s"`, Number(o.Size.X), Number(o.Size.Y))
	}
	if rotation := Number(o.Rotation); rotation != "0" {
		w.printf(` rotation="%s"`, rotation)
	}
	if o.Hidden {
		w.WriteString(` visible="0"`)
	}
	w.WriteString(">\n")
	w.properties("   ", o.Properties)
	w.shape(o)
	w.WriteString("  </object>\n")
}

func (w *writer) shape(o *Object) {
	switch t := o.Text; {
	case t != nil:
		w.printf(`   <text pixelsize="%d" color="%s" halign="%s" valign="%s"`, t.Size, Color(t.Color), t.HAlign, t.VAlign)
		if t.Wrap {
			w.WriteString(` wrap="1"`)
		}
		w.printf(">%s</text>\n", escape(t.Text))
	case len(o.Points) > 0:
		tag, points := "polygon", make([]string, len(o.Points))
		if o.Open {
			tag = "polyline"
		}
		for i, p := range o.Points {
			points[i] = pair(p)
		}
		w.printf(`   <%s points="%s"/>`+"\n", tag, strings.Join(points, " "))
	case o.Picture.File == "" && o.Size == nav.Point{}:
		w.WriteString("   <point/>\n")
	}
}
