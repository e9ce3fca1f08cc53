package debugger

import (
	"context"
	"fmt"
	"slices"
	"sort"
	"strings"

	"hbdbg/interp"
)

const (
	maxLineBytes = 64 << 10 // kept of one line of output
	chunkSize    = 64       // what a chunk costs beside its text, with room to grow
	screenful    = 200      // lines
)

// An outputLog is what the program printed and read during the steps
// [from, to). The oldest is dropped to stay within limit, and replayed when it
// is wanted again.
type outputLog struct {
	chunks      []chunk
	from, to    int64
	size, limit int64
	recording   bool // the machine is running on from within [from, to]
	cursor      outputCursor
}

// A chunk is the part of one line that one step wrote.
type chunk struct {
	step int64
	line int
	text string
	echo bool
}

// An outputCursor is where the next output goes.
type outputCursor struct {
	line  int
	begun bool
}

// lines returns how many lines have been written or begun.
func (c outputCursor) lines() int {
	if c.begun {
		return c.line + 1
	}
	return c.line
}

func (o *outputLog) write(step int64, text string, echo bool) {
	keep := o.recording && step >= o.to
	for text != "" {
		line, rest, ended := strings.Cut(text, "\n")
		if keep {
			if len(line) > maxLineBytes {
				line = line[:maxLineBytes] + "…"
			} else if len(text) > maxLineBytes {
				line = strings.Clone(line) // or it would keep all of text alive
			}
			o.add(chunk{step, o.cursor.line, line, echo && !o.cursor.begun})
		}
		if text, o.cursor.begun = rest, !ended; ended {
			o.cursor.line++
		}
	}
}

func (o *outputLog) add(c chunk) {
	o.chunks, o.size = append(o.chunks, c), o.size+c.size()
	for o.size > o.limit && len(o.chunks) > screenful {
		o.from, o.size = o.chunks[0].step+1, o.size-o.chunks[0].size()
		o.chunks[0], o.chunks = chunk{}, o.chunks[1:]
	}
}

func (c chunk) size() int64 { return chunkSize + int64(len(c.text)) }

// before returns the chunks written before step.
func (o *outputLog) before(step int64) []chunk {
	return o.chunks[:sort.Search(len(o.chunks), func(i int) bool { return o.chunks[i].step >= step })]
}

func (o *outputLog) truncate(step int64) {
	kept := o.before(step)
	for _, c := range o.chunks[len(kept):] {
		o.size -= c.size()
	}
	o.chunks = slices.Delete(o.chunks, len(kept), len(o.chunks))
	o.from, o.to = min(o.from, step), min(o.to, step)
}

// visibleOutput returns the chunks up to the present, if the log reaches it.
func (s *Session) visibleOutput() []chunk {
	if s.machine.Step() > s.output.to {
		return nil
	}
	return s.output.before(s.machine.Step())
}

// OutputLines returns the range [first, end) of the lines of output up to the
// present, counting from 0. Those before first were dropped to bound memory.
func (s *Session) OutputLines() (first, end int) {
	end = s.output.cursor.lines()
	if chunks := s.visibleOutput(); len(chunks) > 0 {
		return chunks[0].line, end
	}
	return end, end
}

// chunksOf returns the chunks from the start of a line on, or none.
func (s *Session) chunksOf(line int) []chunk {
	chunks := s.visibleOutput()
	i := sort.Search(len(chunks), func(i int) bool { return chunks[i].line >= line })
	if i == len(chunks) || chunks[i].line != line {
		return nil
	}
	return chunks[i:]
}

// Output returns a line of output, raw and without its line end. One longer
// than 64 KiB is cut.
func (s *Session) Output(line int) string {
	var text strings.Builder
	for _, c := range s.chunksOf(line) {
		if c.line != line || text.Len() > maxLineBytes {
			break
		}
		text.WriteString(c.text)
	}
	return text.String()
}

// Echoed reports whether a line of output is input that the program read, shown
// in its place.
func (s *Session) Echoed(line int) bool {
	chunks := s.chunksOf(line)
	return len(chunks) > 0 && chunks[0].echo
}

// GotoOutput goes to just before the print that began a line of output.
func (s *Session) GotoOutput(ctx context.Context, line int) (Stop, error) {
	chunks := s.chunksOf(line)
	if len(chunks) == 0 {
		return s.stop, fmt.Errorf("there is no line %d of output here", line+1)
	}
	step := chunks[0].step
	return s.travel(ctx, true, func() cause { return s.jump(step, cause{reason: ReasonOutput}) }), nil
}

// refillOutput replays the latest output if the log lacks it.
func (s *Session) refillOutput() {
	const furthest = 8 // checkpoints, which bounds the delay
	o, h, now := &s.output, &s.history, s.machine.Step()
	first, end := s.OutputLines()
	if now <= o.to && (o.from == 0 || end-first >= screenful/2 && now >= o.from) {
		return
	}
	i := h.latest(now)
	for earliest := max(0, i-furthest); i > earliest && h.checkpoints[i].output.line > end-screenful; i-- {
	}
	c := h.checkpoints[i]
	if now <= o.to && c.step() >= o.from {
		return
	}
	*o = outputLog{limit: o.limit, from: c.step(), to: c.step()}
	defer s.machine.InterruptOn(context.Background())()
	s.restore(c)
	s.configure(false, interp.Traps{})
	s.runTo(now)
}
