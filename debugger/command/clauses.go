package command

import (
	"errors"
	"regexp"
	"slices"
	"strings"
)

// clauses are the parts of a question: its subject, and what follows each keyword.
type clauses struct {
	subject string
	of      map[string]string
}

// trailingFrom lets a page be asked for by adding to the line before.
var trailingFrom = regexp.MustCompile(`\sfrom\s+([\d,]+)$`)

// question reads "SUBJECT [from N]" and then the clauses of some keywords. It returns
// an Answer with the page that is asked for.
func (req request) question(keywords ...string) (a *Answer, c clauses, err error) {
	args, from := req.args, ""
	if match := trailingFrom.FindStringSubmatch(args); match != nil {
		args = strings.TrimSpace(strings.TrimSuffix(args, match[0]))
		from = match[1]
	} else {
		keywords = append([]string{"from"}, keywords...)
	}
	if c, err = parseClauses(args, keywords); err != nil {
		return nil, c, err
	}
	a = &Answer{Size: req.sizeOr(pageSize)}
	if from += c.of["from"]; from != "" {
		a.From, err = number[int64]("what follows from", from, 0)
	}
	return a, c, err
}

// parseClauses cuts at keywords, which must come in the order given. So an expression
// can hold those that come before its own, as `print` can an `if`.
func parseClauses(args string, keywords []string) (clauses, error) {
	subject, keyword, rest := cutAtAny(args, keywords)
	c := clauses{subject: subject, of: map[string]string{}}
	for keyword != "" {
		keywords = keywords[slices.Index(keywords, keyword)+1:]
		text, next, after := cutAtAny(rest, keywords)
		if text == "" {
			return c, errors.New("expected something after " + keyword)
		}
		c.of[keyword] = text
		keyword, rest = next, after
	}
	return c, nil
}

// cutAtAny is cutKeyword for whichever comes first. keyword is "" if there is none.
func cutAtAny(text string, keywords []string) (before, keyword, after string) {
	before = text
	for _, candidate := range keywords {
		if head, tail, found := cutKeyword(text, candidate); found && len(head) < len(before) {
			before, keyword, after = head, candidate, tail
		}
	}
	return before, keyword, after
}
