package suppliers

import (
	"context"

	"hbdbg/debugger/internal/answer"
	"hbdbg/debugger/internal/known"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// reads lists every read of a supply.
type reads struct {
	answer.List
	count int64
}

func readsOf(run *known.Run, s *supply) answer.List {
	return reads{run.ListWithin(known.Stretch{First: s.first.Step, Last: s.last}, "read", s.route), s.count}
}

// Total needs no replay, as the survey has counted them.
func (r reads) Total(context.Context) (answer.Total, error) {
	return answer.Total{Rows: r.count, Text: plural(r.count, "read")}, nil
}

// Count implements [known.Finder].
func (r route) Count(_ context.Context, t *timeline.Timeline, s known.Stretch) (int64, error) {
	var page known.Page
	err := r.scan(t, s, &page, nil)
	return page.Count, err
}

// Rows implements [known.Finder].
func (r route) Rows(_ context.Context, t *timeline.Timeline, s known.Stretch, skip int64, want int) ([]answer.Moment, error) {
	page := &known.Page{Skip: skip, Want: want}
	err := r.scan(t, s, page, page.Full)
	return page.Rows, err
}

func (r route) scan(t *timeline.Timeline, s known.Stretch, page *known.Page, enough func() bool) error {
	hear := func(read interp.FreeRead) {
		if routeOf(read) != r {
			return
		}
		page.Add(func() answer.Moment {
			row := momentOf(t.Machine(), read)
			row.Text = words.Printable(r.name, nameWidth) + " = " + row.Text
			return row
		})
	}
	return follow(t, s, []string{r.name}, hear, enough)
}
