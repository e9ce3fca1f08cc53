package main

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"
)

// A peer is an interpreter that runs the workloads' Lua versions.
type peer struct {
	name   string
	argv   []string
	ratios ratios
}

// findPeers returns those that are installed, and names the others.
func findPeers() []*peer {
	var peers []*peer
	for _, wanted := range []struct {
		version         string
		commands, flags []string
	}{
		{"Lua 5.4", []string{"lua5.4", "lua54", "lua"}, nil},
		{"LuaJIT", []string{"luajit"}, []string{"-joff"}},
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
		peers = append(peers, &peer{name: name, argv: append([]string{wanted.commands[i]}, wanted.flags...)})
	}
	return peers
}

// reads reports whether p knows a file's syntax: LuaJIT lacks the integer operators.
func (p *peer) reads(file string) bool {
	return exec.Command(p.argv[0], "-e", fmt.Sprintf("assert(loadfile([==[%s]==]))", file)).Run() == nil
}

func (b *bench) againstLua() error {
	workloads, err := b.workloads()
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
	for _, name := range translations {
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
		if p.reads(w.luaFile) {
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
