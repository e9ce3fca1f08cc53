package build

import (
	"maps"
	"slices"

	"hbdbg/parser"
)

// A Library holds the built-in functions that a program uses as values. Each is
// made once, as the program starts, so that it equals itself.
type Library struct {
	holders     map[string]*parser.Variable
	vars        []*parser.Variable
	definitions []parser.Node
}

// Borrow returns a library for a debugger expression, which shares the functions
// that l has.
func (l *Library) Borrow() *Library { return &Library{holders: maps.Clone(l.holders)} }

// Holder returns the variable that holds the named function, which define makes
// if it is new.
func (l *Library) Holder(name string, define func() *parser.Function) *parser.Variable {
	if l.holders == nil {
		l.holders = map[string]*parser.Variable{}
	}
	if l.holders[name] == nil {
		v := Hidden(name)
		definition := Set(v, define())
		l.holders[name] = v
		l.vars = append(l.vars, v)
		l.definitions = append(l.definitions, definition)
	}
	return l.holders[name]
}

// Unit returns a whole program or debugger expression, which starts by defining
// the library.
func (l *Library) Unit(src *parser.Source, vars []*parser.Variable, body []parser.Node) *parser.Function {
	whole := parser.Span{End: len(src.Text)}
	return &parser.Function{Span: whole, Body: Block(whole, slices.Concat(l.vars, vars), slices.Concat(l.definitions, body)...)}
}
