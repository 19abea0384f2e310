// Package nav finds shortest paths over a floor of any shape, for a walker of no width.
//
// [NewMesh] and [NewFloor] cut drawn rings into segments that do not cross,
// triangulate them, and merge the floor's triangles into convex cells.
// [Mesh.Path] searches those cells for the truly shortest path, at any angle.
//
// Walls belong to the floor: a path may run along one. Where two parts of the
// floor touch in a single point, there is no way through. Every point that a
// Mesh returns, and every point interpolated along one of its paths, is accepted
// by its other methods, so a walker is never stranded by rounding.
//
// The same input gives the same bits on every platform.
package nav

import "sync"

// Mesh is a floor, ready for queries. It never changes and is safe for
// concurrent use. A query allocates only its result, apart from working memory
// that is kept for the next. The zero Mesh is an empty floor.
type Mesh struct {
	precision
	cells    []cell
	edges    []edge
	corners  []corner
	index    boxTree   // of the cells
	regions  []boxTree // of each region's cells
	searches sync.Pool
}

// cell is a convex piece of floor.
type cell struct {
	centre     Point
	first, end int32 // its edges, anticlockwise
	region     int32
	rank       uint32 // see findRegions
	pinched    bool   // whether one of its corners is
	roomy      bool   // whether a point can be placed strictly inside; all but the thinnest slivers
}

// edge is one side of a cell: a wall, or a portal to another cell.
type edge struct {
	from       Point
	corner     int32 // at from
	cell       int32
	next, prev int32 // around the cell
	twin       int32 // the same portal seen from the other cell; -1 for a wall
	// Only the cells with these ranks are worth crossing the edge for.
	firstRank, ranks uint32
	turns            bool // whether a shortest path can bend at from
}

func (e *edge) leadsTo(rank uint32) bool { return rank-e.firstRank < e.ranks }

// corner is the wedge of floor between two walls that meet. Where several wedges
// meet in one point, each is a corner of its own, and they are pinched.
type corner struct {
	at              Point
	alongIn         Point // from at to the far end of the wall that arrives
	alongOut        Point // and of the wall that leaves
	wallIn, wallOut int32
	pinched         bool
	owner           int32 // if pinched, the corner that the point itself belongs to
	home            int32 // a roomy cell in this wedge, or -1
}

// Polygons returns the convex cells that make up the floor, for drawing. The caller owns the result.
func (m *Mesh) Polygons() [][]Point {
	points := make([]Point, len(m.edges))
	for i := range m.edges {
		points[i] = m.edges[i].from
	}
	polygons := make([][]Point, len(m.cells))
	for i, c := range m.cells {
		polygons[i] = points[c.first:c.end:c.end]
	}
	return polygons
}
