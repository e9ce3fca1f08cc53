package command

import (
	"context"
	"fmt"
	"slices"
	"strings"
)

// A topic is one of the words that follow "info" in gdb, and what lists it here.
type topic struct {
	name string
	list handler
}

// topics returns them all. An abbreviation means the first that it fits, so a
// new topic goes last.
func topics() []topic {
	return []topic{
		{"args", sameAs("locals")},
		{"breakpoints", sameAs("breakpoints")},
		{"display", sameAs("display")},
		{"frame", sameAs("frame")},
		{"functions", (*Runner).functions},
		{"locals", sameAs("locals")},
		{"stack", sameAs("backtrace")},
		{"watchpoints", sameAs("breakpoints")},
	}
}

func lookupTopic(word string) (topic, bool) {
	for _, t := range topics() {
		if strings.HasPrefix(t.name, word) {
			return t, true
		}
	}
	return topic{}, false
}

func sameAs(line string) handler {
	return func(r *Runner, ctx context.Context, _ request) (Result, error) { return r.Run(ctx, line) }
}

func (r *Runner) topicNames(string) []string {
	var names []string
	for _, t := range topics() {
		names = append(names, t.name)
	}
	slices.Sort(names)
	return names
}

func (r *Runner) info(ctx context.Context, req request) (Result, error) {
	t, ok := lookupTopic(req.args)
	if !ok {
		return Result{}, fmt.Errorf("no info on %s: choose %s", quote(req.args), either(r.topicNames("")))
	}
	return t.list(r, ctx, req)
}

func (r *Runner) functions(context.Context, request) (Result, error) {
	if names := r.session.Functions(); len(names) > 0 {
		return Result{Lines: wrap(strings.Join(names, " "), helpWidth)}, nil
	}
	return reply("the program names no functions"), nil
}
