// Package typed parses and checks #honu, and turns it into the shared tree with
// its run-time checks in place.
//
// Every function takes one hidden argument more, which says whether its caller
// has checked the others. A call through obj has not, so the function checks
// them itself. A generic is a function of one checking function for each type
// argument.
package typed

import (
	"maps"
	"slices"
	"strings"

	"hbdbg/parser"
	"hbdbg/parser/honu/internal/read"
	"hbdbg/parser/internal/front"
)

// A reader is the state of one parse.
type reader struct {
	*front.Report
	cursor
	typing  bool // the text was typed in the debugger, and needs no last ;
	nesting int
	words   scopes[*typ] // generic parameters, and nil for variables
	returns []*read.Token
}

type cursor struct {
	group *read.Token
	top   *read.Window // the items, if group is the whole file
	next  int
}

// scopes map names to their innermost meaning.
type scopes[T any] struct {
	meanings map[string][]T
	declared []string
}

func (s *scopes[T]) declare(name string, meaning T) {
	if s.meanings == nil {
		s.meanings = map[string][]T{}
	}
	s.meanings[name], s.declared = append(s.meanings[name], meaning), append(s.declared, name)
}

func (s *scopes[T]) lookup(name string) (meaning T, ok bool) {
	if all := s.meanings[name]; len(all) > 0 {
		return all[len(all)-1], true
	}
	return meaning, false
}

// enter opens a scope, which lasts until leave is called.
func (s *scopes[T]) enter() (leave func()) {
	outer := len(s.declared)
	return func() {
		for _, name := range s.declared[outer:] {
			s.meanings[name] = s.meanings[name][:len(s.meanings[name])-1]
		}
		s.declared = s.declared[:outer]
	}
}

// token returns nil past the end of the group.
func (c *cursor) token(i int) *read.Token {
	switch {
	case i < len(c.group.Items):
		return &c.group.Items[i]
	case c.top != nil && c.top.Has(i):
		return &c.top.From(i)[0]
	}
	return nil
}

func (p *reader) atEnd() bool { return p.token(p.next) == nil }

func (p *reader) peek() *read.Token { return p.ahead(0) }

func (p *reader) ahead(n int) *read.Token {
	if t := p.token(p.next + n); t != nil {
		return t
	}
	return p.group.Closer()
}

func (p *reader) take() *read.Token {
	p.next++
	return p.ahead(-1)
}

// at reports whether the next token is spelled text, and is not a variable.
func (p *reader) at(text string) bool {
	if p.atEnd() || p.peek().Text != text {
		return false
	}
	_, shadowed := p.words.lookup(text)
	return !shadowed
}

func (p *reader) accept(text string) bool {
	found := p.at(text)
	if found {
		p.next++
	}
	return found
}

func (p *reader) since(start int) parser.Span {
	return parser.Span{Start: p.token(start).Start, End: p.ahead(-1).End}
}

// onOneLine reports whether no line ends between two of the tokens ahead.
func (p *reader) onOneLine(first, second int) bool {
	return p.Source.LineAt(p.ahead(second).Start) <= p.Source.LineAt(p.ahead(first).End)
}

func (p *reader) fail(span parser.Span, message, hint string) {
	p.Error(span, message, hint)
	front.Bail()
}

func (p *reader) expected(wanted, hint string) {
	p.fail(p.peek().Span, "expected "+wanted+", found "+p.peek().Describe(), hint)
}

func (p *reader) expect(text, hint string) {
	if !p.accept(text) {
		p.expected(front.Quote(text), hint)
	}
}

func (p *reader) expectKind(kind read.Kind, wanted, hint string) *read.Token {
	if p.peek().Kind != kind {
		p.expected(wanted, hint)
	}
	return p.take()
}

func (p *reader) name(wanted, hint string) *read.Token {
	if IsReserved(p.peek().Text) {
		p.expected(wanted, p.peek().Describe()+" is a keyword")
	}
	return kept(p.expectKind(read.Name, wanted, hint))
}

