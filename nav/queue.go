package nav

// task is a cone or a corner that waits to be expanded.
type task struct {
	estimate float64 // no path through it is shorter
	id       int32   // a cone's number, or the complement of a corner's
}

// queue is a binary heap of tasks, least estimate first.
// It is written out because container/heap allocates for each element.
type queue []task

func (q *queue) push(t task) {
	*q = append(*q, t)
	q.rise(len(*q)-1, t)
}

// rise puts t in the hole at i, or as far above it as it belongs.
func (q queue) rise(i int, t task) {
	for i > 0 && t.estimate < q[(i-1)/2].estimate {
		q[i] = q[(i-1)/2]
		i = (i - 1) / 2
	}
	q[i] = t
}

func (q *queue) pop() task {
	top, last := (*q)[0], (*q)[len(*q)-1]
	rest := (*q)[:len(*q)-1]
	*q = rest
	if len(rest) == 0 {
		return top
	}
	// The last task nearly always belongs at the bottom, so sink the hole all the way first.
	hole := 0
	for child := 1; child < len(rest); child = 2*hole + 1 {
		if child+1 < len(rest) {
			second := 0
			if rest[child+1].estimate < rest[child].estimate {
				second = 1
			}
			child += second
		}
		rest[hole], hole = rest[child], child
	}
	rest.rise(hole, last)
	return top
}
