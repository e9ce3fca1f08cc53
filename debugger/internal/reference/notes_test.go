package reference

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"hbdbg/debugger"
	"hbdbg/parser"
)

// The reference knows a program's loops and ifs by their first words and their indentation.
var (
	loopHeader = regexp.MustCompile(`^\s*(for|while|loop)\b`)
	ifHeader   = regexp.MustCompile(`^\s*(if|when)\b`)
	roundNote  = regexp.MustCompile(`(before )?round (\d+)(?: of (\d+))?$|(\d+) rounds?$`)
)

// blockEnd returns the line after the last of those that are indented under one.
func blockEnd(src *parser.Source, header int) int {
	indentation := func(line int) int { return len(src.Line(line)) - len(strings.TrimLeft(src.Line(line), " ")) }
	end := header + 1
	for end <= src.LineCount() && indentation(end) > indentation(header) {
		end++
	}
	return end
}

// A past is what one call has done, but for the earlier rounds of its loops.
type past struct {
	visited  map[int]bool
	assigned map[int]string // by line: the last "name = value", if that is no container
	entered  map[int]bool   // by the line of an if: whether its block was
	rounds   map[int]int    // by the line of a loop
}

// pastOf goes through every state of a call up to a step.
func (tr *trial) pastOf(call, step int64) past {
	p := past{map[int]bool{}, map[int]string{}, map[int]bool{}, map[int]int{}}
	line := 0
	for _, s := range tr.recording.upTo(step) {
		if s.edit != nil || s.top().call != call {
			continue
		}
		if b := s.variables[s.assigned]; b.value != nil && b.value.items == nil && b.value.scalar != "function" {
			p.assigned[line] = s.assigned.name + " = " + b.value.scalar
		}
		if line > 0 && s.line != line {
			p.leave(tr.source, line, s.line)
		}
		line = s.line
		p.visited[line] = true
	}
	return p
}

func (p past) leave(src *parser.Source, line, to int) {
	end := blockEnd(src, line)
	inBlock := func(other int) bool { return line < other && other < end }
	switch {
	case end == line+1:
	case ifHeader.MatchString(src.Line(line)):
		p.entered[line] = inBlock(to)
	case loopHeader.MatchString(src.Line(line)) && inBlock(to):
		forget(p.visited, inBlock)
		forget(p.assigned, inBlock)
		forget(p.entered, inBlock)
		forget(p.rounds, inBlock)
		p.rounds[line]++
	}
}

func forget[V any](byLine map[int]V, lines func(int) bool) {
	maps.DeleteFunc(byLine, func(line int, _ V) bool { return lines(line) })
}

// visits returns the steps at which a call comes to a line from another, in the run of
// the loop on a line that is under way at a step.
func (tr *trial) visits(call, step int64, loop int, counts func(from, to int) bool) (steps []int64) {
	line, end := 0, blockEnd(tr.source, loop)
	for _, s := range tr.recording.arrivals() {
		if s.top().call != call {
			continue
		}
		switch outside := s.line < loop || s.line >= end; {
		case outside && s.step > step:
			return steps
		case outside:
			steps = nil
		case s.line != line && counts(line, s.line):
			steps = append(steps, s.step)
		}
		line = s.line
	}
	return steps
}

func (tr *trial) askNotes() {
	frames := tr.state().frames
	frame := tr.random.IntN(len(frames))
	f := frames[len(frames)-1-frame]
	if f.builtin {
		return
	}
	tr.typed("frame %d\nflow", frame)
	tr.must(tr.session.Select(tr.Context(), frame))
	defer func() { tr.must(tr.session.Select(tr.Context(), 0)) }()
	flow := tr.session.Flow()
	tr.must(flow.LookAhead(tr.Context()))
	notes, found := debugger.Notes{}, false
	if tr.oneIn(2) {
		notes, found = tr.session.NotesNearby(tr.Context())
	}
	if !found {
		var err error
		notes, err = flow.Glance(tr.Context())
		tr.must(err)
	}
	want, current := tr.pastOf(f.call, tr.step), tr.session.Frame(frame).Position.Line
	for line := 1; line <= tr.source.LineCount(); line++ {
		note := notes.Text(line)
		if !want.visited[line] && note != "" {
			tr.fail("line %d has not run, but has the note %q", line, note)
		}
		tr.checkRound(f.call, line, note, want.rounds[line])
		if line == current {
			continue
		}
		if text, ok := want.assigned[line]; ok && !slices.Contains(strings.Split(note, "  "), text) {
			tr.fail("line %d has the note %q, without %q", line, note, text)
		}
		if entered, ok := want.entered[line]; ok {
			dimmed := len(notes.Skipped(tr.source.LineSpan(line+1))) > 0
			if !strings.HasSuffix(note, fmt.Sprint(entered)) || !entered && !dimmed {
				tr.fail("the guard on line %d was %v, but has the note %q; dimmed: %v", line, entered, note, dimmed)
			}
		}
	}
}

