// Command magewalk plans the button presses that win the Black Mage Game, and prints them as a walkthrough.
//
//	go run ./tools/magewalk GAME > engine/walkthrough/testdata/black-mage.walk
//
// It plays the game as it plans, so run it again after any change to timing or movement.
package main

import (
	"fmt"
	"log"
	"os"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/mage"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: magewalk GAME")
	}
	game, faults := assets.Load(os.DirFS(os.Args[1]))
	if faults.Err() != nil {
		log.Fatal(faults)
	}
	p := newPlanner(game)
	p.note("The Black Mage Game, from its menu to its credits. Planned by tools/magewalk.")
	opening(p)
	villageTasks(p)
	indoorTasks(p)
	ending(p)
	fmt.Print(p.text())
}

func opening(p *planner) {
	p.expect("room main_menu")
	p.until("the menu", func() bool { return p.Dialog() != nil })
	p.note("Play Game, New Game, Slot 0, Red, Yes, Chapter 1.")
	for p.Room().ID == "main_menu" {
		p.wait(4)
		p.press("SQUARE")
	}
	p.expect("room magehouse")
	p.note("The opening.")
	p.reach("bedroom-door", "goodmorning")
	p.enter("door-magehouse", "lodge")
	p.untilFlag("tuesday-walkedup")
	for _, artifact := range []string{"Bracelet", "Glasses", "Book", "Broom", "Wand"} {
		p.talk(artifact)
	}
	p.untilFlag("ring-acquired")
	p.enter("door-secretdoor", "secretroom")
	p.untilFlag("tuesdayd")
	p.enter("door-secretdoor-exit", "lodge")
	p.unglitch("Cat", "Timmy")
	p.enter("door-lodge", "main")
	p.untilFlag("hintman-explanation")
}

func villageTasks(p *planner) {
	p.task("shepherd", func() {
		p.hack(func() {
			for _, sheep := range []string{"Baa", "Ram", "Ewe", "Helga"} {
				p.place(sheep, p.middleOf("sheep-pen"))
			}
		})
		p.talk("Shepherd")
	})
	p.task("rake", func() { p.hack(func() { p.place("Rake", p.middleOf("lake")) }) })
	p.task("bender", func() {
		p.retype("Bender", "bender")
		p.talk("Bender")
	})
	p.task("catwork", func() {
		p.walkInto("catwatch-zone")
		p.retype("Bub", "pipscat")
		p.wait(5)
		p.press("CIRCLE")
	})
	p.retype("Bub", "mage")
	p.task("bobmoss", func() {
		p.hack(func() { p.place("Bob Moss", p.centre(p.Player()).Add(below)) })
		p.talk("Bob Moss")
	})
	p.unglitch("Billy", "Kid", "Fountain", "Hamster")
}

func indoorTasks(p *planner) {
	visit := func(house, exit string, inside func()) {
		p.enter("door-"+house+"-entrance", house)
		inside()
		p.enter(exit, "main")
	}
	p.task("baker", func() {
		p.talk("Bob Austin")
		p.hack(func() { p.write("Bub", 0, []byte("Bob")...) })
		p.talk("Bob Austin")
		p.untilFlag("bobsclub-entered")
		p.enter("door-bobsclub-exit", "main")
		visit("bakery", "door-bakery-exit", func() { p.talk("Baker") })
	})
	for i, shape := range []string{"old_man", "sheep"} {
		p.task(fmt.Sprint("bea", i+1), func() {
			visit("oldcouplehouse", "door-oldcouplehouse", func() {
				p.retype("Delmar", shape)
				p.talk("Beatrice")
			})
		})
	}
	p.task("sportskid", func() { visit("family", "door-family", func() { p.retype("Kid", "blitzball") }) })
	p.task("trekkie", func() {
		visit("greenhouse", "door-greenhouse", func() {
			p.hack(func() {
				for i, wire := range []byte{3, 2, 7, 0, 1, 6, 5, 4} {
					p.write(fmt.Sprint("EtherNettle", i+1), mage.AtSecondary, wire)
				}
			})
			p.talk("Trekkie")
		})
	})
	p.task("verthandi", func() {
		visit("magehouse", "door-magehouse", func() { p.unglitch("Mr. Tickles") })
		p.talk("Verthandi")
	})
}

func ending(p *planner) {
	p.note("The ending.")
	p.approach("Alfonso")
	p.press("SQUARE")
	p.until("the credits", func() bool { return p.Room().ID == "credits" })
	p.expect("var wonthedemo true")
	p.expect("room credits")
}

func newPlanner(game *assets.Game) *planner {
	p := &planner{}
	p.World = engine.New(game, engine.Options{Observe: func(event engine.Event) {
		if event.Kind == engine.EventFault {
			p.fail("%v", event.Fault)
		}
	}})
	p.NewGame()
	p.step(engine.Input{})
	return p
}
