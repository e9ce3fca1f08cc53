package origin

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

const maxNamed = 3

// describe returns the text of a node.
func (w *walk) describe(t *trace, leads []lead) string {
	text := w.describeSource(t, leads)
	if !t.use.depth.selects() && !t.isPart && t.source.Contents == t.contents && t.isContainer() && t.source.Value != t.value {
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

// describeSource writes CODE → VALUE only where that code had that value.
func (w *walk) describeSource(t *trace, leads []lead) string {
	a := t.source
	switch {
	case a.Kind == interp.ActEdit:
		return t.value + ", from your `set` here"
	case a.Kind == interp.ActInput:
		return fmt.Sprintf("%s, line %d of the input", a.Value, a.Line)
	case a.Kind == interp.ActRead:
		return w.describeCopy(t)
	case a.Kind == interp.ActCall:
		return t.value + ", the arguments of " + w.text(a)
	case t.isPart:
		return t.value + ", part of " + w.describeOperation(a, leads)
	case a.Kind == interp.ActConstant:
		return w.describeConstant(t)
	case a.MadeUp && a.Kind == interp.ActBuild && a.Level > 0:
		return a.Value + ", made by " + words.Quoted(w.text(w.callOf(a)))
	case a.MadeUp:
		return a.Value + ", from " + words.Quoted(w.text(a))
	case a.BuiltIn != "" && (t.result == nil || t.result.Span != a.Span):
		return w.describeBuiltIn(a)
	case a.Kind == interp.ActBuild && len(leads) == 0:
		return a.Value + ", written here"
	case t.isWrittenAtOnce() && t.write.Span.End == a.Span.End: // an assignment, and no call
		return w.withValues(t.write.Span, leads) + " → " + a.Value
	}
	return w.describeOperation(a, leads)
}

// isWrittenAtOnce reports whether the source is within the code that put it in a container.
func (t *trace) isWrittenAtOnce() bool {
	return t.write != nil && t.write.Span.Contains(t.source.Span) && t.write.Span != t.source.Span
}

func (w *walk) describeCopy(t *trace) string {
	a := t.source
	if a.Name == "" && (a.Textless || a.BuiltIn != "") {
		return t.value + ", which was itself a copy"
	}
	return fmt.Sprintf("%s = %s, which was itself a copy", cmp.Or(a.Name, w.text(a)), t.value)
}

func (w *walk) describeConstant(t *trace) string {
	a := t.source
	_, isGiven := w.macroGiven(a)
	isInNoStatement := a.Span.End-a.Span.Start == len(w.m.Source().Text)
	switch {
	case a.Function && a.Textless && isInNoStatement:
		return a.Value + ", which is built in"
	case a.Textless && !isGiven, a.BuiltIn != "":
		return a.Value + ", from " + words.Quoted(w.text(a))
	case t.isWrittenAtOnce():
		return w.text(t.write) + ", written here"
	}
	return a.Value + ", written here"
}

// describeBuiltIn is for what a built-in function made when another had called it.
func (w *walk) describeBuiltIn(a *act) string {
	call := a.BuiltIn + "(…)"
	if !a.Collects {
		call = w.builtInWithValues(a)
	}
	return call + " → " + a.Value + ", in " + words.Quoted(w.text(a))
}

// describeOperation writes CODE = FILLED IN → VALUE, but nothing twice.
func (w *walk) describeOperation(a *act, leads []lead) string {
	text, values := w.text(a), w.filledIn(a, leads)
	if values != text {
		text += " = " + values
	}
	if a.Value != values {
		text += " → " + a.Value
	}
	return text
}

func (w *walk) describeGuard(decision *act, leads []lead) string {
	text := fmt.Sprintf("%s was %t", w.nameOfGuard(decision), decision.Holds)
	if values := w.withValues(decision.Span, leads); values != w.text(decision) {
		text += ": " + values
	}
	return text
}

func (w *walk) nameOfGuard(decision *act) string {
	if decision.BuiltIn != "" {
		return "the test of " + decision.BuiltIn
	}
	return "`" + w.text(decision) + "`"
}

// describeSelection writes items[i] as items[2].
func (w *walk) describeSelection(s selection, leads []lead) string {
	if sequence, ok := w.m.SequenceOf(s.Site); ok && s.BuiltIn == "" {
		return "the next of " + w.withValues(sequence, nil)
	}
	if s.MadeUp || s.BuiltIn != "" {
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
	if strings.HasPrefix(w.m.Source().Slice(after), " ") {
		gap += " "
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
