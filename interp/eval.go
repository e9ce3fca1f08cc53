package interp

import (
	"fmt"
	"regexp"
	"strings"

	"hbdbg/interp/internal/engine"
	"hbdbg/interp/internal/value"
)

// ErrBudget is the error of an evaluation that used up its budget.
var ErrBudget = engine.ErrBudget

// ErrWork is the ErrBudget of one that did so by copying or comparing data.
var ErrWork = engine.ErrWork

// An Expr is an expression compiled for [Machine.Evaluate].
type Expr struct{ fn int32 }

// Compile compiles text as an expression written at a site. A syntax error is
// a parser.Diagnostics.
func (m *Machine) Compile(text string, site Site) (*Expr, error) { return m.CompileWith(text, site) }

var parameterForm = regexp.MustCompile(`^@[A-Za-z]\w*$`)

// CompileWith is Compile for an expression with parameters, each of which is @
// and a name.
func (m *Machine) CompileWith(text string, site Site, params ...string) (*Expr, error) {
	for _, param := range params {
		if !parameterForm.MatchString(param) {
			return nil, fmt.Errorf("the parameter %q is not @ and a name", param)
		}
	}
	fn, err := m.engine.Compile(engine.Expression{Text: text, PC: int(site), Params: strings.Join(params, " ")})
	if err != nil {
		return nil, err
	}
	return &Expr{fn}, nil
}

// Evaluate runs e, seeing what the call at level sees. It may take budget steps,
// and as much other work as takes about as long. It leaves no trace: writes are
// undone and output is dropped. An exception is returned as an *Exception.
func (m *Machine) Evaluate(e *Expr, level int, budget int64) (Value, error) {
	return m.EvaluateWith(e, level, budget)
}

// EvaluateWith is Evaluate with a value for each parameter. One that is not Valid
// is given as the language's unit.
func (m *Machine) EvaluateWith(e *Expr, level int, budget int64, args ...Value) (Value, error) {
	values := make([]value.Value, len(args))
	for i, arg := range args {
		values[i] = arg.v
		if !arg.Valid() {
			values[i] = value.Unit()
		}
	}
	v, err := m.engine.Evaluate(e.fn, level, budget, values)
	return m.wrap(v), err
}

// Perform is Evaluate for a value that is to be given to the program: its
// writes to containers stay, and it has no limits. e must be known to finish.
// No trap fires. An [Edit] does the same with a budget, and can be undone.
func (m *Machine) Perform(e *Expr, level int) (Value, error) {
	v, err := m.engine.Perform(e.fn, level)
	return m.wrap(v), err
}

// EqualsCompares reports whether a = b is a comparison in the program's language.
func (m *Machine) EqualsCompares() bool { return m.state.Language.Traits().EqualsCompares }
