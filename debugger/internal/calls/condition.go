package calls

import (
	"hbdbg/debugger/internal/expr"
	"hbdbg/interp"
)

// A condition is the finder's, compiled for one function.
type condition struct {
	expr *expr.Expr // nil if it has no meaning there
	// params are those of the function that it is given, before the result. It is tested
	// after the call, and should see them as they were at the start.
	params []string
}

// test decides whether a call that has just been made matches, or prepares to.
func (l *listener) test(c *call) {
	m := l.machine()
	switch cond := l.conditionHere(); {
	case cond.expr == nil:
	case l.needsResult():
		c.condition = cond.expr
		for _, name := range cond.params {
			b, _ := m.Lookup(c.level, name)
			c.arguments = append(c.arguments, b.Value.Copy())
		}
	default:
		holds, err := expr.Innermost(m).Test(cond.expr)
		l.decide(c, holds, err)
	}
}

func (l *listener) conditionHere() condition {
	m := l.machine()
	frame := m.Frame(m.Depth() - 1)
	cond, compiled := l.conditions[frame.Site]
	if compiled {
		return cond
	}
	text, standIns := l.condition, []string(nil)
	if l.needsResult() {
		text, cond.params, standIns = expr.Parameterise(m, text, frame.Params)
		standIns = append(standIns, resultName)
	}
	if !frame.Builtin {
		cond.expr, _ = expr.Compile(m, text, frame.Site, standIns...)
	}
	if l.conditions == nil {
		l.conditions = map[interp.Site]condition{}
	}
	l.conditions[frame.Site] = cond
	return cond
}
