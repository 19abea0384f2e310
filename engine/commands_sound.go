package engine

import "time"

func soundCommands() []Command {
	player := func(byDefault string) Param {
		return choice("player", byDefault, PlayerMusic, PlayerEffects, PlayerSpeech, PlayerAmbient, "bg_music", "bg_sound")
	}
	return []Command{
		{
			Name:   "play_snd",
			Doc:    "Plays an ogg, mp3 or wav file, from `start` seconds in. `_music` and `_ambient` loop. Asking a player for the file that it is playing changes nothing.",
			Params: []Param{param("file", TypeSound), player(PlayerEffects), optionalNumber("start", 0)},
			Run: func(c *Call) error {
				player, start := soundPlayer(c.Text("player")), min(max(c.Number("start"), 0), 1e6)
				return c.World.play(player, c.Text("file"), loopsByDefault(player), time.Duration(start*float64(time.Second)))
			},
		},
		{
			Name: "stop_snd", Doc: "Silences a player.",
			Params: []Param{player(PlayerMusic)},
			Run:    func(c *Call) error { c.World.silence(soundPlayer(c.Text("player"))); return nil },
		},
		{
			Name: "set_sound_state", Doc: "Plays a file on a player, or silences it with `off` or `default`.",
			Params: []Param{player(""), optionalText("file", TypeText, "default"), optionalBool("loop", false)},
			Run:    func(c *Call) error { return setSound(c, soundPlayer(c.Text("player")), c.Text("file"), c.Bool("loop")) },
		},
	}
}

func setSound(c *Call, player, state string, loop bool) error {
	if state == "off" || state == "default" || c.World.options.Rehearsal {
		c.World.silence(player)
		return nil
	}
	file, err := c.World.game.FindFile(c.program().File, state)
	if err != nil {
		return err
	}
	return c.World.play(player, file, loop, 0)
}
