package debugger

import (
	"context"
	"errors"

	"hbdbg/debugger/internal/breakpoint"
	"hbdbg/debugger/internal/edit"
	"hbdbg/debugger/internal/recording"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

// Save writes the session as a recording, which Open takes in place of a program. It
// replaces no file but another recording. It replays the run, for the digest of its output.
func (s *Session) Save(ctx context.Context, path string) error {
	if err := recording.CheckPath(path); err != nil {
		return err
	}
	f := s.describe()
	digest := recording.NewDigest()
	err := s.knownRun().Replay(s.Awaiting(ctx), func(t *timeline.Timeline) error {
		t.Restore(0)
		// An ending that cannot be printed is left out, as `hbdbg run` leaves it out.
		_ = t.Machine().Conclude(t.PlayTo(f.Steps, digest.Print), digest.Print)
		return nil
	})
	if ctx.Err() != nil {
		return errors.New("interrupted before anything was saved")
	} else if err != nil {
		return err
	}
	f.Digest = digest.String()
	return f.Write(path)
}

// describe returns the session's recording, but for its digest.
func (s *Session) describe() *recording.File {
	f := recording.Of(s.machine())
	f.Input, f.InputEnded = s.timeline.AllInput()
	f.Steps = s.Recorded()
	f.Step = s.timeline.Step()
	f.Frame = s.Selected()
	for step, e := range s.timeline.Edits() {
		assignment := e.(*edit.Assignment)
		text, level := assignment.Text()
		f.Edits = append(f.Edits, recording.Edit{Step: step, Level: level, Set: text, Rereads: assignment.Rereads})
	}
	for _, b := range s.breakpoints.Saved() {
		f.Breakpoints = append(f.Breakpoints, storedBreakpoint(b))
	}
	for _, d := range s.Displays() {
		f.Displays = append(f.Displays, recording.Display{ID: d.ID, Expr: d.Expr})
	}
	for _, m := range s.marks {
		f.Marks = append(f.Marks, recording.Mark{Name: m.Name, Step: m.Step, Line: m.Line})
	}
	return f
}

var storedKinds = []recording.Kind{KindBreak: recording.Break, KindWatch: recording.Watch, KindCatch: recording.Catch}

func storedBreakpoint(b breakpoint.Saved) recording.Breakpoint {
	spec, loc := b.Spec, b.Spec.Location
	return recording.Breakpoint{
		ID: b.ID, Kind: storedKinds[spec.Kind], Line: loc.Line, Column: loc.Column, Function: loc.Function,
		Target: spec.Target, Step: b.Step, Level: b.Level,
		Condition: spec.Condition, Log: spec.Log, Temporary: spec.Temporary, Disabled: spec.Disabled, Only: spec.Only, Every: spec.Every,
		CountsFrom: b.CountsFrom, HitsBefore: b.HitsBefore, IgnoreFrom: b.IgnoreFrom, IgnoreTo: b.IgnoreTo,
	}
}

// A Recorder makes the recording of a program that is run without a session.
type Recorder struct {
	path    string
	machine *interp.Machine
	input   []string
	ended   bool
	digest  recording.Digest
}

// NewRecorder fails unless a recording could be written to path.
func NewRecorder(path string) (*Recorder, error) {
	if err := recording.CheckPath(path); err != nil {
		return nil, err
	}
	return &Recorder{path: path, digest: recording.NewDigest()}, nil
}

// Hooks returns those to give interp.RunWith.
func (r *Recorder) Hooks() interp.Hooks {
	return interp.Hooks{Started: func(m *interp.Machine) { r.machine = m }, Printed: r.digest.Print, Read: r.read}
}

func (r *Recorder) read(line string, ended bool) {
	if r.ended = ended; !ended {
		r.input = append(r.input, line)
	}
}

// Save writes the recording of a run that has started and is over, at its last step.
func (r *Recorder) Save(interrupted bool) error {
	f := recording.Of(r.machine)
	f.Input = r.input
	f.InputEnded = r.ended
	f.Steps = r.machine.Step()
	f.Step = f.Steps
	f.Interrupted = interrupted
	f.Digest = r.digest.String()
	return f.Write(r.path)
}
