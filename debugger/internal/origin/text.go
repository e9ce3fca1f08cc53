package origin

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"hbdbg/debugger/internal/source"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
	"hbdbg/parser"
)

const (
	codeWidth = 80
	// A container longer than this keeps its name in an expression.
	shortContainer = 24
	maxNamed       = 3
)

func (w *walk) line(a *act) int {
	if a.Kind == interp.ActEdit && w.seek(a.Step) {
		return source.Position(w.m).Line
	}
	return w.m.Source().LineAt(a.Span.Start)
}

// text returns an act's code, on one line.
func (w *walk) text(a *act) string {
	span := a.Span
	if head, _, cut := strings.Cut(w.m.Source().Slice(span), "\n"); cut && a.MadeUp {
		span.End = span.Start + len(head)
	}
	return w.withValues(span, nil)
}

// withValues returns code in which the leads within it are replaced by their values.
func (w *walk) withValues(span parser.Span, leads []lead) string {
	code := w.m.Source().Text
	leads = slices.SortedStableFunc(slices.Values(leads), func(a, b lead) int { return cmp.Compare(a.giver.Span.Start, b.giver.Span.Start) })
	var text strings.Builder
	done := span.Start
	add := func(end int) { text.WriteString(code[done:min(end, done+4*codeWidth)]) }
	for _, l := range leads {
		at := l.giver.Span
		isLong := l.giver.Contents != interp.Place{} && len(l.giver.Value) > shortContainer
		if at == span || at.Start < done || at.End > span.End || isLong || l.depth == identity || l.giver.Kind == interp.ActConstant {
			continue
		}
		add(at.Start)
		text.WriteString(l.giver.Value)
		done = at.End
	}
	add(span.End)
	return words.Printable(joinLines(text.String()), codeWidth)
}

func joinLines(code string) string {
	var lines []string
	for line := range strings.Lines(code) {
		lines = append(lines, strings.TrimSpace(line))
	}
	return strings.Join(lines, " ")
}

// describe returns the text of a node.
func (w *walk) describe(t *trace, leads []lead) string {
	text := w.describeSource(t, leads)
	if t.use.depth != identity && t.source.Contents == t.contents && t.isContainer() && t.source.Value != t.value {
		text += "; later " + t.value
	}
	var via []string
	for _, name := range t.via {
		if name != "" && !slices.Contains(via, name) {
			via = append(via, name)
		}
	}
	if len(via) > 0 {
		text += "  (via " + someOf(via) + ")"
	}
	return text
}

func (w *walk) describeSource(t *trace, leads []lead) string {
	a := t.source
	written := t.write != nil && t.write.Span.Contains(a.Span) && t.write.Span != a.Span
	switch {
	case a.Kind == interp.ActEdit:
		return t.value + ", from your `set` here"
	case a.Kind == interp.ActInput:
		return fmt.Sprintf("%s, line %d of the input", a.Value, a.Line)
	case a.Kind == interp.ActRead:
		return fmt.Sprintf("%s = %s, which was itself a copy", cmp.Or(a.Name, w.text(a)), t.value)
	case a.Kind == interp.ActCall:
		return t.value + ", the arguments of " + w.text(a)
	case a.MadeUp:
		return t.value + ", from " + words.Quoted(w.text(a))
	case written && a.Kind == interp.ActConstant:
		return w.text(t.write) + ", written here"
	case a.Kind == interp.ActConstant, a.Kind == interp.ActBuild && len(leads) == 0 && a.Contents == t.contents:
		return a.Value + ", written here"
	}
	code, values := w.text(a), w.withValues(a.Span, leads)
	text := code + " = " + values
	if written {
		text = w.withValues(t.write.Span, leads)
	} else if values == code {
		text = code
	}
	made := a.Value
	if a.Contents != t.contents {
		made = t.value // an item of what it made
	}
	if made != values {
		text += " → " + made
	}
	return text
}

func (w *walk) describeGuard(decision *act, leads []lead) string {
	code, values := w.text(decision), w.withValues(decision.Span, leads)
	text := fmt.Sprintf("chosen because `%s` was %t", code, decision.Holds)
	if values != code {
		text += ": " + values
	}
	return text
}

// describeSelection writes items[i] as items[2].
func (w *walk) describeSelection(s selection, leads []lead) string {
	if s.MadeUp {
		return w.text(s.act)
	}
	if s.written == nil || !s.Span.Contains(s.written.Span) || s.written.Span == s.Span {
		return w.withValues(s.Span, leads)
	}
	before, after := s.Span, s.Span
	before.End = s.written.Span.Start
	after.Start = s.written.Span.End
	gap := "…"
	if strings.HasSuffix(w.m.Source().Slice(before), " ") {
		gap = " …"
	}
	return w.withValues(before, leads) + gap + w.withValues(after, leads)
}

func whichItems(texts []string) string { return "which item: " + someOf(texts) }

func someOf(names []string) string {
	if len(names) > maxNamed {
		names = append(slices.Clone(names[:maxNamed]), "…")
	}
	return strings.Join(names, ", ")
}
