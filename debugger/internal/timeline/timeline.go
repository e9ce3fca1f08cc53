// Package timeline brings a machine to any step of a run.
//
// A run is fixed by its source, its input and the user's edits. The timeline
// keeps those, with the output and with checkpoints to replay from. The recent past
// of a large program is reached by savepoints instead, which undo what has changed. Nobody else
// runs or restores its machine. Whoever must follow the machine as it moves is
// its [Observer].
package timeline

import (
	"math"

	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
	"hbdbg/parser"
)

// Unlimited is more steps than any run has. Adding a step number to it is safe.
const Unlimited = math.MaxInt64 / 2

// Output and savepoints may each take one in so many parts of the history limit.
// Checkpoints have the rest.
const outputShare, savepointShare = 4, 4

// Options set up a Timeline.
type Options struct {
	Machine      interp.Options
	HistoryLimit int64    // bytes of checkpoints and output
	Input        []string // lines queued for the program
}

// A Timeline is one run of a program, and a machine at some step of it.
type Timeline struct {
	// OnOutput, if set, receives what the program prints during a live Pass.
	OnOutput func(text string)
	// OnRead, if set, hears each request for a line during a live Pass, with its answer.
	OnRead func(line string, err error)
	// OnProgress, if set, is called about every 50 ms of a long move.
	OnProgress func(Progress)

	opts     Options
	machine  *interp.Machine
	observer Observer
	forced   spacings // see CheckpointEvery

	input       inputQueue
	output      outputLog
	edits       editLog
	checkpoints checkpointStore
	savepoints  savepoints
	pace        pace
	effort      effort // of the run up to the present step
	work        int64  // likewise: the bytes that it has allocated, copied or compared
	move        moveState
	foray       foray

	changes       int // see Edition
	goneBack      bool
	mostData      int64 // see MostData
	recorded      int64 // the furthest step
	recordedLines int   // of output, at that step
	end           int64 // the program's last step, or 0 if it has not been reached
	due           int64 // what nextDue last found; out of date once it is reached, or 0
}

// New compiles a program and starts its run, at step 0.
func New(src *parser.Source, opts Options) (*Timeline, error) {
	t := &Timeline{opts: opts, observer: noObserver{}, input: newInputQueue(opts.Input)}
	m, err := t.Compile(src)
	if err != nil {
		return nil, err
	}
	t.Load(m)
	return t, nil
}

// Compile returns a machine for Load. It may be called on any goroutine.
func (t *Timeline) Compile(src *parser.Source) (*interp.Machine, error) {
	return interp.New(src, console{t}, t.opts.Machine)
}

// Load starts a run of another program, with the same input. The notes tell of
// that input.
func (t *Timeline) Load(m *interp.Machine) (notes []string) {
	t.machine = m
	t.input.endRead = never
	t.startRecording()
	return t.noteInputAhead()
}

// Restart goes to step 0 and forgets the run: its edits, and the input that the
// user typed. The notes tell of that input.
func (t *Timeline) Restart() (notes []string) {
	notes = t.input.restart(t.opts.Input)
	t.machine.Restore(t.checkpoints.latest(0).snapshot)
	t.startRecording()
	return notes
}

// startRecording begins an empty record. The machine is at step 0.
func (t *Timeline) startRecording() {
	outputLimit := t.opts.HistoryLimit / outputShare
	t.output = outputLog{limit: outputLimit}
	t.savepoints = savepoints{limit: t.opts.HistoryLimit / savepointShare}
	t.checkpoints = newCheckpointStore(t.machine.Snapshot(), t.opts.HistoryLimit-outputLimit-t.savepoints.limit)
	t.changes++
	t.edits = editLog{}
	t.pace = pace{saveAt: slowReturn}
	t.effort = 0
	t.work = 0
	t.mostData = 0
	t.move = moveState{}
	t.recorded = 0
	t.recordedLines = 0
	t.end = 0
	t.due = 0
}

// Machine returns the machine, to be inspected. Only Load replaces it.
func (t *Timeline) Machine() *interp.Machine { return t.machine }

// Step returns the present step.
func (t *Timeline) Step() int64 { return t.machine.Step() }

// Recorded returns the furthest step of the run so far.
func (t *Timeline) Recorded() int64 { return t.recorded }

// End returns the program's last step, if the run has reached it.
func (t *Timeline) End() (step int64, reached bool) { return t.end, t.end > 0 }

// Checkpoints returns how many checkpoints and savepoints there are.
func (t *Timeline) Checkpoints() int { return len(t.checkpoints.list) + len(t.savepoints.list) }

// Usage is what a timeline holds in order to go back.
type Usage struct {
	Checkpoints                      int
	CheckpointBytes, CheckpointLimit int64
	OutputBytes, OutputLimit         int64
	Savepoints                       int
	SavepointBytes                   int64
}

// Usage returns what is held now.
func (t *Timeline) Usage() Usage {
	return Usage{
		Checkpoints:     len(t.checkpoints.list),
		CheckpointBytes: t.checkpoints.size,
		CheckpointLimit: t.checkpoints.limit,
		OutputBytes:     t.output.size,
		OutputLimit:     t.output.limit,
		Savepoints:      len(t.savepoints.list),
		SavepointBytes:  t.savepointBytes(),
	}
}

// discardFuture makes the present the end of the record, because something is
// about to differ from it. It returns what to tell the user.
func (t *Timeline) discardFuture() []string {
	now := t.Step()
	if now == t.recorded {
		return nil
	}
	note := "this starts a new future: the " + words.Plural(int(t.recorded-now), "step") + " recorded after here will be run afresh"
	t.recorded = now
	t.recordedLines = t.output.cursor.lines()
	t.end = 0
	t.due = 0
	t.checkpoints.dropAfter(now)
	t.edits.dropUnapplied()
	t.output.truncate(now)
	t.input.forgetEndFrom(now)
	return append([]string{note}, t.observer.FutureDiscarded(now)...)
}

// console connects the machine to the timeline's input and output.
type console struct{ t *Timeline }

func (c console) Print(text string) {
	t := c.t
	t.output.write(t.Step(), text, false)
	if t.move.pass.Live && t.OnOutput != nil {
		t.OnOutput(text)
	}
}

func (c console) ReadLine(n int) (string, error) {
	t := c.t
	line, err := t.input.read(n, t.Step())
	if err == nil {
		t.output.write(t.Step(), line+"\n", true)
	}
	if t.move.pass.Live && t.OnRead != nil {
		t.OnRead(line, err)
	}
	return line, err
}
