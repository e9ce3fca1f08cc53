package calls

import (
	"context"
	"fmt"

	"hbdbg/debugger/internal/answer"
	"hbdbg/debugger/internal/known"
	"hbdbg/debugger/internal/source"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

// Under returns the calls that are made during one that is in progress on m, or by the
// program at level 0. tree has those that it makes itself, each with its own as
// Children. outline has them all in order, each with its Depth.
func Under(run *known.Run, m *interp.Machine, level int) (tree, outline answer.List) {
	parent, now := *newCall(m, level), m.Step()
	steps := answer.Once(func(ctx context.Context) (known.Stretch, error) { return stepsOf(ctx, run, parent, now) })
	tree = deepening{run, level + 1, answer.Later(func(ctx context.Context) (answer.List, error) {
		within, err := steps(ctx)
		return childrenOf(run, level, within), err
	})}
	outline = answer.Later(func(ctx context.Context) (answer.List, error) {
		within, err := steps(ctx)
		return run.ListWithin(within, noun, &finder{run: run, rootLevel: level + 1}), err
	})
	return tree, outline
}

// stepsOf returns the steps at which a call, which is in progress at step now, can make
// others.
func stepsOf(ctx context.Context, run *known.Run, c call, now int64) (known.Stretch, error) {
	if c.level == 0 {
		return known.Stretch{Last: timeline.Unlimited}, nil
	}
	err := run.Replay(ctx, func(t *timeline.Timeline) error {
		if !t.SeekStep(now) {
			return context.Canceled
		}
		l := &listener{finder: &finder{run: run}, timeline: t, pending: []*call{&c}}
		return l.finish(ctx)
	})
	return known.Stretch{First: c.step + 1, Last: c.end - 1}, err
}

func childrenOf(run *known.Run, level int, steps known.Stretch) answer.List {
	return deepening{run, level + 1, run.ListWithin(steps, "direct "+noun, &finder{run: run, level: level + 1})}
}

// deepening is the calls that one call makes, as a [answer.Deep].
type deepening struct {
	run   *known.Run
	level int
	answer.List
}

// Shortcut implements [answer.Deep].
func (d deepening) Shortcut(ctx context.Context, step int64) (fold answer.Moment, ok bool, err error) {
	const shown, leastFolded = 3, 4 // levels
	var parent *call
	err = d.run.Replay(ctx, func(t *timeline.Timeline) error {
		if !t.SeekStep(step) {
			return context.Canceled
		}
		m := t.Machine()
		if level := m.Depth() - 1 - shown; level+1-d.level >= leastFolded {
			parent = newCall(m, level)
			fold.Line = m.Source().LineAt(source.FrameInText(m, level).Offset)
		}
		return nil
	})
	if err != nil || parent == nil {
		return fold, false, err
	}
	steps, err := stepsOf(ctx, d.run, *parent, step)
	fold.Step = parent.step
	fold.End = steps.Last + 1
	fold.Text = fmt.Sprintf("… %d calls deeper", parent.level+1-d.level)
	fold.Children = childrenOf(d.run, parent.level, steps)
	return fold, err == nil, err
}
