package interp

import (
	"fmt"
	"strings"

	"hbdbg/interp/internal/value"
	"hbdbg/parser"
)

// A Failure is a program's uncaught exception, or its running out of memory.
type Failure struct{ traceback string }

// Error returns the position, the cause, the marked line and the calls that
// led there, innermost first.
func (f *Failure) Error() string { return f.traceback }

// A traceback shows this many calls at each end.
const tracebackEnds = 10

func (m *Machine) failure(cause string) *Failure {
	const causeWidth = 500
	level := m.Depth() - 1
	for m.funcAt(level).Builtin {
		level--
	}
	top := m.Frame(level)
	lines := []string{
		top.Source.Locate(top.Current.Start) + ": " + parser.Printable(value.Cut(cause, causeWidth)),
		top.Source.Excerpt(top.Current),
	}
	if m.Depth() > 1 || len(top.Macros) > 0 {
		lines = append(lines, m.traceback()...)
	}
	return &Failure{strings.Join(lines, "\n")}
}

// A repeat is a run of calls that wait at one instruction.
type repeat struct{ level, count int }

func (m *Machine) traceback() []string {
	var repeats []repeat
	for level := m.Depth() - 1; level >= 0; level-- {
		if n := len(repeats); n > 0 && m.pcAt(repeats[n-1].level) == m.pcAt(level) {
			repeats[n-1].count++
		} else {
			repeats = append(repeats, repeat{level, 1})
		}
	}
	if len(repeats) <= 3*tracebackEnds {
		return m.describe(repeats)
	}
	inner, outer := repeats[:tracebackEnds], repeats[len(repeats)-tracebackEnds:]
	skipped := fmt.Sprintf("  ... %d more calls", repeats[tracebackEnds].level-outer[0].level)
	return append(append(m.describe(inner), skipped), m.describe(outer)...)
}

func (m *Machine) describe(repeats []repeat) []string {
	var lines []string
	for _, r := range repeats {
		f := m.Frame(r.level)
		call := describeCall(f)
		lines = append(lines, call...)
		if r.count == 2 {
			lines = append(lines, call...)
		} else if r.count > 2 {
			lines = append(lines, fmt.Sprintf("  ... %d more calls from the same place", r.count-1))
		}
	}
	return lines
}

// describeCall lists the macro uses that a call is in as if they were calls too.
func describeCall(f Frame) []string {
	if f.Builtin {
		return []string{fmt.Sprintf("  in %s, which is built in", oneLine(f.Name))}
	}
	var lines []string
	at := f.Current.Start
	for i, use := range f.Macros {
		if i < tracebackEnds {
			lines = append(lines, fmt.Sprintf("  in the macro %s at %s", oneLine(use.Name), f.Source.Locate(at)))
		}
		at = use.Use.Start
	}
	return append(lines, fmt.Sprintf("  in %s at %s", oneLine(f.Name), f.Source.Locate(at)))
}
