package debugger

import (
	"fmt"
	"io"
	"slices"

	"hbdbg/interp"
)

// An inputQueue holds every line given to the program, read or not.
type inputQueue struct {
	lines []string
	ended bool
	// endRead is the first step at which the program met the end, or never.
	endRead int64
	// replayed counts the lines that some run has read. Those ahead of the
	// present are read again, unless the user gives others.
	replayed int
	retyped  int // how many of those the user has given again since the last move
}

const never = unlimited

func newInputQueue(lines []string) inputQueue {
	return inputQueue{lines: slices.Clone(lines), endRead: never}
}

func (q *inputQueue) read(n int, step int64) (string, error) {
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

func keptInput(lines int) string {
	return fmt.Sprintf("the input so far (%s) will be read again; `input` replaces it, `restart` forgets what you typed", plural(lines, "line"))
}

// Input queues a line for the program. In the past, a line that differs from
// the recorded one starts a new future. The notes tell of that. It fails once
// the program has met the end of its input.
func (s *Session) Input(line string) (notes []string, err error) {
	q := &s.input
	if q.endRead < s.machine.Step() {
		return nil, fmt.Errorf("the line was not queued: the program met the end of its input at step %d; go back there, or restart", q.endRead)
	}
	if next := s.machine.LinesRead() + q.retyped; next < q.replayed && q.lines[next] == line {
		q.retyped++
		return []string{"that is the recorded input, so the future stays as it was"}, nil
	}
	notes = s.divergeInput()
	q.lines, q.ended = append(q.lines, line), false
	return notes, nil
}

// EndInput ends the program's input after the lines that are queued.
func (s *Session) EndInput() (notes []string) {
	q := &s.input
	if q.ended && s.machine.LinesRead()+q.retyped >= q.replayed {
		return nil
	}
	notes = s.divergeInput()
	q.ended = true
	return notes
}

// divergeInput drops the recorded input ahead, and the future that read it.
func (s *Session) divergeInput() []string {
	q := &s.input
	next := s.machine.LinesRead() + q.retyped
	if next >= q.replayed && q.endRead == never {
		return nil
	}
	notes := s.discardFuture()
	if dropped := len(q.lines) - next; dropped > 0 && next < q.replayed {
		notes = append(notes, "this replaces the "+plural(dropped, "line")+" of input that came next")
		q.lines, q.replayed = q.lines[:next], next
	}
	return notes
}
