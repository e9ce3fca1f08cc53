// Package honu parses both dialects of Honu: #lang honu, with its macros and
// operators, and #honu, with its gradual types. Expansion and type checking
// happen here, so the tree holds only what runs, run-time checks included. Its
// operations are those of package op.
package honu

import (
	"strings"

	"hbdbg/parser"
	"hbdbg/parser/honu/internal/expand"
	"hbdbg/parser/honu/internal/lower"
	"hbdbg/parser/honu/internal/read"
	"hbdbg/parser/honu/internal/typed"
	"hbdbg/parser/honu/internal/unparse"
	"hbdbg/parser/internal/front"
)

// A Program is a parsed program.
type Program struct {
	Tree *parser.Function // without parameters

	dialect read.Dialect
	lowerer lowerer
}

// A lowerer is one dialect's front end.
type lowerer interface {
	Lower(report *front.Report, file *read.File) *parser.Function
	Expression(report *front.Report, file *read.File, inSight map[string]*parser.Variable) *parser.Function
	Builtins() []string
}

// Parse reads the program in src, whose first line names its dialect. An error
// is a [parser.Diagnostics].
func Parse(src *parser.Source) (*Program, error) {
	dialect, start, ok := read.Header(src.Text)
	if !ok {
		return nil, badHeader(src)
	}
	p := &Program{dialect: dialect, lowerer: new(lower.Program)}
	if p.Typed() {
		p.lowerer = new(typed.Program)
	}
	var err error
	p.Tree, err = p.parse(src, start, p.lowerer.Lower)
	if err != nil {
		return nil, err
	}
	return p, nil
}

func badHeader(src *parser.Source) error {
	hint := "`#lang honu` has macros and loops, and `#honu` has types"
	if meant := front.DidYouMean(strings.TrimSpace(src.Line(1)), []string{"#lang honu", "#honu"}); meant != "" {
		hint = meant
	}
	return parser.Diagnostics{{Source: src, Span: src.LineSpan(1), Message: "the first line must be `#lang honu` or `#honu`, and nothing else", Hint: hint}}
}

func (p *Program) parse(src *parser.Source, start int, lower func(*front.Report, *read.File) *parser.Function) (tree *parser.Function, err error) {
	report := &front.Report{Source: src}
	if file := p.read(report, start); len(report.Errors) == 0 {
		front.Attempt(func() { tree = lower(report, file) })
	}
	if len(report.Errors) == 0 {
		report.CheckDepth(tree)
	}
	if err := report.Err(); err != nil {
		return nil, err
	}
	return tree, nil
}

func (p *Program) read(report *front.Report, start int) *read.File {
	if p.Typed() {
		return p.dialect.Read(report, start, typed.Level)
	}
	return p.dialect.Read(report, start, expand.Level)
}

// Typed reports whether p is written in #honu. Each of its functions then takes
// one hidden argument after those that are written.
func (p *Program) Typed() bool { return p.dialect == read.Typed }

// ParseExpression reads statements that are to be evaluated inside p, with the
// given variables in sight. They can use the macros of its top level.
func (p *Program) ParseExpression(src *parser.Source, inSight map[string]*parser.Variable) (*parser.Function, error) {
	return p.parse(src, 0, func(report *front.Report, file *read.File) *parser.Function {
		return p.lowerer.Expression(report, file, inSight)
	})
}

// Builtins returns the names, other than variables, that ParseExpression takes, in no
// order: the dialect's own, and the macros and operators of p's top level.
func (p *Program) Builtins() []string { return p.lowerer.Builtins() }

// Expand returns the program in src without its macros and operators, as a
// program that does the same. Names that hygiene tells apart are numbered.
func Expand(src *parser.Source) (string, error) {
	p, err := Parse(src)
	if err != nil {
		return "", err
	}
	if p.Typed() {
		return src.Text, nil
	}
	report := &front.Report{Source: src}
	return unparse.Program(report, p.read(report, 0)), nil // the first line is also a comment
}
