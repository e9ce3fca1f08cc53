package honeybadger

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"hbdbg/parser/internal/front"
)

// This file knows what other languages and word processors put into a program,
// and what Honey Badger wants instead.

const longestSymbol = len("===")

// A substitute is the symbol to parse in place of a foreign one, if any, and
// advice where naming that symbol is not enough.
type substitute struct{ symbol, hint string }

const (
	commentHint = "a comment starts with `//` and runs to the end of its line"
	updateHint  = "write the assignment out, as in `x = x + 1`"
	powerHint   = "there is no power operator; multiply, as in `x * x`"
	moduloHint  = "the remainder of a by b is `a - b * Int(a / b)`"
	funHint     = "a function is written `name = fun a, b : a + b`"
	ifHint      = "a choice is written `if c then a else b`"
	forHint     = "a loop is written `for (i = 0; i < n; i = i + 1) body`"
	whileHint   = "a loop is written `while c { body }`"
	tryHint     = "a handler is written `try { body } catch \"Name\": e`"
	elseIfHint  = "write `else if`"
)

var foreignSymbols = map[string]substitute{
	"&&": {symbol: "&"}, "||": {symbol: "|"},
	"===": {symbol: "=="}, "!==": {symbol: "!="}, "<>": {symbol: "!="}, "~=": {symbol: "!="},
	"=<": {symbol: "<="}, ":=": {symbol: "="},
	"≤": {symbol: "<="}, "≥": {symbol: ">="}, "≠": {symbol: "!="}, "×": {symbol: "*"}, "÷": {symbol: "/"},
	"−": {symbol: "-"}, "–": {symbol: "-"}, "—": {symbol: "-"},
	"%": {"*", moduloHint}, "**": {"*", powerHint}, "^": {"*", powerHint},
	"+=": {"=", updateHint}, "-=": {"=", updateHint}, "*=": {"=", updateHint}, "/=": {"=", updateHint},
	"++": {hint: updateHint},
	"=>": {hint: "compare with `>=`; " + funHint}, "->": {":", funHint},
	"?": {hint: ifHint},
	".": {hint: "a field is written `d[\"name\"]`, and a length `len(a)`"},
	"#": {hint: commentHint}, "/*": {hint: commentHint},
}

// foreignWords are ordinary names, so their advice is given only where they
// cannot be parsed or nothing binds them.
var foreignWords = func() map[string]string {
	advice := map[string]string{}
	for words, hint := range map[string]string{
		"return":                           "there is no `return`: a function gives the value of its last expression",
		"break continue":                   "a loop ends only when its guard is false; keep a flag and test it there",
		"elif elsif elseif":                elseIfHint,
		"var let const local":              "there are no declarations: `x = 1` makes a variable",
		"def function func fn lambda":      funHint,
		"and":                              "write `&`",
		"or":                               "write `|`",
		"mod":                              moduloHint,
		"do":                               whileHint,
		"in":                               forHint,
		"throw raise":                      "an exception is thrown with `Except(\"Name\", message)`",
		"except finally":                   tryHint,
		"null nil none":                    "the empty value is written `()`",
		"int float bool str string double": "there are no declarations, and the casts are `Int`, `Float`, `Bool` and `String`",
		"input":                            "a line is read with `readline()`",
		"println printf puts echo":         "write `print(e)`",
	} {
		for word := range strings.FieldsSeq(words) {
			advice[word] = hint
		}
	}
	return advice
}()

func faulty(k kind, message, hint string) token {
	return token{kind: k, fault: &complaint{message, hint}}
}

// foreignSymbol finishes the token that starts with text.
func (l *lexer) foreignSymbol(text string, instead substitute) token {
	t := faulty(tokIllegal, "Honey Badger has no "+front.Quote(text), instead.hint)
	if s, ok := symbols[instead.symbol]; ok {
		t.kind, t.op = s.kind, s.op
	}
	if instead.hint == "" {
		t.fault.hint = "write " + front.Quote(instead.symbol)
	}
	switch text {
	case "#":
		t.kind = tokComment
		l.take(isInLine)
	case "/*":
		t.kind = tokComment
		body, _, _ := strings.Cut(l.rest(), "*/")
		l.offset += len(body)
		l.skip("*/")
	}
	return t
}

// stray reads a character that starts no token.
func (l *lexer) stray() token {
	s, k := front.ReadStray(l.rest()), tokIllegal
	l.offset += s.Size
	if s.String {
		k = tokString
	} else if s.Invisible {
		k = tokComment
	}
	return faulty(k, s.Message, s.Hint)
}

// misspelledWord explains a word that is neither a keyword nor a name.
func misspelledWord(text string) token {
	if !isASCII(text) {
		return faulty(tokName, front.Quote(text)+" is not a name", "a name holds only ASCII letters, digits and `_`")
	}
	lower := strings.ToLower(text)
	for _, keyword := range []string{lower, strings.ToUpper(lower[:1]) + lower[1:]} {
		if s, ok := keywords[keyword]; ok {
			t := faulty(s.kind, front.Quote(text)+" is not a keyword: case matters", "write "+front.Quote(keyword))
			t.op = s.op
			return t
		}
	}
	hint := cmp.Or(foreignWords[lower], "start a name with a lower-case letter")
	return faulty(tokName, front.Quote(text)+" is not a name", hint)
}

// nearestKeyword returns advice for a word that may be a mistyped keyword, or "".
func nearestKeyword(word string) string {
	return front.DidYouMean(word, slices.Sorted(maps.Keys(keywords)))
}
