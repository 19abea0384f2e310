package engine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/script"
)

// beat is a statement of a made-up scene, which a dialect writes in its own language.
type beat struct {
	kind string // "line", "count", "pause", "call" or "menu"
	id   int
	text string
}

// dialect has a format for each kind of beat, given its id and its text, and one for a file.
type dialect struct {
	extension, file string
	beats           map[string]string
}

// A menu has two options, and the first counts.
var dialects = []dialect{
	{"ash", ":scene\n%s\tpass\n", map[string]string{
		"line": "\tsay($oda, \"%[2]s\")\n", "count": "\tn%[1]d = n%[1]d + 1\n", "pause": "\twait(0.1%[1]d)\n", "call": "\trun_script(\"inner.ash\")\n",
		"menu": "\t?!\n\t\t- \"%[2]s\"\n\t\t\tn%[1]d = n%[1]d + 1\n\t\t- \"No\"\n\t\t\tpass\n",
	}},
	{"esc", ":scene\nset_global began true\n%s", map[string]string{
		"line": "say oda \"%[2]s\"\n", "count": "inc_global n%[1]d\n", "pause": "wait 0.1%[1]d\n", "call": "run_script inner.esc\n",
		"menu": "?\n\t- \"%[2]s\"\n\t\tinc_global n%[1]d\n\t- \"No\"\n\t\tset_global refused true\n!\n",
	}},
	{"act", "&began = true:\n%s", map[string]string{
		"line": "%[2]s\n\n", "count": "&n%[1]d += 1:\n", "pause": "do wait(0.1%[1]d):\n", "call": "do run_script(\"inner.act\"):\n",
		"menu": "prompt Well %[1]d?:\n\toption %[2]s:\n\t\t&n%[1]d += 1:\n\toption No:\n\t\t&refused = true:\n",
	}},
	{"clyde", "{ set @began = true }\n%s", map[string]string{
		"line": "oda: %[2]s\n", "count": "{ set @n%[1]d += 1 }\n", "pause": "{ trigger wait(0.1%[1]d) }\n", "call": "{ trigger run_script(\"inner.clyde\") }\n",
		"menu": "Well %[1]d?\n\t+ %[2]s\n\t\t{ set @n%[1]d += 1 }\n\t+ No\n\t\t{ set @refused = true }\n",
	}},
	// An MGS menu jumps for good, so its scenes have none.
	{"mgs", "NAME {\nset flag began to true\n%s}\n", map[string]string{
		"line": "show dialog { entity oda \"%[2]s\" }\n", "count": "mutate n%[1]d + 1\n", "pause": "wait 1%02[1]dms\n", "call": "copy inner\n",
	}},
}

// play is a scene, which calls the inner one once, while a third runs in the background.
type play struct {
	dialect
	random *rand.Rand
	parts  [3][]beat
	ids    int
}

var partNames = [3]string{"scene", "inner", "aside"}

const mostBeats = 60

func (p *play) words() string {
	words := make([]string, 4)
	for i := range words {
		for range 3 {
			words[i] += string("bdfgklmnprstvz"[p.random.IntN(14)]) + string("aeiou"[p.random.IntN(5)])
		}
	}
	return strings.Join(words, " ")
}

func (p *play) newBeat(part int) beat {
	kinds := []string{"count", "pause", "count", "line", "line", "menu"}
	if part == 2 {
		kinds = kinds[:2]
	} else if p.beats["menu"] == "" {
		kinds = kinds[:5]
	}
	p.ids++
	return beat{kinds[p.random.IntN(len(kinds))], p.ids, p.words()}
}

func (p *play) text() string {
	text := "-- rooms/a.room --\nactor oda 50 50\n-- rooms/a.ash --\n:ready\n"
	for id := range mostBeats {
		text += fmt.Sprintf("\tglobal n%d = 0\n", id)
	}
	text += fmt.Sprintf("\tstart_script(\"aside.%[1]s\")\n\tqueue_event(\"a\", \"go\")\n:go\n\trun_script(\"scene.%[1]s\")\n", p.extension)
	for part, beats := range p.parts {
		var body strings.Builder
		for _, b := range beats {
			line, _, _ := strings.Cut(fmt.Sprintf(p.beats[b.kind], b.id, b.text), "%!(EXTRA")
			body.WriteString(line)
		}
		text += fmt.Sprintf("-- %s.%s --\n", partNames[part], p.extension) + fmt.Sprintf(strings.Replace(p.file, "NAME", partNames[part], 1), body.String())
	}
	return text
}

