package expand

func useOf(where Where, expansion term, result Node) *Use {
	return &Use{where, expansion.mark.Expansion, result}
}

// spliced parses an expansion as statements of the current scope.
func (x *Expander) spliced(where Where, expansion term) Node {
	var body []Node
	x.inside(expansion, func() { body = x.statements() })
	if len(body) == 1 && IsExpression(body[0]) {
		return useOf(where, expansion, body[0])
	}
	return &Splice{where, expansion.mark.Expansion, body}
}

// asOperand returns the one expression that an expansion holds, or else all of
// it as a block.
func (x *Expander) asOperand(expansion term) (n Node) {
	n = x.block(expansion)
	x.inInnerScope(expansion, func() {
		if !x.moreStatements() {
			return
		}
		if first := x.statement(); IsExpression(first) && !x.moreStatements() {
			n = first
		}
	})
	return n
}

// beforeOperator parses an expansion that starts a statement, and is followed
// by an operator. It is that operator's operand, if it has a value.
func (x *Expander) beforeOperator(where Where, expansion term) Node {
	var body []Node
	x.inInnerScope(expansion, func() { body = x.statements() })
	switch {
	case !endsInExpression(body):
		return x.spliced(where, expansion)
	case len(body) == 1 && IsExpression(body[0]):
		return useOf(where, expansion, body[0])
	}
	return useOf(where, expansion, x.block(expansion))
}

func endsInExpression(body []Node) bool {
	if len(body) == 0 {
		return false
	}
	last := body[len(body)-1]
	if splice, ok := last.(*Splice); ok {
		return endsInExpression(splice.Body)
	}
	return IsExpression(last)
}

// inInnerScope parses the items of a group, and forgets what they define.
func (x *Expander) inInnerScope(group term, parse func()) {
	outer := x.scope
	x.scope = outer.Inner()
	x.inside(group, parse)
	x.scope = outer
}
