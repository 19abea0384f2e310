// Package orchard is a top-down example game.
package orchard

import "embed"

// Art holds its pictures, which "yonder new" also starts a top-down game with.
//
//go:embed art items/*.png
var Art embed.FS
