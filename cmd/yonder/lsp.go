package main

import "github.com/yonder-engine/yonder/internal/lsp"

type lspCommand struct {
	Stdio bool `hidden:"" help:"Some editors pass this; it is the only way that the server talks."`
}

func (*lspCommand) Run(c *console) error { return lsp.Serve(c.in, c.out) }
