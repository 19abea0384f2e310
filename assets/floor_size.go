package assets

import "fmt"

// maxFloorPoints limits the corners of all that shapes a room's floor.
const maxFloorPoints = 1_000_000

var errFloorTooLarge = fmt.Errorf("the walk areas, obstacles and solid tiles of this room have more than %d corners; simplify them", maxFloorPoints)

// FloorPoints estimates the corners of all that can shape the floor, which the time to build or search it grows with.
func (r *Room) FloorPoints() int {
	// Every walk asks, and counting visits every object.
	r.countFloor.Do(func() { r.floorPoints = r.countFloorPoints() })
	return r.floorPoints
}

func (r *Room) countFloorPoints() int {
	points := 4 * len(r.solids)
	for _, object := range r.Objects {
		if object.ShapesFloor() {
			points += 4 * len(object.footprint)
			for _, ring := range object.Outline {
				points += len(ring)
			}
		}
	}
	return points
}
