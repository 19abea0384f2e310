package ui

import (
	"bytes"
	"image"
	"image/png"
	"slices"
	"strconv"

	"github.com/yonder-engine/yonder/engine/saves"
	"github.com/yonder-engine/yonder/internal/uitext"
)

// shownSlot is a slot with its thumbnail decoded.
type shownSlot struct {
	saves.Slot
	picture image.Image
}

// maxThumbnail bounds a side, since a save may come from anywhere.
const maxThumbnail = 1024

func (u *UI) listSlots() []shownSlot {
	slots, err := u.slots.List()
	if err != nil {
		u.Warn(u.phrase(uitext.NotLoaded, "{reason}", u.reason(err)))
	}
	shown := make([]shownSlot, len(slots))
	for i, slot := range slots {
		shown[i].Slot = slot
		if size, err := png.DecodeConfig(bytes.NewReader(slot.Thumbnail)); err == nil && max(size.Width, size.Height) <= maxThumbnail {
			shown[i].picture, _ = png.Decode(bytes.NewReader(slot.Thumbnail)) // a save is whole without it
		}
	}
	return shown
}

func (u *UI) slotRow(slot shownSlot, pick func()) row {
	r := row{slot: true, thumbnail: slot.picture, label: u.phrase(uitext.Slot, "{number}", slot.Name), pick: pick}
	switch {
	case slot.Description != "":
		r.label = u.translate(slot.Description)
	case isAutosave(slot.Name):
		r.label = u.translate(uitext.Autosave)
	case isKind(slot.Name, quickSlot):
		r.label = u.translate(uitext.QuickSave)
	}
	if slot.Err != nil {
		r.detail, r.warning = u.reason(slot.Err), true
		return r
	}
	r.label += " · " + u.translate(slot.Room)
	r.detail = u.phrase(uitext.PlayTime, "{time}", clock(slot.Played)) + " · " + slot.Saved.Local().Format("2006-01-02 15:04")
	return r
}

func (u *UI) loadPage() *page {
	slots := u.listSlots()
	return &page{width: wide, title: u.titled(uitext.Load), rows: func() (rows []row) {
		for _, slot := range slots {
			rows = append(rows, u.slotRow(slot, func() { u.load(slot.Name) }))
		}
		if len(rows) == 0 {
			rows = append(rows, row{label: u.translate(uitext.NoSaves), ink: u.theme().dim})
		}
		return append(rows, u.action(uitext.Back, u.closePage))
	}}
}

func (u *UI) openSavePage() {
	if !u.world.CanSave() {
		u.Warn(u.translate(uitext.CannotSave))
		return
	}
	slots := slices.DeleteFunc(u.listSlots(), func(slot shownSlot) bool { return isAutosave(slot.Name) || isKind(slot.Name, quickSlot) })
	free := 1
	for slices.ContainsFunc(slots, func(slot shownSlot) bool { return slot.Name == strconv.Itoa(free) }) {
		free++
	}
	save := func(name string) {
		if u.save(name) {
			u.closePage()
		}
	}
	u.open(&page{width: wide, title: u.titled(uitext.Save), rows: func() []row {
		rows := []row{{slot: true, label: u.translate(uitext.NewSave), pick: func() { save(strconv.Itoa(free)) }}}
		for _, slot := range slots {
			rows = append(rows, u.slotRow(slot, func() {
				u.confirm(uitext.Save, u.titled(uitext.ReplaceSave), uitext.Replace, func() { save(slot.Name) })
			}))
		}
		return append(rows, u.action(uitext.Back, u.closePage))
	}})
}
