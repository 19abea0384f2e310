package mage

// Hidden lets a type of package assets carry a value that is no part of its API.
// It is embedded under an unexported name, and only the functions below can open it.
type Hidden[T any] struct{ value T } //nolint:unused // Read by hidden.

//nolint:unused // The functions below call it through interfaces, which the linter does not follow to a generic method.
func (h *Hidden[T]) hidden() *T { return &h.value }

// ProjectOf returns the project of an *assets.Game, or nil if the game is not a Mage project.
func ProjectOf(game interface{ hidden() **Project }) *Project { return *game.hidden() }

// SetProject makes an *assets.Game that is being loaded a Mage project.
func SetProject(game interface{ hidden() **Project }, project *Project) { *game.hidden() = project }

// WiringOf returns the wiring of an *assets.Room.
func WiringOf(room interface{ hidden() *Wiring }) *Wiring { return room.hidden() }

// TraitsOf returns the traits that an *assets.Object starts with.
func TraitsOf(object interface{ hidden() *Traits }) *Traits { return object.hidden() }
