package interp_test

import (
	"context"
	"strings"
	"testing"

	"hbdbg/interp"
	"hbdbg/parser"
)

func TestAMillionCalls(t *testing.T) {
	const down = "down = fun n : if n == 1 then 1 else 1 + down(n - 1);"
	equal(t, start(t, "{"+down+"down(1000000) }").result(), "1000000")

	m := start(t, "{"+down+`try { down(1000001) } catch "StackOverflowException": "caught" }`)
	m.SetTraps(interp.Traps{Throws: true})
	equal(t, m.runTo(forever), interp.Hooked)
	m.Restore(m.Snapshot())
	equal(t, m.Depth(), 1_000_001)
	n, _ := m.evaluate(t, "n", 1)
	equal(t, n, "1000001")
	equal(t, m.result(), `"caught"`)
}

func TestMemoryLimit(t *testing.T) {
	opts := interp.Options{MemoryLimit: 1 << 20}
	for name, body := range map[string]string{
		"string":    `s = "x"; while true { s = s + s }`,
		"array":     `a = [1]; while true { a = a + a }`,
		"list":      `a = (); while true { a = [a] }`,
		"fields":    `d = {}; for (i = 0; true; i = i + 1) d[String(i)] = i`,
		"calls":     `f = fun n : f(n); f(1)`,
		"text":      `a = [1]; for (i = 0; i < 60; i = i + 1) a = [a, a]; String(a)`,
		"not catch": `try { s = "x"; while true { s = s + s } } catch "OutOfMemory": 0`,
	} {
		t.Run(name, func(t *testing.T) {
			m := load(t, parser.NewSource("", "{"+body+"}"), opts)
			equal(t, m.runTo(10_000_000), interp.OutOfMemory)
			step := m.Step()
			equal(t, m.runTo(10_000_000), interp.OutOfMemory)
			equal(t, m.Step(), step)
		})
	}
	garbage := load(t, parser.NewSource("", "{ for (i = 0; i < 100000; i = i + 1) a = [i, i, i]; a[0] }"), opts)
	equal(t, garbage.result(), "99999")
}

// Each pair of equal values is compared and shown, before and after a snapshot.
func TestAwkwardValues(t *testing.T) {
	for name, c := range map[string]struct{ build, shown, then, want string }{
		"deep": {
			"a = []; for (i = 0; i < 200000; i = i + 1) a = [a]; a", "[[[[[[",
			"len(String(a))", "400002",
		},
		"cyclic": {
			`a = [1, {}]; a[1]["up"] = a; a`, `[1, {"up" : [...]}]`,
			`{ a[1]["up"][0] = 2; String(a) }`, `"[2, {up : [...]}]"`,
		},
		"shared": {
			"a = [1]; for (i = 0; i < 200; i = i + 1) a = [a, a]; a", "[[[[[[",
			"{ a[0][0] = 7; a[1][0] }", "7",
		},
	} {
		t.Run(name, func(t *testing.T) {
			m := start(t, "{ make = fun : {"+c.build+"}; a = make(); b = make();\n[a == b, "+c.then+", a == a] }")
			m.SetTraps(interp.Traps{Points: m.LinePoints(2)})
			equal(t, m.runTo(forever), interp.Hooked)
			snapshot := m.Snapshot()
			for range 2 {
				a, _ := m.Lookup(0, "a")
				if text := a.Value.Text(40); !strings.HasPrefix(text, c.shown) || len([]rune(text)) > 40 {
					t.Errorf("it shows as %s", text)
				}
				equal(t, m.result(), "[true, "+c.want+", true]")
				m.Restore(snapshot)
			}
		})
	}
}

func TestSnapshotGivesUp(t *testing.T) {
	m := start(t, "{ a = []; for (i = 0; i < 50000; i = i + 1) a = [a]; i }")
	equal(t, m.result(), "50000")
	size := m.Snapshot().Size()
	equal(t, m.SnapshotWithin(size-1) == nil, true)
	equal(t, m.SnapshotWithin(size/10) == nil, true)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	release := m.InterruptOn(ctx)
	equal(t, m.SnapshotWithin(size) == nil, true)
	release()
	equal(t, m.SnapshotWithin(size).Size(), size) // giving up left no marks
}
