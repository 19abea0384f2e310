package engine

import (
	"fmt"
	"slices"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/vm"
)

// Call is one use of a command by a script. It is valid only until the function that was given it returns.
// Asking for a parameter that the command does not declare panics.
type Call struct {
	World *World // that the script runs in. It must not be stepped, loaded or restarted from here

	command *Command
	job     *job
	args    []script.Value // converted, with defaults
	result  script.Value
}

// pendingCall is a command whose Done a job waits for.
type pendingCall struct {
	Command string         `json:"command"`
	Args    []script.Value `json:"args,omitempty"`
}

func (c *Call) index(name string) int {
	for i := range c.command.Params {
		if c.command.Params[i].Name == name {
			return i
		}
	}
	panic(fmt.Sprintf("engine: the command %s has no parameter %q", c.command.Name, name))
}

// Value returns an argument as it is.
func (c *Call) Value(name string) script.Value { return c.args[c.index(name)] }

// Number returns a number argument.
func (c *Call) Number(name string) float64 { return c.Value(name).Num() }

// Bool returns a true-or-false argument.
func (c *Call) Bool(name string) bool { return c.Value(name).Truth() }

// Text returns a text argument. That of a file or room is its true path or id.
func (c *Call) Text(name string) string {
	if v := c.Value(name); v.Kind() != script.KindNil {
		return v.String()
	}
	return ""
}

// Entity returns the entity that an argument names, which for a required TypeObject is never nil.
func (c *Call) Entity(name string) *Entity { return c.World.Entity(c.Text(name)) }

// Rest returns the arguments of the last parameter, which must be a [Param.Rest].
func (c *Call) Rest() []script.Value { return c.args[max(len(c.command.Params)-1, 0):] }

// Return sets the call's value, for languages in which a command can stand in an expression.
func (c *Call) Return(value script.Value) { c.result = value }

// Random returns a number in [0, n) from the world's own seed, so that saves, rewinds and walkthroughs repeat it.
// It returns 0 if n is not above 0.
func (c *Call) Random(n int) int { return c.World.machine.Store.Random(n) }

// Sleep makes the script wait after the command, for a time in the game.
func (c *Call) Sleep(seconds float64) { c.sleepTicks(c.World.ticks(seconds)) }

func (c *Call) sleepTicks(ticks int) {
	if c.World.options.Rehearsal {
		ticks = min(ticks, 1)
	}
	if ticks > 0 {
		c.wait(vm.Wait{Kind: waitTick, Count: c.World.state.Tick + ticks})
	}
}

func (c *Call) wait(wait vm.Wait) { c.job.thread.Wait = wait }

func (c *Call) program() *script.Program { return c.job.thread.Routine().Program }

// run carries out a command for the running job.
func (w *World) run(command *Command, args []script.Value) (script.Value, error) {
	w.chargeCommand(command, args)
	c := &w.call
	*c = Call{World: w, command: command, job: w.running, args: c.args[:0]}
	if err := c.bind(args); err != nil {
		return script.Value{}, err
	}
	if err := c.resolve(); err != nil {
		if w.options.Rehearsal {
			err = nil
		}
		return script.Value{}, err
	}
	if command.Run != nil {
		if err := command.Run(c); err != nil {
			return script.Value{}, err
		}
	}
	if command.Done != nil && !c.job.thread.Done() {
		// A time asked for by Sleep passes first.
		c.wait(vm.Wait{Kind: waitDone, Count: c.job.thread.Wait.Count})
		c.job.pending = &pendingCall{Command: command.Name, Args: slices.Clone(c.args)}
	}
	return c.result, nil
}

func (c *Call) bind(args []script.Value) error {
	if err := c.command.CheckCount(len(args)); err != nil {
		return err
	}
	for i, arg := range args {
		converted, err := c.command.Convert(i, arg)
		if err != nil {
			return err
		}
		c.args = append(c.args, converted)
	}
	for _, p := range c.command.Params[min(len(args), len(c.command.Params)):] {
		if !p.Rest {
			c.args = append(c.args, p.Default)
		}
	}
	return nil
}

// resolve checks that what the arguments name exists, and gives files and rooms their true names.
func (c *Call) resolve() error {
	w := c.World
	for i, arg := range c.args {
		p := c.command.Param(i)
		if arg.Kind() != script.KindString || p.Optional && arg.Equal(p.Default) {
			continue
		}
		name := arg.String()
		var err error
		switch p.Type {
		case TypeObject:
			_, err = w.findEntity(name)
		case TypeRoom:
			room, notFound := w.game.FindRoom(name)
			if err = notFound; err == nil {
				name = room.ID
			}
		case TypeSound, TypeSprite:
			name, err = w.game.FindFile(c.program().File, name)
		case TypeTransition:
			if name == "" {
				name = w.game.Settings.Transition
			}
			err = w.game.CheckTransition(name)
		}
		if err != nil {
			return err
		}
		c.args[i] = script.Str(name)
	}
	return nil
}

// pendingCallOf returns nil if the job waits for no command, or for one that this program does not have.
func (w *World) pendingCallOf(j *job) *Call {
	if j.pending == nil {
		return nil
	}
	c := &Call{World: w, command: w.commands.Find(j.pending.Command, script.Current), job: j}
	if c.command == nil || c.bind(j.pending.Args) != nil {
		return nil
	}
	return c
}

func (w *World) pendingIsDone(j *job) bool {
	if w.state.Tick < j.thread.Wait.Count {
		return false
	}
	c := w.pendingCallOf(j)
	return c == nil || c.command.Done == nil || c.command.Done(c)
}

func (w *World) cancelPending(j *job) {
	if c := w.pendingCallOf(j); c != nil && c.command.Cancel != nil {
		c.command.Cancel(c)
	}
}
