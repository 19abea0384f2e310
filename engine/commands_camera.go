package engine

import (
	"fmt"

	"github.com/yonder-engine/yonder/internal/ease"
	"github.com/yonder-engine/yonder/script"
)

func cameraCommands() []Command {
	target, x, y := param("target", TypeObject), param("x", TypeNumber), param("y", TypeNumber)
	seconds, speed := param("seconds", TypeNumber), param("speed", TypeNumber)
	// eased makes a command whose default curve was another in 2021.
	eased := func(name, doc string, run func(*Call) error, params ...Param) Command {
		with := func(curve string) []Param {
			return append(params[:len(params):len(params)], optionalNumber("seconds", 1), choice("curve", curve, ease.Names()...))
		}
		return Command{Name: name, Doc: doc, Params: with("QUAD"), Run: run, Classic: &Command{Doc: "The default curve is `QUART`.", Params: with("QUART"), Run: run}}
	}
	moves := []Command{
		eased("camera_push", "Moves the camera to an object, and takes on its property `zoom` if it has one.", cameraPush, target),
		eased("camera_shift", "Moves the camera by a distance, and stops following.", func(c *Call) error {
			c.World.pan(c.World.state.Camera.Pos.Add(c.point("x", "y")), "", c.Number("seconds"), c.Text("curve"))
			return nil
		}, x, y),
		{
			Name: "camera_set_pos", Doc: "Moves the centre of the view to a point, and stops following.",
			Params: []Param{seconds, x, y},
			Run:    func(c *Call) error { c.World.pan(c.point("x", "y"), "", c.Number("seconds"), ease.Linear); return nil },
			Classic: &Command{
				Doc: "The first argument is a speed in pixels a second; 0 is at once.", Params: []Param{speed, x, y},
				Run: func(c *Call) error {
					w, seconds := c.World, 0.0
					if c.Number("speed") > 0 {
						seconds = w.withinLimits(c.point("x", "y")).Dist(w.state.Camera.Pos) / c.Number("speed")
					}
					w.pan(c.point("x", "y"), "", seconds, ease.Linear)
					return nil
				},
			},
		},
		{
			Name: "camera_set_target", Doc: "Moves the camera to an object and follows it. On entering a room it follows the player.",
			Params: []Param{seconds, target},
			Run:    func(c *Call) error { follow(c, c.Number("seconds"), ease.Linear); return nil },
			Classic: &Command{
				Doc: "The first argument is the most pixels a second at which it follows; 0 is no limit.", Params: []Param{speed, target},
				Run: func(c *Call) error {
					w, seconds := c.World, 0.0
					if c.Number("speed") > 0 {
						seconds = w.withinLimits(w.focusOn(c.Entity("target"))).Dist(w.state.Camera.Pos) / c.Number("speed")
					}
					follow(c, seconds, ease.Linear)
					w.state.Camera.Speed = c.Number("speed")
					return nil
				},
			},
		},
	}
	zooms := []Command{
		{
			Name: "camera_set_zoom", Doc: "Zooms: above 1 magnifies. In classic ESC of either edition, above 1 shows more of the room.",
			Params: []Param{param("factor", TypeNumber), optionalNumber("seconds", 0)},
			Run: func(c *Call) error {
				if c.program().Edition == script.Current && c.Number("factor") > 0 {
					return zoomTo(c, 1/c.Number("factor"))
				}
				return zoomTo(c, c.Number("factor"))
			},
		},
		{
			Name: "camera_set_zoom_height", Doc: "Zooms so that the view is that many room pixels high.",
			Params: []Param{param("pixels", TypeNumber), optionalNumber("seconds", 0)},
			Run:    func(c *Call) error { return zoomTo(c, c.Number("pixels")/float64(c.World.game.Settings.Height)) },
		},
	}
	commands := []Command{{
		Name: "camera_set_limits", Doc: "Keeps the view inside one of the room's `camera_limit` objects, counted from 0 in the map's order.",
		Params: []Param{param("index", TypeNumber)},
		Run:    setCameraLimits,
	}}
	for _, move := range moves {
		commands = append(commands, move, blocking(move, func(c *Call) { c.sleepTicks(c.World.state.Camera.Pan.Ticks) }))
	}
	for _, zoom := range zooms {
		commands = append(commands, zoom, blocking(zoom, func(c *Call) { c.sleepTicks(c.World.state.Camera.Zooming.Ticks) }))
	}
	return commands
}

func follow(c *Call, seconds float64, curve string) {
	target := c.Entity("target")
	c.World.pan(c.World.focusOn(target), target.Key, seconds, curve)
}

func cameraPush(c *Call) error {
	if zoom := c.Entity("target").Object.Zoom; zoom > 0 {
		c.World.zoom(1/zoom, c.Number("seconds"), c.Text("curve"))
	}
	follow(c, c.Number("seconds"), c.Text("curve"))
	return nil
}

func zoomTo(c *Call, zoom float64) error {
	if zoom <= 0 {
		return fmt.Errorf("%s needs a number above 0", c.command.Name)
	}
	c.World.zoom(zoom, c.Number("seconds"), ease.Linear)
	return nil
}

func setCameraLimits(c *Call) error {
	w, index := c.World, int(c.Number("index"))
	if (index < 0 || index >= max(len(w.limits), 1)) && !w.options.Rehearsal {
		return fmt.Errorf("there is no camera limit %d; this room has %d objects of class camera_limit, counted from 0", index, len(w.limits))
	}
	w.state.Camera.Limit = index
	return nil
}
