// Package show describes a machine's values and frames as a person reads them.
package show

import (
	"strings"

	"hbdbg/interp/internal/machine"
	"hbdbg/interp/internal/names"
	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
)

// A Viewer describes one machine.
type Viewer struct {
	m         *machine.State
	names     *names.Resolver
	inspector rules.Inspector
}

// New returns the viewer of a machine, and lends that the means to write functions.
func New(m *machine.State, resolver *names.Resolver) *Viewer {
	w := &Viewer{m: m, names: resolver, inspector: asStored{}}
	if inspector, ok := m.Language.(rules.Inspector); ok {
		w.inspector = inspector
	}
	m.Env.SourceOf = w.sourceOf
	return w
}

// Items returns the language's view of containers.
func (w *Viewer) Items() rules.Inspector { return w.inspector }

// asStored is the Inspector of a language that shows containers as they are kept.
type asStored struct{}

func (asStored) Len(v value.Value) int                                        { return len(v.Object().Items()) }
func (asStored) At(v value.Value, n int) (value.Key, value.Value)             { return v.Object().At(n) }
func (asStored) Get(v value.Value, key value.Key) value.Value                 { return v.Object().Get(key) }
func (asStored) Immutable(value.Value) bool                                   { return false }
func (asStored) Holder(v value.Value, key value.Key) (value.Value, value.Key) { return v, key }

// Text returns v on one printable line of at most width characters. It takes
// time in proportion to width, however large v is.
func (w *Viewer) Text(v value.Value, width int) string {
	layout := w.m.Language.Display(&w.m.Env)
	text := OneLine(value.Preview(v, layout, width))
	short := value.Cut(text, width)
	// A container that is cut keeps its closing bracket, so that it still reads
	// as one operand.
	if closing := layout(v, 0).Close; short != text && closing != "" && width > 2*len(closing)+1 {
		return value.Cut(text, width-len(closing)) + closing
	}
	return short
}

var lineBreaks = strings.NewReplacer("\n", `\n`, "\t", `\t`)

// OneLine makes text printable, and escapes its line breaks and tabs.
func OneLine(text string) string { return lineBreaks.Replace(parser.Printable(text)) }

// sourceOf returns a function as it was written, without comments and with
// white space collapsed.
func (w *Viewer) sourceOf(v value.Value, room int) string {
	fn := w.m.FuncOf(v)
	text := fn.Source.Slice(fn.Tree.Span)
	const slack = 4096 // for indentation and comments
	if len(text)-slack > room {
		text = text[:room+slack] + " …"
	}
	var out strings.Builder
	end := 0
	for _, token := range w.m.Language.Highlight(parser.NewSource("", text)) {
		if token.Class == parser.ClassComment {
			continue
		}
		if token.Start > end {
			out.WriteByte(' ')
		}
		out.WriteString(text[token.Start:token.End])
		end = token.End
	}
	return out.String()
}
