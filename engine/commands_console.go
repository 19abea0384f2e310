package engine

import (
	"strings"

	"github.com/yonder-engine/yonder/script/mgs"
)

func consoleCommands() []Command {
	verb, argument, mgsScript := param("verb", TypeText), param("argument", TypeText), param("script", TypeMGSScript)
	fail := optionalBool("fail", false)
	return []Command{
		{
			Name: "console_print", Doc: "Writes a line on the console.", Params: []Param{param("text", TypeLine)}, silent: true,
			Run: func(c *Call) error {
				c.World.print(c.expandEscoria(c.World.Translate(c.Text("text"))) + "\n")
				return nil
			},
		},
		{
			Name: mgs.CommandConsoleMode, Doc: "Makes MGS's next serial dialog leave out line breaks, or become the greeting.", silent: true,
			Params: []Param{choice("mode", "", mgs.ModeConcat, mgs.ModeGreeting)},
			Run: func(c *Call) error {
				console := &c.World.state.Console
				if console.mode = c.Text("mode"); console.mode == mgs.ModeGreeting {
					console.Greeting = ""
				}
				return nil
			},
		},
		{
			Name: "register_command", Doc: "Lets a word typed at the console run an MGS script, until the room is left. With `fail`, it runs for any unknown argument.",
			Params: []Param{verb, mgsScript, fail},
			Run: func(c *Call) error {
				c.World.state.Console.register(consoleCommand{Verb: c.Text("verb"), Fail: c.Bool("fail"), Script: c.Text("script")})
				return nil
			},
		},
		{
			Name: "register_argument", Doc: "As `register_command`, for a word followed by another.", Params: []Param{verb, argument, mgsScript},
			Run: func(c *Call) error {
				c.World.state.Console.register(consoleCommand{Verb: c.Text("verb"), Argument: c.Text("argument"), Script: c.Text("script")})
				return nil
			},
		},
		{
			Name: "unregister_command", Doc: "Removes a console command with all its arguments, or with `fail` only that part.", Params: []Param{verb, fail},
			Run: func(c *Call) error {
				c.World.state.Console.unregister(c.Text("verb"), func(old consoleCommand) bool { return old.Fail || !c.Bool("fail") })
				return nil
			},
		},
		{
			Name: "unregister_argument", Doc: "Removes one argument of a console command.", Params: []Param{verb, argument},
			Run: func(c *Call) error {
				c.World.state.Console.unregister(c.Text("verb"), func(old consoleCommand) bool {
					return !old.Fail && strings.EqualFold(old.Argument, c.Text("argument"))
				})
				return nil
			},
		},
		{
			Name: "show_hex_editor", Doc: "Opens or closes the hex editor, in a top-down game.", Params: []Param{param("open", TypeBool)},
			Run: func(c *Call) error {
				c.World.state.Hex.Open = c.Bool("open") && c.World.game.Settings.TopDown()
				return nil
			},
		},
		{
			Name: "shrink_hex_editor", Doc: "Makes a page of the hex editor 4 rows and not 12.", Params: []Param{param("shrunk", TypeBool)},
			Run: func(c *Call) error {
				c.World.state.Hex.Shrunk = c.Bool("shrunk")
				c.World.moveHexCursor(c.World.state.Hex.Cursor)
				return nil
			},
		},
		{
			Name: "set_hex_cursor", Doc: "Moves the hex editor's cursor.", Params: []Param{param("address", TypeNumber)},
			Run: func(c *Call) error { c.World.moveHexCursor(int(c.Number("address"))); return nil },
		},
	}
}
