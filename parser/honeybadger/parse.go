// Package honeybadger parses Honey Badger.
//
// The parser descends recursively, in time linear in the source. Nesting is
// limited to [parser.MaxNesting]. Flat chains (a + b + …, else if, f(a)(b)…)
// are read in a loop but still make a deep tree, so a tree is also limited to
// 200,000 levels, not counting Statements. Code that recurses over a tree can
// rely on that.
//
// A mistake with an obvious repair is reported and parsed as if repaired. Any
// other unwinds to the enclosing braces, which skip to their next statement.
package honeybadger

import (
	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// Parse returns the program in src as a function without parameters. The body
// of an empty program is an empty Block. An error is a [parser.Diagnostics].
func Parse(src *parser.Source) (*parser.Function, error) {
	return ParseExpression(src, nil)
}

// ParseExpression is like [Parse], for text that is to be evaluated inside
// program: not is a name in src if it is one there. The program may be nil.
func ParseExpression(src *parser.Source, program *parser.Function) (*parser.Function, error) {
	p := newReader(src, program)
	parsed := p.program()
	if err := p.Err(); err != nil {
		return nil, err
	}
	return parsed, nil
}

// Outline returns a small stand-in for program, which serves [ParseExpression] as well.
func Outline(program *parser.Function) *parser.Function {
	outline := &parser.Function{Body: &parser.Block{}}
	if binds(program, notWord) {
		outline.Params = []*parser.Variable{{Name: notWord}}
	}
	return outline
}

// Check returns the errors and warnings for src, in source order. It stops at
// 20 errors and at 100 warnings, and says so.
func Check(src *parser.Source) parser.Diagnostics {
	p := newReader(src, nil)
	p.program()
	if len(p.Errors) == 0 { // else a binding may lie in the text that was skipped
		p.warnOfUnboundNames()
	}
	return p.All()
}

// program = [ expression ]
func (p *reader) program() *parser.Function {
	whole := parser.Span{End: len(p.src.Text)}
	program := &parser.Function{Span: whole, Body: &parser.Block{}}
	if p.at(tokEnd) {
		return program
	}
	switch {
	case !front.Attempt(func() { program.Body = p.statement() }):
		p.skipStatement()
	case !p.at(tokEnd):
		p.reportLeftovers()
	case len(p.Errors) == 0:
		p.checkDepth(program.Body)
	}
	return program
}
