package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/script"
)

func TestEachOfACrowdEntersAndLeavesATriggerOnce(t *testing.T) {
	t.Run("one by one", func(t *testing.T) { wadeThrough(t, "\twait(0.1)\n") })
	t.Run("all at once", func(t *testing.T) { wadeThrough(t, "") })
}

func wadeThrough(t *testing.T, pause string) {
	const crowd = 30
	var actors, enter, leave, events strings.Builder
	for i := range crowd {
		fmt.Fprintf(&actors, "actor a%d 10 %d\n", i, 10+i)
		fmt.Fprintf(&enter, "\tteleport_pos($a%d, 70, 50)\n%s", i, pause)
		fmt.Fprintf(&leave, "\tteleport_pos($a%d, 10, 50)\n%s", i*7%crowd, pause)
		fmt.Fprintf(&events, ":trigger_in a%[1]d\n\tentered = entered + 1\n:trigger_out a%[1]d\n\tleft = left + 1\n", i)
	}
	w := begin(t, "-- rooms/a.room --\nspot start 20 100\ntrigger puddle 60 0 20 200 script=puddle.ash\n"+actors.String()+
		"-- rooms/puddle.ash --\n"+events.String()+
		"-- rooms/a.ash --\n:ready\n\tentered = 0\n\tleft = 0\n\tstart_script(\"a\", \"wade\")\n:wade\n"+
		enter.String()+"\twait(10)\n"+leave.String())
	counts := func() []script.Value { return []script.Value{w.Var("entered"), w.Var("left")} }

	walk(t, w, "wait 6s")
	assert.Equal(t, []script.Value{script.Num(crowd), script.Num(0)}, counts())
	assert.Zero(t, testing.AllocsPerRun(20, func() { _ = w.Step(engine.Input{}) }))
	walk(t, w, "wait 15s")
	assert.Equal(t, []script.Value{script.Num(crowd), script.Num(crowd)}, counts())
}
