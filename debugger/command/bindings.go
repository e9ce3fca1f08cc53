package command

import "context"

func (r *Runner) bindings(_ context.Context, req request) (Result, error) {
	if req.args == "from" { // with no number after it, it is a variable
		req.args += " from 0"
	}
	answer, clauses, err := req.question()
	if err != nil {
		return Result{}, err
	}
	answer.Title = "Suspect bindings"
	if clauses.subject != "" {
		answer.Title = "Bindings of " + oneLine(clauses.subject)
	}
	answer.Moments, err = r.session.Suppliers(clauses.subject)
	return Result{Answer: answer}, err
}

func (r *Runner) freeNames(args string) []string { return firstOnly(args, r.session.FreeNames()) }
