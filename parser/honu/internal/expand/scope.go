package expand

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"hbdbg/parser"
	"hbdbg/parser/honu/internal/read"
	"hbdbg/parser/honu/op"
)

// A Binding is what a name means: a variable, or syntax.
type Binding struct {
	Var  *parser.Variable // nil for syntax
	Span parser.Span      // of its binder; zero if it is built in
	// IsClass is set on the variable that a class defines.
	IsClass bool

	scope         *Scope
	form          form
	macro         *macro
	class         *class
	prefix, infix *Operator // a postfix operator counts as infix
}

// A Scope is the names that one block or binding form defines.
type Scope struct {
	Vars      []*parser.Variable
	Operators []*Operator // those that have a Holder

	outer    *Scope
	bindings map[Ident]*Binding

	depth int
	// outside remembers what names mean in the scopes around this one, which
	// are complete by the time that it is made.
	outside map[Ident]*Binding
}

// rememberEvery is how many scopes apart those are that remember lookups. It
// keeps a use of a name from costing as much as the code is deep.
const rememberEvery = 32

// Inner returns a new scope within s, which may be nil.
func (s *Scope) Inner() *Scope {
	if s == nil {
		return &Scope{}
	}
	return &Scope{outer: s, depth: s.depth + 1}
}

// Lookup returns what id means in s. It is nil for a built-in function or
// constant, as for a name that means nothing.
func (s *Scope) Lookup(id Ident) *Binding {
	for {
		if b := s.find(id); b != nil {
			return b
		}
		if id.Mark == nil {
			return builtinSyntax[id.Name]
		}
		s, id.Mark = id.Mark.home, id.Mark.outer
	}
}

// find returns the nearest binding of exactly id, or nil.
func (s *Scope) find(id Ident) (b *Binding) {
	var nearest *Scope // that remembers lookups, but not yet this one
	for known := false; s != nil && !known; s = s.outer {
		b, known = s.bindings[id]
		if known || s.depth == 0 || s.depth%rememberEvery != 0 {
			continue
		}
		b, known = s.outside[id]
		if !known && nearest == nil {
			nearest = s
		}
	}
	if nearest != nil {
		if nearest.outside == nil {
			nearest.outside = map[Ident]*Binding{}
		}
		nearest.outside[id] = b
	}
	return b
}

// Names returns the variables and macros that a name with the given mark could
// refer to, sorted.
func (s *Scope) Names(mark *Mark) []string {
	names := map[string]bool{}
	for ; s != nil; s = s.outer {
		for id := range s.bindings {
			if id.Mark == nil || id.Mark == mark {
				names[id.Name] = true
			}
		}
	}
	for name, b := range builtinSyntax {
		names[name] = b.form != formUnsupported
	}
	maps.DeleteFunc(names, func(_ string, usable bool) bool { return !usable })
	return slices.Sorted(maps.Keys(names))
}

// SyntaxNames returns the macros, forms and operators that an expression in s can use,
// but for those that are signs.
func (s *Scope) SyntaxNames() []string {
	return slices.DeleteFunc(s.Names(nil), func(name string) bool {
		b := s.Lookup(Ident{Name: name})
		return b.Var != nil || b.class != nil || b.form.isDefinition() || !read.Macros.IsName(name)
	})
}

// Hides reports whether a macro has bound name in s out of the user's sight,
// and which macro.
func (s *Scope) Hides(name string) (macro string, ok bool) {
	for ; s != nil; s = s.outer {
		for _, v := range s.Vars {
			if v.Name == name && v.Macro != nil {
				return v.Macro.Name, true
			}
		}
	}
	return "", false
}

// Shadowing yields the variables in s, of the user's and with the given name, that
// are nearer than b.
func (s *Scope) Shadowing(name string, b *Binding) iter.Seq[*parser.Variable] {
	return func(yield func(*parser.Variable) bool) {
		for s := s; s != nil; s = s.outer {
			other := s.bindings[Ident{Name: name}]
			if other != nil && (other == b || other.Var != nil && !yield(other.Var)) {
				return
			}
			if b != nil && b.scope == s {
				return
			}
		}
	}
}

// Borrow binds name to a variable that is declared elsewhere.
func (s *Scope) Borrow(name string, v *parser.Variable) { s.bind(Ident{Name: name}, &Binding{Var: v}) }

func (s *Scope) bind(id Ident, b *Binding) {
	if s.bindings == nil {
		s.bindings = map[Ident]*Binding{}
	}
	s.bindings[id], b.scope = b, s
}

// A form is built-in syntax that starts with a name.
type form uint8

