package engine

import (
	"hash/crc32"
	"slices"

	"github.com/yonder-engine/yonder/script/mgs"
	"github.com/yonder-engine/yonder/script/vm"
)

// wording sums up a dialog's text in the player's language, before variables are filled in. A loaded
// dialog is worded afresh only if this has changed, since the variables may have moved on as it showed.
func (w *World) wording(d *Dialog) uint32 {
	sum := uint32(0)
	add := func(p Phrase) {
		translated, _ := w.game.Texts.Lookup(w.language(), p.Key, p.Written)
		sum = crc32.Update(sum, crc32.IEEETable, append([]byte(translated), 0))
	}
	add(d.Phrase)
	for _, option := range d.Options {
		add(option.Phrase)
	}
	return sum
}

// restoreDialogs gives the lines and menus today's text. It reports whether they fit their scripts.
func (r *restoration) restoreDialogs() bool {
	threads := map[int]vm.SavedThread{}
	for _, j := range r.saved.Jobs {
		threads[j.ID] = j.Thread
	}
	defer func() { r.running = nil }()
	for i := range r.state.Dialogs {
		d := &r.state.Dialogs[i]
		r.running = r.job(d.Job)
		if !r.reword(d, r.restorer.KeptOptions(threads[d.Job])) {
			return false
		}
		if i >= len(r.saved.Wordings) || r.saved.Wordings[i] != r.wording(d) {
			r.rephrase(d)
		}
	}
	if r.running = r.job(r.state.Console.Question.Job); r.running != nil {
		r.rewordQuestion()
	}
	return true
}

// reword takes what is written in the running job's script. kept gives the old index of each option.
func (r *restoration) reword(d *Dialog, kept []int) bool {
	thread := &r.running.thread
	program := thread.Routine().Program
	speech, options := thread.Reword(vm.Speech{Speaker: d.Speaker, Text: d.Written, Key: d.Key})
	if d.IsMenu() != (len(options) > 0) {
		return false
	}
	d.Written, d.Key, d.File, d.Scope, d.Pos = speech.Text, speech.Key, program.File, thread.Scope(), thread.Pos()
	switch retagged := speech.Line != nil && !slices.Equal(d.Tags, speech.Line.Tags); {
	case program.Language == mgs.Language && retagged:
		if t := &r.state.Talk; t.Job == d.Job {
			t.Last, t.Tags = mgs.StyleOf(speech.Line.Tags).Last, speech.Line.Tags
		}
		d.Tags = speech.Line.Tags
	case program.Language != mgs.Language && (retagged || r.realID(speech.Speaker) != r.realID(d.Speaker)):
		cast := r.newDialog(speech)
		d.Speaker, d.Entity, d.Label, d.Style, d.Portrait, d.Tags = cast.Speaker, cast.Entity, cast.Label, cast.Style, cast.Portrait, cast.Tags
	}
	if d.Portrait != "" {
		d.Portrait, _ = r.game.FindFile("", d.Portrait)
	}
	if !d.IsMenu() {
		return true
	}
	shown := d.Options
	d.Options = nil
	for i, option := range options {
		if kept[i] >= len(shown) {
			return false
		}
		d.Options = append(d.Options, Choice{Phrase{shown[kept[i]].Text, option.Text, option.Key}, option.Visited})
	}
	if !slices.Contains(kept, d.Default) {
		d.Timeout = 0 // nothing is chosen for the player that the script did not name
	}
	d.Cursor, d.Default = max(slices.Index(kept, d.Cursor), 0), max(slices.Index(kept, d.Default), 0)
	return true
}

func (r *restoration) rephrase(d *Dialog) {
	old := d.Text
	r.phrase(d)
	if d != r.Dialog() || !d.Shown {
		return
	}
	if log := r.state.History; len(log) > 0 && log[len(log)-1].Text == old {
		log[len(log)-1].Text = d.Text
	}
	if !r.voiced(d) && r.sound(PlayerSpeech) != nil {
		r.speak(d)
	}
}

// rewordQuestion asks the console's question again, if its answers have changed.
func (r *restoration) rewordQuestion() {
	q := &r.state.Console.Question
	title, options := r.running.thread.Reword(vm.Speech{})
	d := r.newDialog(title)
	for _, option := range options {
		d.Options = append(d.Options, Choice{Phrase: Phrase{Written: option.Text}})
	}
	d.File = r.running.thread.Routine().Program.File
	r.phrase(&d)
	if d.IsMenu() && !slices.EqualFunc(d.Options, q.Answers, func(option Choice, answer string) bool { return option.Text == answer }) {
		r.sayOnConsole(d, mgs.StyleOf(d.Tags))
	}
}
