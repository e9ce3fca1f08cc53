// Package answer defines the one form of every answer about a run: a list or a tree
// of moments, which is worked out only as far as it is looked at.
package answer

import (
	"context"
	"slices"
)

// A Moment is one row of an answer.
type Moment struct {
	Step int64 // going there shows it
	End  int64 // the step at which it is over, if it lasts as a call does; else 0
	Line int
	Text string // printable, on one line

	Children List // nil unless it can be opened
	Aside    bool // it is opened only after all others, or when someone asks
	Depth    int  // in an outline, which is a tree written out as a list
}

// A List is the rows of an answer. It is safe for concurrent use, and never touches
// the session. Its methods may replay the run, and give up when ctx is done.
type List interface {
	// Rows returns count rows, or those that there are, from the given index on.
	Rows(ctx context.Context, from int64, count int) ([]Moment, error)
	// Total counts the rows.
	Total(ctx context.Context) (Total, error)
	// UpTo counts the rows whose steps are at or before step.
	UpTo(ctx context.Context, step int64) (int64, error)
}

// A Deep list is one whose tree may be too deep to open a level at a time.
type Deep interface {
	List
	// Shortcut returns a row to show in place of the list's own, if the rows that last over
	// a step go many levels down. Its Children are a few levels above the innermost.
	Shortcut(ctx context.Context, step int64) (fold Moment, ok bool, err error)
}

// A Total sums up a List.
type Total struct {
	Rows int64
	Text string // as in "3 hits, to the end of the run"; may be ""
}

// Fixed is a List whose rows are all at hand.
type Fixed struct {
	All     []Moment
	Summary string
}

// Rows implements List.
func (f Fixed) Rows(_ context.Context, from int64, count int) ([]Moment, error) {
	rest := f.All[min(from, int64(len(f.All))):]
	return slices.Clip(rest[:min(count, len(rest))]), nil
}

// Total implements List.
func (f Fixed) Total(context.Context) (Total, error) { return Total{int64(len(f.All)), f.Summary}, nil }

// UpTo implements List.
func (f Fixed) UpTo(_ context.Context, step int64) (count int64, _ error) {
	for _, m := range f.All {
		if m.Step <= step {
			count++
		}
	}
	return count, nil
}
