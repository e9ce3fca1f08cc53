package command

import (
	"regexp"
	"slices"
	"strings"

	"hbdbg/debugger"
)

var (
	// assignmentOutline matches the outline of one assignment, in any of the languages.
	// Its group is the operator.
	assignmentOutline = regexp.MustCompile(`^[\pL_][\pL\pN_?]*(?:@\d+)?(?:\[_*\]|\.[\pL\pN_?]+)*\s*(:?=)\s*[^=;\s][^;]*$`)
	enclosedOutline   = regexp.MustCompile(`^\(_*\)$`)
)

// SetHint returns the advice for text that is an assignment, which only set
// carries out. It reports false for any other text.
func SetHint(text string) (hint string, ok bool) {
	hint, _, ok = readAssignment(text)
	return hint, ok
}

func readAssignment(text string) (hint, operator string, ok bool) {
	text = strings.TrimSpace(strings.TrimRight(text, "; \t"))
	if enclosedOutline.MatchString(outline(text)) {
		text = strings.TrimSpace(text[1 : len(text)-1])
	}
	match := assignmentOutline.FindStringSubmatch(outline(text))
	if match == nil {
		return "", "", false
	}
	return oneLine("an expression changes nothing; `set " + text + "` does"), match[1], true
}

// outline returns text with _ for each character within a string or brackets.
func outline(text string) string {
	var out strings.Builder
	depth := 0
	quoted := false
	escaped := false
	for _, c := range text {
		hidden := quoted || depth > 0
		switch {
		case escaped:
			escaped = false
		case c == '"':
			quoted = !quoted
		case quoted:
			escaped = c == '\\'
		case strings.ContainsRune("([{", c):
			depth++
		case strings.ContainsRune(")]}", c):
			depth--
			hidden = depth > 0
		}
		if hidden {
			c = '_'
		}
		out.WriteRune(c)
	}
	return out.String()
}

// strayAssignment returns the advice for a whole line that is an assignment,
// even if it starts as a command does.
func (r *Runner) strayAssignment(line string) (hint string, ok bool) {
	hint, ok = SetHint(line)
	if !ok {
		return "", false
	}
	word, _ := splitName(line)
	c, err := lookup(word)
	if err != nil || c.Name != "input" && c.Name != "find" {
		return hint, true
	}
	// These two take any text, so "find = 0" is a search unless find is a variable.
	answers := word == "input" && r.session.Stop().Reason == debugger.ReasonInput
	return hint, !answers && slices.Contains(r.session.Names(), word)
}
