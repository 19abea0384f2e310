package engine

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/yonder-engine/yonder/script"
)

func variableCommands() []Command {
	name, item := param("name", TypeVariable), param("item", TypeItem)
	return []Command{
		{
			Name: "set_global", Doc: "Sets a shared variable. With `force` it may be one that the engine keeps.",
			Params: []Param{name, param("value", TypeAny), optionalBool("force", false)},
			Run: func(c *Call) error {
				if c.Bool("force") {
					c.World.PresetVar(c.Text("name"), c.Value("value"))
					return nil
				}
				return c.World.SetVar(c.Text("name"), c.Value("value"))
			},
		},
		{
			Name: "get_global", Doc: "Gives a shared variable, whatever its name, or nil.", silent: true,
			Params: []Param{param("name", TypeText)},
			Run:    func(c *Call) error { c.Return(c.World.Var(c.Text("name"))); return nil },
		},
		{
			Name: "set_globals", Doc: "Sets all existing variables that match a pattern, in which `*` is any text and `?` any character but a full stop.",
			Params: []Param{param("pattern", TypeText), param("value", TypeAny)},
			Run:    setGlobals,
		},
		{
			Name: "inc_global", Doc: "Adds to a variable, which must hold a number.",
			Params: []Param{name, optionalNumber("amount", 1)},
			Run:    func(c *Call) error { return addToGlobal(c, c.Number("amount")) },
		},
		{
			Name: "dec_global", Doc: "Subtracts from a variable, which must hold a number.",
			Params: []Param{name, optionalNumber("amount", 1)},
			Run:    func(c *Call) error { return addToGlobal(c, -c.Number("amount")) },
		},
		{
			Name: "rand_global", Doc: "Sets a variable to a random whole number from 0 to `max`.",
			Params: []Param{name, optionalNumber("max", 1)},
			Run:    func(c *Call) error { return randomGlobal(c, int(c.Number("max"))+1) },
			Classic: &Command{
				Doc:    "The number is below `max`.",
				Params: []Param{name, optionalNumber("max", 1)},
				Run:    func(c *Call) error { return randomGlobal(c, int(c.Number("max"))) },
			},
		},
		{
			Name: "inventory_add", Doc: "Puts an item into the inventory. Its copy in the room stays until it is hidden.",
			Params: []Param{item},
			Run:    func(c *Call) error { return c.World.SetVar(script.InventoryPrefix+itemID(c), script.Bool(true)) },
		},
		{
			Name: "inventory_remove", Doc: "Takes an item out of the inventory. It must be there.",
			Params: []Param{item},
			Run: func(c *Call) error {
				if !c.World.Carries(itemID(c)) && !c.World.options.Rehearsal {
					return fmt.Errorf("%q cannot be removed, since the player does not carry it", itemID(c))
				}
				return c.World.SetVar(script.InventoryPrefix+itemID(c), script.Bool(false))
			},
		},
		{
			Name: script.CommandHasItem, Doc: "Gives whether an item is in the inventory.", silent: true,
			Params: []Param{item},
			Run:    func(c *Call) error { c.Return(script.Bool(c.World.Carries(itemID(c)))); return nil },
		},
	}
}

func itemID(c *Call) string { return strings.TrimPrefix(c.Text("item"), script.InventoryPrefix) }

func setGlobals(c *Call) error {
	wildcards := strings.NewReplacer(`\*`, ".*", `\?`, "[^.]")
	pattern, err := regexp.Compile("^" + wildcards.Replace(regexp.QuoteMeta(c.Text("pattern"))) + "$")
	if err != nil {
		return fmt.Errorf("%q cannot be used as a pattern", c.Text("pattern"))
	}
	for _, name := range c.World.VarNames() {
		c.World.machine.Charge(stepsPerVariable)
		if pattern.MatchString(name) {
			_ = c.World.SetVar(name, c.Value("value")) // the engine's own are passed over
		}
	}
	return nil
}

func addToGlobal(c *Call, amount float64) error {
	name := c.Text("name")
	value := c.World.Var(name)
	if value.Kind() != script.KindNumber {
		return fmt.Errorf("%s needs a number in %q, which holds %s; set it first", c.command.Name, name, value.Quoted())
	}
	return c.World.SetVar(name, script.Num(value.Num()+amount))
}

func randomGlobal(c *Call, count int) error {
	if count < 1 {
		return fmt.Errorf("rand_global has no numbers to pick from, with a max of %v", c.Value("max"))
	}
	return c.World.SetVar(c.Text("name"), script.Num(float64(c.World.machine.Store.Random(count))))
}
