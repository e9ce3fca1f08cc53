// Package honeybadger holds the rules of Honey Badger. Its messages are those
// of the original interpreter, byte for byte.
package honeybadger

import (
	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
	syntax "hbdbg/parser/honeybadger"
)

// The built-in exceptions.
const (
	typeException     = "TypeException"
	valueException    = "ValueException"
	keyException      = "KeyException"
	boundsException   = "OutOfBoundsException"
	eofException      = "EOFException"
	overflowException = "StackOverflowException"
)

type language struct {
	program *parser.Function
	fields  map[string]string // each name that small literals have, to one copy of it
}

// New returns the rules for one program.
func New() rules.Language { return &language{fields: map[string]string{}} }

func (l *language) Parse(src *parser.Source) (*parser.Function, error) {
	tree, err := syntax.Parse(src)
	if err == nil {
		l.program = syntax.Outline(tree)
	}
	return tree, err
}

func (l *language) ParseExpression(src *parser.Source, _ map[string]*parser.Variable) (*parser.Function, error) {
	return syntax.ParseExpression(src, l.program)
}

func (*language) Check(src *parser.Source) parser.Diagnostics { return syntax.Check(src) }

func (*language) Highlight(src *parser.Source) []parser.Token { return syntax.Highlight(src) }

func (*language) Builtins() []string { return syntax.Builtins() }

func (*language) Traits() rules.Traits {
	return rules.Traits{PrintsTrees: true, ChecksCalleeFirst: true, AddsStrings: true, OrdersByValue: true}
}

func (*language) Test(_ value.Value, guard rules.Guard) (bool, error) {
	if guard == rules.GuardLoop {
		return false, typeError("Loop guard non bool")
	}
	return false, typeError("Invalid condition for if.")
}

func (*language) Undefined(name string) (value.Value, error) {
	return value.Value{}, rules.Throw(valueException, "Undefined var %s", name)
}

func (*language) BadCall(_ *rules.Env, _ value.Value, fn *parser.Function, _ int) error {
	if fn == nil {
		return typeError("Can't apply on non-lambda.")
	}
	return typeError("Function call with wrong number of args.")
}

func (*language) Overflow() error {
	return rules.Throw(overflowException, "Too many nested calls.")
}

func typeError(message string) error { return &rules.Exception{Name: typeException, Message: message} }

// complain returns a TypeException that quotes values, as print shows them.
func complain(env *rules.Env, format string, values ...value.Value) (value.Value, error) {
	texts := make([]any, len(values))
	for i, v := range values {
		text, err := toText(env, v)
		if err != nil {
			return value.Value{}, err
		}
		texts[i] = text
	}
	return value.Value{}, rules.Throw(typeException, format, texts...)
}
