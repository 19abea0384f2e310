package solve_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// author writes a small random game in four languages. Each line has words of its own.
type author struct {
	*rand.Rand
	text     strings.Builder
	language string
	rooms    int
	here     []string // what the script being written can switch
	lines    int
	timed    bool
	// Whether the game has what makes the number of steps depend on what is merged.
	menus, places bool
}

func (a *author) write(depth int, format string, args ...any) {
	fmt.Fprintf(&a.text, strings.Repeat("\t", depth)+format+"\n", args...)
}

func (a *author) oneOf(choices ...string) string { return choices[a.IntN(len(choices))] }

func (a *author) words() string {
	a.lines++
	return fmt.Sprint("line", a.lines)
}

// in picks the way that the script's language has of writing something.
func (a *author) in(esc, ashes, clyde, action string) string {
	return map[string]string{"esc": esc, "ash": ashes, "clyde": clyde, "act": action}[a.language]
}

func randomGame(seed uint64) *author {
	a := &author{Rand: rand.New(rand.NewPCG(seed, 8))}
	a.rooms, a.timed = 1+a.IntN(3), a.IntN(8) == 0
	a.write(0, "-- game.toml --\nstart = \"r0\"\nverbs = [\"look\", \"use\"]\nspeed = 3000\ntransition_seconds = 0.03\nremember_rooms = %v", a.IntN(2) == 0)
	a.write(0, "-- game.ash --\n:newgame\n\tglobal count = 0\n\tglobal f0 = false\n\tglobal f1 = false")
	a.language = "ash"
	a.write(0, ":later")
	a.block(1, 1, 1)
	a.write(0, "\tbusy = false")
	things := 0
	for room := range a.rooms {
		a.write(0, "-- rooms/r%d.room --\nspot start 20 150", room)
		a.here = nil
		var scripted []string
		for range 1 + a.IntN(2) + 2/a.rooms {
			id := fmt.Sprint("o", things)
			things++
			a.write(0, "item %s %s %s 10 10 active=%v", id, a.oneOf("30", "270"), a.oneOf("100", "160"), a.IntN(8) > 0)
			a.here, scripted = append(a.here, id), append(scripted, id)
		}
		for other := range a.rooms {
			if other == room+1 || other != room && a.IntN(4) > 0 {
				a.write(0, "exit to%d %s 170 10 10 to=r%d", other, a.oneOf("10", "300"), other)
			}
		}
		if room == a.rooms-1 {
			a.write(0, "item goal %s 130 10 10", a.oneOf("30", "270"))
		}
		ground := a.IntN(10)
		a.places = a.places || ground < 4
		switch ground {
		case 0: // it must be crossed
			a.write(0, "trigger t%d 140 -10 40 220", room)
		case 1: // there is a way round
			a.write(0, "trigger t%d 140 60 40 150", room)
		case 2, 3:
			a.write(0, "walkarea - 0 0 140 200\nwalkarea - 180 0 140 200\nwalkarea bridge 130 0 60 200 active=%v", a.IntN(2) == 0)
			a.here = append(a.here, "bridge", "bridge")
		}
		if a.language = "ash"; ground < 2 {
			a.write(0, "-- items/t%d.%s --\n:%s", room, a.language, a.oneOf("trigger_in", "trigger_in", "trigger_out"))
			a.body(1)
		}
		if a.language = a.oneOf("esc", "ash"); a.IntN(4) == 0 {
			a.write(0, "-- rooms/r%d.%s --\n:%s", room, a.language, a.oneOf("setup", "ready"))
			a.block(a.margin(), 1, 0)
		}
		for _, id := range scripted {
			a.object(id)
		}
	}
	a.language = "ash"
	a.write(0, "-- items/goal.ash --\n:use\n\tif %s:\n\t\tend_game(\"good\")", a.condition())
	return a
}

func (a *author) margin() int {
	if a.language == "ash" || a.language == "act" {
		return 1
	}
	return 0
}

func (a *author) body(nesting int) { a.block(a.margin(), 1+a.IntN(2), nesting) }

