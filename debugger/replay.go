package debugger

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/dustin/go-humanize/english"

	"hbdbg/debugger/internal/breakpoint"
	"hbdbg/debugger/internal/edit"
	"hbdbg/debugger/internal/expr"
	"hbdbg/debugger/internal/recording"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
	"hbdbg/parser"
)

// ErrReplayDiffers is wrapped by the error of a recording that does not replay as it
// was recorded.
var ErrReplayDiffers = errors.New("the replay differs from the recording")

// ErrRecordingEnds is wrapped by the error of a recording that ends before its program does.
var ErrRecordingEnds = errors.New("the recording ends")

// IsRecording reports whether a file is meant as a recording, and not as a program.
func IsRecording(file *parser.Source) bool { return recording.Is(file) }

// FromRecording reports whether the session was opened from one.
func (s *Session) FromRecording() bool { return s.fromRecording }

// A replay runs a recording's program again, in a new session.
type replay struct {
	*Session
	ctx    context.Context
	file   *recording.File
	digest recording.Digest
	echo   func(text string) // hears the output too

	outcome interp.Outcome // of the last stretch that was played
	faults  []string       // how it differs
	notes   []string       // what else could not be restored
}

func newReplay(ctx context.Context, file *parser.Source, opts Options) (*replay, error) {
	f, err := recording.Decode(file)
	if err != nil {
		return nil, err
	}
	name := words.Printable(file.Name, words.ResultWidth)
	src, err := f.Program()
	switch {
	case err != nil:
		return nil, fmt.Errorf("%s: %w", name, err)
	case len(opts.Input) > 0:
		return nil, fmt.Errorf("%s is a recording, which has its own input", name)
	case opts.Language != "" && opts.Language != f.Language:
		return nil, fmt.Errorf("%s is a recording in %s, not %s", name, f.Language, opts.Language)
	}
	opts.Language = f.Language
	opts.Input = f.Input
	// A recording may lower the limit, as that affects the run, but not raise it.
	if f.Memory > 0 {
		opts.MemoryLimit = min(f.Memory, cmp.Or(opts.MemoryLimit, interp.DefaultMemoryLimit))
	}
	s, err := New(src, opts)
	if err != nil {
		return nil, fmt.Errorf("%s: the recording's program cannot be run:\n%v", name, err)
	}
	s.fromRecording = true
	if f.InputEnded {
		s.timeline.EndInput()
	}
	return &replay{Session: s, ctx: ctx, file: f, digest: recording.NewDigest(), echo: func(string) {}}, nil
}

func (r *replay) print(text string) {
	r.digest.Print(text)
	r.echo(text)
}

// playTo reports whether it got to the step.
func (r *replay) playTo(step int64, print func(text string)) bool {
	t := r.timeline
	t.BeginMove()
	defer t.InterruptOn(r.ctx)()
	r.outcome = t.PlayTo(step, print)
	return t.Step() == step && r.ctx.Err() == nil
}

// run plays the recorded steps with their edits. It sets the given breakpoints, in order of
// their steps, on the way. It returns what `hbdbg run` does for the program's ending.
func (r *replay) run(breakpoints []recording.Breakpoint) (ending error) {
	edits := r.file.Edits
	for reached := true; reached && len(edits)+len(breakpoints) > 0; {
		if len(edits) > 0 && (len(breakpoints) == 0 || edits[0].Step <= breakpoints[0].Step) {
			if reached = r.playTo(edits[0].Step, r.print); reached {
				r.makeEdit(edits[0])
				edits = edits[1:]
			}
		} else if reached = r.playTo(breakpoints[0].Step, r.print); reached {
			r.reinstate(breakpoints[0])
			breakpoints = breakpoints[1:]
		}
	}
	for _, b := range breakpoints {
		r.notes = append(r.notes, fmt.Sprintf("%s %d was dropped: the replay ends before it was set", b.Kind, b.ID))
	}
	reached := r.playTo(r.file.Steps, r.print)
	ending = r.machine().Conclude(r.outcome, r.print)
	switch step := r.timeline.Step(); {
	case r.outcome == interp.OutOfMemory:
		r.faults = append(r.faults, fmt.Sprintf("at step %d of %d, %s", step, r.file.Steps, r.machine().MemoryAdvice()))
	case !reached:
		r.faults = append(r.faults, fmt.Sprintf("it stops at step %d of %d", step, r.file.Steps))
	case r.digest.String() != r.file.Digest:
		r.faults = append(r.faults, "its output does not match the digest")
	}
	return ending
}

// makeEdit goes by the same checks and budgets as a `set` that is typed.
func (r *replay) makeEdit(e recording.Edit) {
	m := r.machine()
	a, err := edit.Parse(r.ctx, expr.Env{Machine: m, Level: min(e.Level, m.Depth()-1)}, e.Set)
	if err == nil {
		a.Rereads = e.Rereads
		_, err = r.timeline.Edit(r.ctx, a)
	}
	if err != nil {
		r.faults = append(r.faults, fmt.Sprintf("%s failed at step %d: %s", words.Quoted("set "+e.Set), e.Step, words.Short(err.Error())))
	}
}

