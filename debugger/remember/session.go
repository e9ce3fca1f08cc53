package remember

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/dustin/go-humanize/english"

	"hbdbg/debugger"
	"hbdbg/parser"
)

// capture records what s has now. Watches are left out: each is tied to a
// variable of the run that it was made in.
func capture(s *debugger.Session) record {
	r := record{Version: version, Program: s.Path()}
	for _, b := range s.Breakpoints() {
		if b.Kind != debugger.KindWatch {
			r.Breakpoints = append(r.Breakpoints, stored(s.Source(), b))
		}
	}
	for _, d := range s.Displays() {
		r.Displays = append(r.Displays, d.Expr)
	}
	return r
}

func stored(src *parser.Source, b debugger.Breakpoint) breakpoint {
	out := breakpoint{Condition: b.Condition, Log: b.Log, Ignore: b.Ignore, Temporary: b.Temporary, Disabled: b.Disabled}
	switch {
	case b.Kind == debugger.KindCatch:
		out.Kind, out.Name = kindCatch, b.Target
	case b.Location.Function != "":
		out.Kind, out.Name = kindFunction, b.Location.Function
	default:
		out.Kind, out.anchor = kindLine, anchorAt(src, b.Position.Line)
		out.Column = b.Location.Column
		if b.Location.Column > 0 && b.Location.Line != b.Position.Line {
			out.Column = b.Position.Column // the one asked for belongs to another line
		}
	}
	return out
}

// restore adds to s what r holds, and tells what became of it.
func restore(ctx context.Context, s *debugger.Session, r record) (notices []string) {
	given := s.Breakpoints()
	lines := indexLines(s.Source(), r.Breakpoints)
	for _, b := range r.Breakpoints {
		spec, err := b.spec(lines)
		if err == nil && !covered(s, given, spec) {
			_, err = s.AddBreakpointContext(ctx, spec)
		}
		if err != nil {
			notices = append(notices, fmt.Sprintf("dropped the remembered %s: %v", b, err))
		} else if spec.Location.Line != b.Line {
			notices = append(notices, fmt.Sprintf("the remembered %s moved with its code to line %d", b, spec.Location.Line))
		}
	}
	for _, expr := range r.Displays {
		if _, err := s.AddDisplay(ctx, expr); err != nil {
			notices = append(notices, fmt.Sprintf("dropped the remembered display %s: %v", expr, err))
		}
	}
	if summary := summarize(len(s.Breakpoints())-len(given), len(s.Displays())); summary != "" {
		notices = slices.Insert(notices, 0, "remembered "+summary)
	}
	return notices
}

func (b breakpoint) spec(lines lineIndex) (debugger.Spec, error) {
	spec := debugger.Spec{Kind: debugger.KindBreak, Condition: b.Condition, Log: b.Log, Ignore: b.Ignore, Temporary: b.Temporary, Disabled: b.Disabled}
	switch b.Kind {
	case kindCatch:
		spec.Kind, spec.Target = debugger.KindCatch, b.Name
	case kindFunction:
		spec.Location.Function = b.Name
	case kindLine:
		line, found := lines.find(b.anchor)
		if !found {
			return spec, errors.New("its code is no longer in the file")
		}
		spec.Location = debugger.Location{Line: line, Column: b.Column}
	}
	return spec, nil
}

// covered reports whether one of the given breakpoints stands in for spec.
func covered(s *debugger.Session, given []debugger.Breakpoint, spec debugger.Spec) bool {
	if spec.Kind != debugger.KindBreak {
		return false
	}
	pos, err := s.Resolve(spec.Location)
	return err == nil && slices.ContainsFunc(given, func(b debugger.Breakpoint) bool {
		return b.Position == pos && b.Condition == spec.Condition && b.Log == spec.Log
	})
}

func (b breakpoint) String() string {
	switch {
	case b.Kind == kindLine:
		return fmt.Sprint("breakpoint on line ", b.Line)
	case b.Kind == kindFunction:
		return "breakpoint on " + b.Name
	case b.Name != "":
		return "catch of " + b.Name
	}
	return "catch"
}

func summarize(breakpoints, displays int) string {
	var parts []string
	if breakpoints > 0 {
		parts = append(parts, english.Plural(breakpoints, "breakpoint", ""))
	}
	if displays > 0 {
		parts = append(parts, english.Plural(displays, "display", ""))
	}
	return english.WordSeries(parts, "and")
}
