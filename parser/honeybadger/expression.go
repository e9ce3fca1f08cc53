package honeybadger

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// statement reads an expression at which a debugger stops.
func (p *reader) statement() parser.Node { return asStatement(p.expression()) }

func asStatement(n parser.Node) parser.Node {
	if _, isBlock := n.(*parser.Block); isBlock {
		return n
	}
	return &parser.Statement{Span: n.Extent(), Inner: n}
}

// expression = operand { infix operand }
func (p *reader) expression() parser.Node { return p.infix(notInfix) }

// infix reads operands joined by operators that bind tighter than floor.
func (p *reader) infix(floor precedence) parser.Node {
	start := p.tok.Start
	left := p.operand()
	for length := 1; p.tok.precedence() > floor; length++ {
		p.link(length)
		operator := p.advance()
		right := p.infix(operator.precedence())
		p.warnOfGrouping(operator, left, right)
		left = p.apply(start, operator.op, left, right)
	}
	return left
}

// apply makes a node that runs from start to the last token read.
func (p *reader) apply(start int, op parser.Op, args ...parser.Node) *parser.Apply {
	return &parser.Apply{Span: p.since(start), Op: op, Args: args}
}

// operand = ( "-" | "!" | "not" | "~" ) operand | if | for | function | try | assignment
func (p *reader) operand() parser.Node {
	p.descend()
	defer p.ascend()
	switch p.tok.kind {
	case tokMinus:
		return p.prefix(Negate)
	case tokBang:
		return p.prefix(Not)
	case tokNot:
		p.warnRejected(p.tok.Span, "`not`", "write `!`")
		return p.prefix(Not)
	case tokTilde:
		p.warnRejected(p.tok.Span, "`~`", "write `-x - 1` for `~x`")
		return p.prefix(Complement)
	case tokIf:
		return p.conditional()
	case tokFor:
		return p.forLoop()
	case tokFun:
		return p.function()
	case tokTry:
		return p.try()
	}
	return p.assignment()
}

func (p *reader) prefix(op Operator) parser.Node {
	start := p.advance().Start
	return p.apply(start, op, p.operand())
}

// assignment = postfix [ "=" expression ]
func (p *reader) assignment() parser.Node {
	target := p.postfix()
	if !p.at(tokAssign) {
		return target
	}
	switch target := target.(type) {
	case *parser.Name:
		p.advance()
		p.names.bind(target.Var)
		value := p.expression()
		nameFunction(value, target.Var.Name)
		return &parser.Assign{Span: p.since(target.Start), Var: target.Var, Value: value}
	case *parser.Apply:
		if target.Op == Index || target.Op == Field {
			return p.store(target)
		}
	}
	p.report(p.tok.Span, *cmp.Or(p.tok.fault, &complaint{
		"cannot assign to " + front.Quote(p.src.Slice(target.Extent())),
		"compare with `==`; only a name, an element or a field can be assigned",
	}))
	p.advance()
	return p.apply(target.Extent().Start, Equal, target, p.expression())
}

// store reads the rest of an assignment to an element or a field.
func (p *reader) store(target *parser.Apply) parser.Node {
	container, key := target.Args[0], target.Args[1]
	if _, isName := container.(*parser.Name); !isName {
		p.warnRejected(target.Span, "a store into anything but a name", "give the container a name first, as in `row = a[i]; row[j] = e`")
	}
	p.advance()
	value, op := p.expression(), StoreIndex
	if field, ok := stringLiteral(key); ok {
		op = StoreField
		nameFunction(value, field)
	}
	return p.apply(target.Start, op, container, key, value)
}

// nameFunction gives value a name if it is a function literal.
func nameFunction(value parser.Node, name string) {
	switch value := value.(type) {
	case *parser.Function:
		value.Name = name
	case *parser.Group:
		nameFunction(value.Inner, name)
	}
}

// postfix = primary { "(" expressions ")" | "[" expression "]" }
func (p *reader) postfix() parser.Node {
	start := p.tok.Start
	n := p.primary()
	for length := 1; p.at(tokLeftParen) || p.at(tokLeftBracket); length++ {
		p.link(length)
		p.warnOfContinuedLine()
		open := p.advance()
		if open.kind == tokLeftParen {
			args := p.expressions(open)
			n = &parser.Call{Span: p.since(start), Callee: n, Args: args}
		} else {
			key, op := p.enclosed(open), Index
			if _, ok := stringLiteral(key); ok {
				op = Field
			}
			n = p.apply(start, op, n, key)
		}
	}
	return n
}

func stringLiteral(n parser.Node) (string, bool) {
	if literal, ok := n.(*parser.Literal); ok {
		text, ok := literal.Value.(parser.String)
		return string(text), ok
	}
	return "", false
}

// primary = name | literal | "(" [ expression ] ")" | "[" expressions "]" | braces | while | builtin
func (p *reader) primary() parser.Node {
	if p.tok.kind.isKeyword() && p.next.kind == tokAssign {
		p.fail(p.keywordAsName())
	}
	switch p.tok.kind {
	case tokName:
		t := p.advance()
		return &parser.Name{Span: t.Span, Var: p.names.intern(p.text(t), t.Span)}
	case tokInt, tokFloat, tokString, tokTrue, tokFalse, tokUnit:
		t := p.advance()
		return &parser.Literal{Span: t.Span, Value: p.constant(t)}
	case tokLeftParen:
		return p.group()
	case tokLeftBracket:
		open := p.advance()
		return p.apply(open.Start, Array, p.expressions(open)...)
	case tokLeftBrace:
		return p.braces()
	case tokWhile:
		return p.whileLoop()
	case tokPrint, tokLen, tokReadLine, tokType:
		return p.builtin()
	case tokExcept:
		return p.throw()
	}
	p.fail(p.missingExpression())
	return nil
}

func (p *reader) group() parser.Node {
	open := p.advance()
	if p.accept(tokRightParen) {
		return &parser.Literal{Span: p.since(open.Start), Value: parser.Unit{}}
	}
	inner := p.enclosed(open)
	return &parser.Group{Span: p.since(open.Start), Inner: inner}
}

func (p *reader) constant(t token) parser.Constant {
	const intBits = 63
	switch t.kind {
	case tokInt:
		value, err := strconv.ParseInt(p.text(t), 10, intBits)
		if err != nil { // value is then the largest there is
			p.report(t.Span, complaint{"this number is too large for an Int", fmt.Sprintf("the largest is %d; add `.0` to make a Float", value)})
		}
		return parser.Int(value)
	case tokFloat:
		if text := p.text(t); strings.HasSuffix(text, ".") {
			p.warnRejected(t.Span, "a float that ends in its point", "write "+front.Quote(text+"0"))
		}
		value, _ := strconv.ParseFloat(p.text(t), 64) // too large a Float is infinite
		return parser.Float(value)
	case tokString:
		return parser.String(p.unquoted(t))
	case tokUnit:
		p.warnRejected(t.Span, "`Unit`", "write `()`")
		return parser.Unit{}
	}
	return parser.Bool(t.kind == tokTrue)
}

func (p *reader) unquoted(t token) string { return strings.Trim(p.text(t), `"`) }
