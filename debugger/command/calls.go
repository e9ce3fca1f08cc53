package command

import (
	"context"
	"strings"
)

func (r *Runner) calls(_ context.Context, req request) (Result, error) {
	answer, clauses, err := req.question("if")
	if err != nil {
		return Result{}, err
	}
	function, condition := clauses.subject, clauses.of["if"]
	if function == "" && condition == "" && r.defersAnswers {
		// Such a front end opens the tree down to the present, and follows that out of the call.
		answer.Moments, answer.Outline = r.session.CallsUnder(r.session.Depth() - 1)
		answer.Title = "Calls"
		return Result{Answer: answer}, nil
	}
	if function == "" && condition == "" {
		answer.Moments, answer.Outline = r.session.CallsUnder(r.session.Selected())
		answer.Title = "Calls under " + r.session.Frame(r.session.Selected()).Name
		return Result{Answer: answer}, nil
	}
	answer.Title = "Calls"
	if function != "" {
		answer.Title += " of " + oneLine(function)
	}
	answer.Moments, err = r.session.Calls(function, condition)
	return Result{Answer: answer}, err
}

func (r *Runner) throws(_ context.Context, req request) (Result, error) {
	answer, clauses, err := req.question()
	if err != nil {
		return Result{}, err
	}
	answer.Title = "Exceptions"
	answer.Moments = r.session.Throws(strings.Trim(clauses.subject, `"`))
	return Result{Answer: answer}, nil
}
