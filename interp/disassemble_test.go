package interp_test

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"hbdbg/interp"
	"hbdbg/parser"
)

var update = flag.Bool("update", false, "rewrite the listings in testdata/disassembly")

// Between them the programs use every opcode, which the tests of packages bytecode
// and fused check.
func TestDisassembly(t *testing.T) {
	for _, name := range []string{"table.hnb", "search.bud", "counter.honu", "numbers.hnb", "bits.bud", "shapes.honu", "typed.honu", "values.honu"} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join("testdata", "disassembly", name)
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			m := load(t, parser.NewSource(name, string(text)), interp.Options{})
			compareListing(t, path+".plain", m.Disassemble())
			compareListing(t, path+".fused", m.DisassembleFused())
			if outcome := m.runTo(forever); outcome != interp.Ended {
				t.Errorf("the run has outcome %d: %v", outcome, m.Exception())
			}
		})
	}
}

func compareListing(t *testing.T, path, got string) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if got != string(want) {
		t.Errorf("%s differs; if that is meant, run with -update:\n%s", path, difference(got, string(want)))
	}
}

// In each of these, idle is not written again and line 4 is not reached, while a
// loop adds to sum 5,000 times. Both are variables of the program's own call.
var hotLoops = map[string]string{
	"hot.hnb":  "{ idle = [0]; sum = 0;\nfor (i = 0; i < 5000; i = i + 1) {\nsum = sum + 2; if sum < 0 then\nprint(sum) };\nsum }",
	"hot.bud":  "idle := [0]\nsum := 0\nloop for i := 0 to 5000\nif sum < 0\nprint(sum)\nend\nsum := sum + 2\nend\nsum",
	"hot.honu": "#lang honu\nvar idle = [0]; var sum = 0; var i = 0\nwhile i < 5000 { sum = sum + 2; i = i + 1; when (sum < 0)\nprint(sum) }\nsum",
}

const hotRounds = 5000

// runHot runs a hot loop to its end, with traps set once it is under way.
func runHot(t *testing.T, name string, traps func(*machine) interp.Traps) (m *machine, stops int) {
	m = open(t, name, hotLoops[name])
	m.runTo(40)
	m.SetTraps(traps(m))
	for !m.over() {
		if m.Run(interp.Limits{Steps: forever}) == interp.Hooked {
			stops++
		}
	}
	if result, _ := m.Result(); m.Exception() != nil {
		t.Fatalf("the result is %s, and the exception %v", result.Text(width), m.Exception())
	}
	return m, stops
}

func rarePoints(m *machine) []interp.Point {
	return m.OffsetPoints(strings.Index(m.Source().Text, "print"))
}

func loopPoints(m *machine) []interp.Point {
	return m.OffsetPoints(strings.Index(m.Source().Text, "sum + 2"))
}

func TestHotLoopsStayInFusedCode(t *testing.T) {
	listeners := map[string]func(*testing.T, *machine) interp.Traps{
		"nothing":       func(*testing.T, *machine) interp.Traps { return interp.Traps{} },
		"another point": func(_ *testing.T, m *machine) interp.Traps { return interp.Traps{Points: rarePoints(m)} },
		"other kinds": func(*testing.T, *machine) interp.Traps {
			return interp.Traps{Throws: true, Kinds: interp.Thrown | interp.Caught | interp.LineRead | interp.ItemChanges}
		},
		"other places": func(t *testing.T, m *machine) interp.Traps {
			idle := m.variable(t, "idle")
			contents, _ := idle.Value.Contents()
			reach := new(interp.Reach)
			reach.Reset(idle.Value)
			return interp.Traps{Places: []interp.Place{idle.Place, contents}, Reaches: []*interp.Reach{reach}}
		},
		"a false condition": func(t *testing.T, m *machine) interp.Traps {
			point := loopPoints(m)[0]
			expr, err := m.Compile("sum < 0", m.SiteOf(point))
			if err != nil {
				t.Fatal(err)
			}
			return interp.Traps{Conditions: []interp.Condition{{Point: point, Expr: expr}}}
		},
	}
	for name := range hotLoops {
		for listener, traps := range listeners {
			t.Run(name+"/"+listener, func(t *testing.T) {
				m, stops := runHot(t, name, func(m *machine) interp.Traps { return traps(t, m) })
				// Leaving the loop and ending the program may fall back. A condition is
				// tested only in fused code, which the first round may not have entered.
				allowed := 0
				if listener == "a false condition" {
					allowed = 1
				}
				if stats := m.Stats(); stops > allowed || stats.Steps < m.Step()*99/100 || stats.Fallbacks+stats.SlowPaths > 5 {
					t.Errorf("%d stops and %+v in %d steps:\n%s", stops, stats, m.Step(), m.DisassembleFused())
				}
			})
		}
	}
}

func TestTrapsLeaveTheFastLoop(t *testing.T) {
	listeners := map[string]func(*testing.T, *machine) interp.Traps{
		"a point": func(_ *testing.T, m *machine) interp.Traps { return interp.Traps{Points: loopPoints(m)} },
		"a variable": func(t *testing.T, m *machine) interp.Traps {
			return interp.Traps{Places: []interp.Place{m.variable(t, "sum").Place}}
		},
	}
	for name := range hotLoops {
		for listener, traps := range listeners {
			t.Run(name+"/"+listener, func(t *testing.T) {
				m, stops := runHot(t, name, func(m *machine) interp.Traps { return traps(t, m) })
				const before = 10 // rounds, at most, that ran without the traps
				stats := m.Stats()
				exits := stats.Fallbacks
				if listener == "a variable" {
					exits = stats.SlowPaths // which report a write without plain code
				}
				if stops < hotRounds-before || exits < hotRounds-before || stats.Steps < hotRounds {
					t.Errorf("%d stops and %+v:\n%s", stops, stats, m.DisassembleFused())
				}
			})
		}
	}
}

func TestListingShowsWhatLeftTheFastLoop(t *testing.T) {
	m := open(t, "t.hnb", `for (i = 0; i < 9; i = i + 1) { s = "a" + "b"; try { s - 1 } catch "TypeException": 0 }`)
	m.runTo(forever)
	lines := strings.Split(m.DisassembleFused(), "\n")
	for op, exits := range map[string]string{"add": "(9 slow, 0 fell back)", "subtract": "(0 slow, 9 fell back)"} {
		if !slices.ContainsFunc(lines, func(l string) bool { return strings.Contains(l, op) && strings.HasSuffix(l, exits) }) {
			t.Errorf("no %s has %s:\n%s", op, exits, m.DisassembleFused())
		}
	}
}
