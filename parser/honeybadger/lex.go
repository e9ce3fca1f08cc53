package honeybadger

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// A lexer cuts text into tokens on demand. It never fails: what it cannot
// read becomes a token with a fault.
type lexer struct {
	text   string
	offset int
	indent int
}

// tokens yields every token of text, comments included.
func tokens(text string) iter.Seq[token] {
	return func(yield func(token) bool) {
		l := lexer{text: text}
		for t := l.next(); t.kind != tokEnd && yield(t); {
			t = l.next()
		}
	}
}

// next returns the next token, and tokEnd for ever after the last.
func (l *lexer) next() token {
	first := l.skipSpace()
	start := l.offset
	t := l.scan()
	t.Span = parser.Span{Start: start, End: l.offset}
	t.first = first
	t.indent = l.indent
	return t
}

// skipSpace reports whether it ends in the indentation of a line.
func (l *lexer) skipSpace() (first bool) {
	const tabWidth = 4
	first = l.offset == 0
	for column := 0; l.offset < len(l.text); l.offset++ {
		switch l.text[l.offset] {
		case '\n':
			first, column = true, 0
		case '\t':
			column += tabWidth
		case ' ':
			column++
		default:
			if first {
				l.indent = column
			}
			return first
		}
	}
	return first
}

func (l *lexer) scan() token {
	rest := l.rest()
	r, _ := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return token{kind: tokEnd}
	case isDigit(r) || startsFraction(rest):
		return l.number()
	case isWordPart(r):
		return word(l.take(isWordPart))
	case r == '"':
		return l.quoted()
	case strings.HasPrefix(rest, "//") || l.offset == 0 && strings.HasPrefix(rest, "#!"):
		l.take(isInLine)
		return token{kind: tokComment}
	case unicode.IsSpace(r):
		l.take(func(r rune) bool { return unicode.IsSpace(r) && isInLine(r) })
		return token{kind: tokOddSpace}
	}
	return l.symbol()
}

func (l *lexer) number() token {
	l.take(isDigit)
	if !l.skip(".") {
		return token{kind: tokInt}
	}
	l.take(isDigit)
	return token{kind: tokFloat}
}

func word(text string) token {
	if s, ok := keywords[text]; ok {
		return token{kind: s.kind, op: s.op}
	}
	if 'a' <= text[0] && text[0] <= 'z' && isASCII(text) {
		return token{kind: tokName}
	}
	return misspelledWord(text)
}

func (l *lexer) quoted() token {
	l.offset++
	body, _, closed := strings.Cut(l.rest(), `"`)
	l.offset += len(body)
	if !closed {
		return faulty(tokString, "this string is never closed", front.UnclosedStringHint(body))
	}
	l.offset++
	return token{kind: tokString}
}

// symbol reads the longest symbol, be it Honey Badger's or another language's.
func (l *lexer) symbol() token {
	rest := l.rest()
	for size := min(longestSymbol, len(rest)); size > 0; size-- {
		if s, ok := symbols[rest[:size]]; ok {
			l.offset += size
			return token{kind: s.kind, op: s.op}
		}
		if foreign, ok := foreignSymbols[rest[:size]]; ok {
			l.offset += size
			return l.foreignSymbol(rest[:size], foreign)
		}
	}
	return l.stray()
}

func (l *lexer) rest() string { return l.text[l.offset:] }

// skip passes over prefix if it comes next.
func (l *lexer) skip(prefix string) bool {
	found := strings.HasPrefix(l.rest(), prefix)
	if found {
		l.offset += len(prefix)
	}
	return found
}

// take passes over a run of characters and returns it.
func (l *lexer) take(belongs func(rune) bool) string {
	rest := l.rest()
	size := len(rest) - len(strings.TrimLeftFunc(rest, belongs))
	l.offset += size
	return rest[:size]
}

func startsFraction(text string) bool {
	return len(text) > 1 && text[0] == '.' && isDigit(rune(text[1]))
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isInLine(r rune) bool { return r != '\n' }

// isWordPart takes in more than a name may hold, so that "café" is one mistake.
func isWordPart(r rune) bool {
	return unicode.IsLetter(r) || isDigit(r) || r == '_' || r > unicode.MaxASCII && unicode.IsMark(r)
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
}
