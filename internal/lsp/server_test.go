package lsp

import (
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/testenv"
)

func readData(t *testing.T, name string) string {
	data, err := os.ReadFile(filepath.Join("testdata", name))
	require.NoError(t, err)
	return string(data)
}

func gameFolder(t *testing.T) string { return gametest.Folder(t, readData(t, "game.txt")) }

// TestCursors types each line of testdata/cursors.txt, which explains its form, into the game of testdata/game.txt.
func TestCursors(t *testing.T) {
	c := start(t, gameFolder(t))
	var name, head string
	for line := range strings.Lines(readData(t, "cursors.txt")) {
		line = strings.TrimSuffix(line, "\n")
		if file, ok := strings.CutPrefix(line, "=== "); ok {
			name = file
			data, err := os.ReadFile(filepath.Join(c.folder, name))
			require.NoError(t, err)
			head = string(data)
			c.open(name, head)
		}
		typed, want, ok := strings.Cut(line, " ~> ")
		if !ok || name == "" {
			continue
		}
		before, after, _ := strings.Cut(strings.ReplaceAll(strings.TrimRight(typed, " "), "⏎", "\n"), "‸")
		c.change(name, head+before+after+"\n")
		c.expect(name, head+before, want, line)
	}
}

func (c *client) expect(name, before, want, about string) {
	switch kind, want, _ := strings.Cut(want, " "); kind {
	case "offers":
		var list struct {
			Items []struct{ TextEdit protocol.TextEdit }
		}
		c.at("completion", name, before, &list)
		var offered []string
		for _, item := range list.Items {
			offered = append(offered, item.TextEdit.NewText)
		}
		for text := range strings.SplitSeq(want, ", ") {
			if text, not := strings.CutPrefix(text, "not "); not {
				assert.NotContains(c, offered, text, about)
			} else if text == "nothing" {
				assert.Empty(c, offered, about)
			} else {
				assert.Contains(c, offered, text, about)
			}
		}
	case "says":
		var hover struct{ Contents protocol.MarkupContent }
		c.at("hover", name, before, &hover)
		assert.Contains(c, hover.Contents.Value, want, about)
	case "signs":
		var help protocol.SignatureHelp
		if c.at("signatureHelp", name, before, &help); assert.Len(c, help.Signatures, 1, about) {
			assert.Equal(c, want, fmt.Sprint(help.Signatures[0].Label, " at ", *help.ActiveParameter), about)
		}
	default:
		var places []protocol.Location
		c.at("definition", name, before, &places)
		got := []string{"to"}
		for _, place := range places {
			got = append(got, fmt.Sprint(strings.TrimPrefix(place.URI, c.uri("")+"/"), ":", place.Range.Start.Line+1))
		}
		assert.Equal(c, strings.TrimSpace(kind+" "+strings.TrimPrefix(want, "nowhere")), strings.Join(got, " "), about)
	}
}

func TestDiagnosticsFollowUnsavedTextAcrossFiles(t *testing.T) {
	c := start(t, gameFolder(t))
	c.open("rooms/dock.ash", ":setup\r\n\tsay($mara, \"😀é\" + \"\"); \r\n")
	c.waitFor("rooms/dock.ash", 1)

	c.change("rooms/dock.ash", ":setup\r\n\tglobal tide = 1\r\n\tprint(\"😀é\" + get_state($marra))\r\n:pay\r\n\tpass")
	c.at("hover", "rooms/dock.ash", "", new(any))
	fault := c.waitFor("rooms/dock.ash", 1)[0]
	assert.Equal(t, `room "dock" has no object "marra"; did you mean "mara"?`, fault.Message)
	assert.Equal(t, protocol.Range{Start: protocol.Position{Line: 2, Character: 25}, End: protocol.Position{Line: 2, Character: 31}}, fault.Range, "in UTF-16")

	// Another file reads the variable that this one no longer sets.
	c.change("rooms/dock.ash", ":pay\n\tpass\n")
	c.waitFor("rooms/dock.ash", 0)
	assert.Contains(t, c.waitFor("rooms/dock.esc", 1)[0].Message, `"tide" is read`)

	c.open("rooms/inn.ash", ":setup\n\tglobal tide = 1\n") // which is on no disk
	c.waitFor("rooms/dock.esc", 0)
	c.tell("textDocument/didClose", object{"textDocument": object{"uri": c.uri("rooms/inn.ash")}})
	c.waitFor("rooms/dock.esc", 1)
}

