package command

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"hbdbg/debugger"
)

func (r *Runner) addBreak(ctx context.Context, req request) (Result, error) {
	return r.addConditional(ctx, req.args, debugger.Spec{Kind: debugger.KindBreak})
}

func (r *Runner) addTemporaryBreak(ctx context.Context, req request) (Result, error) {
	return r.addConditional(ctx, req.args, debugger.Spec{Kind: debugger.KindBreak, Temporary: true})
}

func (r *Runner) addWatch(ctx context.Context, req request) (Result, error) {
	return r.addConditional(ctx, req.args, debugger.Spec{Kind: debugger.KindWatch})
}

func (r *Runner) addCatch(ctx context.Context, req request) (Result, error) {
	return r.addConditional(ctx, req.args, debugger.Spec{Kind: debugger.KindCatch})
}

// addConditional completes spec from "SUBJECT [if COND]" and adds it.
func (r *Runner) addConditional(ctx context.Context, args string, spec debugger.Spec) (_ Result, err error) {
	subject, condition, conditional := cutKeyword(args, "if")
	if conditional && condition == "" {
		return Result{}, errors.New("a condition must follow if")
	}
	spec.Condition = condition
	switch spec.Kind {
	case debugger.KindBreak:
		spec.Location, err = r.location(subject)
		if err != nil {
			return Result{}, err
		}
	case debugger.KindWatch:
		spec.Target = subject
	case debugger.KindCatch:
		spec.Target = unquoted(subject)
	}
	return r.add(ctx, spec)
}

func (r *Runner) addLog(ctx context.Context, req request) (Result, error) {
	where, text := cutWord(req.args)
	text = unquoted(text)
	if text == "" {
		return Result{}, req.usageError()
	}
	loc, err := r.location(where)
	if err != nil {
		return Result{}, err
	}
	return r.add(ctx, debugger.Spec{Kind: debugger.KindBreak, Location: loc, Log: text})
}

// unquoted drops the quotes from text that is one string.
func unquoted(text string) string {
	if strings.Count(text, `"`) == 2 && text[0] == '"' && text[len(text)-1] == '"' {
		return text[1 : len(text)-1]
	}
	return text
}

// location reads an optional LOC.
func (r *Runner) location(text string) (debugger.Location, error) {
	if text == "" {
		return debugger.Location{Line: r.currentLine()}, nil
	}
	return r.session.ParseLocation(text)
}

func (r *Runner) add(ctx context.Context, spec debugger.Spec) (Result, error) {
	if b, ok := r.duplicateOf(spec); ok {
		return reply("already set: %s", r.describe(b)), nil
	}
	b, err := r.session.AddBreakpointContext(ctx, spec)
	if err != nil {
		return Result{}, err
	}
	if b.Moved {
		return reply("%s (moved from line %s to the next place that it can stop)", r.describe(b), spec.Location), nil
	}
	if b.Owner != "" {
		return reply("%s (a variable of %s)", r.describe(b), b.Owner), nil
	}
	return reply("%s", r.describe(b)), nil
}

// duplicateOf finds a breakpoint that already does all that spec would. Two watches
// are never duplicates, as the same text can name different variables.
func (r *Runner) duplicateOf(spec debugger.Spec) (debugger.Breakpoint, bool) {
	b, found := r.session.BreakpointWith(spec)
	return b, found && spec.Kind != debugger.KindWatch
}

func (r *Runner) condition(_ context.Context, req request) (Result, error) {
	id, condition := cutWord(req.args)
	if before, after, found := cutKeyword(condition, "if"); found && before == "" {
		// "condition 1 if x" is a slip carried over from break, unless it is a whole if expression.
		if _, _, whole := cutKeyword(after, "then"); !whole && after != "" {
			condition = after
		}
	}
	return r.change(id, func(spec *debugger.Spec) { spec.Condition = condition })
}

func (r *Runner) ignore(_ context.Context, req request) (Result, error) {
	id, text := cutWord(req.args)
	if text == "" {
		return Result{}, req.usageError()
	}
	count, err := number("the count", text, 0)
	if err != nil {
		return Result{}, err
	}
	return r.change(id, func(spec *debugger.Spec) { spec.Ignore = count })
}

func (r *Runner) change(id string, edit func(*debugger.Spec)) (Result, error) {
	n, err := parseID("breakpoint", id, r.candidates(id))
	if err != nil {
		return Result{}, err
	}
	return r.each([]int{n}, r.editor(edit))
}

func (r *Runner) enable(_ context.Context, req request) (Result, error) {
	return r.eachOf(req.args, r.editor(func(spec *debugger.Spec) { spec.Disabled = false }))
}

