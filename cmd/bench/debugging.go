package main

import (
	"fmt"
	"path/filepath"
)

// A bait gives a workload something to watch, and a line 3 that is never reached.
type bait struct{ format, watch string }

var baits = map[string]bait{
	".hnb":  {"{ watched = [0];\nunreached = fun x :\n  x;\n%s }", "watch watched[0]"},
	".bud":  {"watched := [0]\nfunction unreached(x)\n  x\nend\n%s", "watch watched"},
	".honu": {"#lang honu\nvar watched = [0]; function unreached(x) {\n  x }\n%s", "watch watched"},
}

func (b *bench) debugging() error {
	workloads, err := b.workloads()
	if err != nil {
		return err
	}
	var withBreakpoint, withWatch ratios
	b.row("", "run", "unreached breakpoint", "watch")
	for _, w := range workloads {
		bait := baits[filepath.Ext(w.name)]
		path, err := b.write(w.name, fmt.Sprintf(bait.format, w.text))
		if err != nil {
			return err
		}
		times, err := b.bestTimes(b.run(path, w.result), b.debug(path, w.result, "break 3"), b.debug(path, w.result, "next", bait.watch))
		if err != nil {
			return err
		}
		b.row(w.name, millis(times[0]), withBreakpoint.add(times[1], times[0]), withWatch.add(times[2], times[0]))
	}
	b.row("geometric mean", "", withBreakpoint.geometricMean(), withWatch.geometricMean())
	b.row("worst", "", withBreakpoint.worst(), withWatch.worst())
	return nil
}

func (b *bench) condition() error {
	const fib34Calls, loopPasses = 18_454_929, 20_000_000
	for _, c := range []struct {
		workload, command string
		tests             float64
	}{
		{"fib.hnb", "break fib if n < 0", fib34Calls},
		{"loop.hnb", "break 5 if i < 0", loopPasses},
	} {
		w, err := b.workload(c.workload)
		if err != nil {
			return err
		}
		times, err := b.bestTimes(b.debug(w.path, w.result, c.command))
		if err != nil {
			return err
		}
		b.row(c.workload, c.command, fmt.Sprintf("%.1f million tests a second", c.tests/1e6/times[0].Seconds()))
	}
	return nil
}
