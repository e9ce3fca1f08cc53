// Package testprogs holds the example programs that are built into hbdbg.
// Beside each lies NAME.out, which is what it prints when given NAME.in.
package testprogs

import (
	"embed"
	"path"
	"strings"
)

//go:embed *.hnb *.bud *.honu
var files embed.FS

// A Program is one example.
type Program struct {
	Name  string // "tictactoe"
	File  string // "tictactoe.hnb"
	About string // one line
	Text  string // the source
}

// All returns the examples, in the order in which to try them.
func All() []Program {
	return []Program{
		load("tictactoe.hnb", "a game for two players, which reads its moves"),
		load("scope.hnb", "dynamic scope: which binding a name finds"),
		load("recursion.hnb", "a factorial and the towers of Hanoi"),
		load("exceptions.hnb", "throwing and catching across calls"),
		load("sort.hnb", "quicksort on a shared array"),
		load("buggy.hnb", "one bug to find with a breakpoint and why"),
		load("capture.hnb", "a variable of the wrong caller, to find with bindings"),
		load("maze.bud", "Bud: a search with a queue and a map"),
		load("macros.honu", "Honu: closures, a hygienic macro and an operator"),
		load("gradual.honu", "typed Honu: run-time checks and a generic"),
	}
}

// Find returns the example that has the given name or file name.
func Find(name string) (Program, bool) {
	for _, p := range All() {
		if name == p.Name || name == p.File {
			return p, true
		}
	}
	return Program{}, false
}

func load(file, about string) Program {
	text, err := files.ReadFile(file)
	if err != nil {
		panic(err) // the list above names a file that is not embedded
	}
	return Program{Name: strings.TrimSuffix(file, path.Ext(file)), File: file, About: about, Text: string(text)}
}
