package honeybadger

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

func (p *reader) warn(span parser.Span, c complaint) { p.Warn(span, c.message, c.hint) }

// warnRejected notes syntax that only this parser accepts.
func (p *reader) warnRejected(span parser.Span, what, hint string) {
	p.warn(span, complaint{"the original interpreter rejects " + what, hint})
}

// checkTrivia judges a comment or a run of odd white space.
func (p *reader) checkTrivia(t token) {
	switch {
	case t.fault != nil:
		p.record(t.Span, *t.fault)
	case strings.HasPrefix(p.text(t), "#!"):
		p.warnRejected(t.Span, "a `#!` line", "remove it to run the program there")
	case t.kind == tokOddSpace && !p.sawOddSpace:
		p.sawOddSpace = true
		r, _ := utf8.DecodeRuneInString(p.text(t))
		p.warnRejected(t.Span, fmt.Sprintf("the space %U", r), "use plain spaces, here and further on")
	}
}

// warnOfGrouping notes arithmetic beside a comparison, which binds tighter in
// the original.
func (p *reader) warnOfGrouping(operator token, operands ...parser.Node) {
	if operator.precedence() != comparison {
		return
	}
	for _, operand := range operands {
		apply, ok := operand.(*parser.Apply)
		if !ok {
			continue
		}
		if op, ok := apply.Op.(Operator); ok && op.precedence() > comparison {
			p.warn(apply.Span, complaint{
				fmt.Sprintf("the original interpreter applies `%s` before `%s`", operator.op, op),
				"put parentheses around " + front.Quote(p.src.Slice(apply.Span)),
			})
		}
	}
}

// warnOfAssigningGuard notes a guard such as x = 1. One that assigns the
// result of a call or of a comparison is probably meant.
func (p *reader) warnOfAssigningGuard(guard parser.Node) {
	var value parser.Node
	switch guard := guard.(type) {
	case *parser.Group:
		p.warnOfAssigningGuard(guard.Inner)
	case *parser.Assign:
		value = guard.Value
	case *parser.Apply:
		if guard.Op == StoreIndex || guard.Op == StoreField {
			value = guard.Args[2]
		}
	}
	switch value.(type) {
	case *parser.Literal, *parser.Name:
		p.warn(guard.Extent(), complaint{"this guard assigns with `=`", "compare with `==`"})
	}
}

// warnOfContinuedLine notes a bracket that looks like the start of a statement.
func (p *reader) warnOfContinuedLine() {
	if p.tok.first && p.tok.indent <= p.prev.indent {
		p.warn(p.tok.Span, complaint{
			"this " + front.Quote(p.text(p.tok)) + " continues the expression before it",
			"if it starts a new statement, end the one before with `;`",
		})
	}
}

// warnOfUnboundNames notes the first read of each name that is bound nowhere.
// With dynamic scope, a binding anywhere might be the one that a read finds.
func (p *reader) warnOfUnboundNames() {
	var bound []string
	for _, n := range p.names.inOrder {
		if n.bound {
			bound = append(bound, n.Name)
		}
	}
	for _, n := range p.names.inOrder {
		if !n.bound && !p.HasWarnedEnough() {
			hint := cmp.Or(foreignWords[n.Name], front.DidYouMean(n.Name, bound), nearestKeyword(n.Name), "assign it, or make it a parameter")
			p.warn(n.firstUse, complaint{"nothing binds " + front.Quote(n.Name), hint})
		}
	}
}
