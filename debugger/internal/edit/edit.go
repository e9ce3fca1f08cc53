// Package edit turns what a user types after `set` into an edit of the run.
package edit

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"hbdbg/debugger/internal/expr"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// An Assignment is a [timeline.Edit] that gives a target a value.
type Assignment struct {
	Label string // names the target

	level  int
	target expr.Target
	value  *expr.Expr
}

// Parse reads "TARGET = EXPR", and checks that it can be carried out in env. It
// changes nothing.
func Parse(ctx context.Context, env expr.Env, assignment string) (*Assignment, error) {
	target, rest, err := env.CutTarget(ctx, assignment)
	if err != nil {
		return nil, err
	}
	text, ok := cutEquals(rest)
	if !ok {
		return nil, errors.New("an assignment is TARGET = EXPR, such as x = 1 or a[2] = x")
	}
	found, err := env.Find(target)
	if err != nil {
		return nil, err
	}
	if len(target.Indexes) > 0 && found.Container.Immutable() {
		return nil, fmt.Errorf("%s cannot be set, because its %s is immutable: set what holds it to a new one", found.Label, found.Container.Type())
	}
	if len(target.Indexes) > 0 && !found.Container.Accepts(found.Key) {
		return nil, found.Missing()
	}
	// A trial shows that the expression succeeds before anything is changed.
	if _, err := env.Evaluate(ctx, text, expr.PrintBudget); err != nil {
		return nil, err
	}
	value, err := env.Compile(text)
	if err != nil {
		return nil, err
	}
	return &Assignment{Label: found.Label, level: env.Level, target: target, value: value}, nil
}

func cutEquals(rest string) (value string, ok bool) {
	value, ok = strings.CutPrefix(strings.TrimPrefix(rest, ":"), "=")
	return strings.TrimSpace(value), ok && !strings.HasPrefix(value, "=")
}

// Apply carries the assignment out, in the state that it was parsed in.
func (a *Assignment) Apply(m *interp.Machine) timeline.Effect {
	// Both succeeded in this very state in Parse.
	found, _ := expr.Env{Machine: m, Level: a.level}.Find(a.target)
	v, _ := m.Perform(a.value.Code, a.level)
	if len(a.target.Indexes) == 0 {
		m.Assign(found.Place, v)
	} else {
		found.Container.Set(found.Key, v)
	}
	return timeline.Effect{Step: m.Step(), Place: found.Place, Old: found.Value, Shown: v.Text(words.NoteWidth)}
}
