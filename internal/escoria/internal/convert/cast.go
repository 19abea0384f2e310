package convert

import (
	"cmp"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/escoria/internal/godot"
	"github.com/yonder-engine/yonder/internal/escoria/internal/tmx"
	"github.com/yonder-engine/yonder/script"
)

// playerScene is the scene that most rooms name as their player.
type playerScene struct {
	id, file string
	simple   bool // game.toml can describe all of it
	sectors  []sector
	cast     *godot.Node // the player that the room being converted has in its map
}

func (c *converter) convertPlayer(rooms []*godot.Scene) {
	counts := map[string]int{}
	for _, room := range rooms {
		if file := c.fileAt(room.Root.Find("player_scene")); file != "" {
			counts[file]++
		}
	}
	c.player.id, c.player.file = "player", commonest(counts)
	scene := c.sceneAt(script.Pos{File: c.player.file}, c.player.file)
	if scene == nil {
		return
	}
	c.player.id = cmp.Or(globalID(scene.Root), c.player.id)
	c.player.sectors = c.sectors(c.open(scene.Root.Find("animations")))
	properties, lost := c.soloObject(c.player.id, scene)
	c.objects[c.player.id], c.player.simple = properties, len(lost) == 0
}

// sceneAt returns nil if there is no file, or after noting why it cannot be read.
func (c *converter) sceneAt(pos script.Pos, file string) *godot.Scene {
	if file == "" {
		return nil
	}
	scene, err := c.Scene(file)
	c.fault(pos, err)
	return scene
}

// castPlayer reports whether a room has a player. One that is more than a sprite, or is not the usual one, joins its scene.
func (c *converter) castPlayer(room *godot.Scene) bool {
	property := room.Root.Find("player_scene")
	file := c.fileAt(property)
	if file == c.player.file && c.player.simple {
		return true
	}
	scene := c.sceneAt(property.Pos, file)
	if scene == nil {
		return file != ""
	}
	c.noteScene(scene)
	if id := globalID(scene.Root); id != c.player.id {
		c.aliases[id] = c.player.id
		c.note(Changed, property.Pos, "a game has one player, so %q is another name for %q, who looks like this scene here", id, c.player.id)
	}
	player := scene.Root
	player.Set(godot.Property{Name: "script", Value: godot.Value{Resource: &godot.Resource{Path: "esc_player.gd"}, Kind: godot.Reference}})
	for node := range room.Root.Tree {
		if node.Parent == room.Root && node.Get("is_start_location").Flag(false) {
			player.Set(node.Find("position"))
		}
	}
	player.Parent, room.Root.Children, c.player.cast = room.Root, append(room.Root.Children, player), player
	return true
}

// soloObject describes a scene as one object with one sprite, and returns the nodes that it has no place for.
func (c *converter) soloObject(id string, scene *godot.Scene) (properties tmx.Properties, lost []*piece) {
	s := c.newStage(id, scene, true)
	root := s.pieces[0]
	root.name = id
	root.Get("global_id")
	o := s.item(root)
	properties = slices.DeleteFunc(o.Properties, func(p tmx.Property) bool { return p.Name == "stand" || p.Name == "focus" || p.Name == "to" })
	properties.Text("class", o.Class)
	if root.sheet == nil {
		properties.Flag("placeholder", false)
	} else {
		properties.File("sprite", s.writeSheet(id, root.Pos, s.dressed(root.sheet, s.open(root.Find("animations")))))
		if scale, _ := root.body.world.split(); absolute(scale) != unit {
			properties.Point("scale", absolute(scale))
		}
	}
	for _, p := range s.pieces {
		moves := slices.ContainsFunc(p.animations, func(a animation) bool {
			return slices.ContainsFunc(a.tracks, func(t track) bool { return t.target != root.body || !t.changesPicture() })
		})
		switch {
		case moves || p == root && (!p.visible() || p.Has("modulate")) || p != root.body && p.draws() || p != root && p.Node == root.At(root.Get("camera_node", "camera_position_node").Text):
			lost, p.dropped = append(lost, p), true
		case p.marksSpeech():
			s.dropSpeechMark(p)
		case p.isLocation() || p.Type == "Label":
			p.dropped = true
		case p != root && p.item == nil && !p.isShape() && !slices.Contains(plainTypes, p.Type):
			s.drop(p)
		}
	}
	for _, p := range s.pieces {
		p.dropped = p.dropped || lost != nil
		s.noteLeftovers(p)
	}
	return properties, lost
}

