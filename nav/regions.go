package nav

import "math"

// findRegions numbers the connected parts of the floor, and marks the dead ends.
//
// A depth-first tour ranks the cells in the order that it meets them, so those
// reached through one portal have consecutive ranks. If none of them has another
// portal to a cell of lower rank, that portal is the only way in or out (a
// bridge, found as Tarjan does). A shortest path crosses a bridge only towards
// the side that holds its goal, which one comparison of ranks decides.
func (m *Mesh) findRegions() {
	type visit struct {
		cell, entry, edge int32
		lowest            uint32 // the lowest rank seen from this cell and those reached through it
	}
	var tour []visit
	nextRank := uint32(1)
	enter := func(id, entry int32) {
		c := &m.cells[id]
		c.rank, c.region = nextRank, int32(len(m.regions)-1)
		tour = append(tour, visit{id, entry, c.first, nextRank})
		nextRank++
	}
	for start := range m.cells {
		if m.cells[start].rank != 0 {
			continue
		}
		m.regions = append(m.regions, nil)
		for enter(int32(start), -1); len(tour) > 0; {
			here := &tour[len(tour)-1]
			if here.edge == m.cells[here.cell].end {
				if tour = tour[:len(tour)-1]; len(tour) > 0 {
					parent := &tour[len(tour)-1]
					parent.lowest = min(parent.lowest, here.lowest)
					if rank := m.cells[here.cell].rank; here.lowest == rank {
						m.markBridge(here.entry, rank, nextRank)
					}
				}
				continue
			}
			e := &m.edges[here.edge]
			isEntry := here.edge == here.entry
			here.edge++
			if e.twin < 0 {
				continue
			}
			e.ranks = math.MaxUint32
			if beyond := m.edges[e.twin].cell; m.cells[beyond].rank == 0 {
				enter(beyond, e.twin)
			} else if !isEntry {
				here.lowest = min(here.lowest, m.cells[beyond].rank)
			}
		}
	}
}

// markBridge records that the ranks from first up to end lie on the side of inner, and all others beyond it.
func (m *Mesh) markBridge(inner int32, first, end uint32) {
	out, in := &m.edges[inner], &m.edges[m.edges[inner].twin]
	in.firstRank, in.ranks = first, end-first
	out.firstRank, out.ranks = end, first-end // wraps around
}
