package known

import (
	"context"
	"fmt"
	"sync"

	"github.com/dustin/go-humanize/english"

	"hbdbg/debugger/internal/answer"
	"hbdbg/debugger/internal/timeline"
)

// stretchSteps is the length of the stretches that a run is counted in. A page of rows
// costs the replay of about one.
const stretchSteps = 1 << 18

// A Stretch is the steps from First to Last.
type Stretch struct{ First, Last int64 }

// A Finder finds the rows of a list, each of which belongs to one step. Its methods
// are called on many goroutines. They are given a timeline from Replay, and should end
// with it at the stretch's Last, where the next stretch begins.
type Finder interface {
	// Count returns how many rows a stretch has.
	Count(ctx context.Context, t *timeline.Timeline, s Stretch) (int64, error)
	// Rows returns those of a stretch after the first skip, but no more than want.
	Rows(ctx context.Context, t *timeline.Timeline, s Stretch, skip int64, want int) ([]answer.Moment, error)
}

// A List is the [answer.List] of what a Finder finds in the known run. It keeps one
// count for each stretch and no rows, so a million cost no more memory than ten.
type List struct {
	run    *Run
	finder Finder
	noun   string
	within Stretch

	mu     sync.Mutex
	counts map[Stretch]int64
}

// List returns the rows of the whole known run. noun names one, in the total.
func (r *Run) List(noun string, f Finder) *List {
	return r.ListWithin(Stretch{0, timeline.Unlimited}, noun, f)
}

// ListWithin is List for the steps of one call.
func (r *Run) ListWithin(s Stretch, noun string, f Finder) *List {
	return &List{run: r, finder: f, noun: noun, within: s, counts: map[Stretch]int64{}}
}

// stretchAt returns the stretch that begins at first, which must be at most last, and
// ends no later than that.
func stretchAt(first, last int64) Stretch {
	return Stretch{first, min(last, first+stretchSteps-1-first%stretchSteps)}
}

// known returns the last step of the list that is known, having looked as far as wanted.
func (l *List) known(ctx context.Context, wanted int64) (int64, error) {
	wanted = min(wanted, l.within.Last)
	if wanted <= l.run.record.Load().Recorded {
		return wanted, nil
	}
	extent, err := l.run.Reach(ctx, wanted)
	return min(wanted, extent.Steps), err
}

// Rows implements [answer.List]. It looks no further than they are.
func (l *List) Rows(ctx context.Context, from int64, count int) (rows []answer.Moment, err error) {
	skip := from
	// It counts ever more stretches at once, so a far page gets all cores.
	for first, span := l.within.First, int64(stretchSteps); len(rows) < count; span *= 2 {
		last, err := l.known(ctx, stretchAt(first+span-stretchSteps, timeline.Unlimited).Last)
		if err != nil || last < first {
			return rows, err
		}
		stretches, counts, err := l.count(ctx, Stretch{first, last})
		if err != nil {
			return nil, err
		}
		for i, s := range stretches {
			if skip < counts[i] && len(rows) < count {
				more, err := l.rowsOf(ctx, s, skip, int(min(int64(count-len(rows)), counts[i]-skip)))
				if err != nil {
					return nil, err
				}
				rows = append(rows, more...)
			}
			skip = max(0, skip-counts[i])
		}
		first = last + 1
	}
	return rows, nil
}

func (l *List) rowsOf(ctx context.Context, s Stretch, skip int64, want int) (rows []answer.Moment, err error) {
	err = l.run.Replay(ctx, func(t *timeline.Timeline) (err error) {
		rows, err = l.finder.Rows(ctx, t, s, skip, want)
		return err
	})
	return rows, err
}

// UpTo implements [answer.List].
func (l *List) UpTo(ctx context.Context, step int64) (total int64, err error) {
	last, err := l.known(ctx, step)
	if err != nil {
		return 0, err
	}
	_, counts, err := l.count(ctx, Stretch{l.within.First, last})
	for _, count := range counts {
		total += count
	}
	return total, err
}

// Total implements [answer.List].
func (l *List) Total(ctx context.Context) (answer.Total, error) {
	last, err := l.known(ctx, timeline.Unlimited)
	if err != nil {
		return answer.Total{}, err
	}
	total, err := l.UpTo(ctx, last)
	if err != nil {
		return answer.Total{}, err
	}
	text := fmt.Sprint(total, " ", english.PluralWord(int(min(total, 2)), l.noun, ""))
	if last < l.within.Last {
		text += ", " + l.run.findings.Load().extent.String()
	} else {
		text += fmt.Sprint(", to the end of the call at step ", last+1)
	}
	return answer.Total{Rows: total, Text: text}, nil
}
