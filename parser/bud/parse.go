// Package bud parses Bud.
//
// The parser descends recursively, in time linear in the source, and resolves
// names as it goes. Nesting is limited to [parser.MaxNesting], and a tree to
// 200,000 levels.
//
// A program becomes two scopes. The outer one holds the functions, as hidden
// variables that are assigned before the first statement. The inner one holds
// the top level's variables, which the functions therefore cannot see.
//
// A mistake with an obvious repair is reported and parsed as if repaired. Any
// other abandons its line.
package bud

import (
	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// Parse returns the program in src as a function without parameters. An error
// is a [parser.Diagnostics].
func Parse(src *parser.Source) (*parser.Function, error) {
	p := newReader(src)
	return p.result(p.program())
}

// ParseExpression reads text that is to be evaluated within a program that
// [Parse] returned, where the given variables are in sight. It also accepts
// what a debugger writes: Void, and x[i] for x.get(i).
func ParseExpression(src *parser.Source, program *parser.Function, inSight map[string]*parser.Variable) (*parser.Function, error) {
	p := newReader(src)
	p.inDebugger, p.functions = true, functions{}
	for _, v := range program.Body.(*parser.Scope).Vars {
		p.functions[v.Name] = &function{Variable: v}
	}
	for name, v := range inSight {
		p.scope.byName[name] = &variable{Variable: v, settled: true}
	}
	return p.result(&parser.Function{Span: parser.Span{End: len(src.Text)}, Body: p.topLevel()})
}

// Outline returns a small stand-in for program, which serves [ParseExpression] as well.
func Outline(program *parser.Function) *parser.Function {
	return &parser.Function{Body: &parser.Scope{Vars: program.Body.(*parser.Scope).Vars, Body: &parser.Block{}}}
}

// Check returns the errors and warnings for src, in source order. It stops at
// 20 errors and at 100 warnings, and says so.
func Check(src *parser.Source) parser.Diagnostics {
	p := newReader(src)
	p.checkDepth(p.program())
	p.warnOfArgumentCounts()
	return p.All()
}

func (p *reader) result(tree *parser.Function) (*parser.Function, error) {
	p.checkDepth(tree)
	if len(p.Errors) > 0 {
		return nil, p.Err()
	}
	return tree, nil
}

// program = { function | statement }
func (p *reader) program() *parser.Function {
	top := p.topLevel()
	outer := &parser.Scope{Span: top.Span, Body: &parser.Block{Body: append(p.definitions, top)}}
	for _, name := range p.functions.names() {
		outer.Vars = append(outer.Vars, p.functions[name].Variable)
	}
	return &parser.Function{Span: parser.Span{End: len(p.src.Text)}, Body: outer}
}

func (p *reader) topLevel() *parser.Scope {
	var body []parser.Node
	for p.skipBlankLines(); !p.at(tokEOF); p.skipBlankLines() {
		body = p.item(body)
	}
	block := p.blockOf(body)
	return p.closeScope(block.Span, block)
}

// checkDepth catches chains that are too long only when taken together.
func (p *reader) checkDepth(tree *parser.Function) {
	// Every few levels take at least a character.
	const levelsPerByte = 4
	if len(p.Errors) == 0 && levelsPerByte*len(p.src.Text) > front.MaxDepth {
		p.CheckDepth(tree)
	}
}
