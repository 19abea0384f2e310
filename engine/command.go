package engine

import (
	"fmt"
	"math"
	"strings"

	"github.com/yonder-engine/yonder/script"
)

// Command is something that scripts of any language can call. It is declared
// once; the runtime, the checker, the language server and the reference page all read this entry.
type Command struct {
	Name   string  // as scripts write it
	Doc    string  // what editors show
	Params []Param // the optional ones last
	// Blocks tells authors that the script waits for the command. Run makes it so, through [Call.Sleep] or Done.
	Blocks bool
	// Run, if not nil, is given arguments of the right number and types. Its error ends the event, and needs no position.
	Run func(*Call) error
	// Done, if not nil, makes the script wait after Run: it is asked each tick,
	// also after a load, until it returns true. What it needs to know must be in the world's variables or in the arguments.
	Done func(*Call) bool
	// Cancel, if not nil, is called if the event is interrupted while it waits for Done.
	Cancel func(*Call)
	// Classic, if not nil, is what the command means in the ESC of 2021.
	Classic *Command

	group  string // its heading in the reference
	silent bool   // it has an event of its own, or only asks a question
}

// Group returns the heading that a built-in command stands under in the reference.
func (c *Command) Group() string { return c.group }

// Param is one argument of a command.
type Param struct {
	Name     string       // by which a [Call] is asked for it
	Type     Type         // "" counts as TypeAny
	Optional bool         // a script may leave it out
	Default  script.Value // if Optional
	Rest     bool         // the last parameter takes any number of arguments
	Choices  []string     // of a TypeChoice
}

// Type is what an argument must be.
type Type string

// The types of argument. All from TypeText on are text, and take a number or truth value as it would be written.
const (
	TypeAny    Type = "value"
	TypeNumber Type = "number"
	TypeBool   Type = "true or false"

	TypeText       Type = "text"
	TypeLine       Type = "line"   // text that the player sees, and that is translated
	TypeChoice     Type = "choice" // one of Param.Choices, in any letter case
	TypeObject     Type = "object" // in the room, or carried
	TypeSpeaker    Type = "speaker"
	TypeOwner      Type = "object or room"
	TypeStateful   Type = "object or sound player"
	TypeItem       Type = "item"
	TypeVariable   Type = "variable"
	TypeRoom       Type = "room"
	TypeSound      Type = "sound file"
	TypeSprite     Type = "sprite file"
	TypeScript     Type = "script file or object"
	TypeEvent      Type = "event"     // of the object or script before it
	TypeAnimation  Type = "animation" // of the object before it
	TypeTerrain    Type = "walk area"
	TypeTransition Type = "transition"
)

// Signature gives the name and parameters, as in "walk who to [fast]".
func (c *Command) Signature() string {
	words := []string{c.Name}
	for _, p := range c.Params {
		switch {
		case p.Rest:
			words = append(words, "["+p.Name+"...]")
		case p.Optional:
			words = append(words, "["+p.Name+"]")
		default:
			words = append(words, p.Name)
		}
	}
	return strings.Join(words, " ")
}

// Param returns the parameter that takes an argument, or nil if there are too many.
func (c *Command) Param(argument int) *Param {
	if argument < len(c.Params) {
		return &c.Params[argument]
	}
	if last := len(c.Params) - 1; last >= 0 && c.Params[last].Rest {
		return &c.Params[last]
	}
	return nil
}

// CheckCount fails if the command does not take that many arguments.
func (c *Command) CheckCount(count int) error {
	if count > 0 && c.Param(count-1) == nil {
		return fmt.Errorf("%s is given %d arguments, which is too many; it takes: %s", c.Name, count, c.Signature())
	}
	if count < len(c.Params) && !c.Params[count].Optional && !c.Params[count].Rest {
		return fmt.Errorf("%s lacks its argument %q; it takes: %s", c.Name, c.Params[count].Name, c.Signature())
	}
	return nil
}

// check fails if the arguments have the wrong number or kinds. Whether what they name exists is not checked.
func (c *Command) check(args []script.Value) error {
	for i, arg := range args {
		if _, err := c.Convert(i, arg); err != nil {
			return err
		}
	}
	return c.CheckCount(len(args))
}

// Convert returns an argument as its parameter takes it.
func (c *Command) Convert(argument int, v script.Value) (script.Value, error) {
	p := c.Param(argument)
	if p == nil || p.Type == TypeAny || p.Type == "" {
		return v, nil
	}
	if v.Kind() == script.KindNil && p.Optional {
		return p.Default, nil
	}
	want := string(p.Type)
	switch p.Type {
	case TypeNumber:
		if want = "a number"; v.Kind() == script.KindNumber && math.Abs(v.Num()) < 1e12 {
			return v, nil
		}
	case TypeBool:
		if v.Kind() == script.KindBool || v.Kind() == script.KindNumber && (v.Num() == 0 || v.Num() == 1) {
			return script.Bool(v.Truth()), nil
		}
	case TypeChoice:
		for _, choice := range p.Choices {
			if strings.EqualFold(choice, v.String()) {
				return script.Str(choice), nil
			}
		}
		want = "one of " + strings.Join(p.Choices, ", ")
	default:
		if v.Kind() != script.KindNil {
			return script.Str(v.String()), nil
		}
		want = "text (" + want + ")"
	}
	return v, fmt.Errorf("the argument %q of %s must be %s, not %s", p.Name, c.Name, want, v.Quoted())
}
