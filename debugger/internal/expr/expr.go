// Package expr reads and evaluates what a user types: expressions, and the
// targets that name a variable or an item. Nothing here changes the program's
// state, and every evaluation has a budget.
package expr

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
	"hbdbg/parser"
)

// A Budget is when an evaluation gives up. The time is for steps that are slow.
type Budget struct {
	Steps int64
	Time  time.Duration
}

// The budgets of an expression that is asked for once, and of one that is
// evaluated at every stop.
var (
	PrintBudget   = Budget{200_000_000, 5 * time.Second}
	DisplayBudget = Budget{conditionSteps, time.Second}
)

// conditionSteps is the budget of an expression that is evaluated during a move.
const conditionSteps = 10_000_000

// An Expr is a compiled expression, with its text for messages.
type Expr struct {
	Text string
	Code *interp.Expr
}

// Compile reads an expression as if it stood at a site in the program. Its
// parameters are as for [interp.Machine.CompileWith].
func Compile(m *interp.Machine, text string, site interp.Site, params ...string) (*Expr, error) {
	if strings.TrimSpace(text) == "" {
		return nil, errors.New("expected an expression")
	}
	code, err := m.CompileWith(text, site, params...)
	if diagnostics, ok := errors.AsType[parser.Diagnostics](err); ok {
		d := diagnostics[0]
		message := strings.TrimSuffix(d.Message+"; "+d.Hint, "; ")
		return nil, fmt.Errorf("cannot read %s: %s", words.Quoted(text), words.Printable(message, words.ResultWidth))
	}
	if err != nil {
		return nil, err
	}
	return &Expr{Text: text, Code: code}, nil
}

// An Env is the call in which names are looked up. It is good until the
// machine moves.
type Env struct {
	Machine *interp.Machine
	Level   int
}

// Innermost returns the Env of the call that is running.
func Innermost(m *interp.Machine) Env { return Env{m, m.Depth() - 1} }

// Site returns where in the code the call is.
func (env Env) Site() interp.Site { return env.Machine.Frame(env.Level).Site }

// Compile reads an expression as if it stood where the call is.
func (env Env) Compile(text string) (*Expr, error) { return Compile(env.Machine, text, env.Site()) }

// Evaluate compiles and evaluates text while the machine is stopped.
func (env Env) Evaluate(ctx context.Context, text string, budget Budget) (interp.Value, error) {
	e, err := env.Compile(text)
	if err != nil {
		return interp.Value{}, err
	}
	return env.Within(ctx, e, budget, func() (interp.Value, error) {
		return env.Machine.Evaluate(e.Code, env.Level, budget.Steps)
	})
}

// Within calls evaluate, which runs e for the budget's steps, until ctx is done or
// the budget's time is up. It explains any failure.
func (env Env) Within(ctx context.Context, e *Expr, budget Budget, evaluate func() (interp.Value, error)) (interp.Value, error) {
	limited, cancel := context.WithTimeout(ctx, budget.Time)
	defer cancel()
	release := env.Machine.InterruptOn(limited)
	defer release()
	text := e.Text
	v, err := evaluate()
	switch {
	case err == nil:
		return v, nil
	case ctx.Err() != nil:
		return v, fmt.Errorf("gave up on %s: it was interrupted", words.Quoted(text))
	case limited.Err() != nil:
		return v, fmt.Errorf("gave up on %s: it did not finish in %v", words.Quoted(text), budget.Time)
	}
	return v, env.explain(err, text, budget.Steps)
}

// Run evaluates e during a move. It has no limit of time, so that a replay gets
// the same result, and whatever interrupts the move interrupts it.
func (env Env) Run(e *Expr, args ...interp.Value) (interp.Value, error) {
	v, err := env.Machine.EvaluateWith(e.Code, env.Level, conditionSteps, args...)
	if err != nil {
		return v, env.explain(err, e.Text, conditionSteps)
	}
	return v, nil
}

// RunText is Run for an expression that has yet to be compiled.
func (env Env) RunText(text string) (interp.Value, error) {
	e, err := env.Compile(text)
	if err != nil {
		return interp.Value{}, err
	}
	return env.Run(e)
}

// explain makes one line of the failure of an evaluation.
func (env Env) explain(err error, text string, steps int64) error {
	if errors.Is(err, interp.ErrWork) {
		return fmt.Errorf("gave up on %s: it did not finish in the work of %d million steps, copying or comparing data", words.Quoted(text), steps/1_000_000)
	}
	if errors.Is(err, interp.ErrBudget) {
		return fmt.Errorf("gave up on %s: it did not finish in %d million steps", words.Quoted(text), steps/1_000_000)
	}
	message := words.Printable(err.Error(), words.ResultWidth)
	for _, name := range env.UnknownNames(text) {
		if strings.Contains(message, name) {
			return errors.New(strings.TrimSuffix(message, ".") + env.suggest(name))
		}
	}
	return errors.New(message)
}

func (env Env) suggest(name string) string {
	return words.Suggestion(name, env.Machine.Names(env.Level))
}

// UnknownNames returns the names in an expression that have no value here.
func (env Env) UnknownNames(text string) []string {
	src := parser.NewSource("", text)
	var names []string
	for _, token := range env.Machine.Highlight(src) {
		name := src.Slice(token.Span)
		if token.Class != parser.ClassName || slices.Contains(names, name) {
			continue
		}
		if b, _ := env.Machine.Lookup(env.Level, name); !b.Value.Valid() {
			names = append(names, name)
		}
	}
	return names
}
