package read

import (
	"fmt"
	"slices"
	"strings"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// Read returns the report's source from start as one group, without comments.
// The group is of no use if errors were reported.
func (d Dialect) Read(report *front.Report, start int, levels Levels) *Token {
	g := grouper{Report: report, levels: levels, chains: make([]chain, 1)}
	for t, fault := range d.Tokens(report.Source.Text, start) {
		if fault.Message != "" {
			report.Error(t.Span, fault.Message, fault.Hint)
		} else if t.Kind != Comment && len(report.Errors) == 0 {
			g.add(t)
		}
		if report.Halted {
			break
		}
	}
	if len(g.open) > 0 && len(report.Errors) == 0 {
		opener := g.pending[g.open[len(g.open)-1]]
		report.Error(opener.Span, "this "+opener.Describe()+" is not closed", "end it with "+front.Quote(closerOf(opener.Text)))
	}
	return &Token{Span: parser.Span{End: len(report.Source.Text)}, Kind: Braces, Items: g.pending}
}

var groupKinds = map[string]Kind{"(": Parens, "[": Brackets, "{": Braces}

type grouper struct {
	*front.Report
	pending []Token
	open    []int // the opening brackets in pending
	levels  Levels
	chains  []chain // of the whole, and of each open group
}

func (g *grouper) add(t Token) {
	if t.Kind == Punctuation && strings.Contains(closers, t.Text) {
		g.close(t)
		return
	}
	if t.Kind == Punctuation && strings.Contains(openers, t.Text) {
		if len(g.open) == parser.MaxNesting {
			g.HaltTooNested(t.Span)
		}
		t.Kind = groupKinds[t.Text]
		g.open = append(g.open, len(g.pending))
	}
	around := &g.chains[len(g.chains)-1]
	around.add(&t, g.levels)
	around.check(g.Report, &t)
	if t.Kind.IsGroup() {
		g.chains = append(g.chains, chain{})
	}
	g.pending = append(g.pending, t)
}

func (g *grouper) close(closer Token) {
	if len(g.open) == 0 {
		g.Halt(closer.Span, "this "+closer.Describe()+" closes nothing", "remove it, or add the bracket that opens it")
		return
	}
	at := g.open[len(g.open)-1]
	group := &g.pending[at]
	if wanted := closerOf(group.Text); closer.Text != wanted {
		hint := fmt.Sprintf("the %s on line %d is still open", group.Describe(), g.Source.LineAt(group.Start))
		g.Halt(closer.Span, "expected "+front.Quote(wanted)+", found "+closer.Describe(), hint)
		return
	}
	group.End, group.Items = closer.End, slices.Clone(g.pending[at+1:])
	g.pending, g.open = g.pending[:at+1], g.open[:len(g.open)-1]
	g.chains = g.chains[:len(g.chains)-1]
}
