package command

import (
	"context"
	"os"
	"path/filepath"
	"strings"

	"hbdbg/debugger"
)

func (r *Runner) mark(_ context.Context, req request) (Result, error) {
	if req.args == "" {
		return r.listMarks(), nil
	}
	mark, err := r.session.Mark(markName(req.args))
	if err != nil {
		return Result{}, err
	}
	return reply("marked step %d; `goto %s` returns here", mark.Step, mark.Name), nil
}

func markName(args string) string { return strings.Join(strings.Fields(args), " ") }

func (r *Runner) listMarks() Result {
	marks := r.session.Marks()
	if len(marks) == 0 {
		return reply("there are no marks; `mark NAME` names the present moment")
	}
	moments := debugger.FixedMoments{Summary: counted(len(marks), "mark")}
	for _, m := range marks {
		moments.All = append(moments.All, debugger.Moment{Step: m.Step, Line: m.Line, Text: m.Name})
	}
	return Result{Answer: &Answer{Title: "Marks", Moments: moments, Size: len(marks)}}
}

func (r *Runner) unmark(_ context.Context, req request) (Result, error) {
	if err := r.session.Unmark(markName(req.args)); err != nil {
		return Result{}, err
	}
	return reply("removed the mark %s", markName(req.args)), nil
}

func (r *Runner) markNames(args string) []string {
	var names []string
	for _, m := range r.session.Marks() {
		names = append(names, m.Name)
	}
	return firstOnly(args, names)
}

func (r *Runner) gotoTargets(args string) []string {
	return append(r.markNames(args), firstOnly(args, []string{"output"})...)
}

func (r *Runner) save(ctx context.Context, req request) (Result, error) {
	if err := r.session.Save(ctx, typedPath(req.args)); err != nil {
		return Result{}, err
	}
	return reply("saved %s at step %d; `hbdbg %[1]s` opens it", oneLine(req.args), r.session.Stop().Step), nil
}

// typedPath reads quotes and ~ as a shell would.
func typedPath(text string) string {
	for _, quote := range []string{`"`, "'"} {
		if len(text) > 2 && strings.HasPrefix(text, quote) && strings.HasSuffix(text, quote) {
			return text[1 : len(text)-1]
		}
	}
	rest, inHome := strings.CutPrefix(text, "~/")
	if home, err := os.UserHomeDir(); inHome && err == nil {
		return filepath.Join(home, rest)
	}
	return text
}
