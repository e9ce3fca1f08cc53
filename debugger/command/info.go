package command

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// topics maps each of gdb's "info" topics to what lists it here.
func topics() map[string]handler {
	return map[string]handler{
		"args":        sameAs("locals"),
		"breakpoints": sameAs("breakpoints"),
		"display":     sameAs("display"),
		"frame":       sameAs("frame"),
		"functions":   (*Runner).functions,
		"locals":      sameAs("locals"),
		"stack":       sameAs("backtrace"),
		"watchpoints": sameAs("breakpoints"),
	}
}

func sameAs(line string) handler {
	return func(r *Runner, ctx context.Context, _ request) (Result, error) { return r.Run(ctx, line) }
}

func (r *Runner) topicNames(string) []string { return slices.Sorted(maps.Keys(topics())) }

func (r *Runner) info(ctx context.Context, req request) (Result, error) {
	names := r.topicNames("")
	for _, name := range names {
		if strings.HasPrefix(name, req.args) {
			return topics()[name](r, ctx, req)
		}
	}
	return Result{}, fmt.Errorf("no info on %s: choose %s", quote(req.args), either(names))
}

func (r *Runner) functions(context.Context, request) (Result, error) {
	if names := r.session.Functions(); len(names) > 0 {
		return Result{Lines: wrap(strings.Join(names, " "), helpWidth)}, nil
	}
	return reply("the program names no functions"), nil
}
