package expand

import (
	"fmt"
	"slices"

	"hbdbg/parser"
	"hbdbg/parser/honu/internal/read"
	"hbdbg/parser/internal/front"
)

// The limits on expansion. The last two are for a whole program.
const (
	maxExpansionDepth = 1000
	maxExpansionSize  = 2_000_000 // tokens written by templates, and expressions made of them
	maxMatchSteps     = 5_000_000 // attempts to match an element of a pattern
)

// An Expander parses one source. It calls front.Bail once its report is halted.
type Expander struct {
	*front.Report
	// Borrowed is set if macros come from another source. Their templates are
	// then located at their uses.
	Borrowed bool
	Host     *parser.Source // that other source

	features *Features // once they are asked for

	cursor
	scope *Scope
	depth depth
	use   *use // the outermost that is being expanded

	// unsettled is set where the names being read may yet be bound: by a macro
	// that is given them, or further down, if they are in the body of an =>.
	unsettled bool

	failure *failure             // why the last attempt was abandoned
	tried   map[trialKey]outcome // since the last definition

	size, steps, runs int
}

// A depth is how deeply some terms are nested.
type depth struct{ operands, expansions int }

// A use is a macro's name where it is used.
type use struct {
	name string
	span parser.Span
}

// A failure is a syntax error that is not yet known to matter, as it may only
// mean that a pattern does not match.
type failure struct {
	span          parser.Span
	message, hint string
}

// Whole returns a source's tokens as a block, which can be opened once.
func Whole(file *read.File) *Block {
	return &Block{Where: Where{Span: file.Whole.Span}, group: term{Token: file.Whole}, top: read.NewWindow(file)}
}

// Open parses the statements of b, and declares their definitions in scope. At
// the first syntax error it reports that, and returns no statements.
func (x *Expander) Open(b *Block, scope *Scope) (body []Node) {
	x.cursor = cursor{group: b.group, top: b.top}
	if b.unread != nil {
		x.group = term{Token: b.unread.Again(b.Start)}
	}
	x.scope = scope
	x.depth = b.depth
	x.use = b.use
	x.tried = nil
	ok := front.Attempt(func() { body = x.statements() })
	x.use, x.unsettled = nil, false
	if !ok {
		x.Complain(x.failure.span, x.failure.message, x.failure.hint)
	}
	return body
}

// Complain reports an error once, however often macros have copied its cause.
func (x *Expander) Complain(span parser.Span, message, hint string) {
	if !slices.ContainsFunc(x.Errors, func(d *parser.Diagnostic) bool { return d.Span == span }) {
		x.Error(span, message, hint)
	}
	if x.Halted {
		x.fail(span, message, hint)
	}
}

// Bind declares a variable in scope.
func (x *Expander) Bind(scope *Scope, name *Name) *Binding {
	b := &Binding{Var: &parser.Variable{Name: name.Name, Lexical: true}}
	if name.Mark != nil {
		b.Var.Macro = name.Mark.Expansion
	}
	scope.Vars = append(scope.Vars, b.Var)
	x.declare(scope, name, b)
	return b
}

func (x *Expander) declare(scope *Scope, name *Name, b *Binding) {
	if first := scope.bindings[name.Ident]; first != nil {
		hint := fmt.Sprintf("the first is on line %d; rename one, or assign with `=`", x.Source.LineAt(first.Span.Start))
		x.Complain(name.Span, front.Quote(name.Name)+" is defined twice in one scope", hint)
	}
	b.Span, x.tried = name.Span, nil
	scope.bind(name.Ident, b)
}

// Grow counts something that expansion has made at span.
func (x *Expander) Grow(span parser.Span) { x.growBy(span, 1) }

// GrowByLiteral counts a copy of a literal by its length, if it is a long one.
func (x *Expander) GrowByLiteral(span parser.Span, text string) {
	const long, bytesPerToken = 4 << 10, 32
	if len(text) > long {
		x.growBy(span, len(text)/bytesPerToken)
	}
}

func (x *Expander) growBy(span parser.Span, tokens int) {
	x.size += tokens
	if x.size > maxExpansionSize {
		x.halt(span, fmt.Sprintf("macros expand to more than the limit of %d tokens and expressions", maxExpansionSize),
			"look for a macro that doubles its input, or that substitutes an argument twice at each level")
	}
}

