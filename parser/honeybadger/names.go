package honeybadger

import (
	"fmt"
	"slices"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// names holds the variables of one parse.
type names struct {
	byText  map[string]*name
	inOrder []*name
}

type name struct {
	parser.Variable
	firstUse parser.Span
	bound    bool // by an assignment or a parameter, anywhere
}

// intern returns the one variable called text.
func (ns *names) intern(text string, use parser.Span) *parser.Variable {
	n := ns.byText[text]
	if n == nil {
		n = &name{Variable: parser.Variable{Name: text}, firstUse: use}
		ns.byText[text] = n
		ns.inOrder = append(ns.inOrder, n)
	}
	return &n.Variable
}

func (ns *names) bind(v *parser.Variable) { ns.byText[v.Name].bound = true }

// binds reports whether an assignment or a parameter in n has the given name.
func binds(n parser.Node, name string) bool {
	switch n := n.(type) {
	case *parser.Assign:
		if n.Var.Name == name {
			return true
		}
	case *parser.Function:
		if slices.ContainsFunc(n.Params, func(v *parser.Variable) bool { return v.Name == name }) {
			return true
		}
	}
	return slices.ContainsFunc(parser.Children(n), func(child parser.Node) bool { return binds(child, name) })
}

// distinct maps the fields, parameters or catches of one construct to their offsets.
type distinct map[string]int

// requireDistinct reports name, written as t, if it has been seen before.
func (p *reader) requireDistinct(seen distinct, what, name string, t token) {
	first, repeated := seen[name]
	if !repeated {
		seen[name] = t.Start
		return
	}
	p.report(t.Span, complaint{
		fmt.Sprintf("repeated %s %s", what, front.Quote(name)),
		fmt.Sprintf("the first is on line %d; rename or remove one", p.src.LineAt(first)),
	})
}
