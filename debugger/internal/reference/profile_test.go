package reference

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
)

var (
	functionRow = regexp.MustCompile(`^(.*?)(?: \(built in\))? +(\d+) calls? +(\d+) own +\d+% +(\d+) total`)
	lineRow     = regexp.MustCompile(`^ *(\d+) steps? `)
)

// A cost is that of the functions of one name.
type cost struct{ calls, own, total int64 }

// A heat is the steps of a line, and the first of them.
type heat struct{ steps, first int64 }

// profile gives each step to the state before it.
func (r *recording) profile() (functions map[string]cost, lines map[int]heat) {
	functions, lines = map[string]cost{"program": {calls: 1}}, map[int]heat{}
	for _, c := range r.calls() {
		sum := functions[c.frame().function]
		sum.calls++
		functions[c.frame().function] = sum
	}
	for _, s := range r.arrivals()[:r.lastStep()] {
		for name, sum := range functions {
			if s.top().function == name {
				sum.own++
			}
			if slices.ContainsFunc(s.frames, func(f frame) bool { return f.function == name }) {
				sum.total++
			}
			functions[name] = sum
		}
		h, seen := lines[s.line]
		if !seen {
			h.first = s.step
		}
		h.steps++
		lines[s.line] = h
	}
	return functions, lines
}

func (tr *trial) askProfile() {
	const all = 1000
	tr.typed("profile/%d", all)
	rows, err := tr.session.Profile(all).Rows(tr.Context(), 0, 2*all)
	tr.must(err)
	number := func(digits string) int64 {
		n, err := strconv.ParseInt(digits, 10, 64)
		tr.must(err)
		return n
	}
	wantFunctions, wantLines := tr.recording.profile()
	functions, lines := map[string]cost{}, map[int]heat{}
	for _, row := range rows {
		if shown := tr.recording.at(row.Step).line; shown != row.Line {
			tr.fail("%+v is at line %d", row, shown)
		}
		if match := lineRow.FindStringSubmatch(row.Text); match != nil {
			lines[row.Line] = heat{number(match[1]), row.Step}
			continue
		}
		match := functionRow.FindStringSubmatch(row.Text)
		name, got := match[1], cost{number(match[2]), number(match[3]), number(match[4])}
		if namesake, shared := functions[name]; shared { // their totals may overlap
			got = cost{got.calls + namesake.calls, got.own + namesake.own, wantFunctions[name].total}
		}
		functions[name] = got
	}
	if !maps.Equal(functions, wantFunctions) || !maps.Equal(lines, wantLines) {
		tr.fail("the profile is\n%v %v, not\n%v %v", functions, lines, wantFunctions, wantLines)
	}
}
