// Package unparse writes a #lang honu program back as text, with its macros and
// operators expanded.
package unparse

import (
	"strings"

	"hbdbg/parser"
	"hbdbg/parser/honu/internal/expand"
	"hbdbg/parser/honu/internal/read"
	"hbdbg/parser/internal/front"
)

// Program returns a program that does what the given one does, which must have
// no errors.
func Program(report *front.Report, file *read.File) string {
	p := printer{Expander: &expand.Expander{Report: report}, scope: new(expand.Scope), names: newNames()}
	p.write("#lang honu")
	p.open(expand.Whole(file))
	p.write("\n")
	var out strings.Builder
	for _, piece := range p.pieces {
		out.WriteString(piece.text)
		if piece.variable != nil {
			out.WriteString(p.names.of(piece.variable))
		}
	}
	return out.String()
}

// A piece is some text, and then a variable's name, which is chosen last.
type piece struct {
	text     string
	variable *parser.Variable
}

type printer struct {
	*expand.Expander
	scope  *expand.Scope
	names  *names
	pieces []piece
	indent int
}

func (p *printer) write(text string) { p.pieces = append(p.pieces, piece{text: text}) }

// variable writes some text, and then v's name.
func (p *printer) variable(before string, v *parser.Variable) {
	p.pieces = append(p.pieces, piece{before, v})
}

func (p *printer) newline() {
	const deepest = 40 // so that the text stays in proportion to the program
	p.write("\n" + strings.Repeat("  ", min(p.indent, deepest)))
}

func (p *printer) enter() (leave func()) {
	outer := p.scope
	p.scope = outer.Inner()
	return func() { p.scope = outer }
}

func (p *printer) bind(name *expand.Name) *parser.Variable {
	v := p.Bind(p.scope, name).Var
	p.names.declare(v)
	return v
}

func (p *printer) block(b *expand.Block) {
	defer p.enter()()
	p.braces(b)
}

// braces writes b's statements, and defines their names in the current scope.
func (p *printer) braces(b *expand.Block) {
	p.write("{")
	start := len(p.pieces)
	p.indent++
	p.open(b)
	p.indent--
	if len(p.pieces) > start {
		p.newline()
	}
	p.write("}")
}

func (p *printer) open(b *expand.Block) {
	statements := p.Open(b, p.scope)
	for _, v := range p.scope.Vars {
		p.names.declare(v)
	}
	for _, o := range p.scope.Operators {
		p.newline()
		p.variable("function ", o.Holder)
		p.function(o.Function())
	}
	if endsVoid := p.statements(statements); endsVoid && len(statements) > 1 && p.indent > 0 {
		p.newline()
		p.write("{};")
	}
}

// statements reports whether the last one wrote nothing, though it has the
// block's value.
func (p *printer) statements(statements []expand.Node) (endsVoid bool) {
	for _, n := range statements {
		switch n := n.(type) {
		case *expand.Declaration:
			endsVoid = true
		case *expand.Splice:
			endsVoid = p.statements(n.Body) || len(n.Body) == 0
		default:
			p.newline()
			p.statement(n)
			endsVoid = false
		}
	}
	return endsVoid
}

func (p *printer) statement(n expand.Node) {
	switch n := n.(type) {
	case *expand.Struct:
		p.names.pair(n.Make.Var, n.Test.Var)
		p.variable("struct ", n.Make.Var)
		p.write(" { " + strings.Join(n.Type.Fields, ", ") + " }")
	case *expand.Class:
		p.class(n)
	case *expand.Unpack:
		p.write("var ")
		for i, b := range n.Bindings {
			p.variable(separator(i), b.Var)
		}
		p.write(" = ")
		p.expr(n.Value)
		p.write(";")
	case *expand.Define:
		if fn, ok := n.Function(); ok {
			p.variable("function ", n.Binding.Var)
			p.function(fn)
			return
		}
		p.variable("var ", n.Binding.Var)
		p.write(" = ")
		p.expr(n.Value)
		p.write(";")
	default:
		p.expr(n)
		p.write(";")
	}
}

func (p *printer) class(n *expand.Class) {
	defer p.enter()()
	p.variable("class ", n.Binding.Var)
	p.write("(")
	for i, param := range n.Params {
		p.variable(separator(i), p.Bind(p.scope, param).Var)
	}
	p.write(") ")
	p.braces(n.Body)
	p.names.keep(p.scope.Vars)
}

// function writes the parameters and the body.
func (p *printer) function(n *expand.Function) {
	defer p.enter()()
	p.write("(")
	for i, param := range n.Params {
		p.variable(separator(i), p.bind(param))
	}
	p.write(") ")
	if block, ok := n.Body.(*expand.Block); ok {
		p.block(block)
		return
	}
	p.write("{ ")
	p.expr(n.Body)
	p.write(" }")
}

func separator(i int) string {
	if i == 0 {
		return ""
	}
	return ", "
}
