package nav

import "math"

// box is an upright rectangle, edges included.
type box struct{ min, max Point }

// noBox holds nothing, and changes nothing in a union.
var noBox = box{Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}}

func boxOf(a, b Point) box { return box{a, a}.union(box{b, b}) }

func (b box) union(c box) box {
	return box{
		Point{min(b.min.X, c.min.X), min(b.min.Y, c.min.Y)},
		Point{max(b.max.X, c.max.X), max(b.max.Y, c.max.Y)},
	}
}

func (b box) grown(by float64) box { return box{b.min.Sub(Point{by, by}), b.max.Add(Point{by, by})} }

func (b box) holds(p Point) bool {
	return b.min.X <= p.X && p.X <= b.max.X && b.min.Y <= p.Y && p.Y <= b.max.Y
}

func (b box) meets(c box) bool {
	return b.min.X <= c.max.X && c.min.X <= b.max.X && b.min.Y <= c.max.Y && c.min.Y <= b.max.Y
}

func (b box) distSquared(p Point) float64 {
	return distSquared(p, Point{min(max(p.X, b.min.X), b.max.X), min(max(p.Y, b.min.Y), b.max.Y)})
}

// boxTree is a binary tree of boxes, each around its two children, laid out in
// preorder. A node's first child follows it, and its second follows the first's subtree.
type boxTree []boxNode

type boxNode struct {
	box
	item int32 // what a leaf stands for; -1 in other nodes
	end  int32 // the first node after this subtree
}

// newBoxTree builds a tree over leaves, which it reorders.
func newBoxTree(leaves []boxNode) boxTree {
	if len(leaves) == 0 {
		return nil
	}
	return make(boxTree, 0, 2*len(leaves)-1).grow(leaves)
}

func (t boxTree) grow(leaves []boxNode) boxTree {
	at := len(t)
	t = append(t, leaves[0])
	if len(leaves) > 1 {
		half := halve(leaves)
		t = t.grow(leaves[:half]).grow(leaves[half:])
		t[at].box, t[at].item = t[at+1].union(t[t[at+1].end].box), -1
	}
	t[at].end = int32(len(t))
	return t
}

// halve parts the leaves across the middle of their centres' longer extent,
// and returns the size of the first part. Neither part is empty.
func halve(leaves []boxNode) int {
	centres := noBox // doubled, as are the centres below
	for i := range leaves {
		c := leaves[i].min.Add(leaves[i].max)
		centres = centres.union(box{c, c})
	}
	axis := Point{1, 0}
	if extent := centres.max.Sub(centres.min); extent.Y > extent.X {
		axis = Point{0, 1}
	}
	middle := centres.min.Lerp(centres.max, 0.5).Dot(axis)
	half := 0
	for i := range leaves {
		if leaves[i].min.Add(leaves[i].max).Dot(axis) < middle {
			leaves[i], leaves[half] = leaves[half], leaves[i]
			half++
		}
	}
	if half == 0 || half == len(leaves) {
		return len(leaves) / 2
	}
	return half
}

// meeting calls visit with every item whose box meets b.
func (t boxTree) meeting(b box, visit func(item int32)) {
	for i := 0; i < len(t); {
		node := &t[i]
		if !node.meets(b) {
			i = int(node.end)
			continue
		}
		if node.item >= 0 {
			visit(node.item)
		}
		i++
	}
}
