package nav_test

import (
	"fmt"
	"log"

	"github.com/yonder-engine/yonder/nav"
)

func Example() {
	room := nav.Shape{{{X: 0, Y: 0}, {X: 100, Y: 0}, {X: 100, Y: 60}, {X: 0, Y: 60}}}
	table := nav.Shape{{{X: 40, Y: 20}, {X: 60, Y: 20}, {X: 60, Y: 70}, {X: 40, Y: 70}}}
	floor, err := nav.NewFloor([]nav.Shape{room}, []nav.Shape{table})
	if err != nil {
		log.Fatal(err)
	}

	actor, click := nav.Point{X: 10, Y: 50}, nav.Point{X: 120, Y: 50}
	goal, _ := floor.NearestReachable(actor, click) // the click was outside the room
	path, ok := floor.Path(actor, goal)
	fmt.Println(path, ok)
	// Output: [{10 50} {40 20} {60 20} {100 50}] true
}
