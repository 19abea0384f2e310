package assets

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/ease"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

const (
	maxKeyValue        = 1e8
	maxTimelineSeconds = 24 * 60 * 60
)

type timelineTable struct {
	Seconds float64      `toml:"seconds"`
	Loop    bool         `toml:"loop"`
	Tracks  []trackTable `toml:"tracks"`
}

type trackTable struct {
	Object   string     `toml:"object"`
	Property string     `toml:"property"`
	Smooth   bool       `toml:"smooth"`
	Keys     []keyTable `toml:"keys"`
}

type keyTable struct {
	At    float64 `toml:"at"`
	Value any     `toml:"value"`
	Ease  any     `toml:"ease"`
	In    any     `toml:"in"`
	Out   any     `toml:"out"`
}

// What the value of a key can be.
const (
	oneNumber = "a number"
	twoNumber = "two numbers such as [10, -4], or one for both"
	aColor    = `a colour such as "#RRGGBB" or "#AARRGGBB"`
	aFigure   = "a list such as [[0, 0], [9, 0], [0, 9]], as long in every key"
	aFlag     = "true or false"
	aText     = "text in quotes"
)

var trackValues = map[TrackProperty]string{
	TrackPosition: twoNumber, TrackX: oneNumber, TrackY: oneNumber, TrackScale: twoNumber, TrackScaleX: oneNumber, TrackScaleY: oneNumber,
	TrackRotation: oneNumber, TrackOpacity: oneNumber, TrackTint: aColor, TrackFill: aColor, TrackStroke: aColor, TrackPoints: aFigure,
	TrackActive: aFlag, TrackInteractive: aFlag, TrackState: aText, TrackSound: aText,
}

func (l *loader) loadTimelines(file string) (map[string]*Timeline, error) {
	text, err := gamefs.ReadText(l.FS, file)
	if err != nil {
		return nil, err
	}
	text = script.Source{Text: text}.Unix()
	var tables map[string]timelineTable
	err = toml.NewDecoder(strings.NewReader(text)).DisallowUnknownFields().Decode(&tables)
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		line, column := unknown.Errors[0].Position()
		return nil, script.Errorf(script.Pos{File: file, Line: line, Column: column}, "an animation has no key %q", strings.Join(unknown.Errors[0].Key(), "."))
	} else if bad, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, column := bad.Position()
		return nil, script.Errorf(script.Pos{File: file, Line: line, Column: column}, "%s", strings.TrimPrefix(bad.Error(), "toml: "))
	} else if err != nil {
		return nil, script.Errorf(script.Pos{File: file}, "%v", err)
	}
	timelines, lines := map[string]*Timeline{}, trackLines(text)
	for _, name := range slices.Sorted(maps.Keys(tables)) {
		table := tables[name]
		timeline := &Timeline{Seconds: table.Seconds, Loop: table.Loop}
		for i, written := range table.Tracks {
			pos := script.Pos{File: file}
			if i < len(lines[name]) {
				pos.Line = lines[name][i]
			}
			track, err := l.readTrack(pos, written)
			if err != nil {
				l.faults.Errorf(pos, "track %d of %q: %v", i+1, name, err)
				continue
			}
			if timeline.Tracks = append(timeline.Tracks, track); table.Seconds == 0 {
				timeline.Seconds = max(timeline.Seconds, track.Keys[len(track.Keys)-1].At)
			}
		}
		if !(timeline.Seconds >= 0 && timeline.Seconds <= maxTimelineSeconds) {
			return nil, script.Errorf(script.Pos{File: file}, "%q must last between 0 and %d seconds", name, maxTimelineSeconds)
		}
		timelines[name] = timeline
	}
	return timelines, nil
}

// trackLines finds where each animation's tracks begin, which the decoder does not keep.
func trackLines(text string) map[string][]int {
	lines := map[string][]int{}
	for i, line := range strings.Split(text, "\n") {
		if header, _, ok := strings.Cut(line, ".tracks]]"); ok {
			name := strings.Trim(header, "[\"' \t")
			lines[name] = append(lines[name], i+1)
		}
	}
	return lines
}

