package expr

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
	"hbdbg/parser"
)

// A Target is a variable and a path into it: x, a[2], d["k"][i], p.x. The syntax
// is the same in every language, and its indexes are evaluated once.
// They are copies, which the program cannot change.
type Target struct {
	Name    string
	Indexes []interp.Value
}

var errNoTarget = errors.New(`expected a variable, an element or a field, such as x, a[2] or d["k"]`)

// An ordinal follows a name to pick one of several variables that have it.
var ordinal = regexp.MustCompile(`^@\d+`)

// ParseTarget reads text that must be a target and nothing more.
func (env Env) ParseTarget(ctx context.Context, text string) (Target, error) {
	written, err := SplitTarget(env.Machine, text)
	if err != nil {
		return Target{}, err
	}
	if written.Rest != "" {
		return Target{}, fmt.Errorf("%w, not %s", errNoTarget, words.Quoted(text))
	}
	t := Target{Name: written.Name}
	for _, index := range written.Indexes {
		v, err := env.Evaluate(ctx, index, PrintBudget)
		if err != nil {
			return Target{}, err
		}
		t.Indexes = append(t.Indexes, v.Copy())
	}
	return t, nil
}

// IsTarget reports whether text has the form of a target.
func IsTarget(m *interp.Machine, text string) bool {
	written, err := SplitTarget(m, text)
	return err == nil && written.Rest == ""
}

// TargetText is a target as it was written, and the text after it.
type TargetText struct {
	Name    string
	Indexes []string // expressions; a field is its name in quotes
	Rest    string
}

// SplitTarget reads the target that text starts with. It uses the language's own
// tokens, so that a bracket within a string is not taken for one.
func SplitTarget(m *interp.Machine, text string) (TargetText, error) {
	src := parser.NewSource("", text)
	tokens := m.Highlight(src)
	if len(tokens) == 0 || !isName(tokens[0]) {
		return TargetText{}, errNoTarget
	}
	end := tokens[0].End + len(ordinal.FindString(text[tokens[0].End:])) // of the target so far
	t := TargetText{Name: text[tokens[0].Start:end]}
	depth, indexStart := 0, 0
	for i := 1; i < len(tokens); i++ {
		token := tokens[i]
		switch word := src.Slice(token.Span); {
		case token.Start < end: // it is an ordinal, or a field's name
		case depth == 0 && word == "." && i+1 < len(tokens) && isName(tokens[i+1]):
			field := tokens[i+1]
			t.Indexes = append(t.Indexes, `"`+src.Slice(field.Span)+`"`)
			end = field.End
		case word == "[":
			depth++
			if depth == 1 {
				indexStart = token.End
			}
		case depth == 0:
			t.Rest = strings.TrimSpace(text[end:])
			return t, nil
		case word == "]":
			depth--
			if depth == 0 {
				t.Indexes = append(t.Indexes, text[indexStart:token.Start])
				end = token.End
			}
		}
	}
	if depth > 0 {
		return TargetText{}, fmt.Errorf("%s has a [ that is not closed", words.Quoted(text))
	}
	return t, nil
}

// A program may rebind the name of a built-in.
func isName(t parser.Token) bool {
	return t.Class == parser.ClassName || t.Class == parser.ClassBuiltin
}

// Found is where a target leads.
type Found struct {
	Label     string
	Variable  interp.Binding // that the path starts at
	Place     interp.Place
	Value     interp.Value // not Valid if the place is empty
	Container interp.Value // that Place is an item of, under Key; not Valid for a variable
	Key       interp.Key
}

// Missing returns the error for a place that is empty.
func (f Found) Missing() error {
	if !f.Container.Valid() || f.Container.Awaits(f.Key) {
		return fmt.Errorf("%s has no value yet", f.Label)
	}
	return fmt.Errorf("there is no %s: its %s has %s", f.Label, f.Container.Type(), words.Plural(f.Container.Len(), "item"))
}

// Variable finds the binding of a name, which may not have been assigned yet.
func (env Env) Variable(name string) (interp.Binding, error) {
	b, ok := env.Machine.Lookup(env.Level, name)
	if !ok || !b.Value.Valid() && b.Container == "" && !env.Machine.Declares(b.Place) {
		return b, fmt.Errorf("there is no variable %s here%s", words.Short(name), env.suggest(name))
	}
	return b, nil
}

// SpellOut returns t as a path from a variable that is no mere name for an item.
func (env Env) SpellOut(t Target) Target {
	if b, _ := env.Machine.Lookup(env.Level, t.Name); b.Container != "" {
		return Target{b.Container, append([]interp.Value{b.Index}, t.Indexes...)}
	}
	return t
}

// Find follows a target. Only its last place may be empty.
func (env Env) Find(t Target) (Found, error) {
	spelled := env.SpellOut(t)
	b, err := env.Variable(spelled.Name)
	if err != nil {
		return Found{}, err
	}
	f := Found{Label: words.Short(spelled.Name), Variable: b, Place: b.Place, Value: b.Value}
	for i, index := range spelled.Indexes {
		container := f.Value
		if !container.Valid() {
			return f, f.Missing()
		}
		key, ok := container.Key(index)
		if !ok {
			const width = words.NoteWidth / 2
			return f, fmt.Errorf("%s is %s, which has no element or field %s", f.Label, container.Text(width), index.Text(width))
		}
		f = Found{
			Label:     f.Label + container.Label(key),
			Variable:  b,
			Place:     container.Place(key),
			Value:     container.Get(key),
			Container: container,
			Key:       key,
		}
		if i < len(spelled.Indexes)-len(t.Indexes) {
			f.Label = words.Short(t.Name)
		}
	}
	return f, nil
}

// Owner says which call a variable belongs to, if that is neither this one nor the
// program.
func (env Env) Owner(b interp.Binding) string {
	level, _ := b.Home.Level()
	if level == env.Level || level == 0 {
		return ""
	}
	m := env.Machine
	return fmt.Sprintf("the call of %s in frame %d", words.Short(m.Frame(level).Name), m.Depth()-1-level)
}
