package read

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// Each dialect's symbols, longest first.
var symbols = [...][]string{
	Macros: strings.Fields("... += -= *= /= == != => <= >= <- -> :: := && || + - * / % ^ | < > = ! : ; , . ' ` $ ( ) [ ] { }"),
	Typed:  strings.Fields(">-> ++ -- += -= *= /= %= == != <= >= -> && || + - * / % < > = ! ? : ; , . ( ) [ ] { }"),
}

// A Fault is what is wrong with a token. The zero Fault is nothing.
type Fault struct{ Message, Hint string }

// Tokens yields all of text from start but its white space, without grouping.
func (d Dialect) Tokens(text string, start int) iter.Seq2[Token, Fault] {
	return func(yield func(Token, Fault) bool) {
		for at := start; ; {
			rest := strings.TrimLeftFunc(text[at:], unicode.IsSpace)
			if rest == "" {
				return
			}
			kind, size, fault := d.scan(rest)
			at = len(text) - len(rest) + size
			if !yield(Token{Span: parser.Span{Start: at - size, End: at}, Kind: kind, Text: rest[:size]}, fault) {
				return
			}
		}
	}
}

// scan measures the token that text starts with.
func (d Dialect) scan(text string) (Kind, int, Fault) {
	switch r, _ := utf8.DecodeRuneInString(text); {
	case isDigit(r) || d == Typed && r == '.' && digits(text[1:]) > 0:
		return Number, d.number(text), Fault{}
	case d.inName(r):
		return Name, len(text) - len(strings.TrimLeftFunc(text, d.inName)), Fault{}
	case r == '"':
		size, fault := d.quoted(text)
		return String, size, fault
	case strings.HasPrefix(text, "//") || r == '#' && d == Macros:
		line, _, _ := strings.Cut(text, "\n")
		return Comment, len(line), Fault{}
	case strings.HasPrefix(text, "/*"):
		size, fault := blockComment(text)
		return Comment, size, fault
	}
	for _, symbol := range symbols[d] {
		if symbol[0] == text[0] && strings.HasPrefix(text, symbol) {
			return kindOfSymbol(symbol), len(symbol), Fault{}
		}
	}
	return d.stray(text)
}

func kindOfSymbol(symbol string) Kind {
	if symbol == "..." || len(symbol) == 1 && strings.Contains(":;,.'`$?"+openers+closers, symbol) {
		return Punctuation
	}
	return Sign
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func digits(text string) int { return len(text) - len(strings.TrimLeftFunc(text, isDigit)) }

// IsName reports whether a token's text is that of a name, and not of a sign.
func (d Dialect) IsName(text string) bool { return strings.TrimFunc(text, d.inName) == "" }

func (d Dialect) inName(r rune) bool {
	if d == Typed {
		return r == '_' || r == '$' || unicode.IsLetter(r) || unicode.IsDigit(r)
	}
	return r == '_' || r == '?' || isDigit(r) || r < utf8.RuneSelf && unicode.IsLetter(r)
}

func (d Dialect) number(text string) int {
	whole := digits(text)
	if fraction, ok := strings.CutPrefix(text[whole:], "."); ok && (d == Typed || digits(fraction) > 0) {
		return whole + 1 + digits(fraction)
	}
	return whole
}

func (d Dialect) quoted(text string) (size int, fault Fault) {
	for i := 1; i < len(text); i++ {
		if text[i] == '"' {
			return i + 1, fault
		}
		if d == Typed && text[i] == '\\' && i+1 < len(text) {
			i++
			if !strings.ContainsRune(`ntr"\`, rune(text[i])) {
				r, _ := utf8.DecodeRuneInString(text[i:])
				fault = Fault{"unknown escape " + front.Quote(`\`+string(r)) + " in a string", "the escapes are `\\n`, `\\t`, `\\r`, `\\\"` and `\\\\`"}
			}
		}
	}
	return len(text), Fault{"this string is not closed", front.UnclosedStringHint(text[1:])}
}

func blockComment(text string) (int, Fault) {
	depth := 0
	for i := 0; i+1 < len(text); i++ {
		switch text[i : i+2] {
		case "/*":
			depth, i = depth+1, i+1
		case "*/":
			depth, i = depth-1, i+1
			if depth == 0 {
				return i + 1, Fault{}
			}
		}
	}
	return len(text), Fault{"this comment is not closed", "comments nest, so each `/*` needs its own `*/`"}
}

var strayHints = map[rune]string{
	'&': "write `&&`", '|': "write `||`", '#': "a comment starts with `//`", '^': "this dialect has no power operator",
	'≤': "write `<=`", '≥': "write `>=`", '≠': "write `!=`", '×': "write `*`", '÷': "write `/`", '−': "write `-`", '–': "write `-`",
}

func (d Dialect) stray(text string) (Kind, int, Fault) {
	s := front.ReadStray(text)
	if r, _ := utf8.DecodeRuneInString(text); unicode.IsLetter(r) {
		s.Hint = "a name is made of ASCII letters, digits, `_` and `?`"
	} else if s.Hint == "" {
		s.Hint = strayHints[r]
	}
	return Stray, s.Size, Fault{s.Message, s.Hint}
}
