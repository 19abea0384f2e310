package main

type exportCommand struct {
	MGEJSON exportMGECommand     `cmd:"" name:"mge-json" help:"Print a Natlang file as the JSON that the Mage engine's encoder reads."`
	Strings exportStringsCommand `cmd:"" help:"Print a gettext template of all the text that players see."`
}
