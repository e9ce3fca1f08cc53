package reference

import (
	"fmt"
	"slices"
)

// A target is a variable and a path into it.
type target struct {
	text     string // as typed, perhaps with variables for keys
	name     string
	variable variable
	path     []string // labels
}

// A condition compares a variable, @old or @new with a number. The zero
// condition always holds.
type condition struct {
	operand string
	above   bool
	bound   int
}

func (c condition) String() string {
	switch {
	case c.operand == "":
		return ""
	case c.above:
		return fmt.Sprintf("%s > %d", c.operand, c.bound)
	}
	return fmt.Sprintf("%s < %d", c.operand, c.bound)
}

// test evaluates c for a call. It is not decided if the operand is no number.
func (c condition) test(s *state, call int64, before, after *value) (holds, decided bool) {
	var operand *value
	switch c.operand {
	case "":
		return true, true
	case "@old":
		operand = before
	case "@new":
		operand = after
	default:
		operand = s.read(call, c.operand)
	}
	n, decided := operand.number()
	if c.above {
		return n > c.bound, decided
	}
	return n < c.bound, decided
}

// A hit is a moment at which a breakpoint, watch or catch stops a move.
type hit struct {
	step     int64
	edit     bool   // an edit caused it
	optional bool   // the rules allow the debugger to pass it by
	ending   bool   // it is the end of a watch's call, which may stop but never counts
	change   string // "OLD → NEW", if the stop must show that
}

// lineHits returns the hits of a breakpoint on a line.
func (r *recording) lineHits(line int, c condition) []hit {
	var hits []hit
	for _, s := range r.states[1:] {
		if s.edit != nil || !s.resting || !slices.Contains(r.linePoints[line], s.point) {
			continue
		}
		holds, decided := c.test(s, s.frames[len(s.frames)-1].call, nil, nil)
		if holds || !decided {
			hits = append(hits, hit{step: s.step, optional: !decided})
		}
	}
	return hits
}

// throwHits returns the hits of a catch for all exceptions.
func (r *recording) throwHits() []hit {
	var hits []hit
	for _, s := range r.states {
		if s.edit == nil && s.throwing {
			hits = append(hits, hit{step: s.step})
		}
	}
	return hits
}

// watchHits returns the hits of a watch that was set in a call.
func (r *recording) watchHits(t target, c condition, call int64) []hit {
	var hits []hit
	changes := map[int64]int{} // by step
	chain := r.tailCalls(call)
	for i, s := range r.states[1:] {
		previous := r.states[i]
		was, is := previous.variables[t.variable], s.variables[t.variable]
		if previous.frameOf(t.variable.call) == nil && was.value == nil {
			// The call is not in progress, or is only now binding its parameters.
			// A watch on an item may stay with the item that it first led to.
			if len(t.path) > 0 && s.stored {
				hits = append(hits, hit{step: s.step, edit: s.edit != nil, optional: true})
			}
			continue
		}
		if previous.frameOf(t.variable.call) != nil && s.frameOf(t.variable.call) == nil {
			hits = append(hits, hit{step: s.step, optional: true, ending: true})
			continue
		}
		before, after := was.value.at(t.path...), is.value.at(t.path...)
		if before.looksLike(after) {
			continue
		}
		changes[s.step]++
		before, after = differingPart(before, after)
		holds, decided := c.test(s, s.callAmong(chain), before, after)
		if holds || !decided {
			hits = append(hits, hit{
				step:     s.step,
				edit:     s.edit != nil,
				optional: !decided || !isSettled(r.states, s, t.variable),
				change:   describeChange(before, after, was.value == nil),
			})
		}
	}
	return allowMerging(hits, changes, c)
}

// tailCalls returns a call and the others of its function that have its frame in turn.
func (r *recording) tailCalls(call int64) []int64 {
	first := map[int64]int64{} // of the chain, by each later call
	firstOf := func(call int64) int64 {
		if earlier, ok := first[call]; ok {
			return earlier
		}
		return call
	}
	for i, s := range r.states[1:] {
		counter := variable{s.frames[len(s.frames)-1].call, "n"} // every recursive function has it
		if earlier, ok := replacedParameter(r.states[i], s, counter); ok {
			first[counter.call] = firstOf(earlier.call)
		}
	}
	chain := []int64{firstOf(call)}
	for later := range first {
		if firstOf(later) == chain[0] {
			chain = append(chain, later)
		}
	}
	return chain
}

// callAmong returns the one of some calls that is in progress, or else the first.
func (s *state) callAmong(calls []int64) int64 {
	inProgress := func(call int64) bool { return s.frameOf(call) != nil }
	return calls[max(0, slices.IndexFunc(calls, inProgress))]
}

// allowMerging loosens the hits of a step whose edits change the target again.
// They make one stop, which may count once or once for each change.
func allowMerging(hits []hit, changes map[int64]int, c condition) []hit {
	for i := range hits {
		h := &hits[i]
		if changes[h.step] > 1 {
			repeated := i > 0 && hits[i-1].step == h.step
			h.optional = h.optional || repeated || c.operand != ""
			h.change = ""
		}
	}
	return hits
}

// describeChange returns what a stop shows for a change of a number.
func describeChange(before, after *value, declared bool) string {
	_, wasNumber := before.number()
	_, isNumber := after.number()
	switch {
	case wasNumber && isNumber:
		return before.scalar + " → " + after.scalar
	case declared && isNumber:
		return "(unset) → " + after.scalar
	}
	return ""
}
