// Package bud holds the rules of Bud.
//
// Void is the machine's unit, a list an array, and a map a table whose names
// are the display forms of its keys. A fault is an exception that nothing can
// catch.
package bud

import (
	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
	syntax "hbdbg/parser/bud"
)

// The kinds of fault.
const (
	invalidType      = "InvalidType"
	typeMismatch     = "TypeMismatch"
	unknownFunction  = "UnknownFunction"
	argumentMissing  = "ArgumentMissing"
	tooManyArguments = "TooManyArguments"
	cannotBeHashed   = "ValueCannotBeHashed"
	outOfRange       = "ValueOutOfRange"
	stackOverflow    = "StackOverflow"
)

type language struct{ program *parser.Function }

// New returns the rules for one program.
func New() rules.Language { return &language{} }

func (l *language) Parse(src *parser.Source) (*parser.Function, error) {
	tree, err := syntax.Parse(src)
	if err == nil {
		l.program = syntax.Outline(tree)
	}
	return tree, err
}

func (l *language) ParseExpression(src *parser.Source, inSight map[string]*parser.Variable) (*parser.Function, error) {
	return syntax.ParseExpression(src, l.program, inSight)
}

func (*language) Check(src *parser.Source) parser.Diagnostics { return syntax.Check(src) }

func (*language) Highlight(src *parser.Source) []parser.Token { return syntax.Highlight(src) }

func (*language) Builtins() []string { return syntax.Builtins() }

func (*language) Traits() rules.Traits {
	return rules.Traits{Lexical: true, EqualsCompares: true, AddsStrings: true, Truth: rules.TruthOfFilled}
}

func (*language) Test(v value.Value, _ rules.Guard) (bool, error) { return truthy(v), nil }

func (*language) Undefined(string) (value.Value, error) { return value.Unit(), nil }

// BadCall always has a function, since nothing else can be written as a callee.
func (*language) BadCall(_ *rules.Env, _ value.Value, fn *parser.Function, args int) error {
	return wrongCount(fn.Name, len(fn.Params), args)
}

func (*language) Overflow() error { return rules.Throw(stackOverflow, "too many nested calls") }

func wrongCount(callee string, params, args int) error {
	kind := argumentMissing
	if args > params {
		kind = tooManyArguments
	}
	return &rules.Exception{Name: kind, Message: syntax.WrongCount(callee, params, args)}
}

// fault is the outcome of an operation that fails.
func fault(kind, format string, args ...any) (value.Value, error) {
	return value.Value{}, rules.Throw(kind, format, args...)
}

// describe gives the kind of v and the start of its text, for a message.
func describe(v value.Value) string {
	const width = 32
	if v.IsUnit() {
		return "Void"
	}
	return string(kindOf(v)) + " " + value.Cut(value.Preview(v, debuggerForm, width), width)
}

// orVoid turns "no such item" into void.
func orVoid(v value.Value) value.Value {
	if v.IsNone() {
		return value.Unit()
	}
	return v
}