func TestAMapThatIsSavedElsewhereMendsAScript(t *testing.T) {
	c := start(t, gameFolder(t))
	c.open("rooms/inn.esc", ":ready\nwalk player cellar\n")
	c.waitFor("rooms/inn.esc", 1)
	edited := gametest.Files("-- inn.room --\nspot start 1 1\nspot hearth 5 5\nspot cellar 9 9\n")["inn.tmx"].Data
	require.NoError(t, os.WriteFile(filepath.Join(c.folder, "rooms", "inn.tmx"), edited, 0o644))
	c.waitFor("rooms/inn.esc", 0)
}

func TestLooseScripts(t *testing.T) {
	c := start(t, filepath.Join(t.TempDir(), "a földer #1"))
	for _, name := range []string{"talk.clyde", "untitled:Untitled-1"} {
		c.open(name, "-> fog\n-> fgo\n== fog\nThick.\n")
		assert.Contains(t, c.waitFor(name, 1)[0].Message, `did you mean "fog"`)
		var places []protocol.Location
		c.at("definition", name, "-> f", &places)
		require.Len(t, places, 1)
		assert.Equal(t, c.uri(name), places[0].URI)
		assert.EqualValues(t, 2, places[0].Range.Start.Line)
	}
	c.open("a.esc", ":look\nwait\n")
	c.expect("a.esc", ":look\nwa", "offers wait, walk", "")
	c.waitFor("a.esc", 1)
}

func TestAMageProjectKeepsItsNamesWhileItIsBroken(t *testing.T) {
	c := start(t, testenv.Shared(t, "corpus/mage/game"))
	const name = "mgs/ch2-castle-outside.mgs"
	data, err := os.ReadFile(filepath.Join(c.folder, name))
	require.NoError(t, err)
	c.open(name, string(data))
	typed := string(data) + "\nunfinished {\n\tload map "
	c.change(name, typed)
	c.expect(name, typed, "offers main, ch2-castle-1", "")
	assert.NotEmpty(t, c.faults[c.uri(name)])
}

func TestBadMessagesAreRefusedAndTheServerGoesOn(t *testing.T) {
	c := connect(t, gameFolder(t))
	assert.Equal(t, codeNotInitialized, c.ask("textDocument/hover", nil).Error.Code)
	require.Nil(t, c.ask("initialize", nil).Error)
	c.frame("{not json")
	assert.Equal(t, codeParse, c.response().Error.Code)
	c.frame("[1, 2]")
	assert.Equal(t, codeInvalidRequest, c.response().Error.Code)
	_, err := io.WriteString(c.to, "stray words\r\nContent-Length: many\r\n\r\n")
	require.NoError(t, err)
	assert.Equal(t, codeNoMethod, c.ask("textDocument/rename", nil).Error.Code)
	assert.Equal(t, codeInvalidParams, c.ask("textDocument/hover", object{"position": "here"}).Error.Code)

	c.change("never/opened.esc", "x")
	c.open("notes.txt", "x")
	c.open("rooms/dock.esc", ":look\nsay player")
	for _, name := range []string{"never/opened.esc", "notes.txt", "rooms/dock.esc"} {
		c.at("completion", name, strings.Repeat("\n", 99)+strings.Repeat("x", 99), new(any))
	}
	part := object{"start": object{"line": 1, "character": 1}, "end": object{"line": 1, "character": 3}}
	c.tell("textDocument/didChange", object{"textDocument": object{"uri": c.uri("rooms/dock.esc")}, "contentChanges": []object{{"range": part, "text": "ya"}}})
	c.at("hover", "rooms/dock.esc", "", new(any))
	assert.Contains(t, c.faults[c.uri("rooms/dock.esc")][0].Message, `no command "sya"`)

	require.Nil(t, c.ask("shutdown", nil).Error)
	c.tell("exit", nil)
	assert.NoError(t, <-c.ended)
}

// Every request is made at every place of scrambled lines. The client fails on any error.
func TestBrokenTextGetsAnswers(t *testing.T) {
	c := start(t, gameFolder(t))
	pieces := strings.Split(`say|walk|do |trigger |entity |goto |change_scene|mara|a/|i/|inventory.|link |global | |  |	|(|)|,|"|'|$|&|@|{|}|[|]|:|->|<-|==|#|%|\|.|=|//|😀|é|-|`+"\n", "|")
	random := rand.New(rand.NewPCG(1, 2))
	for _, name := range []string{"rooms/dock.esc", "rooms/dock.ash", "rooms/dock.act", "items/rope.clyde", "rooms/dock.mgs"} {
		c.open(name, "")
		for range 8 {
			text := "say a b\n"
			for range 12 {
				text += pieces[random.IntN(len(pieces))]
			}
			c.change(name, text)
			for i := range text[len("say a b"):] + " " {
				for _, method := range []string{"completion", "hover", "definition", "signatureHelp"} {
					c.at(method, name, text[:len("say a b")+i], new(json.RawMessage))
				}
			}
		}
	}
}
