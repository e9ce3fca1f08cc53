package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// A workload is a program in testprogs/bench, with its Lua version and its result.
type workload struct{ name, path, text, luaFile, result string }

func (b *bench) workloads(pattern string) ([]workload, error) {
	paths, err := filepath.Glob(filepath.Join(b.root, "testprogs", "bench", pattern))
	var all []workload
	for _, path := range paths {
		stem := strings.TrimSuffix(path, filepath.Ext(path))
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		result, err := os.ReadFile(stem + ".out")
		if err != nil {
			return nil, err
		}
		all = append(all, workload{filepath.Base(path), path, string(text), stem + ".lua", strings.TrimSpace(string(result))})
	}
	return all, err
}

func findLua() string {
	for _, name := range []string{"lua5.4", "lua54", "lua"} {
		if version, _ := exec.Command(name, "-v").Output(); strings.HasPrefix(string(version), "Lua 5.4") {
			return name
		}
	}
	return ""
}

func (b *bench) againstLua() error {
	lua := findLua()
	if lua == "" {
		fmt.Println("  Lua 5.4 is not installed, so there are no ratios.")
	}
	b.row("", "hbdbg", "Lua", "ratio")
	for _, pattern := range []string{"*.hnb", "*.bud", "*.honu"} {
		if err := b.languageAgainstLua(pattern, lua); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) languageAgainstLua(pattern, lua string) error {
	workloads, err := b.workloads(pattern)
	var all ratios
	for _, w := range workloads {
		jobs := []job{b.run(w.path, w.result)}
		if lua != "" {
			jobs = append(jobs, job{w.result + "\n", []string{lua, w.luaFile}})
		}
		times, err := b.bestTimes(jobs...)
		switch {
		case err != nil:
			return err
		case lua == "":
			b.row(w.name, millis(times[0]), "-", "-")
		default:
			b.row(w.name, millis(times[0]), millis(times[1]), all.add(times[0], times[1]))
		}
	}
	if len(all) > 1 {
		b.row("geometric mean", "", "", all.geometricMean())
	}
	return err
}

// bait gives a workload a line that is never reached, and an item to watch.
const bait = "{ watched = [0]; unreached = fun x :\n  x;\n%s }"

func (b *bench) debugging() error {
	workloads, err := b.workloads("*.hnb")
	var withBreakpoint, withWatch ratios
	b.row("", "run", "unreached breakpoint", "watch")
	for _, w := range workloads {
		path, err := b.write(w.name, fmt.Sprintf(bait, w.text))
		if err != nil {
			return err
		}
		times, err := b.bestTimes(b.run(path, w.result), b.debug(path, w.result, "break 2"), b.debug(path, w.result, "next", "watch watched[0]"))
		if err != nil {
			return err
		}
		b.row(w.name, millis(times[0]), withBreakpoint.add(times[1], times[0]), withWatch.add(times[2], times[0]))
	}
	b.row("geometric mean", "", withBreakpoint.geometricMean(), withWatch.geometricMean())
	return err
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
		w, err := b.workloads(c.workload)
		if err != nil {
			return err
		}
		times, err := b.bestTimes(b.debug(w[0].path, w[0].result, c.command))
		if err != nil {
			return err
		}
		b.row(c.workload, c.command, fmt.Sprintf("%.1f million tests a second", c.tests/1e6/times[0].Seconds()))
	}
	return nil
}
