package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"strconv"
	"time"
)

// target is a bound on a figure.
type target struct {
	bound   float64
	unit    string
	ceiling bool
}

func atLeast(bound float64, unit string) target { return target{bound, unit, false} }
func atMost(bound float64, unit string) target  { return target{bound, unit, true} }

func (t target) metBy(figure float64) bool {
	if t.ceiling {
		return figure <= t.bound
	}
	return figure >= t.bound
}

func (t target) String() string {
	if t.ceiling {
		return fmt.Sprintf("<= %g%s", t.bound, t.unit)
	}
	return fmt.Sprintf(">= %g%s", t.bound, t.unit)
}

// missingError names a peer or an input that this machine lacks.
type missingError struct{ what, remedy string }

func (e missingError) Error() string { return e.what + " is not here; " + e.remedy }

func findProgram(name, debianPackage string) (string, error) {
	path, err := exec.LookPath(name)
	if err != nil {
		return "", missingError{name, "on Debian: apt-get install " + debianPackage}
	}
	return path, nil
}

// report prints each figure as soon as it is known, and keeps the score.
type report struct {
	out                 io.Writer
	met, missed, absent int
}

const rowFormat = "%-40s %9s  %-10s %-7s %s\n"

func (r *report) heading(passes int) {
	fmt.Fprintf(r.out, "%s, %d cores, load %s; %s; processor time, best of %d\n\n",
		procField("/proc/cpuinfo", `model name\s*: (.*)`), runtime.NumCPU(), procField("/proc/loadavg", `(\S+)`), runtime.Version(), passes)
	fmt.Fprintf(r.out, rowFormat, "", "figure", "target", "", "from")
}

func (r *report) row(name string, figure float64, want target, detail string) {
	verdict := "met"
	if want.metBy(figure) {
		r.met++
	} else {
		r.missed++
		verdict = "MISSED"
	}
	fmt.Fprintf(r.out, rowFormat, name, rounded(figure)+want.unit, want, verdict, detail)
}

// ratio reports how many times as fast as a peer we are.
func (r *report) ratio(name string, want float64, ours time.Duration, peer string, theirs time.Duration) {
	r.row(name, float64(theirs)/float64(ours), atLeast(want, "x"), fmt.Sprintf("%s; %s %s", brief(ours), peer, brief(theirs)))
}

func (r *report) note(format string, args ...any) { fmt.Fprintf(r.out, "    "+format+"\n", args...) }

func (r *report) unmeasured(name string, err error) {
	r.absent++
	verdict := "FAILED"
	if errors.As(err, new(missingError)) {
		verdict = "MISSING"
	}
	fmt.Fprintf(r.out, rowFormat, name, "", "", verdict, err)
}

// summary reports whether everything was measured and met its target.
func (r *report) summary() bool {
	fmt.Fprintf(r.out, "\n%d met, %d missed, %d not measured\n", r.met, r.missed, r.absent)
	return r.missed+r.absent == 0
}

func rounded(figure float64) string {
	if figure >= 100 {
		return strconv.FormatFloat(figure, 'f', 0, 64)
	}
	return strconv.FormatFloat(figure, 'f', 1, 64)
}

// brief keeps three digits of a time.
func brief(d time.Duration) string {
	unit := time.Nanosecond
	for d/unit >= 1000 {
		unit *= 10
	}
	return d.Round(unit).String()
}

// procField returns the pattern's group in a file of /proc, or "".
func procField(file, pattern string) string {
	text, _ := os.ReadFile(file) // a file that cannot be read has no match
	if match := regexp.MustCompile(pattern).FindSubmatch(text); match != nil {
		return string(match[1])
	}
	return ""
}
