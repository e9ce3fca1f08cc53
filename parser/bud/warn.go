package bud

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// warnOfUnusedComparison notes a line such as x = 1 whose value goes nowhere.
func (p *reader) warnOfUnusedComparison(statement parser.Node) {
	if n, ok := statement.(*parser.Statement).Inner.(*parser.Apply); ok && n.Op == Equal {
		if _, isName := n.Args[0].(*parser.Name); isName {
			p.Warn(n.Span, "this compares, and nothing uses the result", "assign with `:=`")
		}
	}
}

// warnOfGrouping notes a comparison that is an operand of a bit operator.
func (p *reader) warnOfGrouping(operator token, operands ...parser.Node) {
	for _, operand := range operands {
		if n, ok := operand.(*parser.Apply); ok && operator.level == bitwise {
			if op, ok := n.Op.(Operator); ok && op.compares() {
				message := fmt.Sprintf("`%s` is applied before `%s`, which faults on a Boolean", op, operator.op)
				p.Warn(n.Span, message, fmt.Sprintf("put parentheses around the `%s` and its operands, or join conditions with `and` and `or`", operator.op))
				return
			}
		}
	}
}

func (p *reader) warnOfUnknownType(name token) {
	if !slices.Contains(conversions, Convert(p.text(name))) && !p.HasWarnedEnough() {
		hint := cmp.Or(front.DidYouMean(p.text(name), texts(conversions)), "a value converts to `Boolean`, `Integer`, `Real` or `String`")
		p.Warn(name.Span, "there is no type "+p.quote(name), hint)
	}
}

func (p *reader) warnOfBadMethod(name token, args int) {
	if params, ok := methodParams[Method(p.text(name))]; ok {
		p.warnOfArguments(p.since(name.Start), p.text(name), params, args)
	} else if !p.HasWarnedEnough() {
		known := texts(slices.Sorted(maps.Keys(methodParams)))
		p.Warn(name.Span, "no value has a method "+p.quote(name), cmp.Or(front.DidYouMean(p.text(name), known), foreignWords[p.text(name)]))
	}
}

func texts[S ~string](names []S) []string {
	all := make([]string, len(names))
	for i, name := range names {
		all[i] = string(name)
	}
	return all
}

// warnOfArgumentCounts waits for the end, when every function's header is known.
func (p *reader) warnOfArgumentCounts() {
	for _, call := range p.calls {
		if fn := p.functions[call.Callee.(*parser.Name).Var.Name]; fn != nil && fn.header.End > 0 {
			p.warnOfArguments(call.Span, fn.Name, fn.params, len(call.Args))
		}
	}
}

func (p *reader) warnOfArguments(call parser.Span, name string, params, args int) {
	if args != params {
		p.Warn(call, WrongCount(front.Quote(name), params, args), "this call faults when it runs")
	}
}

// WrongCount words a call with the wrong number of arguments.
func WrongCount(callee string, params, args int) string {
	return fmt.Sprintf("%s takes %s, not %d", callee, front.Counted(params, "argument"), args)
}

func (p *reader) warnOfRedeclaring(fn *function, name token) {
	if fn.header.End > 0 {
		message := fmt.Sprintf("this replaces the %s on line %d", p.quote(name), p.src.LineAt(fn.header.Start))
		p.Warn(name.Span, message, "every call goes to the last one; rename or remove one")
	}
}
