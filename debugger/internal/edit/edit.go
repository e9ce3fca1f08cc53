// Package edit turns what a user types after `set` into an edit of the run.
package edit

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"

	"hbdbg/debugger/internal/expr"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// An Assignment is a [timeline.Edit] that gives a target a value.
//
// It keeps no value of the program, only compiled expressions. A replay evaluates
// them again in the same state, and so gets the same key, value and side effects.
type Assignment struct {
	Notes []string // say what it does
	// Rereads says that statements in progress take the new value too, if they have
	// read the target. Otherwise a = a + b would keep the old a in memory.
	Rereads bool

	text    string
	target  string      // as it was written
	reread  atomic.Bool // whether Apply found such a statement; machines on other goroutines apply it too
	level   int
	name    string
	indexes []*expr.Expr
	value   *expr.Expr
}

// Parse reads "TARGET = EXPR", and tries it out in env. It changes nothing.
func Parse(ctx context.Context, env expr.Env, assignment string) (*Assignment, error) {
	a, err := compile(env, assignment)
	if err != nil {
		return nil, err
	}
	edit := env.Machine.BeginEdit()
	defer edit.Cancel()
	found, v, err := a.prepare(env, func(e *expr.Expr) (interp.Value, error) {
		return env.Within(ctx, e, expr.PrintBudget, func() (interp.Value, error) {
			return edit.Evaluate(e.Code, env.Level, interp.Limits{Steps: expr.PrintBudget.Steps})
		})
	})
	if err != nil {
		return nil, err
	}
	if found.Container.Valid() {
		edit.Try(found.Container, found.Key, v) // the value may hold the item
	}
	a.Notes = []string{found.Label + " = " + v.Text(words.NoteWidth)}
	if owner := env.Owner(found.Variable); owner != "" {
		a.Notes = append(a.Notes, fmt.Sprintf("this %s belongs to %s", words.Short(a.name), owner))
	}
	if declared, misfit := env.Machine.Misfit(found.Variable, v); misfit && len(a.indexes) == 0 {
		a.Notes = append(a.Notes, fmt.Sprintf("warning: %s is declared as %s, which this %s does not fit", found.Label, declared, v.Type()))
	}
	return a, nil
}

func compile(env expr.Env, assignment string) (*Assignment, error) {
	written, err := expr.SplitTarget(env.Machine, assignment)
	if err != nil {
		return nil, err
	}
	text, ok := cutEquals(written.Rest)
	if !ok {
		return nil, errors.New("an assignment is TARGET = EXPR, such as x = 1 or a[2] = x")
	}
	if _, err := env.Variable(written.Name); err != nil {
		return nil, err
	}
	target := strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(assignment), written.Rest))
	a := &Assignment{text: assignment, target: target, level: env.Level, name: written.Name}
	for _, index := range written.Indexes {
		e, err := env.Compile(index)
		if err != nil {
			return nil, err
		}
		a.indexes = append(a.indexes, e)
	}
	a.value, err = env.Compile(text)
	return a, err
}

func cutEquals(rest string) (value string, ok bool) {
	value, ok = strings.CutPrefix(strings.TrimPrefix(rest, ":"), "=")
	return strings.TrimSpace(value), ok && !strings.HasPrefix(value, "=")
}

// prepare finds the place and then the value, as the program would.
func (a *Assignment) prepare(env expr.Env, evaluate func(*expr.Expr) (interp.Value, error)) (found expr.Found, v interp.Value, err error) {
	target := expr.Target{Name: a.name}
	for _, e := range a.indexes {
		index, err := evaluate(e)
		if err != nil {
			return found, v, err
		}
		target.Indexes = append(target.Indexes, index.Copy())
	}
	found, err = env.Find(target)
	if err == nil {
		err = checkWritable(found)
	}
	if err != nil {
		return found, v, err
	}
	v, err = evaluate(a.value)
	if err != nil {
		return found, v, err
	}
	if err := checkWritable(found); err != nil {
		return found, v, fmt.Errorf("nothing was changed: after %s, %w", words.Quoted(a.value.Text), err)
	}
	return found, v, nil
}

func checkWritable(f expr.Found) error {
	switch {
	case !f.Container.Valid():
	case f.Container.Immutable():
		return fmt.Errorf("%s cannot be set, because its %s is immutable: set what holds it to a new one", f.Label, f.Container.Type())
	case !f.Container.Accepts(f.Key):
		return f.Missing()
	}
	return nil
}

// Apply implements [timeline.Edit]. It needs no budget, as Parse saw it finish.
func (a *Assignment) Apply(m *interp.Machine) ([]interp.Event, error) {
	edit := m.BeginEdit()
	found, v, err := a.prepare(expr.Env{Machine: m, Level: a.level}, func(e *expr.Expr) (interp.Value, error) {
		return edit.Evaluate(e.Code, a.level, interp.Limits{Steps: timeline.Unlimited, Replay: true})
	})
	if err != nil {
		edit.Cancel()
		return nil, fmt.Errorf("gave up on %s: %w", words.Quoted(a.text), err)
	}
	a.reread.Store(a.Rereads && m.Reread(a.target, found.Value, v))
	if found.Container.Valid() {
		return edit.Set(found.Container, found.Key, v), nil
	}
	return edit.Assign(found.Place, v), nil
}

// Text returns the assignment as it was typed, and the level of the call that it is for.
func (a *Assignment) Text() (text string, level int) { return a.text, a.level }

// NotesOnApply tells what Apply did beyond the Notes.
func (a *Assignment) NotesOnApply() []string {
	if !a.reread.Load() {
		return nil
	}
	return []string{fmt.Sprintf("the statement in progress had read %s, and takes the new value too", words.Short(a.target))}
}