func (a *author) object(id string) {
	a.language = a.oneOf("esc", "ash", "clyde", "clyde", "act")
	a.write(0, "-- items/%s.%s --", id, a.language)
	if a.language == "act" {
		a.write(0, "on %s:", id)
		a.body(2)
		return
	}
	for _, verb := range []string{"use", a.oneOf("look", "use k0", "use k1")} {
		if tool := strings.TrimPrefix(verb, "use "); a.language == "ash" && tool != verb {
			verb = `use "` + tool + `"`
		}
		a.write(0, a.in(":%s", ":%s", "== %s", ""), verb)
		a.body(2)
	}
	if a.language == "clyde" {
		a.write(0, "== aside")
		a.block(0, 1, 0)
		a.write(0, "%s", a.oneOf("<-", "<-", "{ @f1 } <-", ""))
	}
}

func (a *author) condition() string {
	not := ""
	if a.IntN(2) == 0 {
		not = a.in("!", "not ", "not ", "not ")
	}
	switch n := a.IntN(2); a.IntN(7) {
	case 0, 1:
		return not + fmt.Sprintf(a.in("i/k%d", "($k%d in inventory)", "@i/k%d", `has_item("k%d")`), n)
	case 2:
		return fmt.Sprintf(a.in("gt count %d", "count > %d", "@count > %d", "&count > %d"), n)
	case 3:
		return not + a.in("f2", "f2", "mine", "&f2")
	default:
		return not + fmt.Sprintf(a.in("f%d", "f%d", "@f%d", "&f%d"), n)
	}
}

func (a *author) command(depth int, name string, args ...any) {
	var bare, quoted []string
	for _, arg := range args {
		if bare = append(bare, fmt.Sprint(arg)); fmt.Sprintf("%T", arg) == "string" {
			arg = fmt.Sprintf("%q", arg)
		}
		quoted = append(quoted, fmt.Sprint(arg))
	}
	call := name + "(" + strings.Join(quoted, ", ") + ")"
	a.write(depth, "%s", a.in(name+" "+strings.Join(bare, " "), call, "{ trigger "+call+" }", "do "+call+":"))
}

func (a *author) set(depth int, name string, value any) {
	if name == "f2" && a.language == "clyde" {
		a.write(depth, "{ set mine = %v }", value)
		return
	}
	a.write(depth, a.in("set_global %s %v", "%s = %v", "{ set @%s = %v }", "&%s = %v:"), name, value)
}

func (a *author) say(depth int) {
	a.write(depth, a.in(`say player "%s"`, `say($player, "%s")`, "%s", "%s\n"), a.words())
}

func (a *author) when(depth int, condition string) {
	a.write(depth, a.in("> [%s]", "if %s:", "{ %s }", "if %s:"), condition)
}

func (a *author) block(depth, statements, nesting int) {
	for range statements {
		switch kind := a.IntN(12); {
		case nesting > 0 && kind < 5:
			a.when(depth, a.condition())
			a.block(depth+1, 1+a.IntN(2), nesting-1)
		case nesting > 1 && kind < 8:
			a.menu(depth)
		case nesting > 0 && kind < 9 && a.language == "clyde":
			a.write(depth, "( %s", a.oneOf("sequence", "cycle", "once"))
			for range 2 {
				logic := a.oneOf("", "", "{ "+a.condition()+" } ", "{ set @f0 = true } ", `{ trigger inventory_add("k1") } `)
				a.write(depth+1, "- %s%s", logic, a.words())
			}
			a.write(depth, ")")
		case nesting > 0 && kind < 10 && a.language == "clyde":
			a.write(depth, "-> aside")
		default:
			a.simple(depth)
		}
	}
}

