// Package generate makes random programs for property tests. A seed always
// gives the same program, which ends within some thousands of steps.
package generate

import (
	"math/rand/v2"
	"strings"
)

// A Program is a generated program, with things to type at it in a debugger.
// Those may fail, as where a name is not bound yet, but none can keep the
// program from ending.
type Program struct {
	File  string // its extension names the language
	Text  string
	Input []string // it may run out

	Targets     []string // variables, elements and fields
	Conditions  []string
	Expressions []string // among them, some that write, print and throw
	Assignments []string // TARGET = EXPR
}

// A Language generates the programs of one language.
type Language struct {
	Name    string
	Program func(seed uint64) Program
}

// Languages returns a generator for each language.
func Languages() []Language {
	return []Language{
		{"honeybadger", honeyBadgerProgram},
		{"bud", budProgram},
		{"honu", honuProgram},
		{"typed-honu", typedHonuProgram},
	}
}

// dice make a generator's choices.
type dice struct{ *rand.Rand }

func newDice(seed uint64) dice { return dice{rand.New(rand.NewPCG(seed, 0))} }

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

// word picks one of the words in a list.
func (d dice) word(list string) string { return d.pick(strings.Fields(list)...) }

func (d dice) pick(choices ...string) string { return choices[d.IntN(len(choices))] }

// lines returns some input: mostly numbers, and now and then too little.
func (d dice) lines() []string {
	lines := make([]string, d.IntN(40))
	for i := range lines {
		lines[i] = d.pick("0", "1", "2", "7", "-3", "41", "1000", "", "é x")
	}
	return lines
}

// A grammar lists the forms of each symbol. Within a form, a symbol is written
// between angle quotes, as in ‹int›.
type grammar map[string]rule

// A rule's leaves are the forms that lead to no deeper nesting.
type rule struct{ leaves, branches []string }

// expand replaces each symbol in form, nesting at most depth branches.
func (d dice) expand(g grammar, form string, depth int) string {
	before, rest, found := strings.Cut(form, "‹")
	if !found {
		return form
	}
	symbol, after, _ := strings.Cut(rest, "›")
	r := g[symbol]
	var text string
	if len(r.branches) > 0 && depth > 0 && !d.oneIn(4) {
		text = d.expand(g, d.pick(r.branches...), depth-1)
	} else {
		text = d.expand(g, d.pick(r.leaves...), depth)
	}
	return before + text + d.expand(g, after, depth)
}

func indent(text string) string { return "  " + strings.ReplaceAll(text, "\n", "\n  ") }
