package mage

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/internal/jsontree"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

// mapEntry is a map as maps.json lists it.
type mapEntry struct {
	node  *jsontree.Node
	tiled *tiled.Map
	err   error
}

func (l *loader) mapEntries(scenario *jsontree.Node) []*mapEntry {
	list := cmp.Or(l.readJSON("maps.json", false), scenario.Get("maps"))
	var entries []*mapEntry
	for _, n := range list.Each(jsontree.Object, "maps", &l.faults) {
		if list.Get(n.Key) != n {
			l.faults.Errorf(n.Pos, "the map %q is listed twice", n.Key)
		}
		entries = append(entries, &mapEntry{node: n})
	}
	if len(entries) == 0 && l.faults.Err() == nil {
		l.faults.Errorf(scenario.Pos, `the project has no maps; list them in maps.json, as in {"town": "maps/town.json"}`)
	}
	return entries
}

func (l *loader) readMaps(entries []*mapEntry) {
	inParallel(len(entries), func(i int) {
		e := entries[i]
		file := cmp.Or(e.node.Text(), e.node.Get("path").Text())
		if file == "" {
			e.err = fmt.Errorf(`the map %q needs the "path" of its file`, e.node.Key)
		} else if file, e.err = gamefs.Find(l.fsys, l.resolve("", file)); e.err == nil {
			e.tiled, e.err = l.tiles.Map(file)
		}
	})
	for _, e := range entries {
		l.faults.Add(e.node.Pos, e.err)
	}
}

// scriptUse is a place that names a script, and so needs its id.
type scriptUse struct {
	ref mgs.Ref
	set func(id int)
}

type mapBuilder struct {
	*loader
	*Map
	uses []scriptUse // in the order in which scripts are numbered
}

func (l *loader) buildMap(entry *mapEntry, all []*mapEntry) *Map {
	b := &mapBuilder{loader: l, Map: &Map{Name: entry.node.Key, Tiled: entry.tiled, Player: -1}}
	b.mapScripts(entry.node)
	b.objects()

	roots := make([]mgs.Ref, len(b.uses))
	for i, use := range b.uses {
		roots[i] = use.ref
	}
	reach := l.library.Reach(roots)
	l.faults = append(l.faults, reach.Faults...)
	for _, name := range reach.Scripts {
		routine, _ := l.library.Routine(name)
		b.Scripts = append(b.Scripts, Script{name, routine})
	}
	for _, use := range b.uses {
		use.set(slices.Index(reach.Scripts, use.ref.Name))
	}
	b.checkNames(reach.Refs, all)
	return b.Map
}

func (b *mapBuilder) use(name string, pos script.Pos, set func(id int)) {
	if name != "" {
		b.uses = append(b.uses, scriptUse{mgs.Ref{Kind: mgs.RefScript, Name: name, Pos: pos}, set})
	}
}

func (b *mapBuilder) mapScripts(entry *jsontree.Node) {
	slots := map[string]*int{"on_load": &b.OnLoad, "on_tick": &b.OnTick, "on_look": &b.OnLook}
	for _, p := range b.Tiled.Properties {
		if slot := slots[p.Name]; slot != nil {
			b.use(p.Value, p.Pos, func(id int) { *slot = id })
		}
	}
	for _, key := range []string{"on_load", "on_tick", "on_look"} {
		n := entry.Get(key)
		if n == nil {
			continue
		}
		if b.Tiled.Properties.String(key) != "" {
			b.faults.Errorf(n.Pos, "%s is also a property of %s; give it in one place", key, b.Tiled.Pos.File)
		}
		b.use(n.Text(), n.Pos, func(id int) { *slots[key] = id })
	}
	for i, n := range entry.Get("directions").Each(jsontree.Object, "directions", &b.faults) {
		b.Directions = append(b.Directions, Exit{Word: n.Key})
		b.use(n.Text(), n.Pos, func(id int) { b.Directions[i].Script = id })
	}
}

// checkNames holds the scripts that this map reaches to what this map has.
func (b *mapBuilder) checkNames(refs []mgs.Ref, all []*mapEntry) {
	entities, geometry, mapNames, types := map[string]bool{}, map[string]bool{}, map[string]bool{}, map[string]bool{}
	for _, e := range b.Entities {
		entities[e.Name] = true
	}
	for _, g := range b.Geometry {
		geometry[g.Source.Name] = true
	}
	for _, entry := range all {
		mapNames[entry.node.Key] = true
	}
	for _, t := range b.Types {
		types[t.Name] = true
	}
	noEntity := fmt.Sprintf("the map %q runs this, but has no entity", b.Name)
	noGeometry := fmt.Sprintf("the map %q runs this, but has no geometry", b.Name)
	for _, ref := range refs {
		switch ref.Kind {
		case mgs.RefEntity:
			noSuch(&b.faults, ref.Pos, noEntity, ref.Name, entities)
		case mgs.RefGeometry:
			noSuch(&b.faults, ref.Pos, noGeometry, ref.Name, geometry)
		case mgs.RefMap:
			noSuch(&b.faults, ref.Pos, "there is no map", ref.Name, mapNames)
		case mgs.RefEntityType:
			noSuch(&b.faults, ref.Pos, "there is no entity type", ref.Name, types)
		case mgs.RefPortrait:
			noSuch(&b.faults, ref.Pos, "there is no portrait", ref.Name, b.Portraits)
		case mgs.RefSkin:
			noSuch(&b.faults, ref.Pos, "there is no dialog skin", ref.Name, b.Skins)
		}
	}
}
