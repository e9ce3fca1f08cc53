// Bench measures hbdbg against its speed targets. Run it from a clone, on a
// quiet machine:
//
//	go run ./cmd/bench [-rounds N] [SECTION...]
//
// It checks the result of every program that it times.
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"
)

type section struct {
	name, title string
	measure     func(*bench) error
}

func sections() []section {
	return []section{
		{"lua", "hbdbg run against Lua, in CPU time", (*bench).againstLua},
		{"allocating", "the same, for programs that allocate much", (*bench).allocating},
		{"debugger", "continue with history on, against hbdbg run, in CPU time", (*bench).debugging},
		{"condition", "a false condition on the hottest line", (*bench).condition},
		// Before growth, which makes this process large: Linux starts a child's peak at its parent's.
		{"loading", "large sources: CPU time, and bytes of peak memory for each byte", (*bench).loading},
		{"growth", "CPU time at ten times the size; 10 is linear", (*bench).growth},
		{"screen", "the screen", (*bench).screen},
		{"history", "going back", (*bench).history},
		{"questions", "questions about the whole run", (*bench).questions},
	}
}

// A bench is a built hbdbg and a place to write programs for it.
type bench struct {
	root, scratch, binary string
	rounds                int
	table                 *tabwriter.Writer
}

func main() {
	rounds := flag.Int("rounds", 3, "times to run each program; the best counts")
	flag.Parse()
	if err := run(max(1, *rounds), flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(rounds int, names []string) error {
	chosen, err := choose(names)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "hbdbg-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	b := &bench{scratch: scratch, rounds: rounds, table: tabwriter.NewWriter(os.Stdout, 0, 0, 3, ' ', 0)}
	if err := b.build(); err != nil {
		return err
	}
	for _, s := range chosen {
		fmt.Printf("\n%s\n", s.title)
		err := s.measure(b)
		b.table.Flush()
		if err != nil {
			return err
		}
	}
	return nil
}

func choose(names []string) ([]section, error) {
	var chosen []section
	var known []string
	for _, s := range sections() {
		known = append(known, s.name)
		if len(names) == 0 || slices.Contains(names, s.name) {
			chosen = append(chosen, s)
		}
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("there is no section %q: choose from %s", name, strings.Join(known, ", "))
		}
	}
	return chosen, nil
}

func (b *bench) build() error {
	root, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "hbdbg").Output()
	if err != nil {
		return fmt.Errorf("run this within a clone of hbdbg: %w", err)
	}
	b.root, b.binary = strings.TrimSpace(string(root)), filepath.Join(b.scratch, "hbdbg.exe")
	if out, err := exec.Command("go", "build", "-o", b.binary, "hbdbg/cmd/hbdbg").CombinedOutput(); err != nil {
		return fmt.Errorf("building hbdbg: %w\n%s", err, out)
	}
	return nil
}

func (b *bench) row(cells ...string) { fmt.Fprintln(b.table, "  "+strings.Join(cells, "\t")) }

// write saves a program and returns its path.
func (b *bench) write(name, text string) (string, error) {
	path := filepath.Join(b.scratch, name)
	return path, os.WriteFile(path, []byte(text), 0o644)
}
