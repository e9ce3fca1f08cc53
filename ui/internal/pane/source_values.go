package pane

import (
	"cmp"
	"slices"

	"hbdbg/debugger"
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

const (
	shortValue  = 20 // a value cut shorter than this says nothing
	valueColumn = 48 // values line up here when there is room
)

// A lineValue is one "name = value" beside a line.
type lineValue struct {
	label string
	role  theme.Role
	long  bool
}

// lineValues formats bindings, short ones first since those that do not fit are left out.
func lineValues(bindings []debugger.Binding, width int) []lineValue {
	const most = 8
	var short, long []lineValue
	for _, b := range bindings[:min(most, len(bindings))] {
		value := lineValue{label: b.Name + " = " + b.Value.Text(max(width, shortValue)), role: theme.Value}
		if b.Changed {
			value.role = theme.Warning
		}
		value.long = text.Width(value.label) > shortValue
		if value.long {
			long = append(long, value)
		} else {
			short = append(short, value)
		}
	}
	return append(short, long...)
}

// addValues puts values beside the rows of code in view. A long value would
// bury the code if repeated, so it goes only on the row nearest to where the
// program is that has room for it.
func (s *Source) addValues(code []text.Line) {
	order := make([]int, len(code))
	for i := range order {
		order[i] = i
	}
	distance := func(i int) int { return max(s.top+i+1-s.line, s.line-s.top-i-1) }
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(distance(i), distance(j)) })
	shown := map[string]bool{}
	for _, i := range order {
		code[i] = withValues(code[i], s.values[s.top+i+1], shown, s.codeWidth()-1)
	}
}

// withValues returns code followed by the values that fit in a width, and notes the long ones in shown.
func withValues(code text.Line, values []lineValue, shown map[string]bool, width int) text.Line {
	var beside text.Line
	for _, v := range values {
		room := width - code.Width() - beside.Width() - 2
		if !shown[v.label] && room >= min(text.Width(v.label), shortValue) {
			beside, shown[v.label] = beside.Add(v.role, "  "+text.Clip(v.label, room)), v.long
		}
	}
	return code.Pad(min(valueColumn, width-beside.Width())).Join(beside)
}
