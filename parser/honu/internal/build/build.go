// Package build makes the parts of the shared tree that both dialects need.
package build

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"hbdbg/parser"
	"hbdbg/parser/honu/op"
	"hbdbg/parser/internal/front"
)

// Hidden returns a variable that the debugger does not show.
func Hidden(name string) *parser.Variable {
	return &parser.Variable{Name: name, Lexical: true, Hidden: true}
}

// Get reads v without a step.
func Get(v *parser.Variable) parser.Node { return &parser.Name{Var: v} }

// Set writes v without a step.
func Set(v *parser.Variable, value parser.Node) parser.Node {
	return &parser.Assign{Var: v, Value: value}
}

// Do applies o without a step.
func Do(o parser.Op, args ...parser.Node) parser.Node { return &parser.Apply{Op: o, Args: args} }

// Void is the void value.
func Void() parser.Node { return &parser.Literal{Value: parser.Unit{}} }

// OnceDefined gives value, but fails as a read of v does until v's definition
// has run.
func OnceDefined(v *parser.Variable, value parser.Node) parser.Node {
	return &parser.Group{Span: value.Extent(), Inner: &parser.Block{Body: []parser.Node{Get(v), value}}}
}

// Block runs body with variables of its own.
func Block(span parser.Span, vars []*parser.Variable, body ...parser.Node) parser.Node {
	block := &parser.Block{Span: span, Body: body}
	if len(vars) == 0 {
		return block
	}
	return &parser.Scope{Span: span, Vars: vars, Body: block}
}

// Prepend makes fn start with some code that takes no step.
func Prepend(fn *parser.Function, setup ...parser.Node) {
	fn.Body = &parser.Block{Span: fn.Body.Extent(), Body: append(setup, fn.Body)}
}

// Number returns a numeric literal.
func Number(report *front.Report, span parser.Span, text string) parser.Node {
	if strings.Contains(text, ".") {
		f, _ := strconv.ParseFloat(text, 64) // one too large is infinite
		return &parser.Literal{Span: span, Value: parser.Float(f)}
	}
	if n, err := strconv.ParseInt(text, 10, 63); err == nil {
		return &parser.Literal{Span: span, Value: parser.Int(n)}
	}
	const bitsPerDigit = 3 // at least
	n := new(big.Int)
	if len(text)*bitsPerDigit <= op.MaxBits {
		n = decimal(text)
	}
	if n.Sign() == 0 || n.BitLen() > op.MaxBits {
		report.Error(span, fmt.Sprintf("this number is larger than the limit of %d bits", op.MaxBits), "")
	}
	return &parser.Apply{Span: span, Op: op.Integer{Int: n}}
}

// decimal reads digits by halves, since SetString takes quadratic time.
func decimal(digits string) *big.Int {
	const short = 2000
	if len(digits) <= short {
		n, _ := new(big.Int).SetString(digits, 10)
		return n
	}
	low := len(digits) / 2
	n := decimal(digits[:len(digits)-low])
	n.Mul(n, new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(low)), nil))
	return n.Add(n, decimal(digits[len(digits)-low:]))
}

// Constant returns the built-in constant of the given name, or nil.
func Constant(span parser.Span, name string) parser.Node {
	switch name {
	case "true", "false":
		return &parser.Literal{Span: span, Value: parser.Bool(name == "true")}
	case "empty":
		return &parser.Apply{Span: span, Op: op.Empty}
	}
	return nil
}

// Source returns text as the source of a built-in function, and its extent.
func Source(text string) (*parser.Source, parser.Span) {
	return parser.NewSource("built-in", text), parser.Span{End: len(text)}
}

// Applier returns a built-in function that applies o to its parameters.
func Applier(name string, o parser.Op, params ...string) *parser.Function {
	source, whole := Source(name + "(" + strings.Join(params, ", ") + ")")
	body := &parser.Apply{Span: whole, Op: o}
	fn := &parser.Function{Name: name, Source: source, Body: body}
	at := len(name) + len("(")
	for _, param := range params {
		v := &parser.Variable{Name: param, Lexical: true}
		shown := &parser.Group{Span: parser.Span{Start: at, End: at + len(param)}, Inner: Get(v)}
		fn.Params = append(fn.Params, v)
		body.Args = append(body.Args, shown)
		at = shown.End + len(", ")
	}
	return fn
}

// Function returns b as a function value that ignores some last arguments.
func Function(b op.Builtin, ignored ...*parser.Variable) *parser.Function {
	if b.Least != b.Most {
		fn := Applier(b.Name, op.Spread{Builtin: b, Hidden: len(ignored)}, "arguments")
		fn.Variadic = true
		return fn
	}
	fn := Applier(b.Name, b, []string{"a", "b", "c"}[:b.Least]...)
	fn.Params = append(fn.Params, ignored...)
	return fn
}

// A Builtins table finds built-in functions by name.
type Builtins map[string]op.Builtin

// Table indexes builtins.
func Table(builtins ...op.Builtin) Builtins {
	table := Builtins{}
	for _, b := range builtins {
		table[b.Name] = b
	}
	return table
}

// Takes describes a built-in function of least to most arguments.
func Takes(name string, code op.Code, least, most int) op.Builtin {
	return op.Builtin{Name: name, Code: code, Least: least, Most: most}
}
