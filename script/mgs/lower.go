package mgs

import (
	"math"
	"strings"

	"github.com/yonder-engine/yonder/script"
)

// CommandJumped is called with a routine's name before each jump to it, since a
// slot remembers where it last jumped to.
const CommandJumped = "remember_jump"

type lowerer struct {
	*script.Builder
	library *Library
}

func (l *Library) lower(file *File) *script.Program {
	b := lowerer{script.NewBuilder(file.name, Language), l}
	for _, s := range file.scripts {
		b.Routine(s.routine, "", s.pos)
		for _, a := range s.actions {
			b.Statement(a.pos, a.text)
			b.action(a)
		}
		b.Emit(script.OpReturn, 0, 0) // for when it is copied
	}
	for _, d := range file.dialogs {
		if !d.anonymous {
			b.Routine(dialogRoutine(d.name, d.serial), "", d.pos)
			b.dialog(d)
			b.Emit(script.OpReturn, 0, 0)
		}
	}
	program := b.Finish()
	program.Expand = ExpandVars
	return program
}

func (b lowerer) action(a *action) {
	if a.def.condition {
		otherwise := b.NewLabel()
		b.condition(a)
		// A check on an absent entity gives nil, which is neither true nor false.
		b.Const(script.Bool(a.find("expected_bool") == nil || a.get("expected_bool").Truth()))
		b.Emit(script.OpEq, b.Func("same", same), 0)
		b.Jump(script.OpJumpUnless, otherwise)
		b.jump(b.target(a, "success_script"), a.find("success_script").pos)
		b.Mark(otherwise)
		return
	}
	switch a.def {
	case actionGoto:
		b.jump(b.target(a, "script"), a.find("script").pos)
	case actionCopy:
		if name := b.target(a, "script"); name != NullScript {
			b.Link(script.OpGosub, script.Link{Routine: name, Pos: a.find("script").pos}, false)
		}
	case actionDialog, actionSerialDialog, actionGreeting:
		b.show(a)
	case actionSetFlag:
		b.Const(a.get("bool_value"))
		b.Shared(script.OpSetShared, b.flag(a), a.find("save_flag").pos)
	case actionSetWarp:
		b.Const(a.get("string"))
		b.Shared(script.OpSetShared, WarpState, a.pos)
	case actionMutate, actionMutateBy:
		b.mutate(a)
	case actionCopyField:
		b.copyField(a)
	default:
		b.command(a)
		b.Emit(script.OpPop, 0, 0)
	}
}

// target returns the routine that a field names.
func (b lowerer) target(a *action, key string) string {
	if a.piece != nil && key != "expected_script" {
		return a.piece.routine
	}
	routine, _ := b.library.Routine(a.str(key))
	return routine
}

// jump leaves for another script, and for good even from within a copy.
func (b lowerer) jump(routine string, pos script.Pos) {
	b.implied(CommandJumped, pos, script.Str(routine))
	if routine == NullScript {
		b.Emit(script.OpStop, 0, 0)
		return
	}
	b.Link(script.OpGoto, script.Link{Routine: routine, Pos: pos}, true)
}

// implied calls a command that stands for syntax, and drops its result.
func (b lowerer) implied(name string, pos script.Pos, arg script.Value) {
	b.Call(script.Call{Name: name, Pos: pos, Args: []script.Arg{b.constant(arg, pos)}, Implied: true})
	b.Emit(script.OpPop, 0, 0)
}

func (b lowerer) constant(value script.Value, pos script.Pos) script.Arg {
	b.Const(value)
	return script.Arg{Pos: pos, Const: true, Value: value}
}

// entity pushes the id of an entity, which may be [Self] or [Player].
func (b lowerer) entity(value script.Value, pos script.Pos) script.Arg {
	call := script.Call{Pos: pos, Implied: true}
	switch value {
	case script.Str(Self):
		call.Name = script.CommandThisID
	case script.Str(Player):
		call.Name = script.CommandPlayerID
	default:
		return b.constant(value, pos)
	}
	b.Call(call)
	return script.Arg{Pos: pos}
}

// command calls what the action's table entry says, and leaves the result on the stack.
func (b lowerer) command(a *action) {
	if a.def == actionDo || a.def == actionCheckDo {
		call := script.Call{Name: a.str("engine_command"), Pos: a.find("engine_command").pos}
		for _, arg := range a.args {
			call.Args = append(call.Args, b.entity(arg.value, arg.pos))
		}
		b.Call(call)
		return
	}
	name, params, _ := strings.Cut(a.def.command, " ")
	call := script.Call{Name: name, Pos: a.pos}
	for param := range strings.FieldsSeq(params) {
		key, isField := strings.CutPrefix(param, "$")
		switch f := a.find(key); {
		case param == "true":
			call.Args = append(call.Args, b.constant(script.Bool(true), a.pos))
		case !isField:
			call.Args = append(call.Args, b.constant(script.Str(param), a.pos))
		case f == nil: // the last, and optional
		case fieldDefs[key].refers == RefScript:
			call.Args = append(call.Args, b.constant(script.Str(b.target(a, key)), f.pos))
		case fieldDefs[key].valueType == typeDuration:
			call.Args = append(call.Args, b.constant(script.Num(f.value.Num()/1000), f.pos))
		default:
			call.Args = append(call.Args, b.constant(f.value, f.pos))
		}
	}
	b.Call(call)
}

