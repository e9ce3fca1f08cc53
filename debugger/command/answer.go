package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"hbdbg/debugger"
)

// An Answer is a list or a tree of moments.
type Answer struct {
	Question string // the command line
	Title    string
	Moments  debugger.Moments
	// Outline, if not nil, is the whole tree as a list, which the console shows instead.
	Outline debugger.Moments
	From    int64 // the first row to show
	Size    int   // how many rows the console shows
	Open    int   // how many levels of a tree are open at first, below its roots
	Once    bool  // asking again might move the session, so the answer ends when the run changes

	// again, if not nil, returns the line that asks about the same code, wherever that and
	// the program now are.
	again func() string
}

// AskAgain renews an answer, as is due when the session's Edition has changed.
func (r *Runner) AskAgain(ctx context.Context, a *Answer) (Result, error) {
	if a.again != nil {
		return r.Run(ctx, a.again())
	}
	return r.Run(ctx, a.Question)
}

// DeferAnswers makes Run return an Answer at once, and not write its rows in Lines.
// The front end can then fetch them while it goes on using the session.
func (r *Runner) DeferAnswers() { r.defersAnswers = true }

func (r *Runner) writeAnswer(ctx context.Context, result *Result) error {
	if r.defersAnswers {
		return nil
	}
	lines, err := result.Answer.lines(r.session.Awaiting(ctx))
	if ctx.Err() != nil && err != nil {
		return errors.New("interrupted before there was an answer")
	}
	result.Lines = append(result.Lines, lines...)
	return err
}

// lines writes the first page and the total.
func (a *Answer) lines(ctx context.Context) ([]string, error) {
	// The total comes first, as it looks at all stretches at once and the page needs few.
	list := cmp.Or(a.Outline, a.Moments)
	total, err := list.Total(ctx)
	if err != nil {
		return nil, err
	}
	page := answerPage{room: a.Size, open: a.Open, asides: a.Size > pageSize}
	roots, err := page.fill(ctx, list, a.From)
	if err != nil {
		return nil, err
	}
	shown := int64(len(roots))
	lines := columns("", "  ", rowsOf(roots))
	last := total.Text
	switch next := a.From + shown; {
	case a.From > 0 && shown == 0:
		last += fmt.Sprintf("; there are none from %d on", a.From)
	case next < total.Rows:
		last += fmt.Sprintf("; `from %d` goes on", next)
	case page.cut:
		name, _ := splitName(a.Question)
		last += fmt.Sprintf("; `%s/%d` shows more", name, 5*a.Size)
	}
	if last = strings.TrimPrefix(last, "; "); last != "" {
		lines = append(lines, last)
	}
	return lines, nil
}
