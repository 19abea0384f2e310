package ui

import "github.com/yonder-engine/yonder/render/internal/typeset"

// Reload lays the interface out afresh, after the world has been carried over to an edited game.
func (u *UI) Reload(fonts *typeset.Fonts) {
	pages, byWorld := u.pages, u.screen != screenNone
	if u.restart(); !byWorld {
		u.pages = pages // a menu that the player opened stays open
	}
	u.host.Fonts, u.frame.Window.X = fonts, -1
}
