package engine

import (
	"image"

	"github.com/yonder-engine/yonder/internal/mage"
)

// record returns an entity as the hex editor shows it.
func (w *World) record(e *Entity) (r mage.Record) {
	if r.SetName(e.traits.Name); e.traits.Name == "" && !w.mageRules() {
		r.SetName(e.Object.Label)
	}
	at := w.corner(e)
	r.SetWord(mage.AtX, at.X)
	r.SetWord(mage.AtY, at.Y)
	r.SetWord(mage.AtInteract, w.wiring().ScriptIDs.ID(e.traits.OnInteract))
	r.SetWord(mage.AtTick, w.wiring().ScriptIDs.ID(e.traits.OnTick))
	r.SetWord(mage.AtLook, w.wiring().ScriptIDs.ID(e.traits.OnLook))
	r.SetWord(mage.AtPath, w.wiring().GeometryIDs.ID(e.traits.Path))
	r.SetWord(mage.AtPrimary, w.primaryIDs(e).ID(e.traits.Primary))
	r.SetWord(mage.AtSecondary, int(e.traits.Secondary))
	r[mage.AtKind], r[mage.AtAnimation], r[mage.AtFrame] = e.traits.Kind, e.traits.Animation, e.traits.Frame
	if r[mage.AtDirection] = e.traits.Marks | e.facing(); e.traits.Glitched {
		r[mage.AtDirection] |= mage.Glitched
	}
	return r
}

var noIDs mage.IDs

func (w *World) primaryIDs(e *Entity) *mage.IDs {
	if !w.mageRules() {
		return &noIDs
	}
	return &w.project().PrimaryIDs[e.traits.Kind%mage.KindCount]
}

// setRecord makes an entity what any 32 bytes say. Unless they move it too, a change of size keeps its centre in place.
func (w *World) setRecord(e *Entity, r mage.Record, pasted bool) {
	old, centre, kept := w.record(e), w.centre(e), e.traits
	differs := func(at, size int) bool { return string(old[at:at+size]) != string(r[at:at+size]) }
	if old == r {
		return
	}
	e.traits = w.project().Traits(w.wiring(), &r)
	if e.traits.Elapsed = kept.Elapsed; !differs(0, mage.NameSize) {
		e.traits.Name = kept.Name
	}
	if !differs(mage.AtPath, 2) {
		e.traits.Path = kept.Path
	}
	if facing := r[mage.AtDirection] & mage.FacingMask; facing != e.facing() {
		e.setFacing(int(facing))
	}
	if differs(mage.AtX, 4) || pasted && w.mageRules() {
		w.setCorner(e, image.Pt(r.Word(mage.AtX), r.Word(mage.AtY)))
		e.Motion, e.Previous = Motion{}, e.Pos
	} else if differs(mage.AtPrimary, 5) && w.mageRules() {
		w.setCentre(e, centre)
		e.Previous = e.Pos
	}
}
