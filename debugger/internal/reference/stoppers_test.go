package reference

import (
	"maps"
	"slices"

	"hbdbg/debugger"
)

// maxStoppers keeps stops far enough apart for the machine to run freely.
const maxStoppers = 3

// A stopper is a breakpoint, watch or catch as the reference sees it.
type stopper struct {
	id      int
	isWatch bool
	find    func(*recording) []hit
	hits    []hit // in the present recording
	origin  int64 // the hits after this step count
	// newestCall is the later of the call that it was set in and the one that it
	// watches. An edit before that discards the call.
	newestCall int64
	// reported is how many of its hits at the present step the last stop told of.
	reported int
}

func (st *stopper) hitsAt(step int64) []hit {
	var hits []hit
	for _, h := range st.hits {
		if h.step == step {
			hits = append(hits, h)
		}
	}
	return hits
}

// count returns the bounds of st's hit count at a step.
func (st *stopper) count(step int64) (least, most int) {
	for _, h := range st.hits {
		switch {
		case h.ending || h.step > step || h.step < st.origin:
		case h.step == st.origin:
			if h.edit { // which may have come before st was made, or after
				most++
			}
		case h.optional:
			most++
		default:
			least++
			most++
		}
	}
	return least, most
}

func (tr *trial) add(command string, spec debugger.Spec, st *stopper) {
	if len(tr.stoppers) == maxStoppers {
		tr.remove(pick(tr.random, tr.stoppers))
	}
	if spec.Condition != "" {
		command += " if " + spec.Condition
	}
	tr.typed("%s", command)
	b, err := tr.session.AddBreakpoint(spec)
	tr.must(err)
	st.id = b.ID
	st.origin = tr.step
	st.hits = st.find(tr.recording)
	tr.stoppers = append(tr.stoppers, st)
}

func (tr *trial) remove(st *stopper) {
	tr.typed("delete %d", st.id)
	tr.must(tr.session.DeleteBreakpoint(st.id))
	tr.deletedReported = tr.deletedReported || st.isWatch && st.reported > 0
	tr.stoppers = slices.DeleteFunc(slices.Clone(tr.stoppers), func(other *stopper) bool { return other == st })
}

func (tr *trial) addBreakpoint() {
	line := 1 + tr.random.IntN(tr.source.LineCount())
	if len(tr.recording.linePoints[line]) == 0 {
		return
	}
	var c condition
	if tr.oneIn(2) {
		c = tr.chooseCondition(tr.numbersOnLine(line))
	}
	spec := debugger.Spec{Location: debugger.Location{Line: line}, Condition: c.String()}
	tr.add("break "+spec.Location.String(), spec, &stopper{
		newestCall: -1,
		find:       func(r *recording) []hit { return r.lineHits(line, c) },
	})
}

// numbersOnLine returns the numeric variables in sight when a line first runs.
func (tr *trial) numbersOnLine(line int) []string {
	hits := tr.recording.lineHits(line, condition{})
	if len(hits) == 0 {
		return nil
	}
	frames := tr.recording.at(hits[0].step).frames
	return startingWith("x", slices.Sorted(maps.Keys(frames[len(frames)-1].names)))
}

func (tr *trial) addCatch() {
	tr.add("catch", debugger.Spec{Kind: debugger.KindCatch}, &stopper{newestCall: -1, find: (*recording).throwHits})
}

func (tr *trial) addWatch() { tr.watchIf(tr.selectFrame(), condition{}) }

func (tr *trial) addWatchOnValues() {
	tr.watchIf(tr.selectFrame(), tr.chooseCondition([]string{"@old", "@new"}))
}

func (tr *trial) addWatchOnVariable() {
	level := tr.selectFrame()
	tr.watchIf(level, tr.chooseCondition(startingWith("x", tr.namesAt(level))))
}

// watchIf adds a watch, mostly on a target that changes at some time.
func (tr *trial) watchIf(level int, c condition) {
	call := tr.state().frames[level].call
	t, ok := tr.chooseTarget(level, func(t target) bool {
		certain := slices.DeleteFunc(tr.recording.watchHits(t, condition{}, call), func(h hit) bool { return h.optional })
		return tr.oneIn(4) || len(certain) > 1
	})
	if !ok {
		return
	}
	spec := debugger.Spec{Kind: debugger.KindWatch, Target: t.text, Condition: c.String()}
	tr.add("watch "+t.text, spec, &stopper{
		isWatch:    true,
		newestCall: max(call, t.variable.call),
		find:       func(r *recording) []hit { return r.watchHits(t, c, call) },
	})
}

// checkCounts checks that every stopper is listed, with its count.
func (tr *trial) checkCounts() {
	tr.session.CountHits(tr.Context())
	listed := tr.session.Breakpoints()
	if len(listed) != len(tr.stoppers) {
		tr.typed("breakpoints")
		tr.fail("listed: %d breakpoints, want %d", len(listed), len(tr.stoppers))
	}
	for i, st := range tr.stoppers {
		least, most := st.count(tr.step)
		if b := listed[i]; b.ID != st.id || b.Hits < least || b.Hits > most {
			tr.typed("breakpoints")
			tr.fail("count: at step %d, %d has %d hits, want %d to have %d to %d of %+v", tr.step, b.ID, b.Hits, st.id, least, most, st.hits)
		}
	}
}
