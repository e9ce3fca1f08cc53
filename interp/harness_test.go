package interp_test

import (
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"hbdbg/interp"
	"hbdbg/parser"
	"hbdbg/testprogs/generate"
)

var scale = flag.Int("scale", 1, "multiplies the number of generated programs")

const (
	forever = 1 << 40 // steps
	width   = 120     // characters of a value that are compared
)

type program struct{ generate.Program }

// forPrograms checks a property on count programs of each language, and on those
// with larger data.
func forPrograms(t *testing.T, count int, check func(*testing.T, program, *rand.Rand)) {
	t.Parallel()
	try := func(name string, p program, seed uint64) {
		if !t.Run(fmt.Sprint(name, "/", seed), func(t *testing.T) { check(t, p, rand.New(rand.NewPCG(seed, 1))) }) {
			t.Fatalf("the program, with input %q:\n%s", p.Input, p.Text)
		}
	}
	for _, language := range generate.Languages() {
		for seed := range uint64(count * *scale) {
			try(language.Name, program{language.Program(seed)}, seed)
		}
	}
	for _, p := range largerData {
		for seed := range uint64(2 * *scale) {
			try(p.File, program{p}, seed)
		}
	}
}

func pick[T any](r *rand.Rand, choices []T) T { return choices[r.IntN(len(choices))] }

// sliceOf returns a number of steps, as often a few as some hundreds.
func sliceOf(r *rand.Rand) int64 { return 1 + r.Int64N(2<<r.IntN(9)) }

// A machine is an interp.Machine with its console.
type machine struct {
	*interp.Machine
	input  []string
	atEnd  error // of the input
	output string
}

func (m *machine) Print(text string) { m.output += text }

func (m *machine) ReadLine(n int) (string, error) {
	if n >= len(m.input) {
		return "", m.atEnd
	}
	return m.input[n], nil
}

func (p program) start(t testing.TB) *machine {
	m := load(t, parser.NewSource(p.File, p.Text), interp.Options{})
	m.input = p.Input
	return m
}

func load(t testing.TB, src *parser.Source, opts interp.Options) *machine {
	t.Helper()
	m := &machine{atEnd: io.EOF}
	var err error
	m.Machine, err = interp.New(src, m, opts)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func (m *machine) over() bool {
	_, ended := m.Result()
	return ended || m.Exception() != nil && m.Exception().Uncaught
}

func (m *machine) stepTo(step int64) {
	for m.Step() < step && !m.over() {
		m.Run(interp.Limits{Steps: 1})
	}
}

// runTo runs to step, or as far as it can, and returns the last outcome.
func (m *machine) runTo(step int64) (outcome interp.Outcome) {
	for m.Step() < step && outcome == interp.Yielded {
		outcome = m.Run(interp.Limits{Steps: step - m.Step()})
	}
	return outcome
}

// finishIn runs to the end in slices, and returns the state there.
func (m *machine) finishIn(slice func() int64) string {
	for !m.over() {
		m.Run(interp.Limits{Steps: slice()})
	}
	return m.state()
}

// state describes all that can be seen of the machine.
func (m *machine) state() string {
	var b strings.Builder
	result, _ := m.Result()
	fmt.Fprintf(&b, "step %d, %d lines read, result %s, exception %+v\n", m.Step(), m.LinesRead(), result.Text(width), m.Exception())
	reading, _ := m.Reading()
	fmt.Fprintf(&b, "at a statement %v, mid-step %v, reading %v\n", m.AtStatement(), m.MidStep(), reading)
	for level := range m.Depth() {
		f := m.Frame(level)
		fmt.Fprintln(&b, "level", level, f.Name, f.Entered, f.Offset, f.Current, f.Statement, f.Returning)
		for _, part := range m.Parts(level) {
			fmt.Fprintln(&b, "  part", part.Span, describe(part.Value))
		}
		for _, v := range m.Bindings(level) {
			fmt.Fprintln(&b, " ", v.Name, "at level", level, "=", describe(v.Value), v.Shadowed)
		}
	}
	return b.String() + "output:\n" + m.output
}

// describe includes a container's birth, which shows aliasing, and which
// watches rely on being the same in every run.
func describe(v interp.Value) string {
	if contents, ok := v.Contents(); ok {
		return fmt.Sprint(v.Text(width), " ", contents)
	}
	return v.Text(width)
}

func requireSame(t *testing.T, when string, got, want *machine) {
	t.Helper()
	if got, want := got.state(), want.state(); got != want {
		t.Fatalf("%s:\n%s", when, difference(got, want))
	}
}

// difference shows the first line of two states, and the first that differs.
func difference(got, want string) string {
	g, w := strings.Split(got+"\n(end)", "\n"), strings.Split(want+"\n(end)", "\n")
	i := 0
	for i < min(len(g), len(w))-1 && g[i] == w[i] {
		i++
	}
	return fmt.Sprintf("%s\n got: %s\nwant: %s", w[0], g[i], w[i])
}

// open loads a program in the language that its name says.
func open(t testing.TB, name, text string) *machine {
	t.Helper()
	return load(t, parser.NewSource(name, text), interp.Options{})
}

// openAt is open, and runs to the expression that begins with the given text.
func openAt(t testing.TB, name, text, at string) *machine {
	t.Helper()
	m := open(t, name, text)
	m.SetTraps(interp.Traps{Points: m.OffsetPoints(strings.LastIndex(text, at))})
	if outcome := m.runTo(forever); outcome != interp.Hooked {
		t.Fatalf("outcome %d before %s: %v", outcome, at, m.Exception())
	}
	m.SetTraps(interp.Traps{})
	return m
}

func (m *machine) top() int { return m.Depth() - 1 }

func (m *machine) variable(t testing.TB, name string) interp.Binding {
	t.Helper()
	b, ok := m.Lookup(m.top(), name)
	if !ok {
		t.Fatalf("there is no variable %s", name)
	}
	return b
}

func (m *machine) compile(t testing.TB, text string, params ...string) *interp.Expr {
	t.Helper()
	expr, err := m.CompileWith(text, m.Frame(m.top()).Site, params...)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return expr
}

func (m *machine) valueOf(t testing.TB, text string) interp.Value {
	t.Helper()
	v, err := m.Evaluate(m.compile(t, text), m.top(), forever)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return v
}