// kept copies a token for a node, which would otherwise hold all those around it too.
func kept(t *read.Token) *read.Token { return new(*t) }

// IsReserved reports whether word cannot name a variable.
func IsReserved(word string) bool {
	switch word {
	case "if", "else", "return", "var", "const", "function":
		return true
	}
	return false
}

// IsKeyword reports whether word is syntax, unless a variable shadows it.
func IsKeyword(word string) bool {
	return IsReserved(word) || word == "time" || word == "provide" || namedTypes[word] != nil
}

// inside parses all the items of a group.
func (p *reader) inside(group *read.Token, parse func()) { p.from(cursor{group: group}, parse) }

// from parses the rest of a group.
func (p *reader) from(start cursor, parse func()) {
	outer := p.cursor
	p.cursor = start
	parse()
	if !p.atEnd() {
		p.expected(start.group.Closer().Describe(), "")
	}
	p.cursor = outer
}

// list parses a group of items with commas between them.
func (p *reader) list(group *read.Token, item func()) {
	p.inside(group, func() {
		for first := true; !p.atEnd(); first = false {
			if !first && !p.accept(",") {
				p.expected("`,` or `)`", "")
			}
			item()
		}
	})
}

// descend enters a nested construct, which ascend leaves.
func (p *reader) descend() {
	p.nesting++
	if p.nesting > parser.MaxNesting+2 {
		p.HaltTooNested(p.peek().Span)
		front.Bail()
	}
}

func (p *reader) ascend() { p.nesting-- }

// isType looks at one token, which is all that a type ever is.
func (p *reader) isType(t *read.Token) bool {
	if t.Kind == read.Parens {
		return slices.ContainsFunc(t.Items, func(t read.Token) bool { return strings.HasSuffix(t.Text, "->") && t.Kind == read.Sign })
	}
	return t.Kind == read.Name && p.named(t.Text) != nil
}

func (p *reader) named(word string) *typ {
	if t, declared := p.words.lookup(word); declared {
		return t
	}
	return namedTypes[word]
}

// typ = name | "(" { typ } "->" typ ")" | "(" { name } ">->" typ ")"
func (p *reader) typ() (t *typ) {
	if !p.isType(p.peek()) {
		p.expected("a type", p.typeAdvice(p.peek()))
	}
	group := p.take()
	if group.Kind == read.Name {
		return p.named(group.Text)
	}
	defer p.words.enter()()
	p.inside(group, func() {
		var params []*typ
		if slices.ContainsFunc(group.Items, func(t read.Token) bool { return t.Text == ">->" }) {
			for !p.accept(">->") {
				params = append(params, p.typeParameter(params))
			}
			t = genericType(params, p.typ())
			return
		}
		for !p.accept("->") {
			params = append(params, p.typ())
		}
		t = functionType(params, p.typ())
	})
	return t
}

func (p *reader) typeParameter(others []*typ) *typ {
	name := p.name("a type parameter", "")
	if same := p.named(name.Text); same != nil && same.index < len(others) && others[same.index] == same {
		p.fail(name.Span, "repeated type parameter "+name.Describe(), "rename or remove one")
	}
	t := &typ{kind: kindParameter, name: name.Text, index: len(others)}
	p.words.declare(t.name, t)
	return t
}

var foreignTypes = map[string]string{
	"double": "write `real`", "float": "write `real`", "long": "write `int`", "boolean": "write `bool`",
	"macro": "only `#lang honu` has macros", "struct": "only `#lang honu` has structs",
	"void": "write `obj`", "Object": "write `obj`", "let": "write `var`", ",": "the parameters of a function type have no commas: `(int int -> int)`",
}

func (p *reader) typeAdvice(t *read.Token) string {
	if advice := foreignTypes[t.Text]; advice != "" {
		return advice
	}
	if hint := front.DidYouMean(t.Text, slices.Sorted(maps.Keys(namedTypes))); hint != "" {
		return hint
	}
	return "the types are obj, bool, int, real, string, `(int -> int)` and `(t >-> (t -> t))`"
}
