package unparse

import (
	"strconv"
	"unicode"

	"hbdbg/parser"
	"hbdbg/parser/honu/internal/expand"
)

// names chooses spellings that mean in plain text what hygiene made them mean.
type names struct {
	uses    map[string]int // how many variables and built-ins have each spelling
	clashes map[*parser.Variable]bool
	chosen  map[*parser.Variable]string
	suffix  map[string]int
	// A struct's predicate is named after its constructor.
	maker, tester map[*parser.Variable]*parser.Variable
	// A class's members are reached by their spelling, so other variables give way.
	members map[*parser.Variable]bool
	claimed map[string]bool
}

func newNames() *names {
	return &names{
		uses: map[string]int{}, clashes: map[*parser.Variable]bool{}, chosen: map[*parser.Variable]string{}, suffix: map[string]int{},
		maker: map[*parser.Variable]*parser.Variable{}, tester: map[*parser.Variable]*parser.Variable{},
		members: map[*parser.Variable]bool{}, claimed: map[string]bool{},
	}
}

func (n *names) declare(v *parser.Variable) { n.uses[v.Name]++ }

func (n *names) pair(maker, tester *parser.Variable) {
	n.maker[tester], n.tester[maker] = maker, tester
}

// refer notes that id, which means b, is written in scope. A variable of the
// user's that would capture it there has to be renamed.
func (n *names) refer(id expand.Ident, b *expand.Binding, scope *expand.Scope) {
	if b == nil {
		n.uses[id.Name]++
	}
	for other := range scope.Shadowing(id.Name, b) {
		n.clashes[other] = true
	}
}

// keep lets the members of a class have their spellings: the user's first, and then the
// first that a macro made up.
func (n *names) keep(members []*parser.Variable) {
	taken := map[string]bool{}
	for _, madeUp := range []bool{false, true} {
		for _, v := range members {
			if (v.Macro != nil) == madeUp && !v.Hidden && !taken[v.Name] {
				taken[v.Name] = true
				n.members[v] = true
				n.claimed[v.Name] = n.claimed[v.Name] || madeUp || n.clashes[v]
			}
		}
	}
}

func (n *names) mustRename(v *parser.Variable) bool {
	if n.members[v] {
		return false
	}
	madeUp := v.Macro != nil || v.Hidden
	return n.clashes[v] || n.claimed[v.Name] || expand.IsKeyword(v.Name) || madeUp && n.uses[v.Name] > 1 || isSign(v.Name)
}

func isSign(name string) bool {
	return !unicode.IsLetter(rune(name[0])) && name[0] != '_' && name[0] != '?'
}

func (n *names) of(v *parser.Variable) string {
	if maker := n.maker[v]; maker != nil {
		return n.of(maker) + "?"
	}
	if n.chosen[v] == "" {
		n.chosen[v] = v.Name
		if n.mustRename(v) || n.tester[v] != nil && n.mustRename(n.tester[v]) {
			n.chosen[v] = n.fresh(v.Name)
		}
	}
	return n.chosen[v]
}

func (n *names) fresh(stem string) string {
	if isSign(stem) {
		stem = "operator"
	}
	for {
		n.suffix[stem]++
		if name := stem + "_" + strconv.Itoa(n.suffix[stem]); n.uses[name]+n.uses[name+"?"] == 0 {
			n.uses[name]++
			return name
		}
	}
}
