package show

import (
	"fmt"
	"strings"

	"hbdbg/interp/internal/value"
	"hbdbg/parser"
)

// A traceback shows this many calls at each end.
const tracebackEnds = 10

// Failure returns the position, the cause, the marked line and the calls that
// led there, innermost first.
func (w *Viewer) Failure(cause string) string {
	const causeWidth = 500
	level := w.m.Top()
	for w.m.FuncAt(level).Builtin {
		level--
	}
	top := w.Frame(level)
	lines := []string{
		top.Source.Locate(top.Current.Start) + ": " + parser.Printable(value.Cut(cause, causeWidth)),
		top.Source.Excerpt(top.Current),
	}
	if w.m.Top() > 0 || len(top.Macros) > 0 {
		lines = append(lines, w.traceback()...)
	}
	return strings.Join(lines, "\n")
}

// A repeat is a run of calls that wait at one instruction.
type repeat struct{ level, count int }

func (w *Viewer) traceback() []string {
	var repeats []repeat
	for level := w.m.Top(); level >= 0; level-- {
		if n := len(repeats); n > 0 && w.m.PCAt(repeats[n-1].level) == w.m.PCAt(level) {
			repeats[n-1].count++
		} else {
			repeats = append(repeats, repeat{level, 1})
		}
	}
	if len(repeats) <= 3*tracebackEnds {
		return w.describe(repeats)
	}
	inner, outer := repeats[:tracebackEnds], repeats[len(repeats)-tracebackEnds:]
	skipped := fmt.Sprintf("  ... %d more calls", repeats[tracebackEnds].level-outer[0].level)
	return append(append(w.describe(inner), skipped), w.describe(outer)...)
}

func (w *Viewer) describe(repeats []repeat) []string {
	var lines []string
	for _, r := range repeats {
		f := w.Frame(r.level)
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
		return []string{fmt.Sprintf("  in %s, which is built in", OneLine(f.Name))}
	}
	var lines []string
	at := f.Current.Start
	for i, use := range f.Macros {
		if i < tracebackEnds {
			lines = append(lines, fmt.Sprintf("  in the macro %s at %s", OneLine(use.Name), f.Source.Locate(at)))
		}
		at = use.Use.Start
	}
	return append(lines, fmt.Sprintf("  in %s at %s", OneLine(f.Name), f.Source.Locate(at)))
}
