package main

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"
)

// A peer is an interpreter that runs the workloads' Lua versions.
type peer struct {
	name        string
	argv        []string
	hasIntegers bool
	ratios      ratios
}

// findPeers returns those that are installed, and names the others.
func findPeers() []*peer {
	var peers []*peer
	for _, wanted := range []struct {
		version         string
		commands, flags []string
		hasIntegers     bool
	}{
		{"Lua 5.4", []string{"lua5.4", "lua54", "lua"}, nil, true},
		{"LuaJIT", []string{"luajit"}, []string{"-joff"}, false},
	} {
		i := slices.IndexFunc(wanted.commands, func(command string) bool {
			version, _ := exec.Command(command, "-v").Output()
			return strings.HasPrefix(string(version), wanted.version)
		})
		if i < 0 {
			fmt.Printf("  %s is not installed, so it is left out.\n", wanted.version)
			continue
		}
		name := strings.Join(append([]string{wanted.version}, wanted.flags...), " ")
		peers = append(peers, &peer{name: name, argv: append([]string{wanted.commands[i]}, wanted.flags...), hasIntegers: wanted.hasIntegers})
	}
	return peers
}

// canRun reports whether p can run a workload. LuaJIT has no integers, so it cannot read
// their operators, and rounds large products. Lua 5.4 must run them all.
func (p *peer) canRun(w workload) bool {
	if p.hasIntegers {
		return true
	}
	output, err := exec.Command(p.argv[0], w.luaFile).Output()
	return err == nil && string(output) == w.result+"\n"
}

func (b *bench) againstLua() error { return b.compareAll(".", translations) }

func (b *bench) allocating() error { return b.compareAll("allocating", nil) }

// compareAll compares the workloads in a folder, and then some that no mean counts.
func (b *bench) compareAll(folder string, uncounted []string) error {
	workloads, err := b.workloadsIn(folder)
	if err != nil {
		return err
	}
	peers := findPeers()
	summary := func(title, own string, cells func(*peer) []string) {
		row := []string{title, own}
		for _, p := range peers {
			row = append(row, cells(p)...)
		}
		b.row(row...)
	}
	summary("", "hbdbg", func(p *peer) []string { return []string{p.name, "ratio"} })
	for _, w := range workloads {
		if err := b.compare(w, peers); err != nil {
			return err
		}
	}
	summary("geometric mean", "", func(p *peer) []string {
		return []string{fmt.Sprintf("of %d", len(p.ratios)), p.ratios.geometricMean()}
	})
	summary("worst", "", func(p *peer) []string { return []string{"", p.ratios.worst()} })
	for _, name := range uncounted {
		w, err := b.workload(name)
		if err != nil {
			return err
		}
		if err := b.compare(w, peers); err != nil {
			return err
		}
	}
	return nil
}

// compare adds a workload's row, and its ratio to each peer that can run it.
func (b *bench) compare(w workload, peers []*peer) error {
	jobs := []job{b.run(w.path, w.result)}
	jobOf := map[*peer]int{}
	for _, p := range peers {
		if p.canRun(w) {
			jobOf[p] = len(jobs)
			jobs = append(jobs, job{w.result + "\n", append(slices.Clone(p.argv), w.luaFile)})
		}
	}
	times, err := b.bestTimes(jobs...)
	if err != nil {
		return err
	}
	row := []string{w.name, millis(times[0])}
	for _, p := range peers {
		if i, ran := jobOf[p]; ran {
			row = append(row, millis(times[i]), p.ratios.add(times[0], times[i]))
		} else {
			row = append(row, "-", "-")
		}
	}
	b.row(row...)
	return nil
}
