package dap

import (
	"strings"
	"time"
	"unicode/utf8"

	"github.com/google/go-dap"

	"hbdbg/debugger"
	"hbdbg/parser"
)

// This file holds what is done for Helix alone. Helix has no debug console: each
// event or reply replaces the one before it on a single status line.

const (
	// helixStepDelay is the time that Helix gets to take in the response to a step.
	helixStepDelay = 20 * time.Millisecond
	recapWidth     = 60 // bytes of output repeated at a stop
	lineBreakMark  = " | "
)

func (d dialect) isHelix() bool { return d.ClientID == "hx" }

// wakeHelix sends a stop of no thread. Helix 25.07 ignores an adapter until it has
// handled one stop from it: it would not show the first, nor pause the program.
func (s *server) wakeHelix() {
	if s.client.isHelix() {
		s.out.event("stopped", dap.StoppedEventBody{Reason: "launch"})
	}
}

// waitForHelix keeps a stop from overtaking the response to its step. Helix takes
// the two by different routes, and after the response believes the program runs.
func (s *server) waitForHelix() {
	if s.client.isHelix() {
		time.Sleep(helixStepDelay)
	}
}

// giveHelixNoStack answers a user who picks the thread while it is not stopped. Helix
// crashes on a refusal, and on an empty stack unless it then lets go of the thread.
func (s *server) giveHelixNoStack(req *request) {
	s.out.respond(req, dap.StackTraceResponseBody{StackFrames: []dap.StackFrame{}})
	s.tellContinued()
}

// followHelixMarks makes wishes count their lines in text. Helix does not move its
// marks with an edit, so a line that it was told still means that breakpoint.
func (s *server) followHelixMarks(g group, text *parser.Source, wishes []wish) {
	if !s.client.isHelix() {
		return
	}
	marked := map[int][]*breakpoint{} // by the line that Helix was told
	for _, b := range s.members(g) {
		line := s.client.ownLine(b.told.line)
		marked[line] = append(marked[line], b)
	}
	for i := range wishes {
		loc := &wishes[i].spec.Location
		if there := marked[loc.Line]; len(there) > 0 {
			marked[loc.Line] = there[1:]
			loc.Line = s.texts.followLine(there[0].line, there[0].text, text)
		}
	}
}

// tellHelix puts text on Helix's status line.
func (s *server) tellHelix(text string) {
	if s.client.isHelix() && text != "" {
		s.out.say(oneLine(text))
	}
}

// oneLine marks the line breaks of text, which a status line would drop.
func oneLine(text string) string {
	return strings.ReplaceAll(strings.Trim(text, "\n"), "\n", lineBreakMark)
}

// explainUnplaced tells why a breakpoint that was just set has no place. Helix shows
// only a hollow mark.
func (s *server) explainUnplaced(list []*breakpoint, lastOldID int) {
	if s.session == nil {
		return // the reason why the launch failed must stay on show
	}
	for _, b := range list {
		if b.id > lastOldID && b.problem != nil {
			s.tellHelix(b.problem.Error())
		}
	}
}

// keepForRecap notes the end of what a move has printed and logged.
func (s *server) keepForRecap(text string) {
	if s.client.isHelix() {
		s.move.tail = lastBytes(s.move.tail+text, 2*recapWidth)
	}
}

// recap repeats what Helix's own message about a stop has replaced.
func (s *server) recap(stop debugger.Stop) {
	if !s.client.isHelix() {
		return
	}
	lines := s.remarks(stop)
	if output := oneLine(s.move.tail); len(output) > recapWidth {
		lines = append(lines, "output: …"+lastBytes(output, recapWidth))
	} else if output != "" {
		lines = append(lines, "output: "+output)
	}
	s.tellHelix(strings.Join(lines, "\n"))
}

// lastBytes returns the end of text, in whole characters of at most n bytes in all.
func lastBytes(text string, n int) string {
	start := max(0, len(text)-n)
	for start < len(text) && !utf8.RuneStart(text[start]) {
		start++
	}
	return text[start:]
}
