package reference

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"hbdbg/debugger"
)

// withDecisions adds more ways of passing a line by.
func withDecisions(l language) language {
	more := map[string][]string{
		"honeybadger": {
			"if <x> > 1 then {\n<statements>\n} else {\n<statements>\n};",
			"j = 0;\nwhile (j < 2) {\nj = j + 1;\nif j > 1 then {\n<no calls>\n};\n};",
			"while (<x> < 0) {\n<statements>\n};",
			"try {\n<statements>\n} catch \"Never\": {\n<statements>\n};",
		},
		"bud": {
			"if <x> > 1\n<statements>\nelse\n<statements>\nend",
			"loop while <x> < 0\n<statements>\nend",
			"loop for j := 0 to 2\nif j = <small>\nbreak\nend\n<no calls>\nend",
			"loop for j := 0 to 2\nif j = <small>\ncontinue\nend\n<no calls>\nend",
			"j := 0\nloop while j < 2\nj := j + 1\nif j = 2\ncontinue\nend\nif <x> > 0\n<no calls>\nend\nend",
			"if <x> = 1\nreturn 0\nend",
		},
		"honu": {
			"if (<x> > 1) {\n<statements>\nx0\n} else {\n<statements>\nx0\n};",
			"for j in [0, 1] do {\nwhen (j < 1) {\n<no calls>\nx0\n}\n};",
			"for j in [] do {\n<statements>\nx0\n};",
		},
	}
	l.grammar = maps.Clone(l.grammar)
	l.grammar["compound"] = slices.Concat(l.grammar["compound"], more[l.name])
	return l
}

func TestWhyNot(t *testing.T) {
	const programs, questions = 6, 40
	for _, l := range languages {
		for seed := range programs * *scale {
			t.Run(fmt.Sprintf("%s/%d", l.name, seed), func(t *testing.T) {
				t.Parallel()
				tr := newTrial(t, withDecisions(l), seed)
				defer tr.failOnPanic()
				for range questions {
					pick(tr.random, elsewhere)(tr)
					tr.askWhyNot(1 + tr.random.IntN(tr.source.LineCount()))
				}
			})
		}
	}
}

var (
	saysRan    = regexp.MustCompile(`did run(?:, last)? at step (\d+)`)
	saysLater  = regexp.MustCompile(`runs later, first at step (\d+)`)
	saysValue  = regexp.MustCompile("[( ]`(\\w+)` is (\\d+)")
	saysGuard  = regexp.MustCompile("`\\(?(\\w+) ([<=>]) (\\d+)\\)?` was (true|false)")
	isFunction = regexp.MustCompile(`\b(fun|function)\b`)
	isChoice   = regexp.MustCompile(`^ *(if|when) `)
	isExit     = regexp.MustCompile(`^ *(break|continue|return)`)
)

func (tr *trial) askWhyNot(line int) {
	points := tr.recording.linePoints[line]
	if len(points) != 1 || line < tr.source.LineCount() && slices.Equal(points, tr.recording.linePoints[line+1]) {
		return // the line has no code, or that of two functions
	}
	tr.typed("whynot %d", line)
	found, err := tr.session.WhyNot(tr.Context(), debugger.Location{Line: line})
	tr.must(err)
	var past, future []*state
	for _, s := range tr.recording.arrivals() {
		if s.resting && s.point == points[0] && s.step <= tr.step {
			past = append(past, s)
		} else if s.resting && s.point == points[0] {
			future = append(future, s)
		}
	}
	said := strings.Join(found.Notes, "\n")
	tr.checkRunsTold(said, past, future)
	if !strings.Contains(said, " called") {
		tr.checkLatestChance(line, found, past)
	}
	for _, use := range found.Uses {
		if use.Step > tr.step {
			tr.fail("whynot: %v is in the future", use)
		}
	}
	if found.Stop == nil {
		tr.checkVariables()
		return
	}
	tr.checkGuardTold(found.Notes[0], tr.recording.at(found.Stop.Step))
	tr.arrive(found.Stop.Step, false)
}