func (l *loader) readTrack(pos script.Pos, table trackTable) (Track, error) {
	track := Track{Pos: pos, Object: table.Object, Property: TrackProperty(table.Property), smooth: table.Smooth}
	wanted, known := trackValues[track.Property]
	if !known {
		var names []string
		for property := range trackValues {
			names = append(names, string(property))
		}
		slices.Sort(names)
		return track, fmt.Errorf("there is no property %q to animate%s", table.Property, spell.Hint(table.Property, slices.Values(names)))
	}
	if len(table.Keys) == 0 {
		return track, errors.New("it needs keys, such as keys = [{ at = 0, value = 0 }, { at = 1, value = 40 }]")
	}
	for _, written := range table.Keys {
		key, err := readKey(written, wanted)
		if err == nil && len(track.Keys) > 0 && len(key.Numbers) != len(track.Keys[0].Numbers) {
			err = fmt.Errorf("the value must be %s", wanted)
		}
		if err == nil && track.Property == TrackSound {
			key.Text, err = l.FindFile(pos.File, key.Text)
		}
		if err != nil {
			return track, fmt.Errorf("the key at %v: %w", written.At, err)
		}
		track.Keys = append(track.Keys, key)
	}
	slices.SortStableFunc(track.Keys, func(a, b Key) int { return cmp.Compare(a.At, b.At) })
	return track, nil
}

func readKey(table keyTable, wanted string) (key Key, err error) {
	if key.At = table.At; !(key.At >= 0 && key.At <= maxTimelineSeconds) {
		return key, fmt.Errorf("at must be between 0 and %d seconds", maxTimelineSeconds)
	}
	if !key.readValue(table.Value, wanted) {
		return key, fmt.Errorf("the value must be %s", wanted)
	}
	for handle, written := range map[*nav.Point]any{&key.in: table.In, &key.out: table.Out} {
		if numbers := numbersIn(written); len(numbers) == 2 && wanted == oneNumber {
			*handle = nav.Point{X: numbers[0], Y: numbers[1]}
		} else if written != nil {
			return key, errors.New("in and out are [seconds, value], on a track whose value is one number")
		}
	}
	key.easing, err = readEasing(table.Ease)
	return key, err
}

func (k *Key) readValue(value any, wanted string) (ok bool) {
	switch wanted {
	case aText:
		k.Text, ok = value.(string)
		return ok
	case aFlag:
		flag, ok := value.(bool)
		if k.Numbers = []float64{0}; flag {
			k.Numbers[0] = 1
		}
		return ok
	case aColor:
		text, _ := value.(string)
		c, err := tiled.Property{Value: text}.Color()
		k.Numbers = []float64{float64(c.R), float64(c.G), float64(c.B), float64(c.A)}
		return err == nil && text != ""
	}
	switch k.Numbers = numbersIn(value); {
	case wanted == aFigure:
		return len(k.Numbers) >= 4 && len(k.Numbers)%2 == 0
	case wanted == twoNumber && len(k.Numbers) == 1:
		k.Numbers = append(k.Numbers, k.Numbers[0])
	}
	return len(k.Numbers) == 1 && wanted == oneNumber || len(k.Numbers) == 2 && wanted == twoNumber
}

// numbersIn flattens a number or lists of them. It returns nil if they hold anything else.
func numbersIn(value any) (numbers []float64) {
	switch value := value.(type) {
	case int64:
		return numbersIn(float64(value))
	case float64:
		if math.Abs(value) <= maxKeyValue {
			return []float64{value}
		}
	case []any:
		for _, item := range value {
			more := numbersIn(item)
			if more == nil {
				return nil
			}
			numbers = append(numbers, more...)
		}
	}
	return numbers
}

func readEasing(value any) (easing, error) {
	if numbers := numbersIn(value); len(numbers) == 1 {
		power := numbers[0]
		if power > 0 && power < 1 {
			return easing{power: 1 / power, late: true}, nil
		}
		return easing{power: math.Abs(power), atStart: power != 0, late: power < 0}, nil
	}
	name, isText := value.(string)
	curve, ends, _ := strings.Cut(strings.ToUpper(name), "_")
	switch {
	case value == nil:
		return easing{curve: ease.Linear, atStart: true}, nil
	case curve == "STEP":
		return easing{}, nil
	case isText && slices.Contains(ease.Names(), curve) && slices.Contains([]string{"", "IN", "OUT", "IN_OUT"}, ends):
		return easing{curve: curve, atStart: ends != "OUT", late: ends != "IN"}, nil
	}
	return easing{}, fmt.Errorf("ease must be a number, step, or one of %s, which may end in _in or _out; not %v", strings.ToLower(strings.Join(ease.Names(), ", ")), value)
}
