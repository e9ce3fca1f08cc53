package dap

import (
	"fmt"

	"github.com/dustin/go-humanize/english"

	"hbdbg/debugger"
)

const (
	// A program can print far faster than an editor can show it, and the
	// editor would see a pause only once it had caught up.
	maxOutputPerMove = 8 << 20
	tailLines        = 20 // shown at the end of a move that printed more
)

func (s *server) listener() debugger.Listener {
	return debugger.Listener{
		Output:   func(text string) { s.relay(fromProgram, text) },
		Log:      func(line string) { s.relay(fromDebugger, line+"\n") },
		Progress: s.progress,
	}
}

// flooded reports whether output is being held back. Without debugging it never
// is, as there is no stop at which to ask for it.
func (s *server) flooded() bool { return s.move.sent > maxOutputPerMove && !s.config.NoDebug }

func (s *server) relay(c category, text string) {
	s.keepForRecap(text)
	if s.flooded() {
		return
	}
	if s.move.sent += len(text); s.flooded() {
		s.out.say(fmt.Sprintf("… output past %d MiB is held back until the program stops", maxOutputPerMove>>20))
	} else {
		s.out.print(c, text)
	}
}

// summarizeOutput accounts for the ways in which the debug console now differs
// from what the program has printed.
func (s *server) summarizeOutput() {
	first, end := s.session.OutputLines()
	switch {
	case s.flooded():
		s.out.say("… the output ends as follows; the command `output` shows more")
		for line := max(first, end-tailLines); line < end; line++ {
			s.out.print(fromProgram, s.session.Output(line)+"\n")
		}
	case end < s.move.lines:
		s.out.say("went back past " + english.Plural(s.move.lines-end, "line", "") + " of output")
	}
}
