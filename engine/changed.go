package engine

// changed reports whether an entity differs from its object. It is asked of all
// that is in a room whenever that is left, so it names the fields and does not reflect.
func (e *Entity) changed() bool {
	fresh := newEntity(e.Object)
	return e.ID != fresh.ID || e.Key != fresh.Key || e.Sprite != fresh.Sprite || e.Pos != fresh.Pos || e.Angle != fresh.Angle ||
		e.Active != fresh.Active || e.Interactive != fresh.Interactive || e.Speed != fresh.Speed || e.Costume != fresh.Costume ||
		e.State != fresh.State || e.stateSince != fresh.stateSince || e.playing != fresh.playing || e.cue != fresh.cue ||
		e.look != fresh.look || e.turn != fresh.turn || e.traits != fresh.traits || !e.Motion.isZero()
}

func (m *Motion) isZero() bool {
	return m.Path == nil && m.Goal.X == 0 && m.Goal.Y == 0 && m.Since == 0 && m.Speed == 0 && m.Face == 0 &&
		!m.Fast && !m.Slide && !m.ByPlayer && !m.HasFace
}
