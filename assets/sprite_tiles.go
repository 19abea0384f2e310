package assets

import (
	"fmt"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/picture"
	"github.com/yonder-engine/yonder/script"
)

// animationProperty, on a tile, names the animation that the tile is.
const animationProperty = "animation"

// tileSprite returns the sprite of a tile object: all its tileset's named tiles if it is one of them, else itself alone.
func (l *loader) tileSprite(tile *tiled.Tile) *Sprite {
	named := tile.Properties.String(animationProperty) != ""
	key := fmt.Sprintf("\x00%p", tile)
	if named {
		key = fmt.Sprintf("\x00%p", tile.Tileset)
	}
	sprite, err := l.sprites.get(key, func() (*Sprite, error) {
		if named {
			return l.tilesetSprite(tile.Tileset)
		}
		animation := tileAnimation(tile)
		if animation == nil {
			return nil, nil
		}
		sprite := &Sprite{}
		sprite.add(PoseIdle, animation)
		return sprite, nil
	})
	l.faults.Add(tile.Pos, err)
	return sprite
}

func (g *Game) tilesetSprite(set *tiled.Tileset) (*Sprite, error) {
	sprite := &Sprite{}
	for _, tile := range set.Described {
		name, animation := tile.Properties.String(animationProperty), tileAnimation(tile)
		if name == "" || animation == nil {
			continue
		}
		for _, frame := range animation.Frames {
			if _, err := picture.Size(g.FS, frame.Image.Path); err != nil {
				return nil, script.Errorf(frame.Image.Pos, "%v", err)
			}
		}
		sprite.add(name, animation)
	}
	if sprite.Rest == nil {
		return nil, fmt.Errorf("to be a sprite, the tileset %q needs tiles with a property %q, such as idle_down", set.Name, animationProperty)
	}
	return sprite, nil
}

// tileAnimation returns nil for a tile without a picture.
func tileAnimation(tile *tiled.Tile) *Animation {
	steps := tile.Animation
	if len(steps) == 0 {
		steps = []tiled.Frame{{Tile: tile}}
	}
	var frames []Frame
	for _, step := range steps {
		if step.Tile.Image != nil {
			frames = append(frames, standingFrame(step.Tile.Image, step.Tile.Rect, step.Duration))
		}
	}
	if len(frames) == 0 {
		return nil
	}
	return newAnimation(frames, tile.Properties.Bool("loop", true))
}
