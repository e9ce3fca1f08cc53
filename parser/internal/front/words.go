package front

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dustin/go-humanize/english"

	"hbdbg/parser"
)

// Quote sets off a piece of source in a message, cut to a short line.
func Quote(text string) string {
	const longest = 40
	count := 0
	for i, r := range text {
		count++
		if count > longest || r == '\n' {
			return "`" + text[:i] + "…`"
		}
	}
	return "`" + text + "`"
}

// Counted gives "1 argument" or "2 arguments".
func Counted(n int, noun string) string {
	return fmt.Sprintf("%d %s", n, english.PluralWord(n, noun, ""))
}

// DidYouMean returns a hint that names the candidate nearest to word, or "".
func DidYouMean(word string, candidates []string) string {
	if nearest := parser.Nearest(word, candidates); nearest != "" {
		return "did you mean " + Quote(nearest) + "?"
	}
	return ""
}

// A Stray is text that starts no token, and what to say about it.
type Stray struct {
	Size          int  // in bytes
	String        bool // it is a string in the wrong quotes
	Invisible     bool // it is best passed over
	Message, Hint string
}

const curlyQuotes = "“”„‘’"

// ReadStray explains the start of text, in a language whose strings are
// written in double quotes.
func ReadStray(text string) Stray {
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case r == '\'' || r == '`':
		return misquoted(text, size, string(r), "a string needs double quotes")
	case strings.ContainsRune(curlyQuotes, r):
		return misquoted(text, size, curlyQuotes+`"`, "curly quotes cannot enclose a string")
	case unicode.Is(unicode.Cf, r):
		return Stray{Size: size, Invisible: true, Message: fmt.Sprintf("invisible character %U", r), Hint: "delete it"}
	}
	return Stray{Size: size, Message: fmt.Sprintf("unexpected character %s (%U)", Quote(text[:size]), r)}
}

// misquoted reads a string that ends, on its line, in one of closers.
func misquoted(text string, start int, closers, message string) Stray {
	rest := strings.TrimLeftFunc(text[start:], func(r rune) bool { return r != '\n' && !strings.ContainsRune(closers, r) })
	if r, size := utf8.DecodeRuneInString(rest); r != '\n' {
		rest = rest[size:]
	}
	return Stray{Size: len(text) - len(rest), String: true, Message: message, Hint: "put a straight `\"` at each end"}
}

// UnclosedStringHint advises on a string whose text runs on as body.
func UnclosedStringHint(body string) string {
	if line, _, _ := strings.Cut(body, "\n"); strings.ContainsAny(line, "“”") {
		return "a curly quote does not end a string; use a straight `\"`"
	}
	return "end it with `\"`"
}
