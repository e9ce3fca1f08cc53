package command

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A request is a command line taken apart.
type request struct {
	command Command
	size    int // from NAME/SIZE, or 0
	args    string
}

// parse finds the command of a line that is not blank, and checks that it has
// arguments if and only if it may.
func parse(line string) (request, error) {
	name, rest := splitName(line)
	c, err := lookup(name)
	if err != nil {
		return request{}, err
	}
	req := request{command: c}
	if c.sized && strings.HasPrefix(rest, "/") {
		var size string
		size, rest = cutWord(rest[1:])
		req.size, err = number("the size after "+c.Name+"/", size, 1)
		if err != nil {
			return request{}, err
		}
	}
	req.args = strings.TrimSpace(rest)
	switch {
	case req.args != "" && c.Args == "":
		return request{}, fmt.Errorf("%s takes no argument", c.Name)
	case req.args == "" && c.Args != "" && c.Args[0] != '[':
		return request{}, req.usageError()
	case c.verbatim:
		req.args = strings.TrimPrefix(rest, " ")
	}
	return req, nil
}

func (req request) usageError() error { return errors.New("usage: " + req.command.usage()) }

func (req request) sizeOr(fallback int) int {
	if req.size == 0 {
		return fallback
	}
	return req.size
}

// count reads arguments that are an optional COUNT.
func (req request) count() (int, error) {
	if req.args == "" {
		return 1, nil
	}
	return number("the count", req.args, 1)
}

func (c Command) usage() string { return strings.TrimSpace(c.Name + " " + c.Args) }

// splitName needs no space after the name, so that p(x) and /text work.
func splitName(line string) (name, rest string) {
	line = strings.TrimLeftFunc(line, unicode.IsSpace)
	if strings.HasPrefix(line, "/") {
		return "/", line[1:]
	}
	end := strings.IndexFunc(line, func(c rune) bool { return !isNameRune(c) && c != '-' })
	switch {
	case end < 0:
		return line, ""
	case end == 0:
		return cutWord(line)
	}
	return line[:end], line[end:]
}

func isNameRune(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_' }

// cutWord splits text at its first white space.
func cutWord(text string) (word, rest string) {
	end := strings.IndexFunc(text, unicode.IsSpace)
	if end < 0 {
		return text, ""
	}
	return text[:end], strings.TrimSpace(text[end:])
}

// unnested yields the characters of text that are outside strings and brackets.
func unnested(text string) iter.Seq2[int, rune] {
	return func(yield func(int, rune) bool) {
		depth := 0
		quoted := false
		for i, c := range text {
			switch {
			case c == '"':
				quoted = !quoted
			case quoted:
			case strings.ContainsRune("([{", c):
				depth++
			case strings.ContainsRune(")]}", c):
				depth--
			case depth == 0 && !yield(i, c):
				return
			}
		}
	}
}

// cutKeyword splits text around the first keyword that is a word by itself,
// outside strings and brackets.
func cutKeyword(text, keyword string) (before, after string, found bool) {
	for i := range unnested(text) {
		previous, _ := utf8.DecodeLastRuneInString(text[:i])
		if (i == 0 || unicode.IsSpace(previous)) && startsWithWord(text[i:], keyword) {
			return strings.TrimSpace(text[:i]), strings.TrimSpace(text[i+len(keyword):]), true
		}
	}
	return text, "", false
}

// splitList splits text at the commas outside strings and brackets.
func splitList(text string) (items []string) {
	start := 0
	for i, c := range unnested(text) {
		if c == ',' {
			items = append(items, strings.TrimSpace(text[start:i]))
			start = i + 1
		}
	}
	return append(items, strings.TrimSpace(text[start:]))
}

func startsWithWord(text, word string) bool {
	rest, ok := strings.CutPrefix(text, word)
	return ok && (rest == "" || strings.IndexFunc(rest, func(c rune) bool { return !isNameRune(c) }) == 0)
}

// number reads a whole number that is least or more. Commas may group its
// digits, as they do in the screen.
func number[T int | int64](what, text string, least T) (T, error) {
	n, err := strconv.ParseInt(ungrouped(text), 10, 64)
	switch {
	case n > 0 && (errors.Is(err, strconv.ErrRange) || int64(T(n)) != n):
		return 0, fmt.Errorf("%s is too large: %s", what, quote(text))
	case err != nil || n < int64(least):
		return 0, fmt.Errorf("%s must be a whole number, %d or more, not %s", what, least, quote(text))
	}
	return T(n), nil
}

// ungrouped drops the commas of 1,204 but not that of 1,2.
func ungrouped(text string) string {
	groups := strings.Split(text, ",")
	if groups[0] == "" || slices.ContainsFunc(groups[1:], func(g string) bool { return len(g) != 3 }) {
		return text
	}
	return strings.Join(groups, "")
}

// A page is the part of a long list that "[COUNT] [from N]" asks for.
type page struct {
	count, from       int
	hasCount, hasFrom bool
}

func parsePage(args string, defaultCount int) (p page, err error) {
	count, from, hasFrom := cutKeyword(args, "from")
	p = page{count: defaultCount, hasCount: count != "", hasFrom: hasFrom}
	if p.hasCount {
		p.count, err = number("the count", count, 1)
		if err != nil {
			return page{}, err
		}
	}
	if hasFrom {
		p.from, err = number("what follows from", from, 0)
	}
	return p, err
}

// end returns the index after the page's last, in a list that ends at limit.
func (p page) end(limit int) int { return min(limit, p.from+min(p.count, math.MaxInt-p.from)) }

// parseIDs reads a list of ids, all of which must be known. An empty list
// means every one.
func parseIDs(noun, args string, known []int) ([]int, error) {
	if args == "" {
		return known, nil
	}
	var ids []int
	for word := range strings.FieldsSeq(strings.ReplaceAll(args, ",", " ")) {
		more, err := parseIDRange(noun, word, known)
		if err != nil {
			return nil, err
		}
		ids = append(ids, more...)
	}
	if ids == nil {
		_, err := parseID(noun, args, known)
		return nil, err
	}
	slices.Sort(ids)
	return slices.Compact(ids), nil
}

// parseIDRange reads ID or FIRST-LAST.
func parseIDRange(noun, word string, known []int) ([]int, error) {
	from, to, isRange := strings.Cut(word, "-")
	if !isRange || from == "" {
		from, to = word, word
	}
	first, err := parseID(noun, from, known)
	if err != nil {
		return nil, err
	}
	last, err := parseID(noun, to, known)
	return slices.DeleteFunc(slices.Clone(known), func(id int) bool { return id < min(first, last) || id > max(first, last) }), err
}

func parseID(noun, word string, known []int) (int, error) {
	id, err := number("a "+noun+"'s id", word, 1)
	switch {
	case err != nil || slices.Contains(known, id):
		return id, err
	case len(known) == 0:
		return 0, fmt.Errorf("no %s %d: there are none", noun, id)
	case len(known) > 8:
		return 0, fmt.Errorf("no %s %d", noun, id)
	}
	return 0, fmt.Errorf("no %s %d: choose %s", noun, id, either(numerals(known)))
}
