package bud

import (
	"fmt"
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
	text    string
	offset  int
	indent  int
	midLine bool
}

// tokens yields every token of text, comments and line ends included.
func tokens(text string) iter.Seq[token] {
	return func(yield func(token) bool) {
		l := lexer{text: text}
		for t := l.next(); t.kind != tokEOF && yield(t); {
			t = l.next()
		}
	}
}

// next returns the next token, and tokEOF for ever after the last.
func (l *lexer) next() token {
	const tabWidth = 4
	space := l.take(func(r rune) bool { return r == ' ' || r == '\t' })
	if !l.midLine {
		l.indent = len(space) + (tabWidth-1)*strings.Count(space, "\t")
	}
	start := l.offset
	t := l.scan()
	t.Span = parser.Span{Start: start, End: l.offset}
	t.first = !l.midLine
	t.indent = l.indent
	l.midLine = t.kind != tokNewline
	return t
}

func plain(k kind) token { return token{spelling: spelling{kind: k}} }

func faulty(k kind, message, hint string) token {
	return token{spelling: spelling{kind: k}, fault: &complaint{message, hint}}
}

func (l *lexer) scan() token {
	r, _ := utf8.DecodeRuneInString(l.rest())
	switch {
	case l.rest() == "":
		return plain(tokEOF)
	case l.skip("\n"):
		return plain(tokNewline)
	case isDigit(r):
		return l.number()
	case isAlphabetic(r) || r == '_':
		return word(l.take(isNamePart))
	case l.skip(`"`):
		return l.quoted()
	case l.skip("//"):
		l.take(isInLine)
		return plain(tokComment)
	case unicode.IsSpace(r):
		l.take(func(r rune) bool { return unicode.IsSpace(r) && isInLine(r) })
		return faulty(tokComment, fmt.Sprintf("%U is not a plain space", r), "use spaces or tabs")
	}
	return l.symbol()
}

func (l *lexer) number() token {
	isPart := func(r rune) bool { return isDigit(r) || r == '_' }
	whole := l.take(isPart)
	after, hasPoint := strings.CutPrefix(l.rest(), ".")
	r, _ := utf8.DecodeRuneInString(after)
	if !hasPoint || isAlphabetic(r) || r == '.' {
		return plain(tokInteger)
	}
	l.offset++
	l.take(isPart)
	if !isDigit(r) {
		return faulty(tokReal, "a real needs a digit after its point", "write "+front.Quote(whole+".0"))
	}
	return plain(tokReal)
}

func word(text string) token {
	if s, ok := spellings[text]; ok {
		return token{spelling: s}
	}
	if text[0] == '_' {
		return faulty(tokName, front.Quote(text)+" is not a name", "start a name with a letter")
	}
	return plain(tokName)
}

// quoted reads a string after its first quote. The parser reads its escapes.
func (l *lexer) quoted() token {
	body := l.rest()
	for i := 0; i < len(body); i++ {
		switch body[i] {
		case '\\':
			i++
		case '"':
			l.offset += i + 1
			return plain(tokString)
		}
	}
	l.offset = len(l.text)
	return faulty(tokString, "this string is never closed", front.UnclosedStringHint(body))
}

// symbol reads the longest symbol, be it Bud's or another language's.
func (l *lexer) symbol() token {
	rest := l.rest()
	for size := min(longestSymbol, len(rest)); size > 0; size-- {
		if s, ok := spellings[rest[:size]]; ok {
			l.offset += size
			return token{spelling: s}
		}
		if foreign, ok := foreignSymbols[rest[:size]]; ok {
			l.offset += size
			return l.foreignSymbol(rest[:size], foreign)
		}
	}
	s, k := front.ReadStray(rest), tokIllegal
	l.offset += s.Size
	if s.String {
		k = tokString
	} else if s.Invisible {
		k = tokComment
	}
	return faulty(k, s.Message, s.Hint)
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

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isInLine(r rune) bool { return r != '\n' }

// isAlphabetic is Unicode's Alphabetic property.
func isAlphabetic(r rune) bool {
	return unicode.IsLetter(r) || r > unicode.MaxLatin1 &&
		unicode.In(r, unicode.Nl, unicode.Other_Alphabetic, unicode.Other_Lowercase, unicode.Other_Uppercase)
}

func isAlphanumeric(r rune) bool { return isAlphabetic(r) || unicode.IsNumber(r) }

func isNamePart(r rune) bool { return r == '_' || isAlphanumeric(r) }
