package command

import (
	"context"

	"hbdbg/debugger"
)

func moved(stop debugger.Stop, err error) (Result, error) { return Result{Stop: &stop}, err }

func (r *Runner) move(ctx context.Context, m debugger.Motion, req request) (Result, error) {
	count, err := req.count()
	if err != nil {
		return Result{}, err
	}
	return moved(r.session.Move(ctx, m, count))
}

func (r *Runner) round(ctx context.Context, req request) (Result, error) {
	count, err := req.count()
	if err != nil {
		return Result{}, err
	}
	return moved(r.session.GotoRound(ctx, count))
}

func (r *Runner) reverseRound(ctx context.Context, req request) (Result, error) {
	count, err := req.count()
	if err != nil {
		return Result{}, err
	}
	return moved(r.session.GotoRound(ctx, -count))
}

func (r *Runner) until(ctx context.Context, req request) (Result, error) {
	loc, err := r.session.ParseLocation(req.args)
	if err != nil {
		return Result{}, err
	}
	return moved(r.session.Until(ctx, loc))
}

func (r *Runner) restart(context.Context, request) (Result, error) {
	return moved(r.session.Restart(), nil)
}

func (r *Runner) runFromStart(ctx context.Context, _ request) (Result, error) {
	r.session.Restart()
	return moved(r.session.Start(ctx))
}

func (r *Runner) reload(ctx context.Context, _ request) (Result, error) {
	return moved(r.session.ReloadContext(ctx))
}

func (r *Runner) rerun(ctx context.Context, _ request) (Result, error) {
	return moved(r.session.Rerun(ctx))
}

func (r *Runner) input(_ context.Context, req request) (Result, error) {
	if notes, err := r.session.Input(req.args); len(notes) > 0 || err != nil {
		return Result{Lines: notes}, err
	}
	return reply("queued %s", quote(req.args)), nil
}

func (r *Runner) endInput(context.Context, request) (Result, error) {
	return Result{Lines: append(r.session.EndInput(), "the input is ended")}, nil
}
