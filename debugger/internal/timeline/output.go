package timeline

import (
	"context"
	"iter"
	"sort"
	"strings"
)

const (
	maxLineBytes = 64 << 10 // kept of one line of output
	chunkSize    = 64       // what a chunk costs beside its text
)

// Screenful is how many of the latest lines of output are worth a replay. At
// least half as many are at hand at every stop.
const Screenful = 200

// An outputLog is what the program printed and read during the steps
// [from, to). The oldest is dropped to stay within limit, and replayed when it
// is wanted again.
type outputLog struct {
	chunks      deque[chunk]
	from, to    int64
	size, limit int64
	recording   bool // the machine is running on from within [from, to]
	cursor      outputCursor
	search      *outputSearch // nil unless FindOutput is at work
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
		text = rest
		o.cursor.begun = !ended
		if ended {
			o.cursor.line++
		}
	}
	if s := o.search; s != nil && !s.found && o.cursor.lines() > s.line {
		s.step = step
		s.found = true
	}
}

func (o *outputLog) add(c chunk) {
	o.chunks.push(c)
	o.size += c.size()
	for o.size > o.limit && o.chunks.len > Screenful {
		oldest := o.chunks.popFirst()
		o.from = oldest.step + 1
		o.size -= oldest.size()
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
	o.from = min(o.from, step)
	o.to = min(o.to, step)
}

// visibleChunks counts those up to the present, if the log reaches it.
func (t *Timeline) visibleChunks() int {
	if t.Step() > t.output.to {
		return 0
	}
	return t.output.before(t.Step())
}

// OutputLines returns the range [first, end) of the lines of output up to the
// present, counting from 0. Those before first were dropped to bound memory.
func (t *Timeline) OutputLines() (first, end int) {
	end = t.output.cursor.lines()
	if t.visibleChunks() > 0 {
		return t.output.chunks.at(0).line, end
	}
	return end, end
}

// chunksOf yields the chunks of a line, up to the present.
func (t *Timeline) chunksOf(line int) iter.Seq[chunk] {
	return func(yield func(chunk) bool) {
		chunks, visible := &t.output.chunks, t.visibleChunks()
		i := sort.Search(visible, func(i int) bool { return chunks.at(i).line >= line })
		for i < visible && chunks.at(i).line == line && yield(chunks.at(i)) {
			i++
		}
	}
}

func (t *Timeline) firstChunkOf(line int) (chunk, bool) {
	for c := range t.chunksOf(line) {
		return c, true
	}
	return chunk{}, false
}

// Output returns a line of output, raw and without its line end. One longer
// than 64 KiB is cut.
func (t *Timeline) Output(line int) string {
	var text strings.Builder
	for c := range t.chunksOf(line) {
		if text.Len() > maxLineBytes {
			break
		}
		text.WriteString(c.text)
	}
	return text.String()
}

// Echoed reports whether a line of output is input that the program read, shown
// in its place.
func (t *Timeline) Echoed(line int) bool {
	c, _ := t.firstChunkOf(line)
	return c.echo
}

// refillOutput replays the latest output if the log lacks it.
func (t *Timeline) refillOutput() {
	o, now := &t.output, t.Step()
	first, end := t.OutputLines()
	reachesNow := now <= o.to
	hasEnough := o.from == 0 || now >= o.from && end-first >= Screenful/2
	if reachesNow && hasEnough {
		return
	}
	start := t.checkpointBeforeLine(end - Screenful)
	if reachesNow && start >= o.from {
		return // a replay would add nothing
	}
	*o = outputLog{limit: o.limit, from: start, to: start}
	release := t.InterruptOn(context.Background())
	defer release()
	t.Restore(start)
	t.ReplayTo(now)
}

// checkpointBeforeLine returns the step of the last checkpoint from which a line
// of output can be replayed, or of a later one if that is too far back.
func (t *Timeline) checkpointBeforeLine(line int) int64 {
	const furthest = 8 // checkpoints, which bounds the delay
	c := t.checkpoints.latest(t.Step())
	for range furthest {
		if c.step() == 0 || c.output.line <= line {
			break
		}
		c = t.checkpoints.latest(c.step() - 1)
	}
	return c.step()
}
