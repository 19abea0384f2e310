package main

import (
	"fmt"

	lua "github.com/yuin/gopher-lua"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/ashes"
	"github.com/yonder-engine/yonder/script/vm"
)

// In each loop, %[1]s is the word that makes a variable local, or nothing.
const (
	ashesLoop = `:loop
	%[1]si = 0
	%[1]sx = 1
	%[1]stotal = 0
	while i < 200000:
		x = x * 3 + 7
		if x > 65537:
			x = x / 16 - 11
		total = total + x * 2 - i / 4
		i = i + 1
	result = total
`
	luaLoop = `
%[1]si = 0
%[1]sx = 1
%[1]stotal = 0
while i < 200000 do
	x = x * 3 + 7
	if x > 65537 then
		x = x / 16 - 11
	end
	total = total + x * 2 - i / 4
	i = i + 1
end
result = total
`
)

func (s *suite) vm() error {
	if err := s.raceLoop("VM: arithmetic on locals", "var ", "local "); err != nil {
		return err
	}
	return s.raceLoop("VM: arithmetic on globals", "", "")
}

func (s *suite) raceLoop(name, ashesWord, luaWord string) error {
	program, faults := ashes.Compile(script.Source{Name: "loop.ash", Text: fmt.Sprintf(ashesLoop, ashesWord)})
	if err := faults.Err(); err != nil {
		return err
	}
	ours := func() (string, error) {
		machine := vm.Machine{Store: vm.NewStore(1)}
		var thread vm.Thread
		if err := thread.Enter(program.Routines[0], ""); err != nil {
			return "", err
		}
		err := machine.Run(&thread)
		return fmt.Sprint(machine.Store.Shared().Get("result").Num()), err
	}

	state := lua.NewState()
	defer state.Close()
	loop, err := state.LoadString(fmt.Sprintf(luaLoop, luaWord))
	if err != nil {
		return err
	}
	theirs := func() (string, error) {
		err := state.CallByParam(lua.P{Fn: loop, Protect: true})
		return fmt.Sprint(float64(lua.LVAsNumber(state.GetGlobal("result")))), err
	}
	return s.race(name, 1, timed(ours), "gopher-lua", timed(theirs))
}
