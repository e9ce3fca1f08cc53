package notes

import (
	"context"
	"errors"
	"fmt"

	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/words"
)

// Round returns the step at which a call comes to its present line so many rounds later,
// or earlier if that is negative. Rounds that do not reach the line are not counted.
func (tr *Tracer) Round(ctx context.Context, p Present, by int) (step int64, err error) {
	loop, inLoop := p.loop()
	if !inLoop || !p.inText {
		return 0, errNoLoop
	}
	err = tr.follow(ctx, p, func(t *timeline.Timeline, path *trail) error {
		c := tr.counter(p.call, *path.runOf(loop), p.lineStart)
		now, err := c.countTo(t, p.step)
		if err != nil {
			return err
		}
		wanted := now + min(int64(by), timeline.Unlimited-now)
		if wanted < 1 {
			return p.tooFew(max(0, now-1), "earlier")
		}
		if err := c.extend(t, t.Recorded(), wanted); err != nil {
			return err
		}
		for c.last().count < wanted && !c.ended {
			// The run is made known only as far as it has to be.
			extent, err := tr.run.ExtendTo(ctx, t, horizon(c.last().step))
			if err != nil {
				return err
			}
			if t.Recorded() <= c.last().step {
				return fmt.Errorf("%w, %v", p.tooFew(c.last().count-now, "later"), extent)
			}
			if err := c.extend(t, t.Recorded(), wanted); err != nil {
				return err
			}
		}
		if c.last().count < wanted {
			return p.tooFew(c.last().count-now, "later")
		}
		step, err = c.find(t, wanted)
		return err
	})
	return step, err
}

var errNoLoop = errors.New("the selected call is not in a loop")

func (p Present) tooFew(rounds int64, when string) error {
	if rounds == 0 {
		return fmt.Errorf("no %s round of this loop reaches line %d", when, p.line)
	}
	return fmt.Errorf("line %d is reached in only %s of this loop", p.line, words.Plural(int(rounds), when+" round"))
}
