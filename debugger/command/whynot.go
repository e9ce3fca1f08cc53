package command

import (
	"context"

	"hbdbg/debugger"
)

func (r *Runner) whyNot(ctx context.Context, req request) (Result, error) {
	loc, err := r.location(req.args)
	if err != nil {
		return Result{}, err
	}
	found, err := r.session.WhyNot(ctx, loc)
	switch {
	case err != nil:
		return Result{}, err
	case found.Stop != nil:
		return Result{Stop: found.Stop}, nil
	case found.Uses == nil:
		return Result{Lines: found.Notes}, nil
	}
	return Result{Lines: found.Notes, Answer: &Answer{
		Title:   "Why not " + oneLine(found.Place),
		Moments: debugger.FixedMoments{All: found.Uses, Summary: counted(len(found.Uses), "place") + " could have led to it"},
		Size:    len(found.Uses),
		Once:    true,
	}}, nil
}
