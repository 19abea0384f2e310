package clyde

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/vm"
)

// Dialogue is a dialogue being played, with its variables and its memory of
// used options and variations. It is not safe for concurrent use.
type Dialogue struct {
	files      *files
	program    *script.Program
	dictionary map[string]string

	machine vm.Machine
	thread  vm.Thread
	host    host
	options batch[Option]
	tags    batch[string]
	values  batch[Value]
	// reopening marks restored options, which are gathered anew before they are shown or chosen from.
	reopening bool
	advancing bool // within Next
	running   bool // within the machine, where the thread must be left alone
}

func newDialogue(files *files, program *script.Program, config *Config) *Dialogue {
	d := &Dialogue{files: files, program: program}
	d.host.dialogue = d
	if config != nil {
		d.host.config = *config
	}
	d.machine = d.host.newMachine()
	_ = d.Start("") // every file has a default block
	return d
}

var errInCallback = errors.New("clyde: this method cannot be called from this callback")

// Blocks lists the names of the file's blocks in the order written, without the default block.
func (d *Dialogue) Blocks() []string { return blockNames(d.program) }

// Warnings lists what is doubtful in the files read so far, such as a divert to a block that is not there.
func (d *Dialogue) Warnings() script.Diagnostics { return slices.Clone(d.files.warnings) }

// Start plays a block from its beginning; "" is the default block. Variables, used
// options and variations are kept. If there is no such block, nothing changes.
func (d *Dialogue) Start(block string) error {
	if d.running {
		return errInCallback
	}
	routine, err := findBlock(d.program, block)
	if err != nil {
		return fmt.Errorf("clyde: %w", err)
	}
	d.thread.Stop()
	d.reopening = false
	return d.thread.Enter(routine, "")
}

// Next runs the dialogue up to its next line, options or end. It gives the same
// options until one is chosen, and the end until [Dialogue.Start] is called.
//
// An error, such as a link that cannot be followed or an endless loop, ends the dialogue.
func (d *Dialogue) Next() (content Content, err error) {
	if d.advancing || d.running {
		return content, errInCallback
	}
	// Most lines follow another, or a little logic, and need no call to the host.
	line := d.thread.LineAhead()
	if line == nil && !d.reopening {
		line = d.machine.RunToLine(&d.thread)
	}
	if line != nil {
		d.thread.PassLine()
		if content.Kind, content.Text = KindLine, line.Text; !d.standsAsWritten(line) {
			content.Text = d.fillIn(line)
		}
	} else if content.Kind, content.Text, content.Options, err = d.runToContent(); content.Kind == KindEnd {
		return content, err
	} else {
		line = d.host.line
	}
	content.Speaker, content.ID, content.Tags = line.Speaker, line.Key, d.tags.clone(line.Tags)
	return content, nil
}

func (d *Dialogue) fillIn(line *script.Line) string {
	defer d.rest()
	d.running = true // GetExternal may be called
	return d.text(line, line.Key)
}

// runToContent leaves the line, or the title of the options, with the host.
func (d *Dialogue) runToContent() (kind Kind, text string, options []Option, err error) {
	defer d.rest()
	if err := d.advance(); err != nil {
		return KindEnd, "", nil, err
	}
	d.running = true // filling in a text may call GetExternal
	switch d.thread.Wait.Kind {
	case waitLine:
		d.thread.Wait.Kind = ""
		return KindLine, d.text(d.host.line, d.host.key), nil, nil
	case waitMenu:
		return KindOptions, d.text(d.host.line, d.host.key), d.listOptions(), nil
	default:
		return KindEnd, "", nil, nil
	}
}

func (d *Dialogue) listOptions() []Option {
	options := d.options.take(len(d.host.offers))
	for i := range options {
		option, offer := &options[i], &d.host.offers[i]
		option.Text, option.Visited = d.text(offer.Line, offer.Key), offer.Visited
		// Few options have the rest, and storing a pointer is slow while garbage is collected.
		if line := offer.Line; line.Speaker != "" || line.Key != "" || len(line.Tags) > 0 {
			option.Speaker, option.ID, option.Tags = line.Speaker, line.Key, d.tags.clone(line.Tags)
		}
	}
	return options
}

// rest is deferred, so that a callback's panic does not leave the dialogue locked.
func (d *Dialogue) rest() { d.advancing, d.running = false, false }

// maxEvents ends a loop that triggers events and never says anything.
const maxEvents = 10_000_000

// advance runs until there is content. Events are delivered with the machine
// at rest, so that a listener can save the game or start another block.
func (d *Dialogue) advance() error {
	d.advancing = true
	for range maxEvents {
		d.reopening, d.running = false, true
		err := d.machine.Run(&d.thread)
		d.running = false
		if err != nil || d.thread.Wait.Kind != waitEvent {
			return err
		}
		d.thread.Wait = vm.Wait{}
		d.host.config.OnEvent(d.host.event, d.host.eventArgs)
	}
	at := d.thread.Pos()
	d.thread.Stop()
	return script.Errorf(at, "%d million events came without a line; is this an endless loop?", maxEvents/1_000_000)
}

// Choose picks one of the options that [Dialogue.Next] gave, counting from 0. The option's
// own logic runs in the next call of Next. After an error the options still stand.
func (d *Dialogue) Choose(index int) error {
	if d.advancing || d.running {
		return errInCallback
	}
	if d.reopening {
		defer d.rest()
		if err := d.advance(); err != nil {
			return err
		}
	}
	if d.thread.Wait.Kind != waitMenu {
		return errors.New("clyde: there are no options to choose from now")
	}
	if err := d.thread.Choose(index); err != nil {
		return fmt.Errorf("clyde: %w", err)
	}
	return nil
}

// Variable returns a variable's value. A name that begins with "@" is an external one.
func (d *Dialogue) Variable(name string) Value {
	var value Value
	if external, ok := strings.CutPrefix(name, "@"); ok {
		value, _ = d.host.Shared(external)
	} else {
		value, _ = d.host.Private(name)
	}
	return value
}

// SetVariable sets a variable, or unsets it with the zero Value. A name that begins
// with "@" is an external one, and goes to SetExternal. OnChange is not called.
func (d *Dialogue) SetVariable(name string, value Value) {
	external, ok := strings.CutPrefix(name, "@")
	if !ok {
		d.machine.Store.Private(d.program.File).Set(name, value)
		return
	}
	d.machine.Store.Shared().Set(external, value)
	if set := d.host.config.SetExternal; set != nil {
		set(external, value)
	}
}

// SetDictionary sets the translations, by line id; nil turns them off. The map is not copied.
//
// A line "$id&a&b" is looked up under its id with the values of a and b joined by "&" (false
// ones left out), then under the id alone. With no entry, or an empty one, the written text stands.
func (d *Dialogue) SetDictionary(dictionary map[string]string) { d.dictionary = dictionary }

func (d *Dialogue) standsAsWritten(line *script.Line) bool {
	return line.Verbatim && (line.Key == "" || d.dictionary == nil)
}

// text translates a line and fills it in. key is its id with the values of its suffixes.
func (d *Dialogue) text(line *script.Line, key string) string {
	if d.standsAsWritten(line) {
		return line.Text
	}
	text := line.Text
	if key != "" {
		text = cmp.Or(d.dictionary[key], d.dictionary[line.Key], text)
	}
	return d.program.Expand(text, &d.host)
}
