package debugger

import (
	"errors"
	"fmt"
	"slices"
	"strings"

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
			traps.Conditions = append(traps.Conditions, interp.Condition{Point: b.points[i], Expr: condition})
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

// logAtEntry prints the log points of the program's first statement as a move
// leaves it, since no step arrives there.
func (s *Session) logAtEntry() {
	point, _ := s.machine.Point()
	if s.machine.Step() > 0 || s.listener.Log == nil {
		return
	}
	for _, b := range s.breakpoints {
		i := slices.Index(b.points, point)
		if i < 0 || b.log == nil || b.spec.Disabled || b.ignoring() > 0 || b.spec.picksHits() {
			continue
		}
		if b.conditions != nil {
			if holds, _ := s.test(b, i); !holds {
				continue
			}
		}
		s.listener.Log(s.fillLog(b.log))
	}
}

// fire handles the event that b waits for, which is at its nth point.
func (s *Session) fire(b *breakpoint, n int, reason Reason, notes []string) {
	if b.conditions != nil {
		holds, err := s.test(b, n)
		if err != nil && s.driver.interrupted() {
			// Whether this is a hit is unknown, and so is the count from here.
			b.hits, s.driver.stale = uncounted, true
		} else if err != nil {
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
	case s.driver.live && s.driver.allArmed && s.listener.Log != nil:
		s.listener.Log(s.fillLog(b.log))
	}
}

func (s *Session) report(b *breakpoint, reason Reason, notes []string) {
	if s.driver.hit == nil {
		s.driver.hit = &cause{reason: reason, breakpoint: b}
	}
	if b.spec.Temporary {
		s.driver.hit.spent = append(s.driver.hit.spent, b)
	}
	s.driver.hit.notes = append(s.driver.hit.notes, notes...)
}

func (s *Session) test(b *breakpoint, n int) (holds bool, err error) {
	var v interp.Value
	if b.spec.Kind == KindBreak {
		v, err = s.evaluateHere(b.conditions[n], b.spec.Condition)
	} else {
		v, err = s.compileAndEvaluateHere(b.spec.Condition)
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

// A logPart is literal text, or an expression whose value takes its place.
type logPart struct {
	text   string
	isExpr bool
}

// parseLog splits a message at its {expr} parts. {{ and }} stand for braces.
func parseLog(message string) ([]logPart, error) {
	var parts []logPart
	for message != "" {
		i := strings.IndexAny(message, "{}")
		switch {
		case i != 0:
			if i < 0 {
				i = len(message)
			}
			parts, message = append(parts, logPart{text: message[:i]}), message[i:]
		case message[0] == '}' || strings.HasPrefix(message, "{{"):
			brace := message[:1]
			parts, message = append(parts, logPart{text: brace}), strings.TrimPrefix(message[1:], brace)
		default:
			end := closingBrace(message)
			if end < 0 {
				return nil, errors.New("the message has a { that is not closed; write {{ for a brace")
			}
			parts, message = append(parts, logPart{message[1:end], true}), message[end+1:]
		}
	}
	return parts, nil
}

func closingBrace(text string) int {
	depth, inString := 0, false
	for i, c := range text {
		switch {
		case c == '"':
			inString = !inString
		case inString:
		case c == '{':
			depth++
		case c == '}':
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return -1
}

func (s *Session) fillLog(parts []logPart) string {
	var line strings.Builder
	for _, part := range parts {
		if !part.isExpr {
			line.WriteString(printable(part.text, len(part.text)))
		} else if v, err := s.compileAndEvaluateHere(part.text); err != nil {
			line.WriteString("<" + err.Error() + ">")
		} else {
			line.WriteString(v.Unquoted(resultWidth))
		}
	}
	return line.String()
}