// checkRunsTold checks what is said of when the line ran, or is going to.
func (tr *trial) checkRunsTold(said string, past, future []*state) {
	stepIn := func(form *regexp.Regexp) int64 {
		match := form.FindStringSubmatch(said)
		if match == nil {
			return -1
		}
		step, _ := strconv.ParseInt(match[1], 10, 64)
		return step
	}
	ran, later := stepIn(saysRan), stepIn(saysLater)
	if strings.Contains(said, "runs now") {
		ran = tr.step
	}
	wantRan, wantLater := int64(-1), int64(-1)
	for _, s := range past {
		wantRan = s.step
		if s.step == ran && s.top().call == tr.state().top().call {
			break // the selected call comes before those that it made
		}
	}
	if past == nil && future != nil {
		wantLater = future[0].step
	}
	if ran != wantRan || later != wantLater || strings.Contains(said, "cannot tell why") {
		tr.fail("whynot: %q, but it ran at step %d and runs at step %d", said, wantRan, wantLater)
	}
}

// enclosing returns the lines that open the blocks around a line within its function, by
// the indentation alone.
func (tr *trial) enclosing(line int) (headers []int) {
	depthOf := func(line int) int { return len(tr.text(line)) - len(strings.TrimLeft(tr.text(line), " ")) }
	depth := depthOf(line)
	for above := line - 1; above > 0; above-- {
		if depthOf(above) >= depth || strings.Contains(tr.text(above), "else") || strings.Contains(tr.text(above), "catch") {
			continue
		}
		if isFunction.MatchString(tr.text(above)) {
			break
		}
		headers = append(headers, above)
		depth = depthOf(above)
	}
	return headers
}

func (tr *trial) text(line int) string { return tr.source.Slice(tr.source.LineSpan(line)) }

// checkLatestChance checks that a decision is where the text allows one, and that the run
// has since neither come to the line nor gone through the choice just around it.
func (tr *trial) checkLatestChance(line int, found debugger.Omission, past []*state) {
	headers, since := tr.enclosing(line), int64(-1)
	if match := saysRan.FindStringSubmatch(found.Notes[0]); match != nil {
		since, _ = strconv.ParseInt(match[1], 10, 64)
	} else if found.Stop != nil {
		since = found.Stop.Step
		at := tr.recording.at(since)
		endsTry := strings.Contains(found.Notes[0], "`try`")
		exits := isExit.MatchString(tr.text(at.line)) && at.line < line
		if since > tr.step || !at.throwing && !endsTry && !exits && !slices.Contains(headers, at.line) {
			tr.fail("whynot: went to step %d on line %d, which decides nothing: %q", since, at.line, found.Notes)
		}
	} else if strings.Contains(found.Notes[0], "runs now") {
		return
	}
	selected := tr.state().top().call
	counts := func(s *state) bool {
		inSelected := since >= 0 && tr.recording.at(since).top().call == selected
		return s.step > since && (!inSelected || s.top().call == selected)
	}
	if slices.ContainsFunc(past, counts) {
		tr.fail("whynot: %q, but the line ran after that", found.Notes)
	}
	if len(headers) == 0 || !isChoice.MatchString(tr.text(headers[0])) {
		return
	}
	states := tr.recording.upTo(tr.step)
	for i, s := range states[:len(states)-1] {
		// Going into the block is no decision against the line.
		next := states[i+1]
		leaves := s.line == headers[0] && next.line != s.line && !slices.Contains(tr.enclosing(next.line), s.line)
		if leaves && counts(s) && next.top().call == s.top().call {
			tr.fail("whynot: %q, but line %d decided later, at step %d", found.Notes, s.line, s.step)
		}
	}
}

// checkGuardTold checks the values in a sentence, and that they give the outcome that it tells.
func (tr *trial) checkGuardTold(sentence string, at *state) {
	for _, match := range saysValue.FindAllStringSubmatch(sentence, -1) {
		if v := at.read(at.top().call, match[1]); v == nil || v.scalar != match[2] {
			tr.fail("whynot: %q, but %s is %v", sentence, match[1], v)
		}
	}
	if match := saysGuard.FindStringSubmatch(sentence); match != nil {
		left, _ := at.read(at.top().call, match[1]).number()
		right, _ := strconv.Atoi(match[3])
		holds := map[string]bool{"<": left < right, "=": left == right, ">": left > right}[match[2]]
		if strconv.FormatBool(holds) != match[4] {
			tr.fail("whynot: %q, but %s is %d", sentence, match[1], left)
		}
	}
}
