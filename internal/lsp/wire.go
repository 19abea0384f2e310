package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// maxMessage leaves room for the largest script, with every character escaped.
const maxMessage = 128 << 20

// The error codes of JSON-RPC and of the protocol.
const (
	codeParse          = -32700
	codeInvalidRequest = -32600
	codeNoMethod       = -32601
	codeInvalidParams  = -32602
	codeInternal       = -32603
	codeNotInitialized = -32002
)

// message is a request, or without an id a notification.
type message struct {
	ID     json.RawMessage `json:"id,omitempty"`
	Method string          `json:"method"`
	Params json.RawMessage `json:"params,omitempty"`
}

// refusal is the error of a response.
type refusal struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

func (r *refusal) Error() string { return r.Message }

// readFrame returns the next message's body. It passes over lines that are no header, so it finds its feet after a bad frame.
func readFrame(in *bufio.Reader) ([]byte, error) {
	length := int64(-1)
	for {
		line, err := in.ReadSlice('\n')
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return nil, err
		}
		header := strings.ToLower(strings.TrimSpace(string(line)))
		if _, number, ok := strings.Cut(header, "content-length:"); ok {
			if length, err = strconv.ParseInt(strings.TrimSpace(number), 10, 64); err != nil {
				length = -1
			}
		} else if header == "" && length >= 0 {
			break
		}
	}
	if length > maxMessage {
		_, err := io.CopyN(io.Discard, in, length)
		return nil, err
	}
	var body bytes.Buffer
	_, err := io.CopyN(&body, in, length)
	return body.Bytes(), err
}

// send writes a message with these members.
func (s *server) send(members map[string]any) {
	members["jsonrpc"] = "2.0"
	body, err := json.Marshal(members)
	if err == nil {
		_, err = fmt.Fprintf(s.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	if s.broken == nil {
		s.broken = err
	}
}

func (s *server) notify(method string, params any) {
	s.send(map[string]any{"method": method, "params": params})
}

func (s *server) respond(id json.RawMessage, result any, err error) {
	if err == nil {
		s.send(map[string]any{"id": id, "result": result})
		return
	}
	refused, ok := errors.AsType[*refusal](err)
	if !ok {
		refused = &refusal{codeInternal, err.Error()}
	}
	s.send(map[string]any{"id": id, "error": refused})
}
