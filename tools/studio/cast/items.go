package main

import "github.com/yonder-engine/yonder/tools/studio/internal/canvas"

const iconSize = 20

// icons returns the inventory pictures by item id.
func icons() map[string]*canvas.Canvas {
	k := readKit("items")
	icon := func(parts ...string) *canvas.Canvas {
		c := canvas.New(iconSize, iconSize)
		k.put(c, inPlace, parts...)
		return outlined(c)
	}
	all := map[string]*canvas.Canvas{"lantern_full": icon("lantern", "oil"), "flame": icon("lantern", "blaze")}
	for _, id := range []string{"parcel", "pole", "hook", "gaff", "lantern", "sardines", "tin", "key", "cosy", "bundle"} {
		all[id] = icon(id)
	}
	// Light and steam have no outline.
	k.put(all["flame"], inPlace, "rays")
	k.put(all["bundle"], inPlace, "steam")
	return all
}
