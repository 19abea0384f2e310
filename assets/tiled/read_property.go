package tiled

import (
	"cmp"
	"strings"
)

// readProperties reads the custom properties of a map, layer, object or the like.
func (r *reader) readProperties(owner *node) Properties {
	list := owner.get("properties")
	switch {
	case list == nil:
		return nil
	case list.kind == kindObject: // JSON before Tiled 1.2
		return r.readMembers(list, owner.get("propertytypes"))
	case list.scalar():
		r.mustBe(list, "a list")
	}
	return r.readEntries(list, "property")
}

// readEntries reads properties, or a list's items, that each state their type.
func (r *reader) readEntries(list *node, element string) Properties {
	var entries Properties
	for n := range list.each(element) {
		p := Property{Pos: r.pos(n), Name: n.str("name"), Type: PropertyType(n.str("type")), Custom: n.str("propertytype")}
		switch value := n.get("value"); {
		case n.kind != kindElement && n.kind != kindObject: // a list's item, written bare
			r.fillProperty(&p, n)
		case n.kind == kindElement && p.Type == TypeClass:
			p.Members = r.readProperties(n)
		case n.kind == kindElement && p.Type == TypeList:
			p.Members = r.readEntries(n, "item")
		case value != nil:
			r.fillProperty(&p, value)
		default: // a string of several lines is the element's text
			r.fillProperty(&p, &node{text: n.text})
		}
		entries = append(entries, p)
	}
	return entries
}

// readMembers reads a JSON object of names and values; types, if any, has their types.
func (r *reader) readMembers(object, types *node) Properties {
	var members Properties
	typeOf := membersByName(types)
	for n := range object.each("") {
		p := Property{Pos: r.pos(n), Name: strings.Clone(n.name)}
		if stated := typeOf[n.name]; stated != nil {
			p.Type = PropertyType(strings.Clone(stated.text))
		}
		r.fillProperty(&p, n)
		members = append(members, p)
	}
	return members
}

func membersByName(object *node) map[string]*node {
	if object == nil {
		return nil
	}
	members := make(map[string]*node, len(object.kids))
	for n := range object.each("") {
		members[n.name] = n
	}
	return members
}

// fillProperty sets the value, and the type that it suggests if none was stated.
func (r *reader) fillProperty(p *Property, value *node) {
	suggested := TypeString
	switch value.kind {
	case kindObject:
		p.Type, p.Members = TypeClass, r.readMembers(value, nil)
		return
	case kindArray, kindGIDs:
		p.Type, p.Members = TypeList, r.readEntries(value, "")
		return
	case kindBool:
		suggested = TypeBool
	case kindNumber:
		suggested = TypeInt
		if strings.ContainsAny(value.text, ".eE") {
			suggested = TypeFloat
		}
	}
	p.Type, p.Value = cmp.Or(p.Type, suggested), strings.Clone(value.text)
	if p.Type == TypeFile || p.Type == TypeString {
		p.Path = r.path(p.Value)
	}
}

// count includes members, however deep.
func (ps Properties) count() int {
	n := len(ps)
	for i := range ps {
		n += ps[i].Members.count()
	}
	return n
}
