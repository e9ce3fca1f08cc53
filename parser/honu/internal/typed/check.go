package typed

import (
	"fmt"

	"hbdbg/parser"
	"hbdbg/parser/honu/internal/build"
	"hbdbg/parser/honu/internal/read"
	"hbdbg/parser/honu/op"
	"hbdbg/parser/internal/front"
)

// A Program is what debugger expressions can use of a checked program.
type Program struct{ library build.Library }

// Lower returns the tree of a program. It is of no use if errors were reported.
func (p *Program) Lower(report *front.Report, file *read.File) *parser.Function {
	whole := (&reader{Report: report}).file(file)
	if len(report.Errors) > 0 {
		return nil
	}
	c := newChecker(report, &p.library)
	vars := c.declare(whole)
	var body []parser.Node
	for i, n := range whole.body {
		whole.body[i] = nil // so that it is freed once lowered
		_, defines := n.(*definition)
		lowered := c.check(n, anything)
		if !defines {
			lowered = build.Do(op.Show, lowered)
		}
		body = append(body, lowered)
	}
	return c.library.Unit(report.Source, vars, append(body, build.Void()))
}

// Expression is Lower for text typed in the debugger, where every variable in
// sight is an obj.
func (p *Program) Expression(report *front.Report, file *read.File, inSight map[string]*parser.Variable) *parser.Function {
	r, c := &reader{Report: report, typing: true}, newChecker(report, p.library.Borrow())
	for name, v := range inSight {
		r.words.declare(name, nil)
		c.variables.declare(name, &variable{Variable: v, typ: objType})
	}
	whole := r.file(file)
	if len(report.Errors) > 0 {
		return nil
	}
	body := c.block(whole, anything)
	return c.library.Unit(report.Source, nil, []parser.Node{body})
}

type checker struct {
	*front.Report
	library   *build.Library
	variables scopes[*variable]
	checkers  map[*typ]*parser.Variable // for the type parameters in scope
	fitted    map[fitKey]fit

	at           parser.Span // the latest node, to report a limit at
	depth        int
	instanceSize int
}

func newChecker(report *front.Report, library *build.Library) *checker {
	return &checker{Report: report, library: library, checkers: map[*typ]*parser.Variable{}, fitted: map[fitKey]fit{}}
}

type variable struct {
	*parser.Variable
	typ   *typ
	fixed string
	span  parser.Span // of its name
	owner node        // the block or function that declares it

	pending bool // its definition is further down, and may not have run
}

// A goal is the type that is expected of a node.
type goal struct {
	typ     *typ
	purpose string      // such as "as the value of n"
	cast    parser.Span // to blame, in place of the node
}

var anything = goal{typ: objType}

func (c *checker) bind(b binder, fixed string, owner node) *parser.Variable {
	if first, ok := c.variables.lookup(b.name.Text); ok && first.owner == owner {
		c.Error(b.name.Span, b.name.Describe()+" is defined twice in one scope",
			fmt.Sprintf("the first is on line %d; rename one, or assign with `=`", c.Source.LineAt(first.span.Start)))
	}
	_, isDefinition := owner.(*block)
	v := &variable{&parser.Variable{Name: b.name.Text, Lexical: true}, b.typ, fixed, b.name.Span, owner, isDefinition}
	if b.typ != objType && b.typ.kind != kindParameter {
		v.Check = b.typ.check("")
	}
	c.variables.declare(v.Name, v)
	return v.Variable
}

// declare binds a block's definitions, which all see each other.
func (c *checker) declare(b *block) (vars []*parser.Variable) {
	for _, n := range b.body {
		if d, ok := n.(*definition); ok {
			vars = append(vars, c.bind(d.binder, d.fixed, b))
		}
	}
	return vars
}

func (c *checker) descend(n node) {
	c.at = n.Extent()
	c.depth++
	if c.depth > front.MaxDepth {
		c.HaltTooDeep(c.at)
	}
	if c.Halted {
		front.Bail()
	}
}

// check lowers n so that its value has the goal's type. Blocks and choices hand
// the goal on.
func (c *checker) check(n node, g goal) parser.Node {
	switch n := n.(type) {
	case *statement:
		return &parser.Statement{Span: n.Span, Inner: c.check(n.inner, g)}
	case *definition:
		return &parser.Statement{Span: n.Span, Inner: c.definition(n)}
	case *timed:
		return &parser.Apply{Span: n.Span, Op: op.Elapsed, Args: []parser.Node{build.Do(op.Clock), c.check(n.inner, g)}}
	case *block:
		c.refuseLastDefinition(n, "a block")
		return c.block(n, g)
	case branch:
		return c.block(n.block, g)
	case *choice:
		return c.choice(n, g)
	case *paren:
		if passesGoalInward(n.inner) {
			return &parser.Group{Span: n.Span, Inner: c.check(n.inner, g)}
		}
	}
	lowered, t := c.infer(n)
	return c.fit(lowered, t, n.Extent(), g)
}

