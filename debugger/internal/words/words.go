// Package words makes the pieces of text that the debugger's messages share.
package words

import (
	"cmp"
	"fmt"
	"strings"

	"hbdbg/interp"
	"hbdbg/parser"
)

// Widths that names and values are cut to.
const (
	NoteWidth   = 120  // within a sentence
	ResultWidth = 1000 // where the value is the whole answer
)

var lineBreaks = strings.NewReplacer("\n", `\n`, "\t", `\t`)

// Printable returns raw text as one safe line, cut after about width bytes.
func Printable(text string, width int) string {
	if len(text) > width {
		text = strings.ToValidUTF8(text[:width], "") + "…"
	}
	return lineBreaks.Replace(parser.Printable(text))
}

// Short is Printable for text that goes within a sentence.
func Short(text string) string { return Printable(text, NoteWidth) }

// Quoted returns something the user typed, for an error message.
func Quoted(text string) string { return "`" + Short(text) + "`" }

// Suggestion returns a "did you mean" to append to a message, or "".
func Suggestion(word string, candidates []string) string {
	if near := parser.Nearest(word, candidates); near != "" {
		return "; did you mean " + Short(near) + "?"
	}
	return ""
}

// Plural returns a count with its noun, such as "2 lines".
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// ValueOrUnset returns the text of what a place holds, which may be nothing.
func ValueOrUnset(v interp.Value, width int) string { return cmp.Or(v.Text(width), unset) }

// Contrast is ValueOrUnset for two values, with the part that differs in view.
func Contrast(old, now interp.Value, width int) (oldText, newText string) {
	oldText, newText = old.Contrast(now, width)
	return cmp.Or(oldText, unset), cmp.Or(newText, unset)
}

const unset = "(unset)"

// Brief returns the text of a value that is one of many in a row.
func Brief(v interp.Value, width int) string {
	if name := v.FunctionName(); name != "" {
		return Printable(name, width)
	}
	return ValueOrUnset(v, width)
}
