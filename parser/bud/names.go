package bud

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// A scope is what the parser knows of the function, or top level, that it is in.
type scope struct {
	function *function // nil at the top level
	outer    *scope    // only for advice: its variables are out of reach
	byName   map[string]*variable
	declared []*parser.Variable

	returns *parser.Escape
	loop    *loop // the innermost
	exits   int   // how many break, continue and return have been read
}

type variable struct {
	*parser.Variable
	// settled is set once the first assignment has been read. From then on the
	// variable hides a function of its name, which allows sum := sum(list).
	settled bool
}

func newScope(outer *scope) *scope {
	return &scope{outer: outer, byName: map[string]*variable{}}
}

func hidden(name string) *parser.Variable {
	return &parser.Variable{Name: name, Lexical: true, Hidden: true}
}

// declare returns the variable called name, which is known from here on.
func (s *scope) declare(name string) *variable {
	v := s.byName[name]
	if v == nil {
		v = &variable{Variable: &parser.Variable{Name: name, Lexical: true}}
		s.byName[name], s.declared = v, append(s.declared, v.Variable)
	}
	return v
}

// temporary returns a variable that no program can name.
func (s *scope) temporary(purpose string) *parser.Variable {
	v := hidden(purpose)
	s.declared = append(s.declared, v)
	return v
}

// closeScope returns the whole body of the current function or top level.
func (p *reader) closeScope(span parser.Span, body *parser.Block) *parser.Scope {
	whole := p.valued(body)
	if returns := p.scope.returns; returns != nil {
		returns.Body = whole
		whole = returns
	}
	return &parser.Scope{Span: span, Vars: p.scope.declared, Body: whole}
}

// returnsFrom returns what a return statement leaves. A body without one has no Escape,
// which would keep its tree until all of it is compiled.
func (s *scope) returnsFrom() *parser.Escape {
	if s.returns == nil {
		s.returns = &parser.Escape{}
	}
	return s.returns
}

// read returns the reading of the variable that t names.
func (p *reader) read(t token) parser.Node {
	name := p.text(t)
	if v := p.scope.byName[name]; v != nil {
		return &parser.Name{Span: t.Span, Var: v.Variable}
	}
	// Advice takes time, so none is worked out for an error that is not shown.
	if isVoid := p.inDebugger && name == string(ToVoid); !isVoid && !p.quiet {
		p.report(t.Span, p.unknownVariable(t))
	}
	if p.atMistypedAssignment(t) {
		p.scope.declare(name)
	}
	return &parser.Literal{Span: t.Span, Value: parser.Unit{}}
}

// atMistypedAssignment reports whether t, just read, starts a line like x = 1.
func (p *reader) atMistypedAssignment(t token) bool {
	return t.first && !p.inDebugger && p.text(p.tok) == "="
}

func (p *reader) unknownVariable(t token) complaint {
	name := p.text(t)
	_, isBuiltin := builtins[name]
	switch {
	case p.atMistypedAssignment(t):
		return complaint{"there is no variable " + p.quote(t) + " to compare", "assign with `:=`"}
	case p.functions[name] != nil || isBuiltin:
		return complaint{p.quote(t) + " is a function, not a value", "call it, as in " + front.Quote(name+"(…)")}
	case p.scope.outer != nil && p.scope.outer.byName[name] != nil:
		return complaint{"a function cannot see the top-level variable " + p.quote(t), "pass it as an argument"}
	case p.inDebugger:
		return complaint{"there is no variable " + p.quote(t) + " here", front.DidYouMean(name, p.scope.names())}
	}
	hint := cmp.Or(foreignWords[name], front.DidYouMean(name, append(p.scope.names(), reservedWords...)), "assign it with `:=` above this line")
	return complaint{"there is no variable " + p.quote(t) + " here", hint}
}

func (s *scope) names() []string { return slices.Sorted(maps.Keys(s.byName)) }

// functions are those that a program declares, by name.
type functions map[string]*function

type function struct {
	*parser.Variable
	header parser.Span // of the latest declaration, once one has been read
	params int
}

func (fs functions) names() []string { return slices.Sorted(maps.Keys(fs)) }

// callOf returns a call of what t names.
func (p *reader) callOf(t token, args []parser.Node) parser.Node {
	span, fn := p.since(t.Start), p.functions[p.text(t)]
	if t.kind == tokThis {
		fn = p.scope.function
	}
	if fn != nil {
		call := &parser.Call{Span: span, Callee: &parser.Name{Var: fn.Variable}, Args: args}
		p.calls = append(p.calls, call)
		return call
	}
	b, ok := builtins[p.text(t)]
	if ok {
		p.warnOfArguments(span, p.text(t), b.params, len(args))
	}
	return &parser.Apply{Span: span, Op: b.op, Args: args}
}

// checkCallee reports t unless it names something to call.
func (p *reader) checkCallee(t token) {
	name := p.text(t)
	_, isBuiltin := builtins[name]
	v, known := p.scope.byName[name], isBuiltin || p.functions[name] != nil
	switch {
	case p.quiet:
	case t.kind == tokThis && p.inDebugger:
		p.report(t.Span, complaint{"`this` cannot be used in the debugger", "call the function by its name"})
	case t.kind == tokThis && p.scope.function == nil:
		p.report(t.Span, complaint{"`this` is outside any function", "call a function by its name"})
	case v != nil && !known:
		p.report(t.Span, complaint{p.quote(t) + " is a variable, so it cannot be called", "functions are not values"})
	case v != nil && v.settled && !p.inDebugger:
		p.report(t.Span, complaint{p.quote(t) + " is a variable here, which hides the function", "rename the variable"})
	case t.kind != tokThis && !known:
		candidates := slices.Concat(p.functions.names(), strings.Fields("print readline if return"))
		p.report(t.Span, complaint{"there is no function " + p.quote(t), cmp.Or(foreignWords[name], front.DidYouMean(name, candidates))})
	}
}
