package expr

import (
	"fmt"
	"slices"
	"strings"

	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
	"hbdbg/parser"
)

// CompileAt compiles text for each of some points, giving nil for one where it names
// what is not in scope. It fails only if that is so at all of them.
func CompileAt(m *interp.Machine, text string, points []interp.Point) (exprs []*Expr, err error) {
	exprs = make([]*Expr, len(points))
	for i, p := range points {
		exprs[i], err = Compile(m, text, m.SiteOf(p))
	}
	if slices.ContainsFunc(exprs, func(e *Expr) bool { return e != nil }) {
		return exprs, nil
	}
	return nil, err
}

// Test is Run for a condition.
func (env Env) Test(e *Expr, args ...interp.Value) (bool, error) {
	v, err := env.Run(e, args...)
	if err != nil {
		return false, err
	}
	holds, err := v.Holds()
	if err != nil {
		return false, fmt.Errorf("it is %s, not true or false", v.Text(words.NoteWidth))
	}
	return holds, nil
}

// Used returns the variables with data that the call's statement reads. Of the blocks
// within it, only what is yet to come on the present line counts.
func (env Env) Used() []interp.Binding {
	f := env.Machine.Frame(env.Level)
	span := f.Statement
	restOfLine, _, _ := strings.Cut(f.Source.Text[f.Offset:], "\n")
	for _, nested := range f.Nested {
		if nested.End <= f.Offset {
			span.Start = max(span.Start, nested.End)
		} else if nested.Start > f.Offset {
			span.End = min(span.End, max(nested.Start, f.Offset+len(restOfLine)))
		}
	}
	return slices.DeleteFunc(env.Machine.Reads(env.Level, span), func(b interp.Binding) bool {
		return !b.Value.Valid() || b.Value.IsFunction()
	})
}

// Parameterise rewrites text so that some variables can be given to it as parameters.
// It returns those of them that text uses, and the parameter that stands for each.
func Parameterise(m *interp.Machine, text string, variables []string) (rewritten string, used, params []string) {
	var out strings.Builder
	done := 0
	for _, token := range m.Highlight(parser.NewSource("", text)) {
		before, name := text[:token.Start], text[token.Start:token.End]
		if !slices.Contains(variables, name) || strings.HasSuffix(before, ".") || strings.HasSuffix(before, "@") {
			continue
		}
		if !slices.Contains(used, name) {
			used = append(used, name)
			params = append(params, fmt.Sprint("@given", len(used)))
		}
		out.WriteString(text[done:token.Start] + params[slices.Index(used, name)])
		done = token.End
	}
	return out.String() + text[done:], used, params
}
