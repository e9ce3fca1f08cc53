package reference

import (
	"slices"
	"strings"
)

// A row is a line of a history.
type row struct {
	step     int64
	write    bool   // of the target itself, and not a change inside it
	optional bool   // it may have been a write of an equal value
	number   string // the value written, if it is a number
}

// variableHistory returns the rows of a variable over some states, oldest first.
func variableHistory(states []*state, v variable) []row {
	var rows []row
	for i := 1; i < len(states); i++ {
		previous, s := states[i-1], states[i]
		was, is := previous.variables[v], s.variables[v]
		if is.value == nil {
			continue
		}
		if was.value == nil {
			if earlier, ok := replacedParameter(previous, s, v); ok {
				rows = variableHistory(states[:i], earlier)
			}
		}
		changed := !was.value.looksLike(is.value)
		r := row{step: s.writeStep()}
		switch {
		case s.assigned == v || was.round != is.round || s.edit != nil && isReplaced(was.value, is.value):
			r.write = true
			r.optional = !isSettled(states, s, v)
			if _, isNumber := is.value.number(); isNumber {
				r.number = is.value.scalar
			}
		case changed:
			r.optional = !isSettled(states, s, v)
		case mayHaveAssigned(s, v), is.value.scalar == "" && mayHaveStoredEqual(previous, s):
			r.optional = true
		default:
			continue
		}
		rows = append(rows, r)
	}
	return rows
}

// mayHaveAssigned reports whether s follows an edit that called a function which
// can reach v. The recorder cannot see such a function write an equal value.
func mayHaveAssigned(s *state, v variable) bool {
	return s.edit != nil && strings.Contains(s.edit.expr, "(") && (v.call < 0 || s.variables[v].captured)
}

// mayHaveStoredEqual reports whether what led to s may have replaced an item by an
// equal one. A step stores only once, so it has not if it changed anything.
func mayHaveStoredEqual(previous, s *state) bool {
	if !s.stored || s.edit != nil {
		return s.stored
	}
	for v, b := range s.variables {
		if !b.value.looksLike(previous.variables[v].value) {
			return false
		}
	}
	return true
}

// isReplaced reports whether no change in place can have turned before into after.
func isReplaced(before, after *value) bool {
	switch {
	case before.isSameContainer(after):
		return false
	case before.identity != after.identity || before.scalar != after.scalar:
		return true
	}
	return !slices.EqualFunc(before.items, after.items, func(a, b item) bool { return !isReplaced(a.value, b.value) })
}

// replacedParameter returns the parameter that v takes over from, if the step
// from previous to s is a function's tail call of itself.
func replacedParameter(previous, s *state, v variable) (variable, bool) {
	caller, callee := previous.frames[len(previous.frames)-1], s.frames[len(s.frames)-1]
	isTailCall := len(previous.frames) == len(s.frames) && caller.call != callee.call
	ok := isTailCall && callee.call == v.call && caller.function == callee.function && slices.Contains(callee.params, v.name)
	return variable{caller.call, v.name}, ok
}

// variableOrigins returns the steps that `why` may give for a variable: that of
// the latest write, or of a later edit whose call may have written an equal value.
func variableOrigins(states []*state, v variable) []int64 {
	var steps []int64
	for _, r := range variableHistory(states, v) {
		if r.write {
			steps = []int64{r.step}
		}
	}
	for _, s := range states {
		if s.step > steps[0] && mayHaveAssigned(s, v) {
			steps = append(steps, s.step)
		}
	}
	return steps
}

// itemOrigin returns the step that put in an item that holds a unique number. That is
// when it first appeared in any container, for programs only copy and shift it after.
func itemOrigin(states []*state, number *value) int64 {
	for i, s := range states {
		if s.edit != nil && madeByEdit(states[i-1], s, number) {
			return s.writeStep()
		}
		for _, v := range s.values() {
			if v.holds(number.scalar) {
				return s.writeStep()
			}
		}
	}
	return -1
}

// itemHistory returns the latest rows of a target that has a path, oldest first. whole
// reports that there are no earlier ones.
func itemHistory(states []*state, t target) (rows []row, whole bool) {
	v := t.variable
	var first arrival
	for i := len(states) - 1; i > 0; i-- {
		previous, s := states[i-1], states[i]
		is, settled := s.variables[v].value, isSettled(states, s, v)
		if previous.frameOf(v.call) == nil && s.frameOf(v.call) != nil && is != nil {
			earlier, ok := replacedParameter(previous, s, v)
			if !ok {
				return append(containerHistory(states[:i+1], is, t.path), rows...), false
			}
			v = earlier
		}
		was := previous.variables[v].value
		first.note(i, was, is, rows)
		if r, ok := itemRow(s, was.at(t.path...), is.at(t.path...)); ok {
			r.optional = r.optional || !settled
			rows = slices.Insert(rows, 0, r)
		}
	}
	if first.container != nil {
		return append(containerHistory(states[:first.state+1], first.container, t.path), first.later...), false
	}
	return rows, true
}

// An arrival is the earliest state in which a place has come to hold a container.
type arrival struct {
	state     int
	container *value
	later     []row
}

// note must be given the states from the latest back.
func (a *arrival) note(state int, was, is *value, later []row) {
	isContainer := func(v *value) bool { return v != nil && v.scalar == "" }
	if isContainer(is) && !isContainer(was) {
		*a = arrival{state, is, slices.Clone(later)}
	}
}

// containerHistory returns the rows of a path into a container of the last state, for as
// far back as the container is in sight.
func containerHistory(states []*state, container *value, path []string) []row {
	var rows []row
	var first arrival
	is := container
	for i := len(states) - 1; ; i-- {
		was := states[i-1].counterpart(container)
		if len(path) > 1 {
			first.note(i, was.at(path[0]), is.at(path[0]), rows)
		}
		if was == nil && first.container != nil {
			return append(containerHistory(states[:first.state+1], first.container, path[1:]), first.later...)
		}
		if was == nil {
			return slices.Insert(rows, 0, row{step: states[i].writeStep(), optional: true})
		}
		if r, ok := itemRow(states[i], was.at(path...), is.at(path...)); ok {
			rows = slices.Insert(rows, 0, r)
		}
		is = was
	}
}

// itemRow returns the row that what led to s makes for an item, if it may make one.
func itemRow(s *state, was, is *value) (r row, ok bool) {
	changed := !was.looksLike(is)
	r = row{step: s.writeStep(), optional: !changed}
	if _, isNumber := is.number(); isNumber {
		r.number = is.scalar
	}
	return r, changed || s.stored
}

// madeByEdit reports whether a unique number was typed in the edit that led to s,
// or counted out during it. The edit may have put it where no frame can see.
func madeByEdit(previous, s *state, number *value) bool {
	n, _ := number.number()
	return strings.Contains(s.edit.expr, number.scalar) || previous.lastCounted() < n && n <= s.lastCounted()
}

// lastCounted returns the number that the program's function fresh gave last.
func (s *state) lastCounted() int {
	count, _ := s.variables[variable{-1, "c"}].value.items[0].value.number()
	return firstCounted + count
}

// counterpart returns the copy in s of a container from another state, or nil.
func (s *state) counterpart(container *value) *value {
	for _, v := range s.values() {
		if found := v.counterpart(container); found != nil {
			return found
		}
	}
	return nil
}
