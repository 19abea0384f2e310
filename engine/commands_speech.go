package engine

import (
	"strings"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/vm"
)

func speechCommands() []Command {
	printLine := Command{
		Name: script.CommandPrint, Doc: "Writes a value to the terminal, for the author.", silent: true,
		Params: []Param{param("text", TypeAny)},
		Run:    func(c *Call) error { return printValues(c, c.args) },
	}
	showInterface := Command{
		Name: "set_gui_visible", Doc: "Shows or hides the inventory and verbs.",
		Params: []Param{param("visible", TypeBool)},
		Run:    func(c *Call) error { c.World.state.HideUI = !c.Bool("visible"); return nil },
	}
	screen := choice("menu", string(ScreenTitle), string(ScreenTitle), string(ScreenPause))
	return []Command{
		{
			Name: script.CommandSay, Blocks: true, silent: true,
			Doc: "Speaks a line. `key` finds its translation and voice. `style` is `floating` or `avatar`; `avatar` is a picture, or an object whose portrait to show. Classic ESC writes `say who KEY:\"text\" [style] [avatar]`.",
			Params: []Param{
				param("who", TypeSpeaker), param("text", TypeLine),
				optionalText("key", TypeText, ""), optionalText("style", TypeText, ""), optionalText("avatar", TypeText, ""),
			},
			Run: say,
		},
		{
			Name: "block_say", Doc: "Keeps the speech box up between the lines that follow.",
			Run: func(c *Call) error { c.World.state.KeepBox = true; return nil },
		},
		{
			Name: "end_block_say", Doc: "Ends `block_say`.",
			Run: func(c *Call) error { c.World.state.KeepBox = false; return nil },
		},
		printLine, alias("print_internal", printLine),
		{
			Name: "debug", Doc: "Writes values to the terminal, with spaces between them.", silent: true,
			Params: []Param{param("text", TypeAny), {Name: "more", Type: TypeAny, Rest: true}},
			Run:    func(c *Call) error { return printValues(c, c.args) },
		},
		{
			Name:   "accept_input",
			Doc:    "Allows `ALL` input, only `SKIP` of lines, or `NONE`. It lasts until it is changed, a room is entered, or no script is left to change it. In the ESC of 2021, `SKIP` ends with its event.",
			Params: []Param{choice("mode", "ALL", "ALL", string(InputSkip), string(InputNone))},
			Run:    acceptInput,
		},
		showInterface, alias("set_hud_visible", showInterface),
		{
			Name: "show_menu", Doc: "Shows the title or the pause screen. Scripts go on beneath it. `transition`, which the Escoria of 2022 took, is ignored.",
			Params: []Param{screen, optionalBool("transition", false)},
			Run:    func(c *Call) error { c.World.state.Screen = Screen(c.Text("menu")); return nil },
		},
		{
			Name: "hide_menu", Doc: "Closes what `show_menu` opened.",
			Params: []Param{screen, optionalBool("transition", false)},
			Run: func(c *Call) error {
				if c.World.state.Screen == Screen(c.Text("menu")) {
					c.World.state.Screen = ScreenNone
				}
				return nil
			},
		},
	}
}

func say(c *Call) error {
	w, who := c.World, c.World.realID(c.Text("who"))
	if w.game.Objects[who] == nil && who != "" {
		if _, err := w.findEntity(who); err != nil {
			return err
		}
	}
	dialog := w.newDialog(vm.Speech{Speaker: who, Text: c.Text("text"), Key: c.Text("key")})
	w.setStyle(&dialog, c.Text("style"))
	w.setAvatar(&dialog, c.Text("avatar"))
	w.open(dialog)
	return nil
}

func printValues(c *Call, values []script.Value) error {
	words := make([]string, len(values))
	for i, value := range values {
		words[i] = value.String()
	}
	c.World.emit(Event{Kind: EventPrint, Text: c.expandEscoria(strings.Join(words, " ")), Pos: c.job.thread.Pos()})
	return nil
}

// expandEscoria fills in {global}, which Escoria's languages do in a command's text and the others only in lines.
func (c *Call) expandEscoria(text string) string {
	if !isEscoria(c.program()) {
		return text
	}
	return c.World.expand(text, c.program().File, c.job.thread.Scope())
}

func isEscoria(program *script.Program) bool {
	return program.Language == "esc" || program.Language == "ashes"
}

func acceptInput(c *Call) error {
	s := &c.World.state
	if s.Accept, s.SkipUntil = InputMode(c.Text("mode")), 0; s.Accept == "ALL" {
		s.Accept = InputAll
	}
	if c.program().Edition == script.ESC2021 {
		s.SkipUntil = c.job.id
	}
	return nil
}