var comparisons = map[string]script.Op{"<": script.OpLt, "<=": script.OpLe, "==": script.OpEq, ">=": script.OpGe, ">": script.OpGt}

// condition pushes true, false or nil.
func (b lowerer) condition(a *action) {
	switch a.def {
	case actionCheckFlag:
		b.Shared(script.OpShared, b.flag(a), a.find("save_flag").pos)
		b.Emit(script.OpFunc, b.Func("truth", truth), 1)
	case actionCheckWarp:
		b.Shared(script.OpShared, WarpState, a.pos)
		b.Const(a.get("string"))
		b.Emit(script.OpEq, b.Func("same", same), 0)
	case actionCompare, actionCompareWith:
		b.variable(a.find("variable"))
		b.operand(a)
		b.Emit(comparisons[a.str("comparison")], b.Func("same", same), 0) // both are plain numbers
	case actionCheckDo:
		b.command(a)
		b.Emit(script.OpFunc, b.Func("truth", truth), 1)
	default:
		b.command(a)
	}
}

func (b lowerer) flag(a *action) string {
	name := a.str("save_flag")
	if b.library.variables[name] {
		return flagPrefix + name
	}
	return name
}

func (b lowerer) variable(f *field) {
	b.Shared(script.OpShared, f.value.String(), f.pos)
	b.wrapAround()
}

func (b lowerer) wrapAround() { b.Emit(script.OpFunc, b.Func("uint16", toUint16), 1) }

func (b lowerer) operand(a *action) {
	if source := a.find("source"); source != nil {
		b.variable(source)
	} else {
		b.Const(a.get("value"))
	}
}

var arithmetic = map[string]script.Op{"ADD": script.OpAdd, "SUB": script.OpSub, "MUL": script.OpMul, "DIV": script.OpDiv, "MOD": script.OpMod}

func (b lowerer) mutate(a *action) {
	variable, operation := a.find("variable"), a.str("operation")
	op, binary := arithmetic[operation]
	if binary {
		b.variable(variable)
	}
	b.operand(a)
	if operation == "DIV" || operation == "MOD" || operation == "RNG" {
		b.Emit(script.OpFunc, b.Func("divisor", atLeastOne), 1)
	}
	if binary {
		b.Emit(op, b.Func("same", same), 0) // both are plain numbers, and the divisor is not 0
		b.wrapAround()
	} else if operation == "RNG" {
		b.Emit(script.OpRandom, 0, 0)
	}
	b.Shared(script.OpSetShared, variable.value.String(), variable.pos)
}

func (b lowerer) copyField(a *action) {
	entity, name, variable := a.find("entity"), a.find("field"), a.find("variable")
	call := script.Call{Name: "get_field", Pos: a.pos, Args: []script.Arg{b.constant(entity.value, entity.pos), b.constant(name.value, name.pos)}}
	if !a.get("inbound").Truth() {
		b.variable(variable)
		call.Name, call.Args = "set_field", append(call.Args, script.Arg{Pos: variable.pos})
		b.Call(call)
		b.Emit(script.OpPop, 0, 0)
		return
	}
	b.Call(call)
	b.variable(variable)
	b.Emit(script.OpFunc, b.Func("either", firstPresent), 2)
	b.Shared(script.OpSetShared, variable.value.String(), variable.pos)
}

func same(args []script.Value) (script.Value, error) { return script.Bool(args[0].Equal(args[1])), nil }

func truth(args []script.Value) (script.Value, error) { return script.Bool(args[0].Truth()), nil }

func atLeastOne(args []script.Value) (script.Value, error) {
	return script.Num(max(args[0].Num(), 1)), nil
}

func firstPresent(args []script.Value) (script.Value, error) {
	if args[0].Kind() == script.KindNil {
		return args[1], nil
	}
	return args[0], nil
}

// toUint16 reads whatever another language stored as one of Mage's variables.
func toUint16(args []script.Value) (script.Value, error) {
	n := args[0].Num()
	if !(math.Abs(n) < 1<<53) {
		n = 0
	}
	return script.Num(float64(uint16(int64(n)))), nil
}
