package bud

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"hbdbg/parser"
	"hbdbg/parser/internal/front"
)

// number = [ "-" ] ( integer | real )
func (p *reader) number() parser.Node {
	start, sign := p.tok.Start, ""
	if p.tok.isMinus() {
		sign = "-"
		p.advance()
	}
	t := p.advance()
	span, digits := p.since(start), sign+strings.ReplaceAll(p.text(t), "_", "")
	if t.kind == tokReal {
		f, _ := strconv.ParseFloat(digits, 64) // one too large is infinite
		return &parser.Literal{Span: span, Value: parser.Float(f)}
	}
	n, err := strconv.ParseInt(digits, 10, 64)
	if err != nil {
		p.report(span, complaint{"this integer does not fit in 64 bits", "add `.0` to make it a real"})
	}
	return &parser.Literal{Span: span, Value: parser.Int(n)}
}

func (p *reader) stringLiteral() parser.Node {
	t := p.advance()
	if t.fault != nil {
		return &parser.Literal{Span: t.Span, Value: parser.String("")}
	}
	var text strings.Builder
	for rest := p.src.Text[t.Start+1 : t.End-1]; ; {
		before, after, found := strings.Cut(rest, `\`)
		text.WriteString(before)
		if !found {
			return &parser.Literal{Span: t.Span, Value: parser.String(text.String())}
		}
		r, size, ok := unescape(after)
		if at := t.End - 1 - len(after); !ok {
			span := parser.Span{Start: at - 1, End: at + size}
			p.report(span, complaint{front.Quote(p.src.Slice(span)) + " is not a character", "write a Unicode code point in hex, as in `\\u{e9}`"})
		}
		text.WriteRune(r)
		rest = after[size:]
	}
}

// unescape reads what follows a backslash.
func unescape(text string) (r rune, size int, ok bool) {
	r, size = utf8.DecodeRuneInString(text)
	switch r {
	case 't':
		r = '\t'
	case 'r':
		r = '\r'
	case 'n':
		r = '\n'
	case 'u':
		return codePoint(text)
	}
	return r, size, true
}

// codePoint reads u{hex}.
func codePoint(text string) (r rune, size int, ok bool) {
	l := lexer{text: text, offset: len("u")}
	opened := l.skip("{")
	digits := l.take(isAlphanumeric)
	closed := l.skip("}")
	n, err := strconv.ParseInt(digits, 16, 32)
	return rune(n), l.offset, opened && closed && err == nil && utf8.ValidRune(rune(n))
}

// Escape returns text as it is displayed between a string's quotes.
func Escape(text string) string {
	isPlain := func(r rune) bool {
		if r < utf8.RuneSelf {
			return ' ' <= r && r <= '~' && r != '"' && r != '\\'
		}
		return isAlphanumeric(r)
	}
	if strings.TrimLeftFunc(text, isPlain) == "" {
		return text
	}
	out := make([]byte, 0, len(text)+len(text)/4)
	for _, r := range text {
		if isPlain(r) {
			out = utf8.AppendRune(out, r)
		} else if i := strings.IndexRune("\"\\\t\r\n", r); i >= 0 {
			out = append(out, '\\', `"\trn`[i])
		} else {
			out = append(strconv.AppendInt(append(out, `\u{`...), int64(r), 16), '}')
		}
	}
	return string(out)
}
