package bud

import (
	"cmp"
	"strings"

	"hbdbg/parser/internal/front"
)

// This file knows what other languages and word processors put into a program,
// and what Bud wants instead.

const longestSymbol = len("===")

// A substitute is the text to parse in place of a foreign symbol, if any, and
// advice where naming that text is not enough.
type substitute struct{ text, hint string }

const (
	commentHint  = "a comment starts with `//` and runs to the end of its line"
	updateHint   = "write the assignment out, as in `x := x + 1`"
	moduloHint   = "the remainder of a by b is `a - a / b * b`"
	functionHint = "a function is written `function name(a, b)`, then its lines, then `end`"
	blockHint    = "a header ends its line, and `end` closes the lines below it"
	forHint      = "a counting loop is written `loop for i := 0 to 10`"
	elseIfHint   = "write `else if`"
)

var foreignSymbols = map[string]substitute{
	"==": {text: "="}, "===": {text: "="}, "!==": {text: "!="}, "<>": {text: "!="}, "=<": {text: "<="}, "=>": {text: ">="},
	"&&": {text: "and"}, "||": {text: "or"}, "!": {text: "not"},
	"≤": {text: "<="}, "≥": {text: ">="}, "≠": {text: "!="}, "×": {text: "*"}, "÷": {text: "/"},
	"−": {text: "-"}, "–": {text: "-"}, "—": {text: "-"},
	"%": {"*", moduloHint}, "**": {"*", "there is no power operator; multiply, as in `x * x`"},
	"+=": {"+", updateHint}, "-=": {"-", updateHint}, "*=": {"*", updateHint}, "/=": {"/", updateHint}, "++": {hint: updateHint},
	";":  {hint: "put each expression on a line of its own"},
	"?":  {hint: "choose with `if`, `else` and `end`"},
	"..": {hint: forHint + ", and strings are joined with `+`"},
	"/*": {hint: commentHint},
}

// foreignWords are ordinary names, so their advice is given only where they
// cannot be parsed or nothing defines them.
var foreignWords = func() map[string]string {
	advice := map[string]string{}
	for words, hint := range map[string]string{
		"while until":                  "a loop is written `loop while c` or `loop until c`",
		"for foreach in range":         forHint,
		"then do begin":                blockHint,
		"endif fi done":                "write `end`",
		"elif elsif elseif":            elseIfHint,
		"var let const local global":   "there are no declarations: `x := 1` makes a variable",
		"def fun func fn lambda":       functionHint,
		"mod":                          moduloHint,
		"void Void null nil None":      "void has no literal; a function with an empty body gives it",
		"int float bool str":           "convert with `as`, as in `x as Integer` or `x as String`",
		"len length size":              "a string has `.len()`, and a list or a map `.count()`",
		"input":                        "a line is read with `readline()`",
		"println printf puts echo":     "write `print(x)`",
		"try catch throw raise rescue": "a fault ends the run, and cannot be caught",
	} {
		for word := range strings.FieldsSeq(words) {
			advice[word] = hint
		}
	}
	return advice
}()

// foreignSymbol finishes the token that starts with text.
func (l *lexer) foreignSymbol(text string, instead substitute) token {
	t := faulty(tokIllegal, "Bud has no "+front.Quote(text), cmp.Or(instead.hint, "write "+front.Quote(instead.text)))
	if s, ok := spellings[instead.text]; ok {
		t.spelling = s
	}
	if text == "/*" {
		t.kind = tokComment
		body, _, _ := strings.Cut(l.rest(), "*/")
		l.offset += len(body)
		l.skip("*/")
	}
	return t
}

// reservedWords are those that a name may be a slip for.
var reservedWords = strings.Fields("function if else end loop break continue return true false not and or xor as this")
