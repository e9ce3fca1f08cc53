package reference

import (
	"fmt"
	"slices"
	"strings"
)

// set makes an edit whose expression writes nothing.
func (tr *trial) set() { tr.edit(false) }

// setWithEffects makes an edit that calls a function of the program.
func (tr *trial) setWithEffects() { tr.edit(true) }

func (tr *trial) edit(withEffects bool) {
	s := tr.state()
	// An edit in the middle of fresh would make it give a number twice.
	counting := slices.ContainsFunc(s.frames, func(f frame) bool { return f.function == "fresh" })
	if counting || tr.step == tr.recording.lastStep() {
		return
	}
	level := tr.selectFrame()
	names := tr.namesAt(level)
	if len(startingWith("d", names)) == 0 || len(startingWith("x1", names)) == 0 {
		return // the variables that expressions use are not all there yet
	}
	t, ok := tr.chooseTarget(level, func(t target) bool {
		rule := tr.valueRule(t)
		return rule == "number" || rule != "" && !withEffects
	})
	if !ok {
		return
	}
	rule := tr.valueRule(t)
	if withEffects {
		rule = "effect"
	}
	expr := tr.typist.expand(rule, &scope{variables: names, functions: functionNames})
	tr.makeEdit(edit{tr.step, level, t, expr})
}

// valueRule returns the rule for a value that keeps a target's type, or "" if
// the program relies on the target staying as it is.
func (tr *trial) valueRule(t target) string {
	rule := valueRules[t.name[0]]
	if len(t.path) == 0 || rule == "" {
		return rule
	}
	v := tr.valueOf(t)
	_, isNumber := v.number()
	isNewKey := v == nil && rule == "dict" && strings.HasPrefix(t.path[len(t.path)-1], "[[")
	if rule != "key" && isNumber || isNewKey {
		return "number"
	}
	return ""
}

// makeEdit records the run again with an edit, in place of the later ones. If
// the recorder cannot make it, the session must refuse it and change nothing.
func (tr *trial) makeEdit(e edit) {
	for _, st := range tr.stoppers {
		if st.newestCall >= tr.step {
			tr.remove(st)
		}
	}
	edits := slices.DeleteFunc(slices.Clone(tr.edits), func(other edit) bool { return other.step > e.step })
	edits = append(edits, e)
	recording, refusal := record(tr.source, edits)

	tr.typed("set %s = %s", e.target.text, e.expr)
	notes, err := tr.session.Set(tr.Context(), e.target.text+" = "+e.expr)
	if (err == nil) != (refusal == nil) {
		tr.fail("edit: the session's error is %v, but the recorder's is %v", err, refusal)
	}
	if refusal == nil {
		tr.edits, tr.recording = edits, recording
		for _, st := range tr.stoppers {
			before := len(st.hitsAt(tr.step))
			st.hits = st.find(recording)
			tr.checkEditHits(st, before, notes)
		}
	}
	tr.checkVariables()
}

// checkEditHits checks that `set` tells of a watch that it hits, which had so many hits at
// this step before. Going back then need not stop for it here.
func (tr *trial) checkEditHits(st *stopper, before int, notes []string) {
	hits := st.hitsAt(tr.step)
	if !st.isWatch || len(hits) <= before {
		return
	}
	told := slices.ContainsFunc(notes, func(note string) bool { return strings.HasPrefix(note, fmt.Sprintf("watch %d: ", st.id)) })
	if told {
		st.reported = len(hits)
	} else if !hits[len(hits)-1].optional {
		tr.fail("edit: its notes are %q, and do not tell of watch %d", notes, st.id)
	}
}
