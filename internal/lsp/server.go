// Package lsp is the language server for all five languages.
//
// It has no parser of its own. Each change loads and checks the whole game, with the
// editor's unsaved text laid over its folder, so it reports what yonder check does. What the
// cursor is on is told from its line alone, so completion works in text that does not yet parse.
//
// One goroutine does all the work, in the order that the messages came.
package lsp

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

// pause is how long typing must rest before the game is checked.
const pause = 120 * time.Millisecond

type server struct {
	out    io.Writer
	broken error // why out takes no more

	initialized, shutDown, exited bool

	documents map[protocol.DocumentUri]*document
	projects  map[string]*project // by folder, or by URI for a loose script
	saved     chan *project       // its files have changed on disk
}

// ErrNoShutdown is the end of an editor that left without asking the server to shut down.
var ErrNoShutdown = errors.New("the editor sent exit without shutdown")

// Serve answers an editor until that says exit or hangs up.
func Serve(in io.Reader, out io.Writer) error {
	s := &server{out: out, documents: map[protocol.DocumentUri]*document{}, projects: map[string]*project{}, saved: make(chan *project)}
	frames, done := make(chan []byte), make(chan struct{})
	defer close(done)
	defer func() {
		for _, p := range s.projects {
			p.close()
		}
	}()
	go func() {
		defer close(frames)
		for reader := bufio.NewReader(in); ; {
			frame, err := readFrame(reader)
			if err != nil {
				return
			}
			select {
			case frames <- frame:
			case <-done:
				return
			}
		}
	}()
	rest := time.NewTimer(pause)
	for !s.exited && s.broken == nil {
		select {
		case frame, open := <-frames:
			if !open {
				s.refreshAll()
				return nil
			}
			s.receive(frame)
			rest.Reset(pause)
		case p := <-s.saved:
			p.stale = true
			rest.Reset(0)
		case <-rest.C:
			s.refreshAll()
		}
	}
	if s.exited && !s.shutDown {
		return ErrNoShutdown
	}
	return s.broken
}

func (s *server) refreshAll() {
	for _, p := range s.projects {
		if err := guarded(func() error { s.refresh(p); return nil }); err != nil {
			s.log(err)
		}
	}
}

func (s *server) log(err error) {
	s.notify(protocol.ServerWindowLogMessage, protocol.LogMessageParams{Type: protocol.MessageTypeError, Message: err.Error()})
}

// guarded keeps a bug of ours from taking the editor's help away for good.
func guarded(work func() error) (err error) {
	defer func() {
		if bug := recover(); bug != nil {
			err = fmt.Errorf("a fault in yonder itself: %v", bug)
		}
	}()
	return work()
}

func (s *server) receive(frame []byte) {
	var m message
	if err := json.Unmarshal(frame, &m); err != nil {
		code := codeParse
		if json.Valid(frame) {
			code = codeInvalidRequest
		}
		s.respond(m.ID, nil, &refusal{code, "this is no JSON-RPC message"})
		return
	}
	if m.Method == "" {
		return // a response, though the server asks nothing
	}
	var result any
	err := guarded(func() (err error) {
		result, err = s.handle(m)
		return err
	})
	if refused, _ := errors.AsType[*refusal](err); m.ID != nil {
		s.respond(m.ID, result, err)
	} else if err != nil && (refused == nil || refused.Code == codeInvalidParams) {
		s.log(fmt.Errorf("%s: %w", m.Method, err))
	}
}

func (s *server) handle(m message) (any, error) {
	switch {
	case m.Method == protocol.MethodExit:
		s.exited = true
		return nil, nil
	case s.shutDown:
		return nil, &refusal{codeInvalidRequest, "the server has shut down"}
	case m.Method == protocol.MethodInitialize:
		s.initialized = true
		return capabilities(), nil
	case !s.initialized:
		return nil, &refusal{codeNotInitialized, "initialize must come first"}
	}
	switch m.Method {
	case protocol.MethodShutdown:
		s.refreshAll()
		s.shutDown = true
		return nil, nil
	case protocol.MethodTextDocumentDidOpen:
		return decoded(m, s.didOpen)
	case protocol.MethodTextDocumentDidChange:
		return decoded(m, s.didChange)
	case protocol.MethodTextDocumentDidClose:
		return decoded(m, s.didClose)
	case protocol.MethodTextDocumentDidSave, protocol.MethodWorkspaceDidChangeWatchedFiles:
		for _, p := range s.projects {
			p.stale = true
		}
		return nil, nil
	case protocol.MethodTextDocumentCompletion:
		return s.atCursor(m, s.complete)
	case protocol.MethodTextDocumentHover:
		return s.atCursor(m, s.hover)
	case protocol.MethodTextDocumentDefinition:
		return s.atCursor(m, s.definition)
	case protocol.MethodTextDocumentSignatureHelp:
		return s.atCursor(m, s.signature)
	}
	return nil, &refusal{codeNoMethod, fmt.Sprintf("there is no method %q", m.Method)}
}

func decoded[P any](m message, take func(*P)) (any, error) {
	var params P
	if err := json.Unmarshal(m.Params, &params); err != nil {
		return nil, &refusal{codeInvalidParams, err.Error()}
	}
	take(&params)
	return nil, nil
}

// atCursor answers null for a file that is no open script.
func (s *server) atCursor(m message, answer func(*document, cursor) any) (result any, err error) {
	_, err = decoded(m, func(params *protocol.TextDocumentPositionParams) {
		if d := s.documents[params.TextDocument.URI]; d != nil && d.language() != "" {
			result = answer(d, d.cursor(params.Position))
		}
	})
	return result, err
}

func capabilities() protocol.InitializeResult {
	return protocol.InitializeResult{
		ServerInfo: &protocol.InitializeResultServerInfo{Name: "yonder"},
		Capabilities: protocol.ServerCapabilities{
			TextDocumentSync:      protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindFull), Save: true},
			CompletionProvider:    &protocol.CompletionOptions{TriggerCharacters: []string{"$", "&", "@", "(", `"`, "[", "/", "."}},
			SignatureHelpProvider: &protocol.SignatureHelpOptions{TriggerCharacters: []string{"(", ","}},
			HoverProvider:         true,
			DefinitionProvider:    true,
		},
	}
}
