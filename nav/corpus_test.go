package nav

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/testenv"
)

var areaNames = []string{
	"own-collinear", "own-corner-to-corner", "own-corridor-1px", "own-furnished-room",
	"own-hole-touching", "own-nested-island", "own-repeated-points", "own-two-islands",
	"escoria-room02", "escoria-room04", "escoria-room12", "escoria-room15",
	"arena", "iron-harvest", "aurora",
}

// area is a floor with queries whose optimal lengths are known.
type area struct {
	rings   [][]Point
	queries []query
}

type query struct {
	from, to Point
	length   *float64 // nil if unreachable
}

func loadArea(t testing.TB, name string) area {
	t.Helper()
	path := filepath.Join("testdata", name+".json")
	if !strings.HasPrefix(name, "own-") {
		path = testenv.Shared(t, "corpus/nav/"+name+".json")
	}
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	var file struct {
		Outlines, Holes [][][2]float64
		Queries         []struct {
			From, To [2]float64
			Length   *float64
		}
	}
	require.NoError(t, json.Unmarshal(data, &file))
	var a area
	for _, pairs := range append(file.Outlines, file.Holes...) {
		var ring []Point
		for _, p := range pairs {
			ring = append(ring, Point{p[0], p[1]})
		}
		a.rings = append(a.rings, ring)
	}
	for _, q := range file.Queries {
		a.queries = append(a.queries, query{Point{q.From[0], q.From[1]}, Point{q.To[0], q.To[1]}, q.Length})
	}
	require.NotEmpty(t, a.queries)
	return a
}

func (a area) mesh(t testing.TB) *Mesh {
	t.Helper()
	m, err := NewMesh(a.rings)
	require.NoError(t, err)
	return m
}

func pathLength(path []Point) (length float64) {
	for i := 1; i < len(path); i++ {
		length += path[i-1].Dist(path[i])
	}
	return length
}

func TestKnownPathsAreOptimal(t *testing.T) {
	for _, name := range areaNames {
		t.Run(name, func(t *testing.T) {
			a := loadArea(t, name)
			m := a.mesh(t)
			for i, q := range a.queries {
				path, ok := m.Path(q.from, q.to)
				require.True(t, m.Contains(q.from) && m.Contains(q.to), "query %d", i)
				require.Equal(t, q.length != nil, ok, "query %d", i)
				if ok {
					require.InDelta(t, *q.length, pathLength(path), 1e-6, "query %d", i)
					require.Equal(t, [2]Point{q.from, q.to}, [2]Point{path[0], path[len(path)-1]})
				}
			}
		})
	}
}

// BenchmarkPath times one query, on average over a file's queries.
func BenchmarkPath(b *testing.B) {
	for _, name := range areaNames {
		b.Run(name, func(b *testing.B) {
			a := loadArea(b, name)
			m := a.mesh(b)
			for b.Loop() {
				for _, q := range a.queries {
					m.Path(q.from, q.to)
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(a.queries)), "ns/query")
		})
	}
}

func BenchmarkNewMesh(b *testing.B) {
	for _, name := range areaNames {
		b.Run(name, func(b *testing.B) {
			a := loadArea(b, name)
			for b.Loop() {
				a.mesh(b)
			}
		})
	}
}
