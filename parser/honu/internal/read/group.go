package read

import (
	"fmt"
	"strings"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// Read checks the tokens and brackets of the report's source, from start. The file
// is of no use if errors were reported.
func (d Dialect) Read(report *front.Report, start int, levels Levels) *File {
	m := matcher{Report: report, levels: levels, chains: make([]chain, 1)}
	for t, fault := range d.Tokens(report.Source.Text, start) {
		if fault.Message != "" {
			report.Error(t.Span, fault.Message, fault.Hint)
		} else if t.Kind != Comment && len(report.Errors) == 0 {
			m.add(t)
		}
		if report.Halted {
			break
		}
	}
	if len(m.open) > 0 && len(report.Errors) == 0 {
		opener := m.open[len(m.open)-1]
		report.Error(opener.Span, "this "+opener.Describe()+" is not closed", "end it with "+front.Quote(closerOf(opener.Text)))
	}
	whole := &Token{Span: parser.Span{End: len(report.Source.Text)}, Kind: Braces}
	return &File{Whole: whole, dialect: d, text: report.Source.Text, at: start}
}

func (t *Token) opens() bool { return t.Kind == Punctuation && strings.Contains(openers, t.Text) }

func (t *Token) closes() bool { return t.Kind == Punctuation && strings.Contains(closers, t.Text) }

var groupKinds = map[string]Kind{"(": Parens, "[": Brackets, "{": Braces}

// A matcher pairs brackets, and keeps no other tokens.
type matcher struct {
	*front.Report
	open   []Token
	levels Levels
	chains []chain // of the whole, and of each open group
}

func (m *matcher) add(t Token) {
	if t.closes() {
		m.close(t)
		return
	}
	if t.opens() {
		if len(m.open) == parser.MaxNesting {
			m.HaltTooNested(t.Span)
		}
		t.Kind = groupKinds[t.Text]
		m.open = append(m.open, t)
	}
	around := &m.chains[len(m.chains)-1]
	around.add(&t, m.levels)
	around.check(m.Report, &t)
	if t.Kind.IsGroup() {
		m.chains = append(m.chains, chain{})
	}
}

func (m *matcher) close(closer Token) {
	if len(m.open) == 0 {
		m.Halt(closer.Span, "this "+closer.Describe()+" closes nothing", "remove it, or add the bracket that opens it")
		return
	}
	group := &m.open[len(m.open)-1]
	if wanted := closerOf(group.Text); closer.Text != wanted {
		hint := fmt.Sprintf("the %s on line %d is still open", group.Describe(), m.Source.LineAt(group.Start))
		m.Halt(closer.Span, "expected "+front.Quote(wanted)+", found "+closer.Describe(), hint)
		return
	}
	m.open = m.open[:len(m.open)-1]
	m.chains = m.chains[:len(m.chains)-1]
}
