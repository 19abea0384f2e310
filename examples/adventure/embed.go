// Package adventure holds The Borrowed Light, the game that yonder plays when it is given no other.
package adventure

import "embed"

// FS is the game's folder, with game.toml at its root.
//
//go:embed game.* defaults.* art cast items rooms scenes sound walks
var FS embed.FS
