package debugger

import "io"

// Input queues a line for the program. In the past, a line that differs from
// the recorded one starts a new future. The notes tell of that. It fails once
// the program has met the end of its input.
func (s *Session) Input(line string) (notes []string, err error) {
	recorded := s.Recorded()
	notes, err = s.timeline.Input(line)
	return append(notes, s.dropMarksOfLostFuture(recorded)...), err
}

// EndInput ends the program's input after the lines that are queued.
func (s *Session) EndInput() (notes []string) {
	recorded := s.Recorded()
	notes = s.timeline.EndInput()
	return append(notes, s.dropMarksOfLostFuture(recorded)...)
}

// PipeInput gives the program the lines of r, after those that are queued.
// Restart keeps them. A goroutine reads r until it
// ends, up to 64 MiB; a move that needs a line before it has come stops with
// ReasonInput. It is for a new session, and may be called once.
func (s *Session) PipeInput(r io.Reader) { s.timeline.PipeInput(r) }

// PipeReady returns, at a stop for input, a channel that is closed once it is
// worth calling Resume. It is nil if PipeInput can bring no more, with an error
// if that is because its reader failed.
func (s *Session) PipeReady() (<-chan struct{}, error) { return s.timeline.PipeReady() }

// OutputLines returns the range [first, end) of the lines of output up to the
// present, counting from 0. Those before first were dropped to bound memory.
func (s *Session) OutputLines() (first, end int) { return s.timeline.OutputLines() }

// Output returns a line of output, raw and without its line end. One longer
// than 64 KiB is cut.
func (s *Session) Output(line int) string { return s.timeline.Output(line) }

// Echoed reports whether a line of output is input that the program read, shown
// in its place.
func (s *Session) Echoed(line int) bool { return s.timeline.Echoed(line) }

// RecordedLines returns how many lines of output the recorded run has, those
// after the present step included.
func (s *Session) RecordedLines() int { return s.timeline.RecordedLines() }
