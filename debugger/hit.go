package debugger

import (
	"fmt"
	"slices"

	"hbdbg/interp"
)

// arm adds what b waits for to traps.
func (b *breakpoint) arm(traps *interp.Traps) {
	switch b.spec.Kind {
	case KindBreak:
		if b.conditions == nil {
			traps.Points = append(traps.Points, b.points...)
		}
		for i, condition := range b.conditions {
			if condition != nil {
				traps.Conditions = append(traps.Conditions, interp.Condition{Point: b.points[i], Expr: condition})
			}
		}
	case KindWatch:
		traps.Places = append(traps.Places, b.watch.places...)
	case KindCatch:
		traps.Throws = true
	}
}

// checkBreakpoints handles those that fire on the step just run. The first that
// asks to stop becomes the driver's hit, with the notes of all.
func (s *Session) checkBreakpoints() {
	m := s.machine
	point, resting := m.Point()
	for _, b := range s.driver.armed {
		switch b.spec.Kind {
		case KindBreak:
			if i := slices.Index(b.points, point); resting && i >= 0 {
				s.fire(b, i, ReasonBreakpoint, nil)
			}
		case KindCatch:
			if e := m.Exception(); e != nil && (b.spec.Target == "" || b.spec.Target == e.Name) {
				s.fire(b, 0, ReasonException, nil)
			}
		case KindWatch:
			s.checkWatch(b)
		}
	}
}

// atEntry yields the breakpoints that are hit at the program's first statement,
// where no step arrives.
func (s *Session) atEntry(yield func(*breakpoint, int) bool) {
	point, resting := s.machine.Point()
	if s.machine.Step() > 0 || !resting {
		return
	}
	for _, b := range s.breakpoints {
		i := slices.Index(b.points, point)
		if i < 0 || b.spec.Disabled || b.ignoring() > 0 || !b.spec.picks(1) {
			continue
		}
		holds := b.conditions == nil
		if !holds {
			holds, _ = s.test(b, i)
		}
		if holds && !yield(b, i) {
			return
		}
	}
}

// meantForInner reports whether text has failed at b's nth point only because it
// speaks of a function written on the same line. In f = fun n : n + 1, the
// condition n > 2 is not about the assignment.
func (s *Session) meantForInner(b *breakpoint, n int, text string) bool {
	return n < len(b.points)-1 && len(s.unknownNames(text, s.machine.Depth()-1)) > 0
}

// fire handles the event that b waits for, which is at its nth point.
func (s *Session) fire(b *breakpoint, n int, reason Reason, notes []string) {
	if b.conditions != nil {
		holds, err := s.test(b, n)
		if err != nil && s.driver.interrupted() {
			// Whether this is a hit is unknown, and so is the count from here.
			b.hits, s.driver.stale = uncounted, true
		} else if err != nil && !s.meantForInner(b, n, b.spec.Condition) {
			s.report(b, reason, append(notes, fmt.Sprintf("the condition %s failed: %v", quoted(b.spec.Condition), err)))
		}
		if !holds {
			return
		}
	}
	switch ignored := b.count(s.machine.Step()); {
	case ignored:
	case b.log == nil:
		s.report(b, reason, notes)
	case s.driver.live && s.driver.allArmed:
		s.printLog(b, n)
	}
}

func (s *Session) report(b *breakpoint, reason Reason, notes []string) {
	if s.driver.hit == nil {
		s.driver.hit = &cause{reason: reason, breakpoint: b}
	}
	if b.spec.Temporary {
		s.driver.hit.spent = append(s.driver.hit.spent, b)
	}
	for _, note := range notes {
		if !slices.Contains(s.driver.hit.notes, note) { // two watches may see one write
			s.driver.hit.notes = append(s.driver.hit.notes, note)
		}
	}
}

func (s *Session) test(b *breakpoint, n int) (holds bool, err error) {
	var v interp.Value
	switch {
	case b.spec.Kind != KindBreak:
		v, err = s.compileAndEvaluateHere(b.spec.Condition)
	case b.conditions[n] == nil:
		return false, nil
	default:
		v, err = s.evaluateHere(b.conditions[n], b.spec.Condition)
	}
	if err != nil {
		return false, err
	}
	if holds, err = v.Holds(); err != nil {
		err = fmt.Errorf("it is %s, not true or false", v.Text(noteWidth))
	}
	return holds, err
}

// evaluateHere evaluates in the innermost frame of a move in progress.
func (s *Session) evaluateHere(expr *interp.Expr, text string) (interp.Value, error) {
	level := s.machine.Depth() - 1
	v, err := s.machine.Evaluate(expr, level, conditionSteps)
	if err != nil {
		err = s.explain(err, text, level, conditionSteps)
	}
	return v, err
}

func (s *Session) compileAndEvaluateHere(text string) (interp.Value, error) {
	expr, err := s.compile(text, s.machine.Frame(s.machine.Depth()-1).Site)
	if err != nil {
		return interp.Value{}, err
	}
	return s.evaluateHere(expr, text)
}
