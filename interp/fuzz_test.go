package interp_test

import (
	"testing"

	"hbdbg/interp"
	"hbdbg/parser"
	"hbdbg/testprogs"
	"hbdbg/testprogs/generate"
)

// FuzzMachine checks that no program crashes the machine, and that one run, a
// run by single steps and a run from a snapshot reach the same state.
func FuzzMachine(f *testing.F) {
	for _, p := range testprogs.All() {
		f.Add(p.File, p.Text)
	}
	for _, language := range generate.Languages() {
		for seed := range uint64(4) {
			p := language.Program(seed)
			f.Add(p.File, p.Text)
		}
	}
	f.Add("a.hnb", `{ s = "x"; while true { s = s + s } }`)
	f.Add("a.hnb", `{ a = [0]; while true { a = [a, a]; a == a } }`)
	f.Add("a.hnb", `{ f = fun n : try { f(n / 2) } catch "E": n; f(1) }`)
	f.Add("a.bud", "a := [0]\nloop\n a := [a, a.push_front(a), {1: a}]\n a.remove(1) < [a]\nend")
	f.Add("a.bud", "s := \"x\"\nloop for i := 9 down to 0\n s := s.replace(\"\", s * i)\nend")
	f.Add("a.bud", "1 + (loop #l\n return (if readline()\n break #l 2\n end)\nend)")
	f.Add("a.honu", "#lang honu\nstruct s { v } var a = s(0); var h = mutable_hash(); while true { a.v = [a, a.v]; hash_update(h, a, a == a.v) }")
	f.Add("a.honu", "#lang honu\nfunction f(n) { f(n * n / 3) } (x => f(x)) map (2 to 9)")
	f.Add("a.honu", "#honu\n<t> t f(x) { f<(t -> t)>(x); } time f<int>(first);")
	f.Fuzz(func(t *testing.T, file, text string) {
		const steps = 2000
		src, opts := parser.NewSource(file, text), interp.Options{MemoryLimit: 1 << 18}
		if _, err := interp.New(src, &machine{}, opts); err != nil {
			return
		}
		fast, slow := load(t, src, opts), load(t, src, opts)
		fast.input, slow.input = []string{"1", "x"}, []string{"1", "x"}
		// Garbage counts toward the limit for a while, so where it strikes may vary.
		if fast.runTo(steps) == interp.OutOfMemory {
			return
		}
		for slow.Step() < fast.Step() {
			if slow.Step() == fast.Step()/2 {
				slow.Restore(slow.Snapshot())
			}
			if before := slow.Step(); slow.Run(interp.Limits{Steps: 1, Replay: true}) > interp.Failed || slow.Step() == before {
				t.Fatalf("single steps end at %d of %d", before, fast.Step())
			}
		}
		requireSame(t, "in one run", fast, slow)
	})
}
