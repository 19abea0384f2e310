package clyde_test

import (
	"fmt"
	"log"

	"github.com/yonder-engine/yonder/clyde"
)

const ferry = `
Ferryman: Evening, %@name%. #gruff
Ferryman: Crossing?
    * { @coins >= 2 } Pay the fare { set @coins -= 2, paid = true }
        Ferryman: Mind the step. { trigger sound("plank", 0.5) }
    + Not tonight
        -> END
The boat slides into the fog.
`

func Example() {
	game := map[string]clyde.Value{"name": clyde.Str("Mara"), "coins": clyde.Num(5)}
	dialogue, err := clyde.Parse(ferry, &clyde.Config{
		OnEvent:     func(name string, args []clyde.Value) { fmt.Println("event:", name, args) },
		OnChange:    func(name string, _, value clyde.Value) { fmt.Println("set:", name, value) },
		GetExternal: func(name string) clyde.Value { return game[name] },
		SetExternal: func(name string, value clyde.Value) { game[name] = value },
	})
	if err != nil {
		log.Fatal(err)
	}
	for {
		content, err := dialogue.Next()
		if err != nil {
			log.Fatal(err)
		}
		if content.Kind == clyde.KindEnd {
			break
		}
		fmt.Printf("%q says %q %v\n", content.Speaker, content.Text, content.Tags)
		if content.Kind == clyde.KindOptions {
			for i, option := range content.Options {
				fmt.Printf("  %d. %s\n", i, option.Text)
			}
			if err := dialogue.Choose(0); err != nil {
				log.Fatal(err)
			}
		}
	}
	fmt.Println("coins left:", game["coins"])
	// Output:
	// "Ferryman" says "Evening, Mara." [gruff]
	// "Ferryman" says "Crossing?" []
	//   0. Pay the fare
	//   1. Not tonight
	// set: paid true
	// event: sound [plank 0.5]
	// "Ferryman" says "Mind the step." []
	// "" says "The boat slides into the fog." []
	// coins left: 3
}

func ExampleDialogue_Restore() {
	before, err := clyde.Parse("The tide turns.\nThe bell rings.", nil)
	if err != nil {
		log.Fatal(err)
	}
	first, _ := before.Next()
	saved, err := before.Save()
	if err != nil {
		log.Fatal(err)
	}

	// An update has added a line above the player's place.
	after, err := clyde.Parse("Night falls.\nThe tide turns.\nThe bell rings.", nil)
	if err != nil {
		log.Fatal(err)
	}
	if err := after.Restore(saved); err != nil {
		log.Fatal(err)
	}
	second, _ := after.Next()
	fmt.Println(first.Text, second.Text)
	// Output: The tide turns. The bell rings.
}
