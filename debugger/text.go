package debugger

import (
	"fmt"
	"strings"

	"hbdbg/parser"
)

var lineBreaks = strings.NewReplacer("\n", `\n`, "\t", `\t`)

// printable returns raw text as one safe line, cut after about width bytes.
func printable(text string, width int) string {
	if len(text) > width {
		text = strings.ToValidUTF8(text[:width], "") + "…"
	}
	return lineBreaks.Replace(parser.Printable(text))
}

// quoted returns something the user typed, for an error message.
func quoted(text string) string { return "`" + printable(text, noteWidth) + "`" }

// suggestion returns a "did you mean" to append to a message, or "".
func suggestion(word string, candidates []string) string {
	if near := parser.Nearest(word, candidates); near != "" {
		return "; did you mean " + printable(near, noteWidth) + "?"
	}
	return ""
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
