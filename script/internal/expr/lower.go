package expr

import "github.com/yonder-engine/yonder/script"

// Load emits the code that pushes the variable's value.
func (e *Variable) Load(b *script.Builder) {
	if e.Local != nil {
		b.Emit(script.OpLocal, e.Local.Slot, 0)
	} else {
		b.Shared(script.OpShared, e.Name, e.Pos)
	}
}

// Store emits the code that pops a value into the variable.
func (e *Variable) Store(b *script.Builder) {
	b.At(e.Pos)
	if e.Local != nil {
		b.Emit(script.OpSetLocal, e.Local.Slot, 0)
	} else {
		b.Shared(script.OpSetShared, e.Name, e.Pos)
	}
}

// PushArgs lowers each argument with push, and returns the call as [script.Builder.Call] takes it.
func (e *Call) PushArgs(push func(Expr)) script.Call {
	call := script.Call{Name: e.Name, Pos: e.Pos, Implied: e.Implied}
	for _, arg := range e.Args {
		push(arg)
		known := script.Arg{Pos: arg.Position()}
		if constant, ok := arg.(*Literal); ok {
			known.Const, known.Value = true, constant.Value
		}
		call.Args = append(call.Args, known)
	}
	return call
}
