package debugger

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"hbdbg/interp"
	"hbdbg/parser"
)

// A budget is when an evaluation gives up. The time is for steps that are slow.
type budget struct {
	steps int64
	time  time.Duration
}

var (
	printBudget   = budget{200_000_000, 5 * time.Second}
	displayBudget = budget{conditionSteps, time.Second}
)

// conditionSteps is the budget of a condition or of a log point's expression.
const conditionSteps = 10_000_000

// Evaluate gives the value of an expression in the selected frame. It leaves no
// trace on the program's state, input, output or step count.
func (s *Session) Evaluate(ctx context.Context, expr string) (Value, error) {
	return s.evaluateValue(ctx, strings.TrimSpace(expr), printBudget)
}

func (s *Session) evaluateValue(ctx context.Context, expr string, b budget) (Value, error) {
	v, err := s.evaluate(ctx, expr, b)
	if err != nil {
		return Value{}, err
	}
	if _, _, rest, err := s.splitTarget(expr); err != nil || rest != "" {
		expr = ""
	}
	return Value{v: v, path: expr, marks: &s.marks}, nil
}

func (s *Session) evaluate(ctx context.Context, text string, b budget) (interp.Value, error) {
	expr, err := s.compile(text, s.site())
	if err != nil {
		return interp.Value{}, err
	}
	limited, cancel := context.WithTimeout(ctx, b.time)
	defer cancel()
	defer s.machine.InterruptOn(limited)()
	v, err := s.machine.Evaluate(expr, s.level(), b.steps)
	switch {
	case err == nil:
		return v, nil
	case ctx.Err() != nil:
		return v, fmt.Errorf("gave up on %s: it was interrupted", quoted(text))
	case limited.Err() != nil:
		return v, fmt.Errorf("gave up on %s: it did not finish in %v", quoted(text), b.time)
	}
	return v, s.explain(err, text, s.level(), b.steps)
}

// explain makes one line of the failure of an evaluation.
func (s *Session) explain(err error, text string, level int, steps int64) error {
	if errors.Is(err, interp.ErrBudget) {
		return fmt.Errorf("gave up on %s: it did not finish in %d million steps", quoted(text), steps/1_000_000)
	}
	message := printable(err.Error(), resultWidth)
	for _, name := range s.unknownNames(text, level) {
		if strings.Contains(message, name) {
			return errors.New(strings.TrimSuffix(message, ".") + suggestion(name, s.machine.Names(level)))
		}
	}
	return errors.New(message)
}

// compile reads an expression as if it stood at a site in the program.
func (s *Session) compile(text string, site interp.Site) (*interp.Expr, error) {
	if strings.TrimSpace(text) == "" {
		return nil, errors.New("expected an expression")
	}
	expr, err := s.machine.Compile(text, site)
	if diagnostics, ok := errors.AsType[parser.Diagnostics](err); ok {
		d := diagnostics[0]
		message := strings.TrimSuffix(d.Message+"; "+d.Hint, "; ")
		return nil, fmt.Errorf("cannot read %s: %s", quoted(text), printable(message, resultWidth))
	}
	return expr, err
}

// A Display is an expression that is evaluated at each stop.
type Display struct {
	ID      int
	Expr    string
	Value   Value
	Err     error // why there is no Value here
	Changed bool  // since the stop before

	shown string
}

// AddDisplay adds a display. The expression must be well formed, but need not
// have a value yet.
func (s *Session) AddDisplay(ctx context.Context, expr string) (Display, error) {
	expr = strings.TrimSpace(expr)
	if _, err := s.compile(expr, s.site()); err != nil {
		return Display{}, err
	}
	s.lastDisplay++
	d := &Display{ID: s.lastDisplay, Expr: expr}
	s.evaluateDisplay(ctx, d)
	s.displays = append(s.displays, d)
	return *d, nil
}

// RemoveDisplay removes a display.
func (s *Session) RemoveDisplay(id int) error {
	i := slices.IndexFunc(s.displays, func(d *Display) bool { return d.ID == id })
	if i < 0 {
		return fmt.Errorf("there is no display %d", id)
	}
	s.displays = slices.Delete(s.displays, i, i+1)
	return nil
}

// Displays returns the displays, with their values in the selected frame.
func (s *Session) Displays() []Display {
	displays := make([]Display, len(s.displays))
	for i, d := range s.displays {
		displays[i] = *d
	}
	return displays
}

func (s *Session) evaluateDisplays(ctx context.Context) {
	for _, d := range s.displays {
		s.evaluateDisplay(ctx, d)
	}
}

func (s *Session) evaluateDisplay(ctx context.Context, d *Display) {
	d.Value, d.Err = s.evaluateValue(ctx, d.Expr, displayBudget)
	before, known := s.marks.displays[d.ID]
	d.shown = d.Value.Text(markWidth)
	d.Changed = known && d.Err == nil && before != d.shown
}
