package lsp

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/stretchr/testify/require"
	protocol "github.com/tliron/glsp/protocol_3_16"
)

// client plays an editor.
type client struct {
	*testing.T
	folder string
	to     io.WriteCloser
	from   chan reply
	ended  chan error
	asked  int
	faults map[string][]protocol.Diagnostic // by URI, as last published
}

type reply struct {
	message
	Result json.RawMessage
	Error  *refusal
}

type object = map[string]any

func connect(t *testing.T, folder string) *client {
	serverIn, to := io.Pipe()
	from, serverOut := io.Pipe()
	c := &client{T: t, folder: folder, to: to, from: make(chan reply, 1000), ended: make(chan error, 1), faults: map[string][]protocol.Diagnostic{}}
	go func() {
		c.ended <- Serve(serverIn, serverOut)
		_, _ = serverOut.Close(), serverIn.Close()
	}()
	go func() {
		defer close(c.from)
		for reader := bufio.NewReader(from); ; {
			var r reply
			if frame, err := readFrame(reader); err != nil || json.Unmarshal(frame, &r) != nil {
				return
			}
			c.from <- r
		}
	}()
	t.Cleanup(func() {
		_ = to.Close()
		for range c.from {
		}
	})
	return c
}

func start(t *testing.T, folder string) *client {
	c := connect(t, folder)
	require.Nil(t, c.ask("initialize", object{"capabilities": object{}}).Error)
	return c
}

func (c *client) frame(body string) {
	_, err := fmt.Fprintf(c.to, "Content-Length: %d\r\n\r\n%s", len(body), body)
	require.NoError(c, err)
}

func (c *client) send(members object) {
	body, err := json.Marshal(members)
	require.NoError(c, err)
	c.frame(string(body))
}

func (c *client) tell(method string, params object) {
	c.send(object{"method": method, "params": params})
}

func (c *client) next() reply {
	select {
	case r, open := <-c.from:
		require.True(c, open, "the server has gone")
		require.NotEqual(c, protocol.ServerWindowLogMessage, r.Method, "%s", r.Params)
		if r.Method == protocol.ServerTextDocumentPublishDiagnostics {
			var params protocol.PublishDiagnosticsParams
			require.NoError(c, json.Unmarshal(r.Params, &params))
			c.faults[params.URI] = params.Diagnostics
		}
		return r
	case <-time.After(time.Minute):
		c.Fatal("the server says nothing")
		return reply{}
	}
}

func (c *client) response() reply {
	for {
		if r := c.next(); r.Method == "" {
			return r
		}
	}
}

func (c *client) ask(method string, params any) reply {
	c.asked++
	c.send(object{"id": c.asked, "method": method, "params": params})
	return c.response()
}

func (c *client) uri(name string) string {
	if strings.Contains(name, ":") {
		return name
	}
	return uriOf(filepath.Join(c.folder, name))
}

func (c *client) open(name, text string) {
	c.tell("textDocument/didOpen", object{"textDocument": object{"uri": c.uri(name), "languageId": "clyde", "version": 1, "text": text}})
}

func (c *client) change(name, text string) {
	c.tell("textDocument/didChange", object{"textDocument": object{"uri": c.uri(name), "version": 2}, "contentChanges": []object{{"text": text}}})
}

// at asks about the place that follows some text, and decodes the result.
func (c *client) at(method, name, before string, result any) {
	line := before[strings.LastIndexByte(before, '\n')+1:]
	position := object{"line": strings.Count(before, "\n"), "character": len(utf16.Encode([]rune(line)))}
	r := c.ask("textDocument/"+method, object{"textDocument": object{"uri": c.uri(name)}, "position": position})
	require.Nil(c, r.Error, "%s after %q", method, line)
	require.NoError(c, json.Unmarshal(r.Result, result))
}

// waitFor returns once a file has that many diagnostics.
func (c *client) waitFor(name string, count int) []protocol.Diagnostic {
	for c.faults[c.uri(name)] == nil || len(c.faults[c.uri(name)]) != count {
		c.next()
	}
	return c.faults[c.uri(name)]
}
