package clyde_test

import (
	"io/fs"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/yonder-engine/yonder/clyde"
	"github.com/yonder-engine/yonder/internal/testenv"
)

func parse(t *testing.T, text string, config *clyde.Config) *clyde.Dialogue {
	t.Helper()
	d, err := clyde.Parse(text, config)
	require.NoError(t, err)
	return d
}

func folder(files map[string]string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for name, text := range files {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return fsys
}

func load(t *testing.T, fsys fs.FS, name string) *clyde.Dialogue {
	t.Helper()
	d, err := clyde.Load(fsys, name, nil)
	require.NoError(t, err)
	return d
}

func next(t *testing.T, d *clyde.Dialogue) clyde.Content {
	t.Helper()
	content, err := d.Next()
	require.NoError(t, err)
	return content
}

// rest returns the texts from here to the end, taking the first of any options.
func rest(t *testing.T, d *clyde.Dialogue) []string {
	t.Helper()
	var texts []string
	for c := next(t, d); c.Kind != clyde.KindEnd; c = next(t, d) {
		if texts = append(texts, c.Text); c.Kind == clyde.KindOptions {
			require.NoError(t, d.Choose(0))
		}
	}
	return texts
}

// passes plays the default block n times.
func passes(t *testing.T, d *clyde.Dialogue, n int) []string {
	t.Helper()
	var texts []string
	for range n {
		require.NoError(t, d.Start(""))
		texts = append(texts, rest(t, d)...)
	}
	return texts
}

func labels(c clyde.Content) []string {
	var texts []string
	for _, option := range c.Options {
		texts = append(texts, option.Text)
	}
	return texts
}

func TestOptionsStandUntilOneIsChosen(t *testing.T) {
	d := parse(t, "Tom: Well? $ask #calm\n  + Mara: Yes $yes&x #glad\n    <-\n  * No\n", nil)
	require.ErrorContains(t, d.Choose(0), "no options")
	want := clyde.Content{
		Kind: clyde.KindOptions,
		Line: clyde.Line{Speaker: "Tom", Text: "Well?", ID: "ask", Tags: []string{"calm"}},
		Options: []clyde.Option{
			{Line: clyde.Line{Speaker: "Mara", Text: "Yes", ID: "yes", Tags: []string{"glad"}}},
			{Line: clyde.Line{Text: "No"}},
		},
	}
	first := next(t, d)
	require.Equal(t, want, first)
	first.Tags[0], first.Options[0].Text = "changed", "by the caller"
	require.ErrorContains(t, d.Choose(2), "no option 2")
	require.Error(t, d.Choose(-1))
	require.Equal(t, want, next(t, d))

	require.NoError(t, d.Choose(0))
	require.Error(t, d.Choose(0))
	want.Options[0].Visited = true
	require.Equal(t, want, next(t, d))
	require.NoError(t, d.Choose(1))
	require.Equal(t, clyde.Content{}, next(t, d))
	require.Equal(t, clyde.Content{}, next(t, d))
}

func TestStart(t *testing.T) {
	d := parse(t, "one\ntwo\n== harbour\nthree\n== inn\n", nil)
	require.Equal(t, []string{"harbour", "inn"}, d.Blocks())
	require.Equal(t, "one", next(t, d).Text)
	require.EqualError(t, d.Start("harbor"), `clyde: dialogue.clyde has no block "harbor"; did you mean "harbour"?`)
	require.Equal(t, "two", next(t, d).Text)
	require.NoError(t, d.Start("harbour"))
	require.Equal(t, []string{"three"}, rest(t, d))
}

func TestVariablesAndTheirListener(t *testing.T) {
	var d *clyde.Dialogue
	var changes []string
	d = parse(t, "{ set hp += 20, @gold = 2 }\n* %hp% %@gold% %@name%\n", &clyde.Config{
		OnChange: func(name string, old, value clyde.Value) {
			changes = append(changes, name+" "+old.String()+" "+value.String()+" "+d.Variable(name).String())
			d.SetVariable(name, clyde.Num(min(value.Num(), 100)))
		},
	})
	d.SetVariable("hp", clyde.Num(90))
	d.SetVariable("@name", clyde.Str("Mara"))
	require.Equal(t, []string{"100 2 Mara"}, labels(next(t, d)))
	require.Equal(t, []string{"hp 90 110 110"}, changes)
	require.Equal(t, clyde.Num(2), d.Variable("@gold"))
	require.Equal(t, clyde.Value{}, d.Variable("gold"))
}

func TestExternalsAreReadAfreshAndNotSaved(t *testing.T) {
	game := map[string]clyde.Value{"gold": clyde.Num(1)}
	d := parse(t, "{ set @gold += 1 } { trigger double } { @gold == 4 } %@gold%\n", &clyde.Config{
		GetExternal: func(name string) clyde.Value { return game[name] },
		SetExternal: func(name string, value clyde.Value) { game[name] = value },
		OnEvent:     func(string, []clyde.Value) { game["gold"] = clyde.Num(2 * game["gold"].Num()) },
	})
	require.Equal(t, []string{"4"}, rest(t, d))
	d.SetVariable("@brave", clyde.Bool(true))
	require.True(t, game["brave"].Truth())
	require.NotContains(t, string(save(t, d)), "brave")
}

func TestWhatCallbacksMayCall(t *testing.T) {
	var d *clyde.Dialogue
	var refused []error
	inner := func() {
		_, nextErr := d.Next()
		_, saveErr := d.Save()
		refused = append(refused, nextErr, saveErr, d.Choose(0), d.Start(""), d.Restore(nil))
	}
	d = parse(t, "{ set a = 1 } { trigger flee }\nnever\n== away\ngone%@x%\n", &clyde.Config{
		OnChange:    func(string, clyde.Value, clyde.Value) { inner() },
		GetExternal: func(string) clyde.Value { inner(); return clyde.Value{} },
		OnEvent: func(string, []clyde.Value) {
			_, err := d.Next()
			refused = append(refused, err)
			require.NoError(t, d.Start("away"))
		},
	})
	require.Equal(t, []string{"gone"}, rest(t, d))
	require.Len(t, refused, 11)
	for _, err := range refused {
		require.ErrorContains(t, err, "callback")
	}
}

func TestDictionary(t *testing.T) {
	d := parse(t, "Hello $hi&a&@b\nPlain\nPick $pick\n  *= Tea $tea&a\n", nil)
	d.SetDictionary(map[string]string{"": "wrong", "hi": "Hallo", "hi&F&2": "Hallo %a%", "hi&2": "Zwei", "pick": "", "tea&F": "Tee"})
	require.Equal(t, []string{"Hallo", "Plain", "Pick", "Tea"}, rest(t, d))

	d = parse(t, "Hello $hi&a&@b\n* Tea $tea&a\n", nil)
	d.SetDictionary(map[string]string{"hi&F&2": "Hallo %a%", "hi&2": "Zwei", "tea&F": "Tee"})
	d.SetVariable("@b", clyde.Num(2))
	require.Equal(t, "Zwei", next(t, d).Text)
	d.SetVariable("a", clyde.Str("F"))
	require.NoError(t, d.Start(""))
	require.Equal(t, clyde.Line{Text: "Hallo F", ID: "hi"}, next(t, d).Line)
	require.Equal(t, []string{"Tee"}, labels(next(t, d)))
	d.SetDictionary(nil)
	require.Equal(t, []string{"Tea"}, labels(next(t, d)))
}

func TestSpecSuffixes(t *testing.T) {
	d := parse(t, includeSpecs(t, specSuffixLine), nil)
	d.SetVariable("player_pronoun", clyde.Str("F"))
	dictionary := map[string]string{"line001&F": "first", "line001": "second"}
	d.SetDictionary(dictionary)
	require.Equal(t, []string{"first"}, passes(t, d, 1))
	delete(dictionary, "line001&F")
	require.Equal(t, []string{"second"}, passes(t, d, 1))
	clear(dictionary)
	require.Equal(t, []string{"Hello, sister!"}, passes(t, d, 1))

	for row := range strings.SplitSeq(includeSpecs(t, specDictionary), "\n") {
		key, text, _ := strings.Cut(row, ";")
		dictionary[key] = text
	}
	d = parse(t, includeSpecs(t, specPronounLine), nil)
	d.SetDictionary(dictionary)
	for pronoun, want := range map[string]string{"F": "Hello, sister.", "M": "Hello, brother.", "": "Hello, friend."} {
		d.SetVariable("pronoun", clyde.Str(pronoun))
		require.Equal(t, []string{want}, passes(t, d, 1))
	}
}

func TestSpecShuffles(t *testing.T) {
	texts := passes(t, parse(t, includeSpecs(t, specShuffles), nil), 8)
	items := []string{"Executor?", "Your command?", "What would you ask of me?", "I hunger for battle..."}
	require.ElementsMatch(t, items, texts[:4])
	require.ElementsMatch(t, items, texts[4:])
	require.NotEqual(t, texts[:4], texts[4:])

	texts = passes(t, parse(t, includeSpecs(t, specNested), nil), 4)
	inner := texts[slices.IndexFunc(texts, func(text string) bool { return text == "good" || text == "not to bad" })]
	question := "How is the day today?"
	require.ElementsMatch(t, []string{
		question, question, question, question, "Rainny", "do you like rainny days?", "Sunny", "something something", inner,
	}, texts)
}

func TestSpecLinks(t *testing.T) {
	fsys := folder(map[string]string{"main.clyde": includeSpecs(t, specLink), "dialogues/shopkeeper.clyde": "== greeting\nWelcome!"})
	require.Equal(t, []string{"Welcome!"}, rest(t, load(t, fsys, "main")))
}

func TestShuffles(t *testing.T) {
	all := []string{"a", "b", "c"}
	play := func(mode string, seed uint64, n int) []string {
		return passes(t, parse(t, "( "+mode+"\n - a\n - b\n - c\n)", &clyde.Config{Seed: seed}), n)
	}
	orders, counts, repeats := map[string]bool{}, map[string]int{}, 0
	for seed := range uint64(100) {
		once := play("shuffle once", seed, 5)
		require.ElementsMatch(t, all, once)
		require.Equal(t, once, play("shuffle once", seed, 5))
		orders[strings.Join(once, "")] = true

		cycle := play("shuffle cycle", seed, 6)
		require.ElementsMatch(t, all, cycle[:3])
		require.ElementsMatch(t, all, cycle[3:])

		sequence := play("shuffle sequence", seed, 5)
		require.ElementsMatch(t, all, sequence[:3])
		require.Equal(t, []string{sequence[2], sequence[2]}, sequence[3:])

		random := play("shuffle", seed, 3)
		for _, text := range random {
			counts[text]++
		}
		if random[0] == random[1] {
			repeats++
		}
	}
	require.Len(t, orders, 6)
	require.InDelta(t, 33, repeats, 18)
	for _, text := range all {
		require.InDelta(t, 100, counts[text], 30)
	}
}

func TestLinksAreFoundBesideThenInDialoguesThenAtTheRoot(t *testing.T) {
	fsys := folder(map[string]string{
		"inn/talk.clyde": "@link a\n@link b\n@link c\n@link up = ../a\n@link abs = res://b.clyde\n" +
			"-> @a\n-> @b\n-> @c\n-> @up\n-> @abs\n* ask\n  -> @c.more <-\n> leave\n  left",
		"inn/a.clyde": "beside", "dialogues/a.clyde": "wrong", "a.clyde": "root a",
		"dialogues/b.clyde": "dialogues", "b.clyde": "root b",
		"c.clyde": "root c\n== more\nmore\n<-",
	})
	require.Equal(t, []string{"beside", "dialogues", "root c", "root a", "root b", "", "more", "left"}, rest(t, load(t, fsys, "inn/talk.clyde")))
}

func TestFaultsEndTheDialogue(t *testing.T) {
	for source, want := range map[string]string{
		"@link x\n-> @x":             `main.clyde:2:4: error: the linked file "x" is not beside this one`,
		"@link x = ../../lib\n-> @x": `the linked file "../../lib" is not`,
		"@link lib\n-> @lib.gret":    `main.clyde:2:4: error: lib.clyde has no block "gret"; did you mean "greet"?`,
		"@link bad\n-> @bad":         `bad.clyde:1:1: error: this "{" is never closed`,
		"-> nowhere":                 `main.clyde:1:4: error: main.clyde has no block "nowhere"`,
		"-> a\n== a\n-> a":           "is this an endless loop?",
		"> again\n  <-":              "is this an endless loop?",
		"{ set s = 'x' }\n-> a\n== a\n{ set s += s }\n-> a": "main.clyde:4:7: error: this text would be longer",
	} {
		d := load(t, folder(map[string]string{"main.clyde": source, "lib.clyde": "== greet", "bad.clyde": "{ a"}), "main")
		_, err := d.Next()
		require.ErrorContains(t, err, want)
		require.Equal(t, clyde.KindEnd, next(t, d).Kind)
	}
	_, err := parse(t, "@link x\n-> @x", nil).Next()
	require.ErrorContains(t, err, "not loaded from files")
	_, err = clyde.Load(fstest.MapFS{}, "absent", nil)
	require.ErrorIs(t, err, fs.ErrNotExist)
	require.EqualError(t, parse(t, "-> nowhere", nil).Warnings(), `dialogue.clyde:1:4: warning: there is no block "nowhere" to divert to`)
}

func TestAMillionDivertsRunInConstantMemory(t *testing.T) {
	for name, loop := range map[string]string{
		"never returning":   "== a\n{ set i += 1 }\n-> b\n== b\n{ i < 500000 } -> a\n%i%\n",
		"returning at once": "== a\n{ set i += 1 }\n-> b <-\n== b\n{ i < 500000 } -> a\n{ not said } %i% { set said }\n<-\n",
		"returning later":   "== a\n{ set i += 0.5 }\n{ i < 500000 } -> a\n{ not said } %i% { set said }\n<-\n",
		"able to return":    "== a\n{ set i += 1 }\n-> b\n{ no } <-\n== b\n{ i < 500000 } -> a\n%i%\n{ no } <-\n",
	} {
		t.Run(name, func(t *testing.T) {
			d := parse(t, "-> a\n"+loop, nil)
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			content := next(t, d)
			runtime.ReadMemStats(&after)
			require.Equal(t, "500000", content.Text)
			require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(4<<20))
			require.Empty(t, rest(t, d))
		})
	}
}

