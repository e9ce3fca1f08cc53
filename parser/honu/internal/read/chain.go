package read

import "hbdbg/parser/internal/front"

// Levels gives a dialect's built-in infix operators. A higher level binds tighter.
type Levels func(spelling string) (level float64, isInfix bool)

// suffixLevel is that of a call, an index and a field.
const suffixLevel = 100

// A chain measures the expression that the latest tokens of a group belong to.
// Tokens take many times the memory of their text, so one that is far too deep
// must be refused as it is read, long before there is a tree to measure.
type chain struct {
	runs         []run // from the loosest level to the tightest
	prefixes     int   // operators in a row that wait for an operand
	afterOperand bool

	choices  int       // ifs or ?s, each within the one before
	previous [2]string // the text of the last token, and of the one before it
}

// A run is operators of one level with none looser between them. Each puts the
// tree one level deeper.
type run struct {
	level  float64
	length int
}

// add takes the next token, which for a group is its opening bracket.
func (c *chain) add(t *Token, levels Levels) {
	c.countChoice(t.Text)
	afterOperand := c.afterOperand
	c.afterOperand = t.Kind != Sign && t.Kind != Punctuation
	if afterOperand && (t.Kind == Sign || t.Kind == Name) {
		if level, isInfix := levels(t.Text); isInfix {
			c.link(level)
			c.afterOperand = false
			return
		}
	}
	switch {
	case afterOperand && (t.Kind == Parens || t.Kind == Brackets || t.Text == "."):
		c.link(suffixLevel)
	case afterOperand || t.Kind == Punctuation:
		c.runs = c.runs[:0] // another expression begins
		c.prefixes = 0
	case t.Kind == Sign:
		c.prefixes++
	default:
		c.prefixes = 0
	}
}

func (c *chain) countChoice(text string) {
	isBranch := c.previous[0] == "else" || c.previous == [2]string{"(", "if"}
	switch {
	case text == "?" || text == "if" && isBranch:
		c.choices++
	case text == "if" || text == "," || c.previous[0] == ";" && text != "else":
		c.choices = 0
	}
	c.previous = [2]string{text, c.previous[0]}
}

func (c *chain) link(level float64) {
	for len(c.runs) > 0 && c.runs[len(c.runs)-1].level > level {
		c.runs = c.runs[:len(c.runs)-1]
	}
	if len(c.runs) == 0 || c.runs[len(c.runs)-1].level < level {
		c.runs = append(c.runs, run{level: level})
	}
	c.runs[len(c.runs)-1].length++
}

// check halts the report at t if the chain has become too deep.
func (c *chain) check(report *front.Report, t *Token) {
	if max(c.prefixes, c.choices) > front.MaxDepth {
		report.HaltTooNested(t.Span)
	} else if len(c.runs) > 0 && c.runs[len(c.runs)-1].length > front.MaxDepth {
		report.HaltTooDeep(t.Span)
	}
}