const (
	formNone form = iota
	formIf
	formWhen
	formCond
	formFor
	formFold
	formWhile
	formFunction
	formElse
	formUnsupported
	formArrow

	// These give way to a variable, even one that is bound later.
	formClass
	formNew

	// Definitions, which isDefinition lists.
	formVar
	formStruct
	formProvide
	formMacro
	formPattern
	formBinaryOperator
	formUnaryOperator
	formOperator
)

// mayBeVariable reports whether f's name is taken for a variable's where it is used like one.
func (f form) mayBeVariable() bool { return f == formUnsupported || f == formClass || f == formNew }

func (f form) isDefinition() bool { return f == formVar || f == formStruct || f.isDeclaration() }

// isDeclaration reports whether f is a definition that parses to a [Declaration].
func (f form) isDeclaration() bool {
	switch f {
	case formProvide, formMacro, formPattern, formBinaryOperator, formUnaryOperator, formOperator:
		return true
	}
	return false
}

var builtinSyntax = func() map[string]*Binding {
	table := map[string]*Binding{}
	for names, f := range map[string]form{
		"if": formIf, "when": formWhen, "cond": formCond, "for": formFor, "fold": formFold, "while": formWhile,
		"function fun": formFunction, "else": formElse, "var": formVar, "struct structure": formStruct,
		"provide": formProvide, "macro": formMacro, "pattern": formPattern, "operator": formOperator,
		"binary_operator": formBinaryOperator, "unary_operator": formUnaryOperator,
		"class": formClass, "new": formNew, "->": formArrow,
		needsRacket: formUnsupported, leftOut: formUnsupported,
	} {
		for name := range strings.FieldsSeq(names) {
			table[name] = &Binding{form: f}
		}
	}
	for _, o := range infixOperators {
		table[o.Name] = &Binding{infix: o}
	}
	for _, o := range prefixOperators {
		if table[o.Name] == nil {
			table[o.Name] = &Binding{}
		}
		table[o.Name].prefix = o
	}
	return table
}()

var infixOperators = []*Operator{
	{Name: "*", level: 2, Code: op.Multiply},
	{Name: "/", level: 2, Code: op.Divide},
	{Name: "%", level: 2, Code: op.Modulo},
	{Name: "^", level: 2, Code: op.Power, right: true},
	{Name: "+", level: 1, Code: op.Add},
	{Name: "-", level: 1, Code: op.Subtract},
	{Name: "==", level: 1, Code: op.Equal},
	{Name: "!=", level: 1, Code: op.NotEqual},
	{Name: "string_equal", level: 1, Code: op.StringEqual},
	{Name: "<", level: 0.9, Code: op.Less},
	{Name: "<=", level: 0.9, Code: op.LessEqual},
	{Name: ">", level: 0.9, Code: op.Greater},
	{Name: ">=", level: 0.9, Code: op.GreaterEqual},
	{Name: "&&", level: 0.5, Effect: And},
	{Name: "and", level: 0.5, Effect: And},
	{Name: "||", level: 0.5, Effect: Or},
	{Name: "or", level: 0.5, Effect: Or},
	{Name: "::", level: 0.1, Code: op.Cons, right: true},
	{Name: "map", level: 0.09, Effect: Maps},
	{Name: "to", level: 0.001, Code: op.Range},
	{Name: "|", level: 0.001, Effect: Pipes},
	{Name: "=", level: 0.0001, Effect: Assigns},
	{Name: "+=", level: 0.0001, Effect: Updates, Code: op.Add},
	{Name: "-=", level: 0.0001, Effect: Updates, Code: op.Subtract},
	{Name: "*=", level: 0.0001, Effect: Updates, Code: op.Multiply},
	{Name: "/=", level: 0.0001, Effect: Updates, Code: op.Divide},
	{Name: "=>", level: 0.00001, Effect: Abstracts},
}

var prefixOperators = []*Operator{
	{Name: "+", level: 1, Code: op.Plus},
	{Name: "-", level: 1, Code: op.Negate},
	{Name: "!", level: 0.7, Code: op.Not},
	{Name: "not", level: 0.7, Code: op.Not},
}

// Level is the dialect's [read.Levels].
func Level(spelling string) (level float64, isInfix bool) {
	if b := builtinSyntax[spelling]; b != nil && b.infix != nil {
		return b.infix.level, true
	}
	return 0, false
}

// IsKeyword reports whether name is built-in syntax, unless it is shadowed.
func IsKeyword(name string) bool {
	b := builtinSyntax[name]
	return b != nil && b.form != formUnsupported
}

// IsForm reports whether name starts a built-in form, and is no usual name for a variable.
func IsForm(name string) bool {
	return IsKeyword(name) && builtinSyntax[name].form != formNone && !builtinSyntax[name].form.mayBeVariable()
}
