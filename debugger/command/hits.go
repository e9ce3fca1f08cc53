package command

import (
	"context"
	"fmt"
	"strings"

	"hbdbg/debugger"
)

func (r *Runner) hits(_ context.Context, req request) (Result, error) {
	answer, clauses, err := req.question("if", "print")
	if err != nil {
		return Result{}, err
	}
	q := debugger.HitsQuery{Condition: clauses.of["if"]}
	if q.Location, err = r.location(clauses.subject); err != nil {
		return Result{}, err
	}
	if list, ok := clauses.of["print"]; ok {
		q.Print = splitList(list)
	}
	var line int
	if answer.Moments, line, err = r.session.Hits(q); err != nil {
		return Result{}, err
	}
	src, rest := r.session.Source(), strings.TrimPrefix(req.args, clauses.subject)
	answer.again = func() string { return fmt.Sprint("hits ", r.session.Follow(q.Location, src), " ", rest) }
	answer.Title = fmt.Sprint("Hits of line ", line)
	if q.Location.Function != "" {
		answer.Title = "Hits of " + oneLine(q.Location.Function)
	}
	return Result{Answer: answer}, nil
}
