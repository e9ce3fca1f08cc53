// Package honu holds the rules of both dialects of Honu.
package honu

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/dustin/go-humanize/english"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
	syntax "hbdbg/parser/honu"
	"hbdbg/parser/honu/op"
)

// The kinds of run-time error. A program cannot catch one, so the names are for
// people and for the catch command.
const (
	userError       = "Error"
	typeError       = "TypeError"
	checkError      = "CheckError"
	arityError      = "ArityError"
	arithmeticError = "ArithmeticError"
	indexError      = "IndexError"
	fieldError      = "FieldError"
	methodError     = "MethodError"
	keyError        = "KeyError"
	formatError     = "FormatError"
	undefinedError  = "UndefinedError"
	overflowError   = "StackOverflowError"
)

type language struct {
	program *syntax.Program
	empty   value.Value

	structs   []*op.Struct // an instance's first item is its index here
	structIDs map[*op.Struct]int
	classes   map[*op.Struct]*class
	finger    finger
	ascii     [utf8.RuneSelf]sharedChar
}

// New returns the rules for one program.
func New() rules.Language {
	return &language{empty: value.Empty(), structIDs: map[*op.Struct]int{}, classes: map[*op.Struct]*class{}}
}

func (l *language) Parse(src *parser.Source) (_ *parser.Function, err error) {
	l.program, err = syntax.Parse(src)
	if err != nil {
		return nil, err
	}
	tree := l.program.Tree
	l.program.Tree = nil // so that it is freed once compiled
	return tree, nil
}

func (l *language) ParseExpression(src *parser.Source, inSight map[string]*parser.Variable) (*parser.Function, error) {
	return l.program.ParseExpression(src, inSight)
}

func (*language) Check(src *parser.Source) parser.Diagnostics {
	_, err := syntax.Parse(src)
	diagnostics, _ := errors.AsType[parser.Diagnostics](err)
	return diagnostics
}

func (*language) Expand(src *parser.Source) (string, error) { return syntax.Expand(src) }

func (l *language) Highlight(src *parser.Source) []parser.Token {
	return syntax.Highlight(src, l.program)
}

func (l *language) Builtins() []string { return l.program.Builtins() }

func (*language) Traits() rules.Traits {
	return rules.Traits{Lexical: true, TailCalls: true, OrdersByValue: true, Truth: rules.TruthOfAll}
}

func (*language) Test(value.Value, rules.Guard) (bool, error) { return true, nil }

func (*language) Undefined(name string) (value.Value, error) {
	return fail(undefinedError, "%s is used before its definition has run", name)
}

// hiddenArguments is how many arguments each call has beyond those written.
func (l *language) hiddenArguments() int {
	if l.program.Typed() {
		return 1
	}
	return 0
}

func (l *language) BadCall(env *rules.Env, callee value.Value, fn *parser.Function, args int) error {
	switch hidden := l.hiddenArguments(); {
	case callee.Kind() == value.KindGeneric:
		return rules.Throw(typeError, "a generic must be instantiated before it is called, as in f<int>(1)")
	case fn == nil:
		return rules.Throw(typeError, "%s is not a function, and cannot be called", l.quote(env, callee))
	default:
		name := fn.Name
		if name == "" {
			name = "this function"
		}
		return badCount(name, len(fn.Params)-hidden, len(fn.Params)-hidden, args-hidden)
	}
}

func badCount(name string, least, most, got int) error {
	wanted := english.Plural(most, "argument", "")
	if most == op.Many {
		wanted = "at least " + english.Plural(least, "argument", "")
	} else if least < most {
		wanted = fmt.Sprintf("%d or %s", least, wanted)
	}
	return rules.Throw(arityError, "%s takes %s, not %d", name, wanted, got)
}

func (*language) Overflow() error {
	return rules.Throw(overflowError, "calls are nested too deep; only one in tail position takes no room")
}

func (*language) Result(*rules.Env, value.Value) (string, error) { return "", nil }

func (*language) Uncaught(*rules.Exception) string { return "" }

func fail(kind, format string, args ...any) (value.Value, error) {
	return value.Value{}, rules.Throw(kind, format, args...)
}

// A mismatch is an operand of the wrong type. Whoever knows the operation's
// name turns it into an exception.
type mismatch struct {
	wanted string
	got    value.Value
}

func (m *mismatch) Error() string { return "expected " + m.wanted }

func needs(wanted string, got value.Value) (value.Value, error) {
	return value.Value{}, &mismatch{wanted, got}
}

// quote writes v for a message.
func (l *language) quote(env *rules.Env, v value.Value) string {
	const width = 80
	return strings.ReplaceAll(value.Preview(v, l.Display(env), width), "\n", `\n`)
}
