package main

import (
	"fmt"
	"image"
	"log"
	"strings"
	"time"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/mage"
)

// planner plays a world, and writes down each thing that it does.
type planner struct {
	*engine.World
	lines []string
	held  string // in the last of lines, if that can be lengthened; "" for a wait
	ticks int
}

func (p *planner) fail(format string, args ...any) {
	log.Fatalf("%s\n%s (in %s)", strings.Join(p.lines[max(len(p.lines)-15, 0):], "\n"), fmt.Sprintf(format, args...), p.Room().ID)
}

func (p *planner) text() string { return strings.TrimSpace(strings.Join(p.lines, "\n")) + "\n" }

func (p *planner) line(text string) { p.lines, p.ticks = append(p.lines, text), 0 }

func (p *planner) note(text string) { p.line("\n# " + text) }

func (p *planner) expect(what string) { p.line("expect " + what) }

func (p *planner) step(input engine.Input) {
	if p.Tick() > 100_000 {
		p.fail("the plan has gone astray")
	}
	if err := p.Step(input); err != nil {
		p.fail("%v", err)
	}
}

func (p *planner) buttons(names string) engine.Buttons {
	buttons, err := engine.ParseButtons(names)
	if err != nil && names != "" {
		p.fail("%v", err)
	}
	return buttons
}

func (p *planner) press(names string) {
	p.line("press " + names)
	p.step(engine.Input{Pressed: p.buttons(names)})
}

// hold holds buttons, or none, for one more tick.
func (p *planner) hold(names string) {
	if p.ticks == 0 || p.held != names {
		p.line("")
	}
	p.held, p.ticks = names, p.ticks+1
	if p.lines[len(p.lines)-1] = fmt.Sprintf("hold %s %d", names, p.ticks); names == "" {
		p.lines[len(p.lines)-1] = fmt.Sprint("wait ", time.Duration(p.ticks)*p.Game().Settings.Tick)
	}
	p.step(engine.Input{Held: p.buttons(names)})
}

func (p *planner) wait(ticks int) {
	for range ticks {
		p.hold("")
	}
}

// until dismisses lines, and otherwise waits, until something is so.
func (p *planner) until(what string, done func() bool) {
	for range 20_000 {
		if done() {
			return
		}
		if d := p.Dialog(); d != nil && !d.IsMenu() {
			p.press("SQUARE")
		} else {
			p.hold("")
		}
	}
	p.fail("waited in vain for %s", what)
}

// settle goes on until the player has been left in peace for a while, since scripts also pause with control on.
func (p *planner) settle() {
	quiet := 0
	p.until("control", func() bool {
		if quiet++; !p.CanAct() {
			quiet = 0
		}
		return quiet > 40
	})
}

func (p *planner) untilFlag(flag string) {
	p.until(flag, func() bool { return p.Var(flag).Truth() })
	p.expect("var " + flag + " true")
	p.settle()
}

func (p *planner) task(name string, do func()) {
	p.note("The task " + name + ".")
	p.expect("not var storyflag-" + name + " true")
	do()
	p.untilFlag("storyflag-" + name)
}

func (p *planner) entity(name string) *engine.Entity {
	e := p.Entity(name)
	if e == nil {
		p.fail("there is no %s", name)
	}
	return e
}

// hack opens the hex editor for some edits.
func (p *planner) hack(edit func()) {
	p.press("HAX")
	edit()
	p.press("HAX")
	p.wait(2)
}

func (p *planner) address(name string) int {
	for i, e := range p.Entities() {
		if e.ID == name {
			return i * mage.RecordSize
		}
	}
	p.fail("there is no %s", name)
	return 0
}

func (p *planner) editor() engine.HexView {
	view, open := p.HexEditor()
	if !open {
		p.fail("the hex editor did not open")
	}
	return view
}

// write moves the cursor to each byte that differs, and flips its bits.
func (p *planner) write(name string, offset int, values ...byte) {
	for i, value := range values {
		address := p.address(name) + offset + i
		flips := p.editor().Memory[address] ^ value
		if flips == 0 {
			continue
		}
		for gap := address - p.editor().Cursor; gap != 0; gap = address - p.editor().Cursor {
			switch {
			case gap >= engine.HexColumns:
				p.hold("LJOY_DOWN")
			case gap <= -engine.HexColumns:
				p.hold("LJOY_UP")
			case gap > 0:
				p.hold("LJOY_RIGHT")
			default:
				p.hold("LJOY_LEFT")
			}
		}
		for bit := 128; bit > 0; bit /= 2 {
			if int(flips)&bit != 0 {
				p.press(fmt.Sprint("BIT", bit))
			}
		}
	}
}

func (p *planner) retype(name, entityType string) {
	p.hack(func() { p.write(name, mage.AtPrimary, byte(mage.ProjectOf(p.Game()).TypeID(entityType))) })
}

func (p *planner) unglitch(names ...string) {
	p.hack(func() {
		for _, name := range names {
			p.write(name, mage.AtDirection, p.editor().Memory[p.address(name)+mage.AtDirection]&^mage.Glitched)
		}
	})
	p.wait(10)
}

// place edits an entity's x and y so as to put its centre on a point.
func (p *planner) place(name string, centre image.Point) {
	record := mage.Record(p.editor().Memory[p.address(name):])
	shift := centre.Sub(p.centre(p.entity(name)))
	record.SetWord(mage.AtX, record.Word(mage.AtX)+shift.X)
	record.SetWord(mage.AtY, record.Word(mage.AtY)+shift.Y)
	p.write(name, mage.AtX, record[mage.AtX:mage.AtY+2]...)
}
