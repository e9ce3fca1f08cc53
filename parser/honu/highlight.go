package honu

import (
	"hbdbg/parser"
	"hbdbg/parser/honu/internal/expand"
	"hbdbg/parser/honu/internal/lower"
	"hbdbg/parser/honu/internal/read"
	"hbdbg/parser/honu/internal/typed"
	"hbdbg/parser/internal/front"
)

// Highlight classifies all of src but its white space, in order. It accepts any
// text. One that names no dialect is read in that of p, which may be nil.
func Highlight(src *parser.Source, p *Program) []parser.Token {
	dialect, start, named := read.Header(src.Text)
	if !named && p != nil {
		dialect = p.dialect
	}
	return front.CollectTokens(func(yield func(parser.Token) bool) {
		if named && !yield(parser.Token{Span: parser.Span{End: start}, Class: parser.ClassComment}) {
			return
		}
		previous := ""
		for t := range dialect.Tokens(src.Text, start) {
			class := classes[t.Kind]
			if t.Kind == read.Name {
				class = classOfName(dialect, previous, t.Text)
			}
			if !yield(parser.Token{Span: t.Span, Class: class}) {
				return
			}
			previous = t.Text
		}
	})
}

var classes = [...]parser.Class{
	read.Number: parser.ClassConstant, read.String: parser.ClassString, read.Sign: parser.ClassOperator,
	read.Comment: parser.ClassComment, read.Stray: parser.ClassPlain,
}

// classOfName gives ClassBuiltin to the words that often name variables too,
// such as to and string, since the debugger accepts that class as a variable.
func classOfName(dialect read.Dialect, previous, name string) parser.Class {
	switch {
	case previous == "." || previous == "->" && dialect == read.Macros:
		return parser.ClassName
	case read.IsQuote(previous) || name == "true" || name == "false":
		return parser.ClassConstant
	case dialect == read.Typed && typed.IsReserved(name), dialect == read.Macros && (expand.IsForm(name) || name == "do" || name == "in"):
		return parser.ClassKeyword
	case dialect == read.Typed && (typed.IsKeyword(name) || typed.IsBuiltin(name)):
		return parser.ClassBuiltin
	case dialect == read.Macros && (expand.IsKeyword(name) || lower.IsBuiltin(name) || name == "where" || name == "syntax" || name == "withSyntax"):
		return parser.ClassBuiltin
	}
	return parser.ClassName
}
