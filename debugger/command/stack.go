package command

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"hbdbg/debugger"
)

const (
	scopesPageSize = 8
	scopeRows      = 50 // variables that scopes lists for one call
)

func (r *Runner) up(ctx context.Context, req request) (Result, error) {
	count, err := req.count()
	if err != nil {
		return Result{}, err
	}
	room := r.session.Depth() - 1 - r.session.Selected()
	if room == 0 {
		return Result{}, errors.New("already at the outermost frame")
	}
	return r.selectFrame(ctx, r.session.Selected()+min(count, room))
}

func (r *Runner) down(ctx context.Context, req request) (Result, error) {
	count, err := req.count()
	if err != nil {
		return Result{}, err
	}
	if r.session.Selected() == 0 {
		return Result{}, errors.New("already at the innermost frame")
	}
	return r.selectFrame(ctx, max(0, r.session.Selected()-count))
}

func (r *Runner) frame(ctx context.Context, req request) (Result, error) {
	if req.args == "" {
		return r.selectFrame(ctx, r.session.Selected())
	}
	n, err := number("the frame", req.args, 0)
	if err != nil {
		return Result{}, err
	}
	return r.selectFrame(ctx, n)
}

func (r *Runner) selectFrame(ctx context.Context, n int) (Result, error) {
	if err := r.checkFrame(n); err != nil {
		return Result{}, err
	}
	if err := r.session.Select(ctx, n); err != nil {
		return Result{}, err
	}
	r.listing = listing{}
	return Result{Lines: []string{r.frameLine(n)}, Framed: true}, nil
}

func (r *Runner) checkFrame(n int) error {
	if depth := r.session.Depth(); n >= depth {
		return fmt.Errorf("no frame %d: the outermost is %d", n, depth-1)
	}
	return nil
}

func (r *Runner) frameLine(n int) string {
	f := r.session.Frame(n)
	return fmt.Sprintf("#%d %s at %s", n, f.Signature, place(r.session.Source(), f.Position)) + remarks(f.Notes)
}

func (r *Runner) markedFrameLine(n int) string {
	if n == r.session.Selected() {
		return "> " + r.frameLine(n)
	}
	return "  " + r.frameLine(n)
}

func (r *Runner) backtrace(_ context.Context, req request) (Result, error) {
	return r.listFrames(req, pageSize, func(n int) []string { return []string{r.markedFrameLine(n)} })
}

func (r *Runner) scopes(_ context.Context, req request) (Result, error) {
	return r.listFrames(req, scopesPageSize, func(n int) []string {
		const indent = "      "
		all := r.session.Scope(n)
		lines := append([]string{r.markedFrameLine(n)}, bindingLines(indent, all[:min(len(all), scopeRows)])...)
		if len(all) > scopeRows {
			lines = append(lines, fmt.Sprintf("%s… %s; `frame %d` and `locals` list them", indent, counted(len(all)-scopeRows, "more variable"), n))
		}
		return lines
	})
}

func (r *Runner) locals(context.Context, request) (Result, error) {
	n := r.session.Selected()
	if lines := bindingLines("", r.session.Scope(n)); len(lines) > 0 {
		return Result{Lines: lines}, nil
	}
	return reply("%s has no variables of its own here", r.session.Frame(n).Name), nil
}

// listFrames describes a page of frames, or else the folded stack, and says
// how to see each run of frames that it passes over.
func (r *Runner) listFrames(req request, size int, describe func(frame int) []string) (Result, error) {
	p, err := parsePage(req.args, size)
	if err != nil {
		return Result{}, err
	}
	if err := r.checkFrame(p.from); err != nil {
		return Result{}, err
	}
	var lines []string
	next := p.from
	skipTo := func(n int) {
		if n > next {
			lines = append(lines, fmt.Sprintf("  … %s; `%s from %d` goes on", counted(n-next, "more frame"), req.command.Name, next))
		}
	}
	for _, n := range r.framesToList(p) {
		skipTo(n)
		lines, next = append(lines, describe(n)...), n+1
	}
	skipTo(r.session.Depth())
	return Result{Lines: lines}, nil
}

func (r *Runner) framesToList(p page) []int {
	depth := r.session.Depth()
	if p.hasCount || p.hasFrom || depth <= p.count {
		return between(p.from, p.end(depth))
	}
	frames := slices.Concat(between(0, p.count/2), []int{r.session.Selected()}, between(depth-p.count/4, depth))
	slices.Sort(frames)
	return slices.Compact(frames)
}

func between(start, end int) []int {
	var numbers []int
	for n := start; n < end; n++ {
		numbers = append(numbers, n)
	}
	return numbers
}

func bindingLines(indent string, bindings []debugger.Binding) []string {
	rows := make([][]string, len(bindings))
	for i, b := range bindings {
		rows[i] = []string{b.Path, b.Value.Tagged(rowWidth/2) + remarks(bindingMarks(b))}
	}
	return columns(indent, " = ", rows)
}

func bindingMarks(b debugger.Binding) []string {
	var marks []string
	if b.Shadowed {
		marks = append(marks, "shadowed")
	}
	if b.Changed {
		marks = append(marks, "changed")
	}
	if b.Resolves {
		marks = append(marks, "being read")
	}
	if b.Note != "" {
		marks = append(marks, b.Note)
	}
	return marks
}
