package clyde

// batch hands out small slices, which are the taker's for good, from one allocation for many.
type batch[T any] struct{ free []T }

const batchLength = 64

func (b *batch[T]) take(n int) []T {
	if n > len(b.free) {
		b.free = make([]T, max(n, batchLength))
	}
	taken := b.free[:n:n] // so that appending to it cannot reach a neighbour
	b.free = b.free[n:]
	return taken
}

func (b *batch[T]) clone(list []T) []T {
	if len(list) == 0 {
		return nil
	}
	taken := b.take(len(list))
	for i := range taken { // quicker than copy for a list of one or two
		taken[i] = list[i]
	}
	return taken
}
