package known

import (
	"context"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp/bug"
)

// batchStretches is the least that a machine counts after restoring a checkpoint.
const batchStretches = 32

// count splits some known steps into stretches, and returns how many rows each has.
// It replays those that it has not counted before.
func (l *List) count(ctx context.Context, steps Stretch) (stretches []Stretch, counts []int64, err error) {
	stretches = steps.split()
	counts = make([]int64, len(stretches))
	var missing []int
	l.mu.Lock()
	for i, s := range stretches {
		var counted bool
		if counts[i], counted = l.counts[s]; !counted {
			missing = append(missing, i)
		}
	}
	l.mu.Unlock()

	err = l.run.replayEach(ctx, stretches, missing, func(ctx context.Context, t *timeline.Timeline, i int) (err error) {
		counts[i], err = l.finder.Count(ctx, t, stretches[i])
		if err == nil && ctx.Err() == nil {
			l.mu.Lock()
			defer l.mu.Unlock()
			l.counts[stretches[i]] = counts[i]
		}
		return err
	})
	return stretches, counts, err
}

// split cuts some steps into the stretches that they are replayed in.
func (steps Stretch) split() (stretches []Stretch) {
	for first := steps.First; first <= steps.Last; {
		s := stretchAt(first, steps.Last)
		stretches = append(stretches, s)
		first = s.Last + 1
	}
	return stretches
}

// Survey is Whole, and also does work for each stretch of the steps that are run, on many
// goroutines and in no order. work gets a timeline from Replay, and should end with it
// just after the stretch's Last.
func (r *Run) Survey(ctx context.Context, work func(*timeline.Timeline, Stretch) error) (Extent, error) {
	extent, err := r.Whole(ctx)
	if err != nil {
		return extent, err
	}
	stretches := Stretch{0, extent.Steps - 1}.split()
	all := make([]int, len(stretches))
	for i := range all {
		all[i] = i
	}
	return extent, r.replayEach(ctx, stretches, all, func(_ context.Context, t *timeline.Timeline, i int) error {
		return work(t, stretches[i])
	})
}

// replayEach does work for the stretches with the given indexes. They are independent,
// so it uses all cores while the machines fit in the history limit.
func (r *Run) replayEach(ctx context.Context, stretches []Stretch, indexes []int, work func(context.Context, *timeline.Timeline, int) error) error {
	if len(indexes) == 0 {
		return nil
	}
	record := r.bestRecord()
	checkpoints, data := record.CheckpointSteps()
	group, ctx := errgroup.WithContext(ctx)
	// The data may be much larger between checkpoints than at them.
	group.SetLimit(int(max(1, min(int64(runtime.GOMAXPROCS(0)), record.HistoryLimit()/(2*data+1)))))
	var done atomic.Int64
	for _, batch := range batches(stretches, indexes, checkpoints) {
		replay := func(t *timeline.Timeline) error {
			for _, i := range batch {
				if err := work(ctx, t, i); err != nil || ctx.Err() != nil {
					return err
				}
				report(ctx, Progress{Step: stretches[i].Last, Fraction: float64(done.Add(1)) / float64(len(indexes))})
			}
			return nil
		}
		group.Go(func() error {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			return bug.Guard(func() error { return r.Replay(ctx, replay) })
		})
	}
	return group.Wait()
}

// batches cuts indexes only where a checkpoint is just before a stretch, as a machine
// has to replay from one to the start of its batch.
func batches(stretches []Stretch, indexes []int, checkpoints []int64) (all [][]int) {
	start := 0
	for n, i := range indexes {
		first := stretches[i].First
		before, _ := slices.BinarySearch(checkpoints, first)
		if n-start >= batchStretches && first-checkpoints[before-1] <= stretchSteps {
			all = append(all, indexes[start:n])
			start = n
		}
	}
	return append(all, indexes[start:])
}