func (r *Runner) disable(_ context.Context, req request) (Result, error) {
	return r.eachOf(req.args, r.editor(func(spec *debugger.Spec) { spec.Disabled = true }))
}

func (r *Runner) deleteBreakpoints(_ context.Context, req request) (Result, error) {
	return r.eachOf(req.args, r.remove)
}

func (r *Runner) clear(_ context.Context, req request) (Result, error) {
	loc, err := r.location(req.args)
	if err != nil {
		return Result{}, err
	}
	pos, err := r.session.Resolve(loc)
	if err != nil {
		return Result{}, err
	}
	wholeLine := loc.Column == 0 && loc.Function == ""
	var ids []int
	for _, b := range r.session.BreakpointsOn(pos.Line) {
		if wholeLine || b.Position == pos {
			ids = append(ids, b.ID)
		}
	}
	if ids == nil {
		return Result{}, fmt.Errorf("no breakpoint at %s; `delete` takes an id", oneLine(place(r.session.Source(), pos)))
	}
	return r.each(ids, r.remove)
}

// An action does something to a breakpoint and returns a line that says so.
type action func(debugger.Breakpoint) (string, error)

func (r *Runner) editor(edit func(*debugger.Spec)) action {
	return func(b debugger.Breakpoint) (string, error) {
		edit(&b.Spec)
		b, err := r.session.ChangeBreakpoint(b.ID, b.Spec)
		return r.describe(b), err
	}
}

func (r *Runner) remove(b debugger.Breakpoint) (string, error) {
	return "deleted " + r.describe(b), r.session.DeleteBreakpoint(b.ID)
}

func (r *Runner) eachOf(args string, act action) (Result, error) {
	ids, err := parseIDs("breakpoint", args, r.candidates(args))
	if err != nil {
		return Result{}, err
	}
	return r.each(ids, act)
}

func (r *Runner) each(ids []int, act action) (Result, error) {
	var lines []string
	for _, id := range ids {
		b, _ := r.session.Breakpoint(id)
		line, err := act(b)
		if err != nil {
			return Result{}, err
		}
		lines = append(lines, line)
	}
	if lines == nil {
		return reply("no breakpoints"), nil
	}
	return Result{Lines: lines}, nil
}

// candidates returns the ids that args may name. Where it is one that exists, the
// others are not listed, which keeps a long script of such commands linear.
func (r *Runner) candidates(args string) []int {
	id, _ := strconv.Atoi(args) // no breakpoint has the id 0
	if _, exists := r.session.Breakpoint(id); exists {
		return []int{id}
	}
	return r.knownBreakpoints()
}

func (r *Runner) knownBreakpoints() []int {
	var ids []int
	for _, b := range r.session.Breakpoints() {
		ids = append(ids, b.ID)
	}
	return ids
}

func (r *Runner) listBreakpoints(ctx context.Context, _ request) (Result, error) {
	r.session.CountHits(ctx)
	return r.eachOf("", func(b debugger.Breakpoint) (string, error) {
		if b.Hits < 0 {
			return r.describe(b) + ", hits not counted yet", nil
		}
		return r.describe(b) + ", hit " + counted(b.Hits, "time"), nil
	})
}

// describe says all about a breakpoint but its hits.
func (r *Runner) describe(b debugger.Breakpoint) string {
	text := r.subject(b)
	if b.Condition != "" {
		text += " if " + b.Condition
	}
	if b.Log != "" {
		text += `, logs "` + b.Log + `"`
	}
	if b.Temporary {
		text += ", temporary"
	}
	if b.Ignore > 0 {
		text += ", skips " + counted(b.Ignore, "hit")
	}
	if b.Disabled {
		text += ", disabled"
	}
	if b.Ended {
		text += ", ended with its call"
	}
	return text
}

func (r *Runner) subject(b debugger.Breakpoint) string {
	id := strconv.Itoa(b.ID)
	switch {
	case b.Kind == debugger.KindWatch:
		return "watch " + id + " on " + b.Target
	case b.Kind == debugger.KindCatch && b.Target == "":
		return "catch " + id + " on every exception"
	case b.Kind == debugger.KindCatch:
		return "catch " + id + " on " + b.Target
	}
	text := "breakpoint " + id + " at " + place(r.session.Source(), b.Position)
	if b.Location.Function != "" {
		text += " in " + b.Location.Function
	}
	if b.Namesakes > 0 {
		text += ", and " + counted(b.Namesakes, "other function") + " of that name"
	}
	return text
}
