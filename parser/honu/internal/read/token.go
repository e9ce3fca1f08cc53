// Package read turns the text of either dialect into tokens, grouped by their
// brackets.
package read

import (
	"strings"
	"unicode"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// A Dialect is one of the two languages called Honu.
type Dialect uint8

// The dialects.
const (
	Macros Dialect = iota // #lang honu
	Typed                 // #honu
)

// Header returns the dialect that text's first line names, and where that line
// ends. It reports false if the line names none.
func Header(text string) (d Dialect, end int, ok bool) {
	line, _, _ := strings.Cut(text, "\n")
	line = strings.TrimRightFunc(line, unicode.IsSpace)
	switch line {
	case "#lang honu":
		return Macros, len(line), true
	case "#honu":
		return Typed, len(line), true
	}
	return Macros, 0, false
}

// A Kind is a sort of token.
type Kind uint8

// The kinds.
const (
	End Kind = iota // past the last token of a group
	Name
	Number
	String
	Sign        // an operator that is not a name
	Punctuation // and, before grouping, a bracket
	Parens
	Brackets
	Braces
	Comment
	Stray
)

// A Token is a word of the source, or a bracketed group of them.
type Token struct {
	parser.Span
	Kind  Kind
	Text  string // as written; of a group, its opening bracket
	Items []Token
}

// IsGroup reports whether k is a kind of bracket.
func (k Kind) IsGroup() bool { return k == Parens || k == Brackets || k == Braces }

// IsQuote reports whether text is one of the two marks that quote what follows.
func IsQuote(text string) bool { return text == "'" || text == "`" }

// Describe names t in a message.
func (t *Token) Describe() string {
	if t.Kind == End && t.Text == "" {
		return "the end of the text"
	}
	return front.Quote(t.Text)
}

// Closer returns a token for what follows the items of the group t: its closing
// bracket, or the end of the text.
func (t *Token) Closer() *Token {
	if t.Text == "" {
		return &Token{Span: parser.Span{Start: t.End, End: t.End}}
	}
	return &Token{Span: parser.Span{Start: t.End - 1, End: t.End}, Text: closerOf(t.Text)}
}

const openers, closers = "([{", ")]}"

func closerOf(opener string) string {
	i := strings.Index(openers, opener)
	return closers[i : i+1]
}

var (
	macroEscapes = strings.NewReplacer(`\n`, "\n", `\t`, "\t")
	typedEscapes = strings.NewReplacer(`\n`, "\n", `\t`, "\t", `\r`, "\r", `\"`, `"`, `\\`, `\`)
)

// Unquote returns the text that a String token stands for.
func (d Dialect) Unquote(literal string) string {
	body := literal[1 : len(literal)-1]
	switch {
	case !strings.Contains(body, `\`):
		return body
	case d == Typed:
		return typedEscapes.Replace(body)
	}
	return macroEscapes.Replace(body)
}
