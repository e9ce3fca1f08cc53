package reference

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"hbdbg/debugger"
)

// A function is told from its namesakes by the line of its first step.
type function struct {
	name string
	line int
}

// A route is a variable, a function that reads it, and one whose binding it finds.
type route struct {
	name             string
	reader, supplier function
}

// A supply is the reads that take one route.
type supply struct {
	route
	steps    []int64
	encloses bool
}

// supplies returns those of the run, in the order of their first reads.
func (r *recording) supplies() (all []*supply) {
	functions := map[int64]function{}
	for i, s := range r.states[:len(r.states)-1] {
		top := s.top()
		if _, seen := functions[top.call]; !seen {
			functions[top.call] = function{top.function, s.line}
		}
		v, found := top.names[r.states[i+1].named]
		if !found || v.call == top.call || top.builtin {
			continue
		}
		taken := route{v.name, functions[top.call], functions[v.call]}
		at := slices.IndexFunc(all, func(s *supply) bool { return s.route == taken })
		if at < 0 {
			// The only functions that are written in others are called where they are written.
			inCaller := top.function == "anonymous" && functions[s.frames[len(s.frames)-2].call] == taken.supplier
			at, all = len(all), append(all, &supply{route: taken, encloses: v.call == -1 || inCaller})
		}
		all[at].steps = append(all[at].steps, s.step)
	}
	return all
}

func (tr *trial) askBindings() {
	all := tr.recording.supplies()
	name := "x0"
	if len(all) > 0 {
		name = pick(tr.random, all).name
	}
	tr.checkSuppliers(name, slices.DeleteFunc(all, func(s *supply) bool { return s.name != name }))
}

func (tr *trial) askSuspects() {
	var suspects []*supply
	all := tr.recording.supplies()
	for _, s := range all {
		isRival := func(other *supply) bool { return other != s && other.name == s.name && other.reader == s.reader }
		if tr.source.Name == honeyBadger.file && (!s.encloses || slices.ContainsFunc(all, isRival)) {
			suspects = append(suspects, s)
		}
	}
	tr.checkSuppliers("", suspects)
}

// decoration is what a row adds to the names of functions.
var decoration = regexp.MustCompile(`:\d+|an outer call of `)

func (tr *trial) checkSuppliers(name string, want []*supply) {
	tr.typed("bindings/1000 %s", name)
	list, err := tr.session.Suppliers(name)
	tr.must(err)
	rows, err := list.Rows(tr.Context(), 0, 1000)
	tr.must(err)
	slices.SortFunc(rows, func(a, b debugger.Moment) int { return int(a.Step - b.Step) })
	if len(rows) != len(want) {
		tr.fail("%v is not %d rows", rows, len(want))
	}
	for i, s := range want {
		row, reads := rows[i], "1 read"
		if len(s.steps) > 1 {
			reads = fmt.Sprint(len(s.steps), " reads")
		}
		text := fmt.Sprintf("%s in %s: %s from %s ", s.name, s.reader.name, reads, s.supplier.name)
		if row.Step != s.steps[0] || row.Line != tr.recording.at(row.Step).line || !strings.HasPrefix(decoration.ReplaceAllString(row.Text, ""), text) {
			tr.fail("%+v is not %+v", row, *s)
		}
		if len(s.steps) > 1 && tr.oneIn(3) {
			tr.page(row.Children, s.steps)
		}
	}
}