func (p *piece) draws() bool {
	return p.isSprite() || slices.Contains([]string{"TextureRect", "Polygon2D", "ColorRect", "Line2D"}, p.Type) || p.Type == "Label" && p.Get("text").Text != ""
}

// convertInventory describes the items that Escoria loads when they are carried outside their room.
func (c *converter) convertInventory() {
	folder := c.folderSetting("escoria/ui/inventory_items_path", "escoria/ui/items_autoregister_path")
	for _, file := range c.Project.Files {
		if folder == "" || !strings.HasPrefix(file, folder) || !hasExtension(file, ".tscn") {
			continue
		}
		scene, err := c.Scene(file)
		if err != nil || !c.roleOf(scene.Root).isItem() {
			continue
		}
		c.noteScene(scene)
		// Escoria has gone by the item's id, and by its file's name.
		for _, id := range []string{strings.TrimSpace(scene.Root.Get("global_id").Text), assets.BaseName(file)} {
			if _, known := c.objects[id]; !known && id != "" && (id == globalID(scene.Root) || c.isCarried(id)) {
				var properties tmx.Properties
				(&stage{converter: c, solo: true}).describe(&piece{Node: scene.Root}, &properties)
				c.objects[id] = properties
			}
		}
	}
}

// convertSpawned makes the object of game.toml that a spawned scene becomes, and returns its id.
func (c *converter) convertSpawned(m mention) string {
	// The first Escoria had no show_menu: its start script spawns the menu, and then shows and hides that.
	if _, known := c.objects[m.first]; m.pos.File == c.fileAt(c.Settings.Find(startScript)) && identifier.MatchString(m.first) && !known && !c.ids[m.first] {
		c.objects[m.first] = unseen()
		c.note(Controls, m.pos, "Yonder's title screen takes the place of %s", m.file)
		return m.first
	}
	scene := c.sceneAt(m.pos, m.file)
	if scene == nil {
		return ""
	}
	// Its table would also be the defaults of any room's object of the same id.
	name := unique(assets.BaseName(m.file), func(id string) bool { _, known := c.objects[id]; return known || c.ids[id] })
	name = assets.BaseName(c.newFile("items", name, ".ash"))
	isItem := c.roleOf(scene.Root).isItem()
	properties, lost := c.soloObject(name, scene)
	if c.objects[name] = properties; isItem {
		for _, p := range lost {
			c.note(Changed, p.Pos, "a spawned object is one sprite, so %q is left out; place the scene in its room, and use set_active", p.Name)
		}
		return name
	}
	// Its picture would stay on the screen, with no GDScript to take it away.
	c.objects[name] = unseen()
	c.standIn(m.pos, "items/"+name+".ash", "spawned", "spawn opens "+m.file+", a scene that is no Escoria item")
	return name
}

func unseen() (properties tmx.Properties) {
	properties.Flag("interactive", false)
	properties.Flag("placeholder", false)
	return properties
}

// convertCostume makes the sprite of a costume that a script puts on an object, and returns its file.
func (c *converter) convertCostume(m mention, costume *godot.Resource) string {
	wearer := cmp.Or(c.wearers[m.first], c.wearers[c.player.id])
	if wearer == nil || wearer.sheet == nil {
		c.note(Faults, m.pos, "nobody with a sprite wears the costume %s", m.file)
		return ""
	}
	if slices.ContainsFunc(c.mentions, func(other mention) bool {
		return other.file == m.file && cmp.Or(c.wearers[other.first], c.wearers[c.player.id]) != wearer
	}) {
		c.note(Changed, m.pos, "whoever puts on %s has the pictures of %q", m.file, wearer.name)
	}
	return c.writeSheet(assets.BaseName(m.file), m.pos, c.dressed(wearer.sheet, costume))
}

// convertPortraits takes the first picture of each avatar, which Escoria finds by the speaker's id.
func (c *converter) convertPortraits() {
	folder := c.folderSetting("escoria/dialog_simple/avatars_path")
	for _, file := range c.Project.Files {
		if folder != "" && strings.HasPrefix(file, folder) && hasExtension(file, ".tres") {
			if part := c.texture(reference(file)); part.file != "" {
				c.putPNG("portraits/"+assets.BaseName(file)+".png", c.pixelsOf(part))
			}
		}
	}
}

// reference returns a property that refers to a file.
func reference(file string) godot.Property {
	resource := &godot.Resource{Path: "res://" + file}
	return godot.Property{Name: file, Pos: script.Pos{File: file}, Value: godot.Value{Kind: godot.Reference, Resource: resource}}
}
