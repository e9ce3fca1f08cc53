package debugger

import (
	"context"
	"fmt"
	"iter"
	"sort"
	"strings"

	"hbdbg/interp"
)

const (
	maxLineBytes = 64 << 10 // kept of one line of output
	chunkSize    = 64       // what a chunk costs beside its text
	screenful    = 200      // lines
)

// An outputLog is what the program printed and read during the steps
// [from, to). The oldest is dropped to stay within limit, and replayed when it
// is wanted again.
type outputLog struct {
	chunks      deque[chunk]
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
	o.chunks.push(c)
	for o.size += c.size(); o.size > o.limit && o.chunks.len > screenful; {
		oldest := o.chunks.popFirst()
		o.from, o.size = oldest.step+1, o.size-oldest.size()
	}
}

func (c chunk) size() int64 { return chunkSize + int64(len(c.text)) }

// before returns how many chunks were written before step.
func (o *outputLog) before(step int64) int {
	return sort.Search(o.chunks.len, func(i int) bool { return o.chunks.at(i).step >= step })
}

func (o *outputLog) truncate(step int64) {
	for kept := o.before(step); o.chunks.len > kept; {
		o.size -= o.chunks.popLast().size()
	}
	o.from, o.to = min(o.from, step), min(o.to, step)
}

// visibleChunks counts those up to the present, if the log reaches it.
func (s *Session) visibleChunks() int {
	if s.machine.Step() > s.output.to {
		return 0
	}
	return s.output.before(s.machine.Step())
}

// OutputLines returns the range [first, end) of the lines of output up to the
// present, counting from 0. Those before first were dropped to bound memory.
func (s *Session) OutputLines() (first, end int) {
	end = s.output.cursor.lines()
	if s.visibleChunks() > 0 {
		return s.output.chunks.at(0).line, end
	}
	return end, end
}

// chunksOf yields the chunks of a line, up to the present.
func (s *Session) chunksOf(line int) iter.Seq[chunk] {
	return func(yield func(chunk) bool) {
		chunks, visible := &s.output.chunks, s.visibleChunks()
		i := sort.Search(visible, func(i int) bool { return chunks.at(i).line >= line })
		for i < visible && chunks.at(i).line == line && yield(chunks.at(i)) {
			i++
		}
	}
}

func (s *Session) firstChunkOf(line int) (chunk, bool) {
	for c := range s.chunksOf(line) {
		return c, true
	}
	return chunk{}, false
}

// Output returns a line of output, raw and without its line end. One longer
// than 64 KiB is cut.
func (s *Session) Output(line int) string {
	var text strings.Builder
	for c := range s.chunksOf(line) {
		if text.Len() > maxLineBytes {
			break
		}
		text.WriteString(c.text)
	}
	return text.String()
}

// Echoed reports whether a line of output is input that the program read, shown
// in its place.
func (s *Session) Echoed(line int) bool {
	c, _ := s.firstChunkOf(line)
	return c.echo
}

// GotoOutput goes to just before the print that began a line of output.
func (s *Session) GotoOutput(ctx context.Context, line int) (Stop, error) {
	c, ok := s.firstChunkOf(line)
	if !ok {
		return s.stop, fmt.Errorf("there is no line %d of output here", line+1)
	}
	return s.travel(ctx, true, func() cause { return s.jump(c.step, cause{reason: ReasonOutput}) }), nil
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
	defer s.interruptOn(context.Background())()
	s.restore(c)
	s.configure(false, interp.Traps{})
	s.runTo(now)
}