// passesGoalInward reports whether check gives n's goal to the parts of n.
func passesGoalInward(n node) bool {
	switch n.(type) {
	case *block, *choice, *paren:
		return true
	}
	return false
}

func (c *checker) refuseLastDefinition(b *block, what string) {
	if len(b.body) > 0 && endsInDefinition(b) {
		closer := parser.Span{Start: b.End - 1, End: b.End}
		c.Error(closer, what+" cannot end in a definition", "end it with a statement that gives its value")
	}
}

func endsInDefinition(b *block) bool {
	_, defines := b.body[len(b.body)-1].(*definition)
	return defines
}

// block lowers b, after some code that sets it up.
func (c *checker) block(b *block, g goal, body ...parser.Node) parser.Node {
	defer c.variables.enter()()
	vars := c.declare(b)
	givesValue := len(b.body) > 0 && !endsInDefinition(b)
	for i, n := range b.body {
		if givesValue && i == len(b.body)-1 {
			body = append(body, c.check(n, g))
		} else {
			body = append(body, c.check(n, anything))
		}
	}
	if !givesValue {
		body = append(body, c.fit(build.Void(), objType, b.Span, g))
	}
	return build.Block(b.Span, vars, body...)
}

func (c *checker) choice(n *choice, g goal) parser.Node {
	g.cast = parser.Span{}
	lowered := &parser.If{Span: n.Span, Guard: c.check(n.test, anything), Then: c.check(n.then, g)}
	if n.otherwise != nil {
		lowered.Else = c.check(n.otherwise, g)
	} else if g.typ != objType {
		g.purpose += ", from an `if` that has no `else`"
		lowered.Else = c.fit(build.Void(), objType, n.Span, g)
	}
	return lowered
}

func (c *checker) definition(n *definition) parser.Node {
	v, _ := c.variables.lookup(n.name.Text)
	if fn, ok := n.value.(*function); ok && fn.name == "" {
		fn.name = v.Name
	}
	value := c.check(n.value, goal{typ: n.typ, purpose: "as the value of " + v.Name})
	v.pending = false
	return &parser.Assign{Span: n.Span, Var: v.Variable, Value: value, Void: true}
}

func (c *checker) function(n *function) parser.Node {
	if n.generic == nil {
		return c.plainFunction(n)
	}
	maker := &parser.Function{Span: n.Span, Name: displayName(n) + "<>"}
	c.withCheckers(maker, n.generic.params, func() parser.Node {
		instance := c.plainFunction(n)
		// Capturing every type argument puts it among the call's variables.
		var reads []parser.Node
		for _, param := range maker.Params {
			reads = append(reads, build.Get(param))
		}
		build.Prepend(instance, reads...)
		instance.Span = parser.Span{} // or each instantiation would stop on its line
		return instance
	})
	return build.Do(op.Generic, maker)
}

func displayName(n *function) string {
	if n.name == "" {
		return "an anonymous function"
	}
	return n.name
}

// withCheckers makes fn the function within a generic of the given parameters.
func (c *checker) withCheckers(fn *parser.Function, params []*typ, body func() parser.Node) {
	outer := make([]*parser.Variable, len(params))
	for i, param := range params {
		outer[i], c.checkers[param] = c.checkers[param], &parser.Variable{Name: param.name, Lexical: true}
		fn.Params = append(fn.Params, c.checkers[param])
	}
	fn.Body = body()
	for i, param := range params {
		c.checkers[param] = outer[i]
	}
}

func (c *checker) plainFunction(n *function) *parser.Function {
	defer c.variables.enter()()
	fn, checks := &parser.Function{Span: n.Span, Name: n.name}, &parser.Block{}
	for _, param := range n.params {
		v := c.bind(param, "", n)
		fn.Params = append(fn.Params, v)
		if param.typ != objType {
			check := coercion{checker: c, span: param.name.Span, purpose: "as parameter " + v.Name + " of " + displayName(n), inPrologue: true}
			checks.Body = append(checks.Body, check.variable(v, param.typ))
		}
	}
	checked := checkedFlag()
	var prologue []parser.Node
	fn.Params = append(fn.Params, checked)
	if checks.Body != nil {
		prologue = append(prologue, &parser.If{Guard: build.Get(checked), Then: build.Void(), Else: checks})
	}
	c.refuseLastDefinition(n.body, "a function's body")
	fn.Body = c.block(n.body, goal{typ: n.signature.result, purpose: "as the result of " + displayName(n)}, prologue...)
	return fn
}

// checkedFlag returns the hidden last parameter of a function.
func checkedFlag() *parser.Variable { return build.Hidden("checked") }
