package reference

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"hbdbg/interp"
	"hbdbg/parser"
)

// Numbers from firstLiteral up are unique: a run stores each in a container at
// most once, and after that only copies or shifts it. Smaller ones repeat, to
// give writes of equal values.
const (
	firstLiteral = 1000  // written in code that runs once
	firstTyped   = 5000  // written in an edit
	firstCounted = 10000 // returned by the program's function fresh
)

func isUnique(v *value) bool {
	n, ok := v.number()
	return ok && n >= firstLiteral
}

// A grammar gives the alternatives for each <rule>. The generator itself
// expands these:
//
//	<x> <a> <g> <d> <k> <b>  a variable in scope, whose first letter is its type:
//	                         number, list, grid, dictionary, key or box
//	<new x> <new a>          a variable that is declared here
//	<i>                      the counter of the innermost loop
//	<unique>                 a unique number
//	<f> <t>                  an earlier function: plain, or recursive
//	<self>                   the function being written
//	<statements>             some of <simple>, <compound> and <calling>
//	<no calls>               some of <simple>
//	<functions>              the definitions <plain> and <recursive>
type grammar map[string][]string

type language struct {
	name, file string
	globals    []string
	grammar    grammar
}

// A generator writes programs, and the expressions of edits.
type generator struct {
	*rand.Rand
	grammar grammar
	literal int // the next unique one
	serial  int // for names
}

// A scope is what the code being written can use.
type scope struct {
	variables []string
	functions []string
	self      string
	counter   string
	depth     int  // of nesting
	repeats   bool // the code may run more than once
}

// generateProgram writes a program whose run is short enough to record.
func generateProgram(l language, random *rand.Rand) *parser.Source {
	for {
		g := &generator{Rand: random, grammar: l.grammar, literal: firstLiteral}
		src := parser.NewSource(l.file, indent(g.expand("program", &scope{variables: l.globals})))
		if !runsLong(src) {
			return src
		}
	}
}

func runsLong(src *parser.Source) bool {
	const maxSteps = 400
	m, err := interp.New(src, silentConsole{}, interp.Options{})
	if err != nil {
		return false // the recorder reports it
	}
	for m.Step() < maxSteps {
		if m.Run(interp.Limits{Steps: 1}) != interp.Yielded {
			return false
		}
	}
	return true
}

func pick[T any](random *rand.Rand, choices []T) T { return choices[random.IntN(len(choices))] }

var ruleUse = regexp.MustCompile(`<[a-z][a-z ]*>`)

func (g *generator) expand(rule string, sc *scope) string {
	switch rule {
	case "x", "a", "g", "d", "k", "b":
		return pick(g.Rand, startingWith(rule, sc.variables))
	case "f", "t":
		return pick(g.Rand, startingWith(rule, sc.functions))
	case "new x", "new a":
		return g.newName(strings.TrimPrefix(rule, "new "))
	case "i":
		return sc.counter
	case "self":
		return sc.self
	case "unique":
		if sc.repeats {
			return g.expand("fresh", sc)
		}
		g.literal++
		return strconv.Itoa(g.literal)
	case "statements":
		return g.statements(*sc, true)
	case "no calls":
		return g.statements(*sc, false)
	case "functions":
		return g.functions(sc)
	case "loop", "closure":
		inner := *sc
		inner.repeats = true
		inner.counter = g.newName("i")
		sc = &inner
	}
	return g.fill(pick(g.Rand, g.grammar[rule]), sc)
}

// fill expands the rules in a template. A variable that a line declares is in
// scope from the next line.
func (g *generator) fill(template string, sc *scope) string {
	var text strings.Builder
	for line := range strings.Lines(template) {
		var declared []string
		text.WriteString(ruleUse.ReplaceAllStringFunc(line, func(use string) string {
			expansion := g.expand(strings.Trim(use, "<>"), sc)
			if strings.HasPrefix(use, "<new ") {
				declared = append(declared, expansion)
			}
			return expansion
		}))
		sc.variables = slices.Concat(sc.variables, declared)
	}
	return text.String()
}

func (g *generator) statements(sc scope, mayCall bool) string {
	count := 1 + g.IntN(3)
	if sc.depth == 0 {
		count = 8 + g.IntN(6)
	}
	sc.depth++
	lines := make([]string, count)
	for i := range lines {
		rule := "simple"
		switch n := g.IntN(10); {
		case mayCall && n < 2 && sc.depth <= 2:
			rule = "compound"
		case mayCall && n < 4 && sc.depth <= 2 && len(sc.functions) >= 2:
			rule = "calling"
		}
		lines[i] = g.expand(rule, &sc)
	}
	return strings.Join(lines, "\n")
}

// functionNames are the functions of every program. Each calls only earlier ones.
var functionNames = []string{"f0", "t0", "f1"}

func (g *generator) functions(sc *scope) string {
	var definitions []string
	for _, name := range functionNames {
		body := scope{variables: sc.variables, functions: sc.functions, self: name, depth: 1, repeats: true}
		rule := "plain"
		if name[0] == 't' {
			rule = "recursive"
		}
		definitions = append(definitions, g.expand(rule, &body))
		sc.functions = append(sc.functions, name)
	}
	return strings.Join(definitions, "\n")
}

func (g *generator) newName(prefix string) string {
	g.serial++
	return fmt.Sprintf("%s_%d", prefix, g.serial)
}

func startingWith(prefix string, names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !strings.HasPrefix(name, prefix) })
}

var (
	opensBlock  = regexp.MustCompile(`\{$|^(function|loop|if|else)\b`)
	wholeIf     = regexp.MustCompile(`^if .* then .*[^{]$`)
	closesBlock = regexp.MustCompile(`^(\}|end$|else$)`)
)

// indent lays a program out for whoever reads a failure.
func indent(program string) string {
	var text strings.Builder
	depth := 0
	for line := range strings.SplitSeq(program, "\n") {
		if closesBlock.MatchString(line) {
			depth--
		}
		text.WriteString(strings.Repeat("  ", depth) + line + "\n")
		if opensBlock.MatchString(line) && !wholeIf.MatchString(line) {
			depth++
		}
	}
	return text.String()
}