func (tr *trial) checkRound(call int64, line int, note string, want int) {
	match := roundNote.FindStringSubmatch(note)
	if match == nil {
		if want > 0 {
			tr.fail("line %d is in round %d, but has the note %q", line, want, note)
		}
		return
	}
	if blockEnd(tr.source, line) == line+1 {
		return // it is all on one line
	}
	if match[1] != "" {
		want++
	}
	if match[2]+match[4] != fmt.Sprint(want) {
		tr.fail("line %d is in round %d, but has the note %q", line, want, note)
	}
	total := len(tr.visits(call, tr.step, line, func(from, _ int) bool { return from == line }))
	if match[2] != "" && match[3] != fmt.Sprint(total) {
		tr.fail("the loop on line %d has %d rounds, but the note %q", line, total, note)
	}
}

// changeRound goes some rounds on or back from a plain line of a loop's body.
func (tr *trial) changeRound() {
	s := tr.state()
	loop := s.line
	for loop > 0 && !(loopHeader.MatchString(tr.source.Line(loop)) && s.line < blockEnd(tr.source, loop)) {
		loop--
	}
	if loop == 0 || loop == s.line || s.top().builtin || !tr.isOneFunction(loop, s.line) {
		return
	}
	steps := tr.visits(s.top().call, tr.step, loop, func(_, to int) bool { return to == s.line })
	by := pick(tr.random, []int{-70, -2, -1, -1, 1, 1, 2, 70})
	after, _ := slices.BinarySearch(steps, tr.step+1)
	wanted := after - 1 + by
	tr.typed("round %d", by)
	recorded := tr.session.Recorded()
	stop, err := tr.session.GotoRound(tr.Context(), by)
	if wanted < 0 || wanted >= len(steps) {
		if err == nil {
			tr.fail("there is no such round, but it went to step %d", stop.Step)
		}
		if stop.Step != tr.step || tr.session.Recorded() != recorded {
			tr.fail("it failed, but is at step %d of %d", stop.Step, tr.session.Recorded())
		}
		return
	}
	tr.must(err)
	tr.checkJump(stop, steps[wanted])
}

// isOneFunction reports whether the present call has itself been on the line of a loop,
// and the other line is a whole statement.
func (tr *trial) isOneFunction(loop, line int) bool {
	return tr.pastOf(tr.state().top().call, tr.step).visited[loop] && !strings.Contains(tr.source.Line(line), "function")
}

var noting = []action{
	(*trial).askNotes, (*trial).askNotes, (*trial).askNotes, (*trial).changeRound,
	(*trial).gotoAnywhere, (*trial).reverseExpr, moveStep.make,
}

func TestNotes(t *testing.T) {
	property{programs: 3, actions: slices.Concat(noting, noting, edits)}.check(t)
}

func TestNotesAndRoundsChangeNoMove(t *testing.T) {
	property{programs: 2, actions: slices.Concat(noting, noting, forward, backward, breakpoints, watches, edits)}.check(t)
}

// The generated loops are too short for their rounds to be passed over.
var longLoops = map[string]string{
	"nested.hnb": `{
walk = fun n : {
for (i = 0; i < 12; i = i + 1) {
x = i * n;
if n > 0 & i == 3 then {
y = walk(n - 1)
};
j = 0;
while j < i {
j = j + 1;
z = try { if j == 4 then Except("E", "m") else j } catch "E": 0
}
};
n
};
for (k = 0; k < 90; k = k + 1) {
if k == 40 then {
w = walk(1)
}
};
k
}`,
	"sequence.hnb": `{
idle = fun n : {
for (k = 0; k < n; k = k + 1) 0;
n
};
for (i = 0; i < 3; i = i + 1) {
for (j = 0; j < 40; j = j + 1) {
x = i + j
};
y = x;
while y > 0 {
y = y - 1
}
};
z = idle(1700);
for (i = 0; i < 75; i = i + 1) {
w = z + i
};
w
}`,
	"exits.bud": `function down(n, depth)
loop while n > 0
n := n - 1
if n > 49 and n < 51 and depth > 0
inner := down(80, depth - 1)
end
if n < 4
return n
end
end
end
i := 0
loop while true
i := i + 1
if i > 19 and i < 21
got := down(90, 2)
end
if i > 99
break
end
end
i`,
	"tail.honu": `#lang honu
function spin(n) {
var sum = 0;
for i in 0 to 80 do {
var twice = i * 2;
sum = sum + twice;
sum
};
if (n > 0) {
spin(n - 1)
} else {
sum
}
}
spin(2)`,
}

func TestNotesInLongLoops(t *testing.T) {
	for name, text := range longLoops {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			tr := newTrial(t, languages[0], 0)
			tr.source = parser.NewSource(name, indent(text))
			var err error
			tr.recording, err = record(tr.source, nil)
			tr.must(err)
			tr.session, err = debugger.New(tr.source, debugger.Options{})
			tr.must(err)
			for range 200 * *scale {
				pick(tr.random, noting)(tr)
			}
		})
	}
}
