package command

import (
	"context"
	"fmt"
	"strings"

	"hbdbg/debugger"
)

const (
	printWidth    = 800
	maxPrintWidth = 64 << 20
)

func (r *Runner) print(ctx context.Context, req request) (Result, error) {
	result, err := r.printValue(ctx, req)
	hint, operator, assigns := readAssignment(req.args)
	switch {
	case !assigns, operator == "=" && r.session.EqualsCompares():
		return result, err
	case err != nil:
		return Result{}, fmt.Errorf("%w (%s)", err, hint)
	}
	result.Lines = append(result.Lines, hint)
	return result, nil
}

func (r *Runner) printValue(ctx context.Context, req request) (Result, error) {
	v, err := r.session.Evaluate(ctx, req.args)
	if err != nil {
		return Result{}, err
	}
	width := min(req.sizeOr(printWidth), maxPrintWidth)
	text := v.Text(width)
	if !strings.Contains(text, "…") || text == v.Text(width+printWidth) {
		return Result{Lines: []string{text}}, nil
	}
	hint := fmt.Sprintf("cut short; `print/%d %s` shows more", min(10*width, maxPrintWidth), req.args)
	if v.Len() > 0 {
		hint += fmt.Sprintf(", and `expand %s` lists its %s", req.args, counted(v.Len(), "item"))
	}
	return Result{Lines: []string{text, hint}}, nil
}

func (r *Runner) expand(ctx context.Context, req request) (Result, error) {
	expr, paging := req.args, ""
	if before, after, found := cutKeyword(req.args, "from"); found && before != "" {
		expr, paging = before, "from "+after
	}
	p, err := parsePage(paging, req.sizeOr(pageSize))
	if err != nil {
		return Result{}, err
	}
	v, err := r.session.Evaluate(ctx, expr)
	switch {
	case err != nil:
		return Result{}, err
	case v.Len() == 0:
		return reply("%s has no elements or fields", v.Text(rowWidth)), nil
	case p.from >= v.Len():
		return Result{}, fmt.Errorf("no item %d: the last is %d", p.from, v.Len()-1)
	}
	end := p.end(v.Len())
	lines := childLines(v.Children(p.from, end-p.from))
	if end < v.Len() {
		lines = append(lines, fmt.Sprintf("… %s; `expand %s from %d` goes on", counted(v.Len()-end, "more item"), expr, end))
	}
	return Result{Lines: lines}, nil
}

func childLines(children []debugger.Child) []string {
	rows := make([][]string, len(children))
	for i, c := range children {
		var marks []string
		if c.Cycle {
			marks = append(marks, "cycle")
		}
		if c.Changed {
			marks = append(marks, "changed")
		}
		rows[i] = []string{c.Label, c.Value.Tagged(rowWidth) + remarks(marks)}
	}
	return columns("", " = ", rows)
}

func (r *Runner) set(ctx context.Context, req request) (Result, error) {
	assignment := req.args
	if word, rest := cutWord(assignment); (word == "var" || word == "variable") && strings.IndexFunc(rest, isNameRune) == 0 {
		assignment = rest // as gdb spells it
	}
	notes, err := r.session.Set(ctx, assignment)
	return Result{Lines: notes, Edited: true}, err
}

func (r *Runner) display(ctx context.Context, req request) (Result, error) {
	if req.args != "" {
		d, err := r.session.AddDisplay(ctx, req.args)
		if err != nil {
			return Result{}, err
		}
		return reply("%s", displayLine(d)), nil
	}
	if lines := Displays(r.session); len(lines) > 0 {
		return Result{Lines: lines}, nil
	}
	return reply("no displays"), nil
}

// Displays returns one printable line for each display of s.
func Displays(s *debugger.Session) []string {
	var lines []string
	for _, d := range s.Displays() {
		lines = append(lines, oneLine(displayLine(d)))
	}
	return lines
}

func displayLine(d debugger.Display) string {
	if d.Err != nil {
		return fmt.Sprintf("%d: %s = <%v>", d.ID, d.Expr, d.Err)
	}
	line := fmt.Sprintf("%d: %s = %s", d.ID, d.Expr, d.Value.Text(2*rowWidth))
	if d.Changed {
		line += remarks([]string{"changed"})
	}
	return line
}

func (r *Runner) undisplay(_ context.Context, req request) (Result, error) {
	ids, err := parseIDs("display", req.args, r.knownDisplays())
	if err != nil {
		return Result{}, err
	}
	if len(ids) == 0 {
		return reply("no displays"), nil
	}
	var lines []string
	for _, id := range ids {
		if err := r.session.RemoveDisplay(id); err != nil {
			return Result{}, err
		}
		lines = append(lines, fmt.Sprint("deleted display ", id))
	}
	return Result{Lines: lines}, nil
}

func (r *Runner) knownDisplays() []int {
	var ids []int
	for _, d := range r.session.Displays() {
		ids = append(ids, d.ID)
	}
	return ids
}
