package command

import (
	"context"
	"fmt"
	"unicode"
	"unicode/utf8"

	"hbdbg/debugger"
)

// pageSize is how many rows a listing has unless more are asked for.
const pageSize = 20

func (r *Runner) when(context.Context, request) (Result, error) {
	return reply("step %d", r.session.Stop().Step), nil
}

func (r *Runner) gotoStep(ctx context.Context, req request) (Result, error) {
	if word, rest := cutWord(req.args); word == "output" {
		return r.gotoOutput(ctx, rest)
	}
	if first, _ := utf8.DecodeRuneInString(req.args); unicode.IsLetter(first) && len(r.session.Marks()) > 0 {
		return moved(r.session.GotoMark(ctx, markName(req.args)))
	}
	step, err := number[int64]("the step", req.args, 0)
	if err != nil {
		return Result{}, err
	}
	return moved(r.session.Goto(ctx, step))
}

func (r *Runner) gotoOutput(ctx context.Context, text string) (Result, error) {
	line, err := number("the line of output", text, 1)
	if err != nil {
		return Result{}, err
	}
	if end := r.session.RecordedLines(); line > end {
		return Result{}, noOutputLine(line, end)
	}
	return moved(r.session.GotoOutput(ctx, line-1))
}

func noOutputLine(line, end int) error {
	return fmt.Errorf("no line %d: the output so far has %s", line, counted(end, "line"))
}

func (r *Runner) last(ctx context.Context, _ request) (Result, error) {
	return moved(r.session.Last(ctx))
}

func (r *Runner) why(ctx context.Context, req request) (Result, error) {
	return moved(r.session.Why(ctx, req.args))
}

func (r *Runner) history(ctx context.Context, req request) (Result, error) {
	changes, more, err := r.session.History(ctx, req.args, req.sizeOr(pageSize))
	if err != nil {
		return Result{}, err
	}
	if len(changes) == 0 {
		return reply("nothing has written %s yet", req.args), nil
	}
	var lines []string
	if more {
		lines = append(lines, fmt.Sprintf("… there are earlier values; `history/%d %s` lists more", 5*len(changes), req.args))
	}
	if r.defersAnswers {
		return Result{Lines: lines, Changes: changes, Answer: r.historyAnswer(req.args, changes)}, nil
	}
	rows := make([][]string, len(changes))
	for i, c := range changes {
		rows[i] = momentRow(c.Step, c.Position.Line, c.Text())
	}
	return Result{Lines: append(lines, columns("", "  ", rows)...), Changes: changes}, nil
}

func (r *Runner) historyAnswer(target string, changes []debugger.Change) *Answer {
	moments := debugger.FixedMoments{Summary: fmt.Sprint(counted(len(changes), "value"), ", up to step ", r.session.Stop().Step)}
	for _, c := range changes {
		moments.All = append(moments.All, debugger.Moment{Step: c.Step, Line: c.Position.Line, Text: oneLine(c.Text())})
	}
	return &Answer{Title: "History of " + oneLine(target), Moments: moments}
}

func (r *Runner) output(_ context.Context, req request) (Result, error) {
	p, err := parsePage(req.args, pageSize)
	if err != nil {
		return Result{}, err
	}
	first, end := r.session.OutputLines()
	switch {
	case end == 0:
		return reply("nothing has been printed so far"), nil
	case !p.hasFrom:
		p.from = max(first, end-p.count)
	case p.from > end:
		return Result{}, noOutputLine(p.from, end)
	case max(p.from, 1) <= first:
		return Result{}, fmt.Errorf("output before line %d is no longer held", first+1)
	default:
		p.from = max(p.from-1, 0)
	}
	var lines []string
	for n := p.from; n < p.end(end); n++ {
		line := numbered(n+1, end, r.session.Output(n))
		if r.session.Echoed(n) {
			line += remarks([]string{"input"})
		}
		lines = append(lines, line)
	}
	return Result{Lines: lines}, nil
}
