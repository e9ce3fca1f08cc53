package interp_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"

	"hbdbg/interp"
	"hbdbg/parser"
)

// stepCounts are what a pprof tool works out from stacks. A key is a function's name, or
// that and a line.
type stepCounts struct{ own, total map[string]int64 }

func newStepCounts() stepCounts { return stepCounts{map[string]int64{}, map[string]int64{}} }

type namedLine struct {
	function string
	line     int
}

// add counts steps for a stack, whose innermost call is first.
func (c stepCounts) add(stack []namedLine, steps int64) {
	seen := map[string]bool{}
	for i, at := range stack {
		for _, key := range []string{at.function, fmt.Sprint(at)} {
			if i == 0 {
				c.own[key] += steps
			}
			if !seen[key] {
				c.total[key] += steps
			}
			seen[key] = true
		}
	}
}

func countSamples(p *interp.Profile) stepCounts {
	counts := newStepCounts()
	for _, s := range p.Samples {
		var stack []namedLine
		for _, at := range s.Stack {
			stack = append(stack, namedLine{p.Functions[at.Function].Name, at.Line})
		}
		counts.add(stack, s.Steps)
	}
	return counts
}

func (m *machine) stack() (stack []namedLine) {
	for level := m.top(); level >= 0; level-- {
		f := m.Frame(level)
		at := namedLine{function: f.Name}
		if f.Source == m.Source() {
			at.line = f.Source.LineAt(f.Offset)
		}
		stack = append(stack, at)
	}
	return stack
}

// A loop over two sequences has events for a second test at its span, which is made up.
var twoSequences = regexp.MustCompile(`(?s)^\w+ (in|<-) .*, \w+ (in|<-) `)

func TestProfileAgreesWithSingleStepping(t *testing.T) {
	forPrograms(t, 8, func(t *testing.T, p program, r *rand.Rand) {
		profiled, stepped := p.start(t), p.start(t)
		profiled.StartProfiling()
		stepped.SetTraps(interp.Traps{Kinds: interp.GuardDecided})
		want, decided := newStepCounts(), map[parser.Span]map[bool]int64{}
		for {
			stack, from := stepped.stack(), stepped.Step()
			if stepped.Run(interp.Limits{Steps: 1}); stepped.Step() == from {
				break
			}
			want.add(stack, 1)
			for _, e := range stepped.Events() {
				if stack[0].line == 0 {
					continue // the guard is a built-in's
				}
				if decided[e.Span] == nil {
					decided[e.Span] = map[bool]int64{}
				}
				decided[e.Span][e.Holds]++
			}
		}
		for profiled.Run(interp.Limits{Steps: sliceOf(r)}) == interp.Yielded {
		}
		requireSame(t, "at the end", profiled, stepped)

		profile := profiled.Profile()
		if got := countSamples(profile); !maps.Equal(got.own, want.own) || !maps.Equal(got.total, want.total) {
			t.Errorf("the samples give\n%v, not\n%v", got, want)
		}
		for _, g := range profile.Guards {
			if twoSequences.MatchString(profile.Source.Slice(g.Span)) {
				continue
			}
			if d := decided[g.Span]; g.Held != d[true] || g.Failed != d[false] {
				t.Errorf("%s is counted as %+v, not %v", profile.Source.Slice(g.Span), g, d)
			}
		}
	})
}

func profileOf(t *testing.T, name, text string) *interp.Profile {
	m := open(t, name, text)
	m.StartProfiling()
	m.runTo(forever)
	return m.Profile()
}

func TestRecursionMakesNoMoreSamplesAsItDeepens(t *testing.T) {
	const program = `{ even = fun n : if n == 0 then 0 else 1 + odd(n - 1);
		odd = fun n : 1 + even(n - 1); even(%d) }`
	shallow, deep := profileOf(t, "a.hnb", fmt.Sprintf(program, 10)), profileOf(t, "a.hnb", fmt.Sprintf(program, 20_000))
	if len(deep.Samples) > len(shallow.Samples) {
		t.Errorf("there are %d samples, where a shallow recursion has %d", len(deep.Samples), len(shallow.Samples))
	}
	if whole, even := deep.Functions[0], deep.Functions[1]; even.Calls != 10_001 || even.Total != deep.Steps-whole.Own {
		t.Errorf("of %d steps, the program has %+v and even has %+v", deep.Steps, whole, even)
	}
}

func TestTooManyStacksAreCutAndNoStepIsLost(t *testing.T) {
	const depth = 16 // each level doubles the stacks
	text := "{ f0 = fun n : n;"
	for i := 1; i <= depth; i++ {
		text += fmt.Sprintf("f%d = fun n : f%d(n) + f%[2]d(n);\n", i, i-1)
	}
	p := profileOf(t, "a.hnb", fmt.Sprintf("%s f%d(1) }", text, depth))
	own := make([]int64, len(p.Functions))
	for _, s := range p.Samples {
		own[s.Stack[0].Function] += s.Steps
	}
	for i, f := range p.Functions {
		if own[i] != f.Own {
			t.Errorf("the samples give %d steps for %+v", own[i], f)
		}
	}
	isCut := func(s interp.Sample) bool { return s.Cut }
	if !slices.ContainsFunc(p.Samples, isCut) || len(p.Samples) > 100_000 {
		t.Errorf("there are %d samples for %d steps; some should be cut", len(p.Samples), p.Steps)
	}
}

func TestGuardsAreThoseThatTheUserWrote(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"constant.bud": {"n := 0\nloop while true\n n := n + 1\n if n = 3 or false\n break\n end\nend\n", "n = 3: 1 2; n = 3 or false: 1 2; "},
		"pairs.honu":   {"#lang honu\nfor i in 2, j in 3 do i + j;", "i in 2, j in 3: 2 1; "},
		"checks.honu":  {"#honu\nint twice(int n) { return n > 9 ? n : 2 * n; }\ntwice(1);", "n > 9: 0 1; "},
	} {
		p, got := profileOf(t, name, c.text), ""
		for _, g := range p.Guards {
			got += fmt.Sprintf("%s: %d %d; ", p.Source.Slice(g.Span), g.Held, g.Failed)
		}
		if got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func BenchmarkProfile(b *testing.B) {
	m := open(b, "fib.hnb", "{ fib = fun n : if n < 2 then n else fib(n - 1) + fib(n - 2); fib(90) }")
	m.StartProfiling()
	const steps = 1000
	for b.Loop() {
		m.Run(interp.Limits{Steps: steps})
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(m.Step()), "ns/step")
}
