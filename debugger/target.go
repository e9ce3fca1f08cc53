package debugger

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"hbdbg/interp"
	"hbdbg/parser"
)

// A target is a variable and a path into it: x, a[2], d["k"][i], p.x. The syntax is
// the same in every language, and its indexes are evaluated once.
type target struct {
	name    string
	indexes []interp.Value
}

var errNoTarget = errors.New(`expected a variable, an element or a field, such as x, a[2] or d["k"]`)

// An ordinal follows a name to pick one of several variables that have it.
var ordinal = regexp.MustCompile(`^@\d+`)

// parseTarget reads the target that text starts with.
func (s *Session) parseTarget(ctx context.Context, text string) (t target, rest string, err error) {
	name, indexes, rest, err := s.splitTarget(text)
	if err != nil {
		return target{}, "", err
	}
	t.name = name
	for _, index := range indexes {
		v, err := s.evaluate(ctx, index, printBudget)
		if err != nil {
			return target{}, "", err
		}
		t.indexes = append(t.indexes, v)
	}
	return t, rest, nil
}

// splitTarget uses the language's own tokens, so that a bracket within a string
// is not taken for one.
func (s *Session) splitTarget(text string) (name string, indexes []string, rest string, err error) {
	src := parser.NewSource("", text)
	tokens := s.machine.Highlight(src)
	if len(tokens) == 0 || !isName(tokens[0].Class) {
		return "", nil, "", errNoTarget
	}
	end := tokens[0].End + len(ordinal.FindString(text[tokens[0].End:]))
	name = text[tokens[0].Start:end]
	depth, open := 0, 0
	for i, token := range tokens[1:] {
		switch word := src.Slice(token.Span); {
		case token.Start < end: // it is an ordinal, or a field's name
		case depth == 0 && word == "." && i+2 < len(tokens) && isName(tokens[i+2].Class):
			indexes, end = append(indexes, `"`+src.Slice(tokens[i+2].Span)+`"`), tokens[i+2].End
		case word == "[":
			if depth++; depth == 1 {
				open = token.End
			}
		case depth == 0:
			return name, indexes, strings.TrimSpace(text[end:]), nil
		case word == "]":
			if depth--; depth == 0 {
				indexes, end = append(indexes, text[open:token.Start]), token.End
			}
		}
	}
	if depth > 0 {
		return "", nil, "", fmt.Errorf("%s has a [ that is not closed", quoted(text))
	}
	return name, indexes, "", nil
}

// A program may rebind the name of a built-in.
func isName(c parser.Class) bool { return c == parser.ClassName || c == parser.ClassBuiltin }

func cutAssignment(rest string) (expr string, ok bool) {
	expr, ok = strings.CutPrefix(strings.TrimPrefix(rest, ":"), "=")
	return strings.TrimSpace(expr), ok && !strings.HasPrefix(expr, "=")
}

// wholeTarget reads text that must be a target and nothing more.
func (s *Session) wholeTarget(ctx context.Context, text string) (target, error) {
	t, rest, err := s.parseTarget(ctx, text)
	if err == nil && rest != "" {
		err = fmt.Errorf("%w, not %s", errNoTarget, quoted(text))
	}
	return t, err
}

// located is where a target leads.
type located struct {
	label     string
	root      interp.Place
	place     interp.Place
	value     interp.Value // not Valid if the place is empty
	container interp.Value // that place is an item of, under key
	key       interp.Key
}

func (l located) missing() error {
	if !l.container.Valid() {
		return fmt.Errorf("%s has no value yet", l.label)
	}
	return fmt.Errorf("there is no %s: its %s has %s", l.label, l.container.Type(), plural(l.container.Len(), "item"))
}

// root finds the binding of a name, which may not have been assigned yet.
func (s *Session) root(name string, level int) (interp.Binding, error) {
	b, ok := s.machine.Lookup(level, name)
	if !ok || !b.Value.Valid() && !s.machine.Declares(b.Place) {
		return b, fmt.Errorf("there is no variable %s here%s", printable(name, noteWidth), suggestion(name, s.machine.Names(level)))
	}
	return b, nil
}

// find follows a target from the call at level.
func (s *Session) find(t target, level int) (located, error) {
	b, err := s.root(t.name, level)
	if err != nil {
		return located{}, err
	}
	l := located{label: printable(t.name, noteWidth), root: b.Place, place: b.Place, value: b.Value}
	for _, index := range t.indexes {
		if !l.value.Valid() {
			return l, l.missing()
		}
		key, ok := l.value.Key(index)
		if !ok {
			return l, fmt.Errorf("%s is %s, which has no element or field %s", l.label, l.value.Text(noteWidth/2), index.Text(noteWidth/2))
		}
		l.container, l.key = l.value, key
		l.label, l.place, l.value = l.label+l.container.Label(key), l.container.Place(key), l.container.Get(key)
	}
	return l, nil
}

// findTraceable finds a target of the selected frame that has a value, or is an
// item that may have had one.
func (s *Session) findTraceable(text string) (located, error) {
	t, err := s.wholeTarget(context.Background(), text)
	if err != nil {
		return located{}, err
	}
	l, err := s.find(t, s.level())
	if err == nil && !l.value.Valid() && !l.container.Valid() {
		err = l.missing()
	}
	return l, err
}

// unknownNames returns the names in an expression that level cannot see.
func (s *Session) unknownNames(text string, level int) []string {
	src := parser.NewSource("", text)
	var names []string
	for _, token := range s.machine.Highlight(src) {
		if name := src.Slice(token.Span); token.Class == parser.ClassName && !slices.Contains(names, name) {
			if b, _ := s.machine.Lookup(level, name); !b.Value.Valid() {
				names = append(names, name)
			}
		}
	}
	return names
}