// edit makes a change, and reports whether it is one after which every script must go on from where it was.
func (p *play) edit() (mild bool) {
	part := p.random.IntN(3)
	beats := p.parts[part]
	defer func() { p.parts[part] = beats }()
	at := p.random.IntN(len(beats))
	switch b := beats[at]; p.random.IntN(5) {
	case 0: // a slip is mended
		beats[at].text = strings.Replace(b.text, " ", "h ", 1)
	case 1:
		beats = slices.Insert(beats, at, p.newBeat(part))
	case 2:
		beats = slices.Insert(slices.Delete(beats, at, at+1), p.random.IntN(len(beats)), b)
		return false
	default:
		if b.kind != "call" && len(beats) > 1 {
			beats = slices.Delete(beats, at, at+1)
		}
		return false
	}
	return true
}

func (p *play) all() []beat { return slices.Concat(p.parts[:]...) }

// playScene takes the first option of each menu, and reports whether the scene is over within that many ticks.
func playScene(t *testing.T, w *engine.World, ticks int) bool {
	for ; ticks > 0 && !w.Idle(); ticks-- {
		var input engine.Input
		if d := w.Dialog(); d != nil && d.Ticks > 2 {
			if input.Action = engine.ActionAdvance; d.IsMenu() {
				input.Action = engine.ActionChoose
			}
		}
		require.NoError(t, w.Step(input))
	}
	return w.Idle()
}

func TestNoEditLosesASave(t *testing.T) {
	const rounds = 150
	for _, d := range dialects {
		t.Run(d.extension, func(t *testing.T) {
			wentBack, reworded := 0, 0
			for seed := range uint64(rounds) {
				back, changed := saveEditLoad(t, &play{dialect: d, random: rand.New(rand.NewPCG(seed, 1))}, seed)
				if back {
					wentBack++
				} else if changed {
					reworded++
				}
			}
			require.Greater(t, wentBack, rounds/20)
			require.Greater(t, reworded, rounds/30)
		})
	}
}

func saveEditLoad(t *testing.T, p *play, seed uint64) (wentBack, reworded bool) {
	for part := range p.parts {
		for range 3 + p.random.IntN(5) {
			p.parts[part] = append(p.parts[part], p.newBeat(part))
		}
	}
	p.parts[0] = slices.Insert(p.parts[0], p.random.IntN(len(p.parts[0])), beat{kind: "call"})
	before, oldText := p.all(), p.text()
	options := engine.Options{Observe: func(e engine.Event) {
		require.False(t, e.Kind == engine.EventFault && !e.Fault.Warning, "seed %d: %v", seed, e.Fault)
	}}
	w := engine.New(gametest.Load(t, oldText), options)
	w.NewGame()
	whole := w.Clone()
	require.True(t, playScene(t, whole, 1000))
	playScene(t, w, whole.Tick()-p.random.IntN(whole.Tick()-18))
	saved, shown := save(t, w), w.Dialog()

	mild := true
	if p.random.IntN(6) == 0 { // all is translated
		for _, beats := range p.parts {
			for i := range beats {
				beats[i].text = p.words()
			}
		}
	} else {
		for range 1 + p.random.IntN(5) {
			mild = p.edit() && mild
		}
	}
	about := fmt.Sprintf("seed %d, saved at tick %d\n%s\nbecame\n%s", seed, w.Tick(), oldText[strings.Index(oldText, "-- scene"):], p.text()[strings.Index(oldText, "-- scene"):])
	loaded := engine.New(gametest.Load(t, p.text()), options)
	require.NoError(t, loaded.Load([]byte(saved)), about)
	if wentBack = loaded.Notice() != ""; mild {
		require.False(t, wentBack, about)
		require.Equal(t, w.Tick(), loaded.Tick(), about)
	}
	if mild && shown != nil {
		was := before[slices.IndexFunc(before, func(b beat) bool { return b.text == wordsOf(shown) })]
		now := p.all()[slices.IndexFunc(p.all(), func(b beat) bool { return b.id == was.id })]
		require.Equal(t, now.text, wordsOf(loaded.Dialog()), about)
		reworded = now.text != was.text
	}

	require.True(t, playScene(t, loaded, 2000), about)
	for id := range mostBeats {
		counts := func(b beat) bool { return b.id == id && (b.kind == "count" || b.kind == "menu") }
		count := loaded.Var(fmt.Sprint("n", id))
		require.LessOrEqual(t, count.Num(), 1.0, "n%d is applied twice: %s", id, about)
		if slices.ContainsFunc(before, counts) && slices.ContainsFunc(p.all(), counts) {
			require.Equal(t, script.Num(1), count, "n%d is lost: %s", id, about)
		}
	}
	return wentBack, reworded
}

func wordsOf(d *engine.Dialog) string {
	if d.IsMenu() {
		return d.Options[0].Text
	}
	return d.Text
}
