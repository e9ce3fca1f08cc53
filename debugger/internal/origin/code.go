package origin

import (
	"cmp"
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
)

func (w *walk) line(a *act) int {
	if a.Kind == interp.ActEdit && w.seek(a.Step) {
		return source.Position(w.m).Line
	}
	if use, ok := w.macroGiven(a); ok {
		return w.m.Source().LineAt(use.Start)
	}
	return w.m.Source().LineAt(a.Span.Start)
}

// macroGiven returns the use of a macro that was given the literal which an act loads.
func (w *walk) macroGiven(a *act) (use parser.Span, ok bool) {
	if a.Kind != interp.ActConstant || !a.Textless || a.Unit || a.Function {
		return use, false
	}
	return w.m.MacroUse(a.Site)
}

// textOf returns the code that had a lead's value. It reports false if the program's
// text has none, as for the old value that += reads.
func (w *walk) textOf(l lead) (parser.Span, bool) {
	if l.giver.BuiltIn != "" {
		return parser.Span{}, false
	}
	operand, isShown := w.m.OperandText(l.user.Site, l.giver.First)
	// A macro's use stands for code that is elsewhere, and so does its pattern variable.
	standsIn := isShown && !operand.Contains(l.giver.Span)
	if standsIn || l.giver.Textless {
		return operand, isShown
	}
	return l.giver.Span, true
}

// text returns an act's code, on one line.
func (w *walk) text(a *act) string {
	span := a.Span
	if head, _, cut := strings.Cut(w.m.Source().Slice(span), "\n"); cut && a.MadeUp {
		span.End = span.Start + len(head)
	}
	return w.withValues(span, nil)
}

// filledIn returns an operation with the values that it used.
func (w *walk) filledIn(a *act, leads []lead) string {
	switch {
	case a.Operator != "":
		return w.updateWithValues(a, leads)
	case a.BuiltIn != "" && !a.Failed && !a.Collects:
		return w.builtInWithValues(a)
	}
	return w.withValues(a.Span, leads)
}

// updateWithValues writes t *= a + b as 6 * (1 + 2).
func (w *walk) updateWithValues(update *act, leads []lead) string {
	old, by := w.operand(update, update.First), w.operand(update, update.First+1)
	amount := by.Value
	isLead := slices.ContainsFunc(leads, func(l lead) bool { return l.giver.at == by.at })
	if !isLead && isOperation(by) {
		amount = "(" + w.withValues(by.Span, leads) + ")"
	}
	return old.Value + " " + update.Operator + " " + amount
}

// builtInWithValues writes the call of a built-in function that is one operation.
func (w *walk) builtInWithValues(a *act) string {
	var args []string
	user, slots := w.inputsOf(a)
	for _, slot := range slots {
		args = append(args, w.operand(user, slot).Value)
	}
	return words.Printable(a.BuiltIn+"("+strings.Join(args, ", ")+")", codeWidth)
}

// A filling is a value and the code that had it.
type filling struct {
	parser.Span
	value string
}

// fillings returns the leads that are shown as values, in the order of the text.
func (w *walk) fillings(leads []lead) (all []filling) {
	for _, l := range leads {
		at, hasText := w.textOf(l)
		isLong := l.giver.Contents != interp.Place{} && len(l.giver.Value) > shortContainer
		isSpelled := l.giver.Kind == interp.ActConstant && at == l.giver.Span && !l.giver.Textless
		if hasText && !isLong && !isSpelled && !l.giver.Function && !l.depth.selects() && !w.mayHaveChanged(l) {
			all = append(all, filling{at, l.giver.Value})
		}
	}
	// A macro's template may repeat a piece of code, which then has no one value.
	first, repeated := map[parser.Span]string{}, map[parser.Span]bool{}
	for _, f := range all {
		first[f.Span] = cmp.Or(first[f.Span], f.value)
		repeated[f.Span] = repeated[f.Span] || first[f.Span] != f.value
	}
	all = slices.DeleteFunc(all, func(f filling) bool { return repeated[f.Span] })
	slices.SortStableFunc(all, func(a, b filling) int { return cmp.Compare(a.Start, b.Start) })
	return all
}

// mayHaveChanged reports whether a lead is a container that may have been written
// between its evaluation and its use.
func (w *walk) mayHaveChanged(l lead) bool {
	if l.giver.Contents == (interp.Place{}) {
		return false
	}
	if l.user.arrival-l.giver.arrival > tapeSteps {
		return true
	}
	for from := l.user.at; ; from = endOfTapeBefore(from) {
		if writer, over := w.scan(from, l.giver.arrival+1, changesItems); over {
			return writer != nil
		}
	}
}

func changesItems(a *act) bool {
	return slices.ContainsFunc(a.Moves, func(m interp.Move) bool { return m.Kind&interp.ItemChanges != 0 && !a.Made(m.Place) })
}

// withValues returns code in which the leads within it are replaced by their values.
func (w *walk) withValues(span parser.Span, leads []lead) string {
	code := w.m.Source().Text
	var text strings.Builder
	done := span.Start
	add := func(end int) { text.WriteString(code[done:min(end, done+4*codeWidth)]) }
	for _, f := range w.fillings(leads) {
		if f.Span == span || f.Start < done || f.End > span.End {
			continue
		}
		add(f.Start)
		text.WriteString(f.value)
		done = f.End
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
