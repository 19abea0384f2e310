package main

import (
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"github.com/yonder-engine/yonder/nav"
)

//go:embed paths.gd
var godotDriver []byte

// course is an area of the corpus to race on.
type course struct {
	name  string
	want  float64
	scale float64   // Godot snaps corners to whole units, so a fine area is enlarged for it
	nudge nav.Point // moves its queries off the grid's lines, on which it takes a point for one in a far cell
	every int       // one query in this many is raced, where Godot would take minutes over all
}

type query struct {
	From, To [2]float64
	Length   float64
}

func point(xy [2]float64) nav.Point { return nav.Point{X: xy[0], Y: xy[1]} }

func pathLength(path []nav.Point) (length float64) {
	for i := 1; i < len(path); i++ {
		length += path[i].Dist(path[i-1])
	}
	return length
}

func (s *suite) paths() error {
	for _, c := range []course{
		{name: "own-furnished-room", want: 3, scale: 1, every: 1},
		{name: "aurora", want: 50, scale: 16, nudge: nav.Point{X: 0.03, Y: 0.07}, every: 10},
	} {
		if err := s.racePaths(c); err != nil {
			s.unmeasured("Paths: "+c.name, err)
		}
	}
	return nil
}

func (s *suite) racePaths(c course) error {
	godot, err := findProgram("godot3-server", "godot3-server")
	if err != nil {
		return err
	}
	mesh, all, err := s.loadArea(c.name)
	if err != nil {
		return err
	}
	var raced []query
	for i, q := range all {
		if path, ok := mesh.Path(point(q.From), point(q.To)); !ok || math.Abs(pathLength(path)-q.Length) > 1e-6 {
			return fmt.Errorf("query %d: the path is %v long, but the shortest is %v", i, pathLength(path), q.Length)
		}
		if i%c.every == c.every/2 {
			raced = append(raced, q)
		}
	}
	folder, err := os.MkdirTemp("", "yonder-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder) //nolint:errcheck // scratch files
	if err := writeGodotJob(folder, mesh, raced, c); err != nil {
		return err
	}
	laps, err := s.best(timed(func() (string, error) {
		for _, q := range raced {
			mesh.Path(point(q.From), point(q.To))
		}
		return "", nil
	}), func() (lap, error) { return s.godotPass(godot, folder, mesh, raced, c.scale) })
	if err != nil {
		return err
	}
	count := time.Duration(len(raced))
	s.ratio("Paths: "+c.name, c.want, laps[0].time/count, "Godot", laps[1].time/count)
	s.note("all %d of Yonder's are shortest; of the %d raced, %s", len(all), len(raced), laps[1].answer)
	return nil
}

func (s *suite) loadArea(name string) (*nav.Mesh, []query, error) {
	data, err := s.readCorpus("nav/" + name + ".json")
	if err != nil {
		return nil, nil, err
	}
	var area struct {
		Outlines, Holes [][][2]float64
		Queries         []query
	}
	if err := json.Unmarshal(data, &area); err != nil {
		return nil, nil, err
	}
	var rings [][]nav.Point
	for _, corners := range append(area.Outlines, area.Holes...) {
		var ring []nav.Point
		for _, xy := range corners {
			ring = append(ring, point(xy))
		}
		rings = append(rings, ring)
	}
	mesh, err := nav.NewMesh(rings)
	return mesh, area.Queries, err
}

// writeGodotJob gives Godot the very cells that we search.
func writeGodotJob(folder string, mesh *nav.Mesh, queries []query, c course) error {
	job := struct {
		Vertices, From, To []nav.Point
		Polygons           [][]int
		Least              time.Duration
	}{Least: passTime}
	for _, cell := range mesh.Polygons() {
		var polygon []int
		for _, corner := range cell {
			polygon = append(polygon, len(job.Vertices))
			job.Vertices = append(job.Vertices, corner.Scale(c.scale))
		}
		job.Polygons = append(job.Polygons, polygon)
	}
	for _, q := range queries {
		job.From = append(job.From, point(q.From).Scale(c.scale).Add(c.nudge))
		job.To = append(job.To, point(q.To).Scale(c.scale).Add(c.nudge))
	}
	data, err := json.Marshal(job)
	return errors.Join(err,
		os.WriteFile(filepath.Join(folder, "job.json"), data, 0o644),
		os.WriteFile(filepath.Join(folder, "paths.gd"), godotDriver, 0o644))
}

func (s *suite) godotPass(godot, folder string, mesh *nav.Mesh, queries []query, scale float64) (lap, error) {
	// After an error in its script, Godot idles for ever.
	ctx, cancel := context.WithTimeout(s.ctx, 5*time.Minute)
	defer cancel()
	command := exec.CommandContext(ctx, godot, "-s", "paths.gd")
	command.Dir, command.Env = folder, append(os.Environ(), "XDG_DATA_HOME="+folder)
	out, err := command.CombinedOutput()
	var data []byte
	if err == nil {
		data, err = os.ReadFile(filepath.Join(folder, "reply.json"))
	}
	var reply struct {
		Time  time.Duration
		Paths [][]nav.Point
	}
	if err == nil {
		err = json.Unmarshal(data, &reply)
	}
	if err != nil {
		return lap{}, fmt.Errorf("running Godot: %w\n%s", err, out)
	}
	verdict, err := judgeGodot(reply.Paths, mesh, queries, scale)
	return lap{reply.Time, verdict}, err
}

// judgeGodot says how good Godot's paths are. They need not be shortest, but a race means nothing unless most are paths.
func judgeGodot(paths [][]nav.Point, mesh *nav.Mesh, queries []query, scale float64) (string, error) {
	slack := 1.5 / scale // for its snapping
	var excesses []float64
	for i, path := range paths {
		for j := range path {
			path[j] = path[j].Scale(1 / scale)
		}
		q := queries[i]
		if len(path) > 0 && path[0].Dist(point(q.From)) < slack && path[len(path)-1].Dist(point(q.To)) < slack && staysOn(mesh, path, slack) {
			excesses = append(excesses, max(pathLength(path)-q.Length, 0)/max(q.Length, slack))
		}
	}
	if len(excesses)*2 <= len(queries) {
		return "", fmt.Errorf("only %d of Godot's %d paths join their ends over the floor", len(excesses), len(queries))
	}
	return fmt.Sprintf("Godot gets %d wrong, and the rest up to %.0f%% too long", len(queries)-len(excesses), 100*slices.Max(excesses)), nil
}

// staysOn samples each leg of a path.
func staysOn(mesh *nav.Mesh, path []nav.Point, slack float64) bool {
	const samples = 32
	for i := 1; i < len(path); i++ {
		for step := range samples {
			at := path[i-1].Lerp(path[i], float64(step)/samples)
			if nearest, _ := mesh.Nearest(at); nearest.Dist(at) > slack {
				return false
			}
		}
	}
	return true
}
