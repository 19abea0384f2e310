package ui

import (
	"fmt"
	"slices"
	"time"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/saves"
	"github.com/yonder-engine/yonder/internal/uitext"
)

// screen is a menu that opens without the player's asking. The world goes on under all but the gate.
type screen uint8

const (
	screenNone screen = iota
	screenGate
	screenTitle
	screenPause
	screenEnding
)

// The widths of pages, in lines' heights.
const narrow, medium, wide = 12, 20, 26

// followScreen opens and closes the pages that the world asks for.
func (u *UI) followScreen() {
	wanted := screenNone
	switch _, ended := u.world.Ending(); {
	case u.screen == screenGate:
		return
	case ended:
		wanted = screenEnding
	case u.world.Screen() == engine.ScreenTitle:
		wanted = screenTitle
	case u.world.Screen() == engine.ScreenPause:
		wanted = screenPause
	}
	if wanted == u.screen {
		return
	}
	u.screen, u.pages = wanted, nil
	switch wanted {
	case screenTitle:
		u.open(u.titlePage())
	case screenPause:
		u.open(u.pausePage())
	case screenEnding:
		u.open(u.endingPage())
	}
}

// Backdrop returns the picture to show in place of the room, or "", and whether it is behind the title.
func (u *UI) Backdrop() (file string, title bool) {
	switch settings := &u.world.Game().Settings; u.screen {
	case screenTitle, screenGate:
		return settings.TitlePicture, u.screen == screenTitle || u.Paused()
	case screenEnding:
		return settings.EndPicture, false
	}
	return "", false
}

// restart forgets all that belonged to the game that was being played.
func (u *UI) restart() {
	u.screen, u.pages, u.input, u.in = screenNone, nil, engine.Input{}, controls{}
	u.pointing, u.speech, u.choices, u.autosaveDue = pointing{}, speech{}, choices{}, false
	u.skip = nil
}

func (u *UI) gatePage() *page {
	return &page{cover: true, title: u.titled(u.world.Game().Settings.Title), back: u.restart, rows: func() []row {
		if u.in.pressed.has(pressClick) {
			u.in.pressed = pressConfirm // anywhere will do
		}
		return []row{u.action(uitext.ClickToPlay, u.restart)}
	}}
}

func (u *UI) titlePage() *page {
	slots, _ := u.slots.List() // the page of saves says what is wrong
	newest := slices.IndexFunc(slots, func(slot saves.Slot) bool { return slot.Err == nil })
	begin := func() {
		u.world.NewGame()
		u.restart()
	}
	newGame := begin
	if !u.host.NoAutosave && slices.ContainsFunc(slots, func(slot saves.Slot) bool { return slot.Err == nil && isAutosave(slot.Name) }) {
		newGame = func() { u.confirm(uitext.NewGame, u.titled(uitext.StartAgain), uitext.NewGame, begin) }
	}
	return &page{cover: true, title: u.titled(u.world.Game().Settings.Title), back: func() {}, rows: func() (rows []row) {
		if u.inGame() {
			rows = append(rows, u.action(uitext.Resume, u.resume))
		} else if newest >= 0 {
			rows = append(rows, u.action(uitext.Continue, func() { u.load(slots[newest].Name) }))
		}
		if rows = append(rows, u.action(uitext.NewGame, newGame)); len(slots) > 0 {
			rows = append(rows, u.opens(uitext.Load, u.loadPage))
		}
		return u.withQuit(append(rows, u.opens(uitext.Settings, u.settingsPage), u.opens(uitext.Controls, u.controlsPage)))
	}}
}

func (u *UI) pausePage() *page {
	return &page{width: narrow, title: u.titled(uitext.Paused), back: u.resume, rows: func() []row {
		return u.withQuit(slices.Concat([]row{u.action(uitext.Resume, u.resume)}, u.transportRows(), []row{
			u.action(uitext.Save, u.openSavePage),
			u.opens(uitext.Load, u.loadPage),
			u.opens(uitext.Log, u.logPage),
			u.opens(uitext.Settings, u.settingsPage),
			u.opens(uitext.Controls, u.controlsPage),
			u.leaves(uitext.ToTitle, u.toTitle),
		}))
	}}
}

func (u *UI) endingPage() *page {
	played := u.world.Time()
	note := func() string { return u.phrase(uitext.PlayTime, "{time}", clock(played)) }
	return &page{cover: true, title: u.titled(uitext.TheEnd), note: note, back: func() {}, rows: func() []row {
		return u.withQuit([]row{u.action(uitext.ToTitle, u.toTitle), u.opens(uitext.Load, u.loadPage)})
	}}
}

func (u *UI) controlsPage() *page {
	return &page{width: wide, title: u.titled(uitext.Controls), rows: func() (rows []row) {
		for _, help := range u.help() {
			rows = append(rows, row{label: u.translate(help[0]), detail: u.translate(help[1]), ink: u.theme().accent, plain: true})
		}
		return append(rows, u.action(uitext.Back, u.closePage))
	}}
}

// logPage opens at its end.
func (u *UI) logPage() *page {
	return &page{width: wide, title: u.titled(uitext.Log), list: list{selected: engine.MaxHistory}, rows: func() (rows []row) {
		t := u.theme()
		history := u.world.History()
		for i, said := range history {
			switch {
			case said.Chosen && i+1 < len(history) && !history[i+1].Chosen && history[i+1].Text == said.Text:
				// It is spoken next, and once is enough.
			case said.Chosen:
				rows = append(rows, row{label: "→ " + said.Text, ink: t.dim, plain: true})
			case said.Label == "":
				rows = append(rows, row{label: said.Text, plain: true})
			default:
				rows = append(rows, row{label: said.Label, detail: said.Text, ink: t.accent, plain: true})
			}
		}
		if len(rows) == 0 {
			rows = append(rows, row{label: u.translate(uitext.NothingSaid), ink: t.dim})
		}
		return append(rows, u.action(uitext.Back, u.closePage))
	}}
}

func (u *UI) opens(label string, page func() *page) row {
	return u.action(label, func() { u.open(page()) })
}

func (u *UI) withQuit(rows []row) []row {
	if u.host.Browser {
		return rows
	}
	return append(rows, u.leaves(uitext.Quit, func() { u.quit = true }))
}

// leaves is a row that saves the game before it leaves it, and asks if it cannot.
func (u *UI) leaves(label string, leave func()) row {
	return u.action(label, func() {
		if err := u.Autosave(); err != nil {
			u.confirm(label, func() string { return u.whyNotSaved(err) }, uitext.LeaveAnyway, leave)
		} else {
			leave()
		}
	})
}

// confirm asks before something that cannot be undone. Cancel is selected, so that a double press does no harm.
func (u *UI) confirm(title string, question func() string, yes string, act func()) {
	u.open(&page{width: medium, title: u.titled(title), note: question, list: list{selected: 1}, rows: func() []row {
		return []row{u.action(yes, func() { u.closePage(); act() }), u.action(uitext.Cancel, u.closePage)}
	}})
}

func (u *UI) resume() {
	if u.screen == screenNone {
		u.pages = nil
	} else {
		u.input = engine.Input{Action: engine.ActionCloseScreen}
	}
}

func (u *UI) toTitle() {
	u.world.Launch()
	u.restart()
}

// clock writes a time as 4:05 or 1:04:05.
func clock(d time.Duration) string {
	seconds := int(d.Seconds())
	if seconds < 3600 {
		return fmt.Sprintf("%d:%02d", seconds/60, seconds%60)
	}
	return fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}