// halt ends the parse, blaming the macro use in progress if there is one.
func (x *Expander) halt(span parser.Span, message, hint string) {
	if x.use != nil {
		span = x.use.span
	}
	x.Halt(span, message, hint)
	x.fail(span, message, hint)
}

func (x *Expander) fail(span parser.Span, message, hint string) {
	if x.use != nil && !x.use.span.Contains(span) {
		message += x.InUse(x.use.name, x.use.span)
	}
	x.failure = &failure{span, message, hint}
	front.Bail()
}

// InUse ends a message with the macro use that it arose in.
func (x *Expander) InUse(macro string, use parser.Span) string {
	return fmt.Sprintf(", in the use of %s on line %d", front.Quote(macro), x.Source.LineAt(use.Start))
}

// expected fails at the next term.
func (x *Expander) expected(wanted, hint string) {
	t := x.peek()
	x.fail(t.Span, "expected "+wanted+", found "+x.describe(t), hint)
}

func (x *Expander) describe(t term) string {
	if t.parsed != nil {
		return "the expression " + front.Quote(x.Source.Slice(t.Span))
	}
	return t.Describe()
}

func (x *Expander) expect(text, hint string) {
	if !x.accept(text) {
		x.expected(front.Quote(text), hint)
	}
}

func (x *Expander) expectKind(kind read.Kind, wanted, hint string) term {
	if !x.peek().isKind(kind) {
		x.expected(wanted, hint)
	}
	return x.take()
}

func (x *Expander) expectEnd(hint string) {
	if !x.atEnd() {
		x.expected(x.group.Closer().Describe(), hint)
	}
}

// name reads a name, or a matched expression that is nothing more.
func (x *Expander) name(wanted, hint string) *Name {
	if x.peek().Kind != read.Name {
		x.expected(wanted, hint)
	}
	return nameOf(x.take())
}

func nameOf(t term) *Name { return &Name{between(t, t), t.ident()} }

// inside parses the items of a group.
func (x *Expander) inside(group term, parse func()) {
	outer := x.cursor
	x.cursor = cursor{group: group}
	parse()
	x.cursor = outer
}

// descend enters a nested construct, which ascend leaves.
func (x *Expander) descend() {
	x.depth.operands++
	if x.depth.operands > parser.MaxNesting+1 {
		x.HaltTooNested(x.peek().Span)
		x.fail(x.peek().Span, "", "")
	}
}

func (x *Expander) ascend() { x.depth.operands-- }

// meaning returns what t is bound to, which is the zero Binding if it is not.
func (x *Expander) meaning(t term) Binding {
	if t.isWord() {
		if b := x.scope.Lookup(t.ident()); b != nil {
			return *b
		}
	}
	return Binding{}
}

// shadow makes names plain variables for the parser, until restore is called.
func (x *Expander) shadow(names ...*Name) (restore func()) {
	outer := x.scope
	for _, name := range names {
		if b := outer.Lookup(name.Ident); b != nil && b.Var == nil {
			x.scope = x.scope.Inner()
			x.scope.bind(name.Ident, &Binding{})
		}
	}
	return func() { x.scope = outer }
}

type trialKey struct {
	list  listID
	start int
	scope *Scope
}

// An outcome is an expression and where it ends, or why there is none.
type outcome struct {
	node    Node
	end     int
	failure *failure
}

// try parses the expression at an item of a group, and stays where it is.
// Outcomes are remembered, as backtracking asks for each many times.
func (x *Expander) try(at cursor) outcome {
	if !x.startsOperand(at.peek()) {
		return outcome{}
	}
	key := trialKey{at.list(), at.next, x.scope}
	if known, ok := x.tried[key]; ok {
		return known
	}
	var o outcome
	cursor := x.cursor
	scope := x.scope
	depth := x.depth
	use := x.use
	unsettled := x.unsettled
	x.cursor, x.unsettled = at, true
	parsed := front.Attempt(func() {
		o.node = x.expression()
		o.end = x.next
	})
	if !parsed {
		o.failure = x.failure
		if x.Halted {
			front.Bail()
		}
	}
	x.cursor = cursor
	x.scope = scope
	x.depth = depth
	x.use = use
	x.unsettled = unsettled
	if x.tried == nil {
		x.tried = map[trialKey]outcome{}
	}
	x.tried[key] = o
	return o
}
