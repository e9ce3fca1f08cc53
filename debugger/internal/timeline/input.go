package timeline

import (
	"fmt"
	"io"
	"slices"

	"hbdbg/debugger/internal/pipe"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// An inputQueue holds every line given to the program, read or not.
type inputQueue struct {
	lines []string
	typed []int // which of them the user gave
	ended bool
	// endRead is the first step at which the program met the end, or never.
	endRead int64
	// everRead counts the lines that some run has read. Those ahead of the
	// present are read again, unless the user gives others.
	everRead int
	retyped  int // how many of those ahead the user has given again at this stop

	pipe    *pipe.Pipe   // where further lines come from, or nil
	untaken *pipe.Cursor // before those of them not yet in lines; nil once its end is taken
}

const never = Unlimited

// maxPiped bounds the bytes that are read from a pipe.
const maxPiped = 64 << 20

func newInputQueue(lines []string) inputQueue {
	return inputQueue{lines: slices.Clone(lines), endRead: never}
}

// restart forgets what the user typed. The pipe is read from its start, after lines.
func (q *inputQueue) restart(lines []string) (notes []string) {
	if len(q.typed) > 0 {
		notes = append(notes, "the input you gave ("+words.Plural(len(q.typed), "line")+") is forgotten; `goto 0` goes to the start and keeps it")
	}
	source := q.pipe
	*q = newInputQueue(lines)
	if source != nil {
		q.attach(source)
	}
	return notes
}

// fork returns a queue that gives the same lines, and changes nothing that q has.
func (q *inputQueue) fork() inputQueue {
	forked := inputQueue{lines: slices.Clip(q.lines), typed: slices.Clone(q.typed), ended: q.ended, endRead: never}
	if q.untaken != nil {
		forked.untaken = new(*q.untaken)
	}
	return forked
}

func (q *inputQueue) piped() int {
	if q.pipe == nil {
		return 0
	}
	return q.pipe.Received()
}

func (q *inputQueue) attach(p *pipe.Pipe) {
	q.pipe = p
	q.untaken = p.Start()
}

// takePiped queues the pipe's next line, and reports whether one had come. After
// the end of the pipe, the user gives the input.
func (q *inputQueue) takePiped() bool {
	if q.untaken == nil || q.ended {
		return false
	}
	line, err := q.untaken.Next()
	switch err {
	case nil:
		q.lines = append(q.lines, line)
	case io.EOF:
		q.untaken = nil
	}
	return err == nil
}

// takeAllPiped queues what the pipe has brought, so that it comes before what
// the user gives next.
func (q *inputQueue) takeAllPiped() {
	for q.takePiped() {
	}
}

// PipeInput makes the lines of r follow those that are queued, in every run.
func (t *Timeline) PipeInput(r io.Reader) { t.input.attach(pipe.New(r, maxPiped)) }

// PipeReady returns a channel that is closed once the pipe has more for the
// program. It is nil if no more can come, with an error if the pipe failed.
func (t *Timeline) PipeReady() (<-chan struct{}, error) {
	if t.input.untaken == nil {
		return nil, nil
	}
	return t.input.untaken.Ready()
}

func (q *inputQueue) read(n int, step int64) (string, error) {
	if n == len(q.lines) {
		q.takePiped()
	}
	switch {
	case n < len(q.lines):
		return q.lines[n], nil
	case q.ended:
		q.endRead = min(q.endRead, step)
		return "", io.EOF
	}
	return "", interp.ErrNoInput
}

func (q *inputQueue) forgetEndFrom(step int64) {
	if q.endRead >= step {
		q.endRead = never
	}
}

// LinesAhead returns how many lines that were read before will be read again.
func (t *Timeline) LinesAhead() int { return t.input.everRead - t.machine.LinesRead() }

func (t *Timeline) noteInputAhead() []string {
	if t.LinesAhead() <= 0 {
		return nil
	}
	lines := words.Plural(t.LinesAhead(), "line")
	return []string{"the input so far (" + lines + ") will be read again; `input` replaces it, `restart` forgets what you typed"}
}

// PastEndOfInput reports whether the program has met the end of its input.
func (t *Timeline) PastEndOfInput() bool { return t.input.endRead < t.Step() }

// Pristine reports whether a run after Restart would come to the present moment too: so
// far there has been no edit, and no input that the user gave.
func (t *Timeline) Pristine() bool {
	readTyped := len(t.input.typed) > 0 && t.input.typed[0] < t.machine.LinesRead()
	return t.edits.applied == 0 && !readTyped && !t.PastEndOfInput()
}

// AllInput returns every line that is queued or has come from a pipe, read or not, and
// whether the input ends after them.
func (t *Timeline) AllInput() (lines []string, ended bool) {
	t.input.takeAllPiped()
	return slices.Clone(t.input.lines), t.input.ended
}

// nextTyped returns the number of the line that the user would be giving now.
func (t *Timeline) nextTyped() int { return t.machine.LinesRead() + t.input.retyped }

// ResetTyping is called at each stop: the next line that the user gives is
// compared with the next one that the program would read.
func (t *Timeline) ResetTyping() { t.input.retyped = 0 }

// Input queues a line for the program. In the past, a line that differs from
// the recorded one starts a new future, which the notes tell of.
func (t *Timeline) Input(line string) (notes []string, err error) {
	q := &t.input
	if t.PastEndOfInput() {
		return nil, fmt.Errorf("the line was not queued: the program met the end of its input at step %d; go back there, or restart", q.endRead)
	}
	q.takeAllPiped()
	if next := t.nextTyped(); next < q.everRead && q.lines[next] == line {
		q.retyped++
		return []string{"that is the recorded input, so the future stays as it was"}, nil
	}
	notes = t.discardInputAhead()
	q.typed = append(q.typed, len(q.lines))
	q.lines = append(q.lines, line)
	q.ended = false
	return notes, nil
}

// EndInput ends the program's input after the lines that are queued.
func (t *Timeline) EndInput() (notes []string) {
	q := &t.input
	q.takeAllPiped()
	if q.ended && t.nextTyped() >= q.everRead {
		return nil
	}
	notes = t.discardInputAhead()
	q.ended = true
	return notes
}

// discardInputAhead comes before any new input. It drops the recorded input ahead, and
// the future that read it.
func (t *Timeline) discardInputAhead() []string {
	t.changes++
	q, next := &t.input, t.nextTyped()
	if next >= q.everRead && q.endRead == never {
		return nil
	}
	notes := t.discardFuture()
	if dropped := len(q.lines) - next; dropped > 0 && next < q.everRead {
		notes = append(notes, "this replaces the "+words.Plural(dropped, "line")+" of input that came next")
		q.lines = slices.Clip(q.lines[:next]) // a fork may still read the rest
		q.typed = slices.DeleteFunc(q.typed, func(n int) bool { return n >= next })
		q.everRead = next
	}
	return notes
}
