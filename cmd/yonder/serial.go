package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/yonder-engine/yonder/engine"
)

// serial joins a game's console to standard input and output.
type serial struct {
	out      io.Writer
	plain    bool // without colours
	prompts  bool // a person is typing
	prompted bool
}

func newSerial(c *console) *serial {
	s := &serial{out: c.out, plain: os.Getenv("NO_COLOR") != ""}
	if file, ok := c.in.(*os.File); ok {
		info, err := file.Stat()
		null, _ := os.Stat(os.DevNull)
		s.prompts = err == nil && info.Mode()&os.ModeCharDevice != 0 && !os.SameFile(info, null)
	}
	return s
}

// observe prints the console's text, which the engine has cleared of every control sequence but styles.
func (s *serial) observe(event engine.Event) {
	if event.Kind != engine.EventConsole {
		return
	}
	text := event.Text
	if s.plain {
		text = engine.PlainText(text)
	}
	if s.prompted {
		text = "\r  \r" + text
	}
	if s.prompted = s.prompts && strings.HasSuffix(text, "\n"); s.prompted {
		text += "> "
	}
	fmt.Fprint(s.out, text)
}

// readLines reads on until the input ends or the tool exits.
func readLines(in io.Reader) <-chan string {
	lines := make(chan string)
	go func() {
		defer close(lines)
		reader := bufio.NewReaderSize(in, 4*engine.MaxConsoleInput)
		for {
			line, more, err := reader.ReadLine()
			if err != nil {
				return
			}
			lines <- string(line)
			for more { // the engine refuses a line of this length, so its end is of no use
				_, more, _ = reader.ReadLine()
			}
		}
	}()
	return lines
}
