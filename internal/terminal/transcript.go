// Package terminal plays a script or a game as text.
package terminal

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strings"
	"unicode"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/plain"
	"github.com/yonder-engine/yonder/script"
)

// Transcript writes what happens in a game, for a person or as one JSON object a line.
type Transcript struct {
	Out  io.Writer
	JSON bool
	// Commands has a person's transcript show commands too, as JSON always does.
	Commands bool
}

type entry struct {
	Type    string         `json:"type"`
	Speaker string         `json:"speaker,omitempty"`
	Text    string         `json:"text,omitempty"`
	ID      string         `json:"id,omitempty"`
	Tags    []string       `json:"tags,omitempty"`
	Options []string       `json:"options,omitempty"`
	Name    string         `json:"name,omitempty"`
	Args    []script.Value `json:"args,omitempty"`
}

// Observe writes an event, if it is of a kind that a transcript has.
func (t Transcript) Observe(event engine.Event) {
	switch event.Kind {
	case engine.EventDialog:
		t.write(dialogEntry(event.Dialog))
	case engine.EventPrint:
		t.write(entry{Type: "print", Text: event.Text})
	case engine.EventConsole:
		t.write(entry{Type: "console", Text: strings.TrimSuffix(engine.PlainText(event.Text), "\n")})
	case engine.EventCommand:
		t.write(entry{Type: "command", Name: event.Name, Args: plainValues(event.Args)})
	case engine.EventTrigger:
		t.write(entry{Type: "event", Name: event.Name, Args: plainValues(event.Args)})
	}
}

// End marks the end of a pass.
func (t Transcript) End() { t.write(entry{Type: "end"}) }

func dialogEntry(d *engine.Dialog) entry {
	if !d.IsMenu() {
		id, _, _ := strings.Cut(d.Key, "&")
		return entry{Type: "line", Speaker: d.Speaker, Text: d.Text, ID: id, Tags: d.Tags}
	}
	menu := entry{Type: "options", Speaker: d.Speaker, Text: d.Text}
	for _, option := range d.Options {
		menu.Options = append(menu.Options, option.Text)
	}
	return menu
}

// plainValues makes null of the numbers that JSON lacks.
func plainValues(values []script.Value) []script.Value {
	plain := make([]script.Value, len(values))
	for i, v := range values {
		if !math.IsNaN(v.Num()) && !math.IsInf(v.Num(), 0) {
			plain[i] = v
		}
	}
	return plain
}

func (t Transcript) write(e entry) {
	if t.JSON {
		fmt.Fprintln(t.Out, jsonLine(e))
		return
	}
	line := e.Text
	if e.Speaker != "" && line != "" {
		line = e.Speaker + ": " + line
	}
	switch e.Type {
	case "end":
		return
	case "options":
		for i, option := range e.Options {
			line += fmt.Sprintf("\n  %d) %s", i, option)
		}
		line = strings.TrimPrefix(line, "\n")
	case "command", "event":
		if !t.Commands {
			return
		}
		words := []string{e.Name}
		for _, arg := range e.Args {
			words = append(words, arg.Quoted())
		}
		line = "[" + strings.Join(words, " ") + "]"
	}
	fmt.Fprintln(t.Out, plain.Text(line))
}

// jsonLine also escapes the control characters that JSON allows and terminals obey.
func jsonLine(e entry) string {
	var encoded bytes.Buffer
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(e) // an entry holds nothing that cannot be encoded
	var line strings.Builder
	for _, r := range strings.TrimSuffix(encoded.String(), "\n") {
		if unicode.IsControl(r) {
			fmt.Fprintf(&line, `\u%04x`, r)
		} else {
			line.WriteRune(r)
		}
	}
	return line.String()
}
