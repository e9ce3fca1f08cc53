package debugger

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"hbdbg/debugger/internal/breakpoint"
	"hbdbg/debugger/internal/edit"
	"hbdbg/debugger/internal/linemap"
	"hbdbg/debugger/internal/rerun"
	"hbdbg/debugger/internal/source"
	"hbdbg/debugger/internal/words"
)

var errRerunInterrupted = errors.New("the rerun was interrupted, and the old program stays")

// Rerun runs the file as it is now on the same input, and goes to the first thing that
// it does differently: a line of output, a request for input, an uncaught exception or
// the end. If nothing differs as far as the old run is known, it goes to the same code
// as before, on the same visit. The stop's first note says which. Breakpoints and marks
// move with their code.
//
// The old run is compared with its edits, and the new one has none. If the file cannot
// be loaded, or ctx is done before the comparison is, the old program stays as it was.
func (s *Session) Rerun(ctx context.Context) (Stop, error) {
	if s.Path() == "" {
		return s.Stop(), errors.New("this program has no file to rerun; `run` runs it again")
	}
	next, err := s.awaitVersion(ctx)
	var plan rerunPlan
	if err == nil {
		plan, err = s.planRerun(ctx, next)
	}
	if where, ok := errors.AsType[*rerun.Interruption](err); ok {
		return s.Stop(), fmt.Errorf("%w; %v, and `reload` loads it", errRerunInterrupted, where)
	}
	if ctx.Err() != nil {
		return s.Stop(), errRerunInterrupted
	}
	if err != nil {
		return s.Stop(), err
	}
	editNotes, goneNotes, old := s.noteEditsDropped(), s.noteLinesGone(next.lines), s.machine()
	s.liftWatches(plan.watches)
	breakpointNotes, _ := s.replaceProgram(next)
	s.marks = plan.marks
	notes := slices.Concat(plan.notes, editNotes, plan.markNotes, s.view.NoteLostNames(old), goneNotes, breakpointNotes)
	notes = append(notes, s.setWatchesAgain(ctx, plan.watches)...)
	stop := s.mover.Reenter(ctx, plan.step, plan.reason, notes)
	s.view.Reset(s.machine()) // or all would be marked as changed since step 0
	s.view.Refresh(ctx)
	return stop, nil
}

// A rerunPlan is all that must be worked out while the old program is still loaded.
type rerunPlan struct {
	step      int64 // to stop at
	reason    Reason
	notes     []string
	marks     []Mark
	markNotes []string
	watches   []breakpoint.Saved // of calls, with their steps in the new run
}

func (s *Session) planRerun(ctx context.Context, next version) (rerunPlan, error) {
	c, err := rerun.Compare(ctx, rerun.Versions{
		Record: s.timeline.Record(), Known: s.knownRun(),
		Edited: next.machine.Recipe(), Lines: next.lines, OnProgress: s.timeline.OnProgress,
	})
	if err != nil {
		return rerunPlan{}, err
	}
	plan := rerunPlan{step: c.Step, reason: ReasonDifference, notes: []string{c.Summary}}
	if plan.watches, err = s.followWatches(ctx, c); err != nil {
		return plan, err
	}
	if plan.marks, plan.markNotes, err = s.followMarks(ctx, c); err != nil || c.Differs {
		return plan, err
	}
	same, err := c.Follow(ctx, s.timeline.Step())
	plan.step, plan.reason = same.Step, ReasonStep
	switch {
	case same.Lost:
		plan.notes = append(plan.notes, "this is the start: "+same.Doubt)
	case same.Doubt != "":
		plan.notes = append(plan.notes, "this is the nearest moment: "+same.Doubt)
	case s.Stop().Reason == ReasonInput:
		plan.reason = ReasonInput
	}
	return plan, err
}

// followMarks returns the marks of the new run, and a note on each that is not just
// where it was.
func (s *Session) followMarks(ctx context.Context, c *rerun.Comparison) (marks []Mark, notes []string, err error) {
	for _, mark := range s.marks {
		same, err := c.Follow(ctx, mark.Step)
		if err != nil {
			return nil, nil, err
		}
		if same.Lost {
			notes = append(notes, fmt.Sprintf("the mark %s was deleted: %s", words.Quoted(mark.Name), same.Doubt))
			continue
		}
		if same.Doubt != "" {
			notes = append(notes, fmt.Sprintf("the mark %s is at the nearest moment: %s", words.Quoted(mark.Name), same.Doubt))
		}
		t, err := c.Visit(ctx, same.Step)
		if err != nil {
			return nil, nil, err
		}
		marks = append(marks, Mark{mark.Name, same.Step, source.Position(t.Machine()).Line, t.Pristine()})
	}
	slices.SortStableFunc(marks, func(a, b Mark) int { return cmp.Compare(a.Step, b.Step) })
	return marks, notes, nil
}

func (s *Session) noteEditsDropped() (notes []string) {
	const mostNamed = 3
	for step, e := range s.timeline.Edits() {
		text, _ := e.(*edit.Assignment).Text()
		notes = append(notes, fmt.Sprintf("%s at step %d was part of the old run, and is not made in the new", words.Quoted("set "+text), step))
	}
	if more := len(notes) - mostNamed; more > 1 {
		notes = append(notes[:mostNamed], "likewise "+words.Plural(more, "later edit"))
	}
	return notes
}

// noteLinesGone names the breakpoints that are about to land on other code.
func (s *Session) noteLinesGone(lines linemap.Map) (notes []string) {
	for _, b := range s.Breakpoints() {
		if b.Kind == KindBreak && b.Location.Function == "" && lines.IsGone(b.Position.Line) {
			notes = append(notes, fmt.Sprintf("the code of breakpoint %d, which was on line %d, is gone", b.ID, b.Position.Line))
		}
	}
	return notes
}

// Saves tells when a program's file is saved with another text.
type Saves = source.Saves

// Saves starts to follow the program's file. It fails if there is none. The result may be
// used on another goroutine than the session.
func (s *Session) Saves() (*Saves, error) { return s.file.Saves(s.Source()) }
