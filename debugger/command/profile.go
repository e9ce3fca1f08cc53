package command

import "context"

// profile shows half a page of functions and half a page of lines.
func (r *Runner) profile(_ context.Context, req request) (Result, error) {
	const most = 1 << 19 // so that twice as many is a size
	each := min(most, req.sizeOr(pageSize/2))
	return Result{Answer: &Answer{Title: "Profile", Moments: r.session.Profile(each), Size: 2 * each}}, nil
}
