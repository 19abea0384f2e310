// Command yonder-player is the program in a release. "yonder build" compiles it and attaches a game.
package main

import "github.com/yonder-engine/yonder/internal/player"

func main() { player.Main() }