func (r *replay) reinstate(b recording.Breakpoint) {
	spec := Spec{
		Kind: Kind(slices.Index(storedKinds, b.Kind)), Location: Location{Line: b.Line, Column: b.Column, Function: b.Function},
		Target: b.Target, Condition: b.Condition, Log: b.Log, Temporary: b.Temporary, Disabled: b.Disabled, Only: b.Only, Every: b.Every,
	}
	err := r.breakpoints.Reinstate(r.ctx, breakpoint.Saved{
		ID: b.ID, Spec: spec, Step: b.Step, Level: b.Level,
		CountsFrom: b.CountsFrom, HitsBefore: b.HitsBefore, IgnoreFrom: b.IgnoreFrom, IgnoreTo: b.IgnoreTo,
	})
	if err != nil {
		r.notes = append(r.notes, fmt.Sprintf("%s %d was dropped: %s", b.Kind, b.ID, words.Short(err.Error())))
	}
}

// difference returns the first way in which the replay differs, or nil.
func (r *replay) difference() error {
	if len(r.faults) == 0 {
		return nil
	}
	return fmt.Errorf("%w: %s", ErrReplayDiffers, r.faults[0])
}

// openRecording returns a session at a recording's moment. Its stop's notes tell of a
// replay that differs, and of the marks.
func openRecording(ctx context.Context, file *parser.Source, opts Options) (*Session, error) {
	r, err := newReplay(ctx, file, opts)
	if err != nil {
		return nil, err
	}
	// How the program ends is for its stop to say.
	_ = r.run(slices.SortedStableFunc(slices.Values(r.file.Breakpoints), func(a, b recording.Breakpoint) int { return cmp.Compare(a.Step, b.Step) }))
	for _, d := range r.file.Displays {
		r.view.ReinstateDisplay(d.ID, d.Expr)
	}
	r.restoreMarks()
	if err := r.difference(); err != nil {
		r.notes = slices.Insert(r.notes, 0, "warning: "+err.Error())
	}
	t := r.timeline
	release := t.InterruptOn(ctx)
	t.Jump(min(r.file.Step, t.Recorded()))
	release()
	r.breakpoints.Settle(ctx)
	t.EndMove()
	r.mover.EnterMidway(ctx, r.notes)
	_ = r.Select(ctx, min(r.file.Frame, r.Depth()-1)) // that frame exists
	if ctx.Err() != nil {
		return nil, fmt.Errorf("interrupted while opening the recording: %w", context.Cause(ctx))
	}
	return r.Session, nil
}

func (r *replay) restoreMarks() {
	const named = 5
	var names []string
	taken := map[string]bool{}
	firstEdit := int64(timeline.Unlimited)
	if len(r.file.Edits) > 0 {
		firstEdit = r.file.Edits[0].Step
	}
	for _, m := range r.file.Marks {
		if err := checkMarkName(m.Name); err != nil {
			r.notes = append(r.notes, "a mark was dropped: "+err.Error())
		} else if !taken[m.Name] {
			taken[m.Name] = true
			r.marks = append(r.marks, Mark{m.Name, m.Step, m.Line, m.Step < firstEdit && !r.file.InputEnded})
			names = append(names, words.Quoted(m.Name))
		}
	}
	slices.SortStableFunc(r.marks, func(a, b Mark) int { return cmp.Compare(a.Step, b.Step) })
	if len(names) > named {
		names = append(names[:named], "more")
	}
	if len(names) > 0 {
		r.notes = append(r.notes, "the recording marks "+english.WordSeries(names, "and")+"; `goto NAME` goes to a mark")
	}
}

// Play runs a recording's program with its input and edits, and prints what `hbdbg run`
// would. Unless the recorded run was interrupted, it goes on as far as the input lasts. Its
// error is one of interp.Run, or wraps ErrReplayDiffers or ErrRecordingEnds.
func Play(ctx context.Context, file *parser.Source, opts Options, print func(text string)) error {
	opts.HistoryLimit = 1 // it never goes back
	r, err := newReplay(ctx, file, opts)
	if err != nil {
		return err
	}
	r.timeline.OnlyForward()
	r.echo = print
	ending := r.run(nil)
	if !timeline.Halts(r.outcome) && !r.file.Interrupted {
		r.playTo(timeline.Unlimited, print)
		ending = r.machine().Conclude(r.outcome, print)
	}
	switch {
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case r.difference() != nil:
		return r.difference()
	case r.outcome == interp.WantsInput:
		return fmt.Errorf("%w at step %d, where the program waits for input", ErrRecordingEnds, r.timeline.Step())
	case !timeline.Halts(r.outcome):
		return fmt.Errorf("%w at step %d, where the run was interrupted", ErrRecordingEnds, r.timeline.Step())
	}
	return ending
}