func (a *author) simple(depth int) {
	item := a.oneOf("k0", "k1")
	switch kind := a.IntN(24); {
	case kind < 6:
		a.set(depth, a.oneOf("f0", "f1", "f2"), a.IntN(4) > 0)
	case kind < 8:
		a.command(depth, "inventory_add", item)
	case kind < 9 && a.IntN(4) == 0:
		a.command(depth, "inventory_remove", item) // it may fail
	case kind < 9:
		a.command(depth, "set_global", "i/"+item, false)
	case kind < 11 && len(a.here) > 0:
		a.command(depth, "set_active_if_exists", a.oneOf(a.here...), a.IntN(2) == 0)
	case kind < 12:
		a.when(depth, a.in("lt count 2", "count < 2", "@count < 2", "&count < 2"))
		a.write(depth+1, "%s", a.in("inc_global count 1", "count = count + 1", "{ set @count += 1 }", "&count = &count + 1:"))
	case kind < 15:
		a.when(depth, a.condition())
		a.command(depth+1, "end_game", a.oneOf("good", "good", "bad"))
	case kind < 16 && a.language != "act":
		a.write(depth, "%s", a.in("stop", "stop", "-> END", ""))
	case kind < 17 && a.IntN(4) == 0:
		a.command(depth, "turn_to", "player", "o0") // it fails in other rooms
	case kind < 18 && a.places:
		a.command(depth, a.oneOf("teleport", "walk_block"), "player", "start")
	case kind < 21 && a.timed && len(a.here) > 0:
		a.when(depth, a.in("!busy", "not busy", "not @busy", "not &busy"))
		a.set(depth+1, "busy", true)
		a.command(depth+1, "sched_event", 0.5, "", "later")
	default:
		a.say(depth)
	}
}

func (a *author) menu(depth int) {
	a.menus = true
	a.write(depth, "%s", a.in("?", "?!", a.words(), "prompt:"))
	if a.language != "clyde" {
		depth++
	}
	for range 2 + a.IntN(2) {
		condition, inner, marker := "", depth+1, a.oneOf("*", "*", "+", "+", ">")
		if a.IntN(3) == 0 {
			condition = a.condition()
		}
		switch {
		case a.language == "act" && condition != "":
			a.when(depth, condition)
			a.write(inner, "option %s:", a.words())
			inner++
		case a.language == "act":
			a.write(depth, "option %s:", a.words())
		case a.language == "clyde":
			a.write(depth, "%s %s", marker, strings.TrimPrefix("{ "+condition+" } "+a.words(), "{  } "))
		default:
			a.write(depth, `- "%s"%s`, a.words(), strings.TrimSuffix(" ["+condition+"]", " []"))
		}
		a.block(inner, 1, a.IntN(2))
		if a.IntN(2) == 0 && a.language != "act" && marker != ">" {
			a.write(inner, "%s", a.in("stop", "done", "<-", ""))
		}
	}
	if a.language == "esc" {
		a.write(depth-1, "!")
	}
}

// errandGame has rooms in a ring with short cuts, and items that each belong somewhere else.
// They come in chapters: all of one chapter's errands are open at once, and finishing them opens the next.
func errandGame(rooms, items, open int) string {
	var text strings.Builder
	text.WriteString("-- game.toml --\nstart = \"room0\"\nremember_rooms = true\n-- game.ash --\n:newgame\n\tglobal solved = 0\n\tglobal chats = 0\n")
	text.WriteString("-- defaults.clyde --\n== use\n( cycle\n\t- No.\n\t- Not that.\n)\n")
	for room := range rooms {
		fmt.Fprintf(&text, "-- rooms/room%d.room --\nwalkarea - 0 100 320 100\nobstacle - 150 130 30 30\nspot start 160 180\n", room)
		for i, step := range []int{1, rooms - 1, rooms / 2} {
			fmt.Fprintf(&text, "exit way%d %d 100 20 20 to=room%d\n", i, 10+140*i, (room+step)%rooms)
		}
		for item := range items {
			if item*7%rooms == room {
				fmt.Fprintf(&text, "item thing%d %d 170 10 10\n", item, 20+item*4)
			}
			if (item*11+5)%rooms == room {
				fmt.Fprintf(&text, "actor owner%d %d 120\n", item, 20+item*4)
			}
		}
	}
	for item := range items {
		fmt.Fprintf(&text, `-- items/thing%[1]d.ash --
:look
	say($player, "Thing %[1]d.")
:pickup
	if solved < %[2]d:
		say($player, "I have no use for it yet.")
	elif not $thing%[1]d in inventory:
		inventory_add($thing%[1]d)
		set_active($thing%[1]d, false)
-- items/owner%[1]d.clyde --
== talk
{ set @chats += 1 }
* Who are you?
	Owner %[1]d.
	<-
+ Goodbye.
== give thing%[1]d
Thank you.
{ trigger inventory_remove("thing%[1]d") }
{ set @solved += 1 }
{ @solved == %[3]d } { trigger end_game }
`, item, item/open*open, items)
	}
	return text.String()
}
