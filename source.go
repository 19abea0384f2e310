package yonder

import (
	"embed"
	"io/fs"
	_ "unsafe" // for go:linkname
)

// source is what "yonder build" compiles players from. It is here because only a package at the top of a
// module can embed go.mod and the packages below. The linker leaves it out of every program but the tool.
//
//go:embed LICENSE go.mod go.sum *.go cmd/yonder-player/*.go
//go:embed assets/*.go assets/*/*.go audio/*.go engine/*.go engine/*/*.go internal/*/*.go nav/*.go
//go:embed render/*.go render/internal/*/*.* script/*.go script/*/*.go script/internal/*/*.go
var source embed.FS

// playerSource is linked to the tool by name, so that it is no part of this package's API.
//
//go:linkname playerSource
func playerSource() fs.FS { return source }