func TestLenientFiles(t *testing.T) {
	for name, want := range map[string]struct {
		transcript string
		a          clyde.Value
	}{
		"empty_arguments":            {transcript: "! e()\n."},
		"literal_first_in_condition": {transcript: "Hello\n.", a: clyde.Num(2)},
		"parentheses":                {transcript: ".", a: clyde.Num(9)},
		"second_colon":               {transcript: "<Mara> Meet me at 10:30.\n."},
		"text_starting_with_bracket": {transcript: "(sighs) Very well.\n."},
		"unary_minus":                {transcript: ".", a: clyde.Num(-1)},
	} {
		data, err := os.ReadFile("testdata/corpus/lenient/" + name + ".clyde")
		require.NoError(t, err)
		if want.a == (clyde.Value{}) {
			want.a = clyde.Num(2)
		}
		require.Equal(t, want.transcript+"\na = "+want.a.String(), transcribe(t, "{ set a = 2 }\n"+string(data), "show=a", true), name)
	}
}

func TestSharedFilesWithoutTranscripts(t *testing.T) {
	corpus := os.DirFS(testenv.Shared(t, "corpus/clyde"))
	names, err := fs.Glob(corpus, "*_noshuffle.clyde")
	require.NoError(t, err)
	require.NotEmpty(t, names)
	for _, twin := range names {
		shuffled, plain := load(t, corpus, strings.Replace(twin, "_noshuffle", "", 1)), load(t, corpus, twin)
		require.Equal(t, plain.Blocks(), shuffled.Blocks())
		require.Equal(t, next(t, plain), next(t, shuffled), twin)
	}

	for _, name := range []string{"js_variables", "godot_variables"} {
		d := load(t, corpus, name)
		require.Equal(t, []string{
			"not", "equality", "alias equality", "trigger", "hey you", "hey {you}", "",
			"I want to talk about life!", "Well! That's too complicated...", "I'm in trouble",
		}, rest(t, d), name)
		require.Equal(t, clyde.Num(4), d.Variable("a"))
	}

	read := func(name string) string {
		data, err := fs.ReadFile(corpus, name+".clyde")
		require.NoError(t, err)
		return string(data)
	}
	project := folder(map[string]string{
		"test/dialogue_samples/imports.clyde":   read("godot_imports"),
		"test/dialogue_samples/to_import.clyde": read("godot_to_import"),
		"test/dialogue_samples/diverts.clyde":   read("godot_diverts"),
	})
	back := "Let's get back."
	require.Equal(t, []string{
		"Importing from default folder", back, "Relative import", "I'm here", "See you next time!", back,
		"Default folder import", back, "Absolute import", back, "Now it goes and never comes back", "I'm not going back!",
	}, rest(t, load(t, project, "test/dialogue_samples/imports")))

	d := load(t, corpus, "godot_variations")
	for _, want := range []string{"Hello", "H", "nested example"} {
		require.True(t, strings.HasPrefix(next(t, d).Text, want))
	}
	require.Contains(t, []string{"multiline example do you think it works?", "yep"}, next(t, d).Text)
	_, err = d.Next()
	require.ErrorContains(t, err, `has no block "one"`)
}

func TestImportsNoEngine(t *testing.T) {
	out, err := exec.Command(testenv.Program(t, "go"), "list", "-deps", ".").Output()
	require.NoError(t, err)
	require.Contains(t, string(out), "yonder/script/vm")
	require.NotContains(t, string(out), "ebiten")
	require.NotContains(t, string(out), "yonder/engine")
}

// A condition is lowered to jumps and an assigned value is not, so each checks the other.
func TestConditionsAgreeWithValues(t *testing.T) {
	operand := rapid.SampledFrom([]string{"true", "false", "not u", "u", "1 < 2", "2 < 1", "(u or 1)", "not (1 and u)", "'x'"})
	rapid.Check(t, func(rt *rapid.T) {
		expression := operand.Draw(rt, "first")
		for range rapid.IntRange(0, 6).Draw(rt, "length") {
			expression += rapid.SampledFrom([]string{" and ", " or "}).Draw(rt, "operator") + operand.Draw(rt, "next")
		}
		d := parse(t, "{ set value = "+expression+" }\n{ "+expression+" } shown", nil)
		shown := next(t, d).Kind == clyde.KindLine
		require.Equal(rt, d.Variable("value").Truth(), shown, expression)
	})
}
