// Package rerun compares a run with that of an edited program on the same input. It
// finds the first thing that they do differently, and the moments that correspond.
//
// Both run from the start, side by side, on machines of their own. Output is compared
// as text, so it does not matter how a program divides it among its prints.
package rerun

import (
	"context"
	"fmt"
	"regexp"

	"hbdbg/debugger/internal/known"
	"hbdbg/debugger/internal/linemap"
	"hbdbg/debugger/internal/source"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
	"hbdbg/parser"
)

// Versions are what is compared.
type Versions struct {
	Record *timeline.Record // of the old run
	Known  *known.Run       // likewise
	Edited interp.Recipe    // the new program
	Lines  linemap.Map      // from the old program to the new
	// OnProgress, if set, hears how far the new run has come.
	OnProgress func(timeline.Progress)
}

// A Comparison is what came of running both versions.
type Comparison struct {
	Differs bool
	Step    int64  // of the new run, at which to see the difference
	Summary string // what was and what is, or else how far nothing differs

	old      oldSide
	new      *side
	lines    linemap.Map
	sameCode bool // the texts differ in comments and layout at most
	edited   bool // the old run has edits
	line     outputLine
	endings  *endings // nil unless both runs end alike, or wait for the same line
	recorded int64    // of the old run
}

// endings are the last steps of the two runs.
type endings struct{ old, new int64 }

// Compare runs both versions up to their first difference, or as far as the old run is
// known. A new version that loops for ever keeps it busy until ctx is done.
func Compare(ctx context.Context, v Versions) (*Comparison, error) {
	old, err := v.Record.Open()
	if err != nil {
		return nil, err
	}
	old.Adopt(v.Record)
	edited, err := v.Record.OpenWith(v.Edited)
	if err != nil {
		return nil, err
	}
	c := &Comparison{
		old: oldSide{side: newSide(old), run: v.Known}, new: newSide(edited),
		lines: v.Lines, sameCode: code(old.Machine()) == code(edited.Machine()),
		edited: len(old.EditSteps(0, timeline.Unlimited)) > 0, recorded: v.Record.Recorded,
	}
	if v.OnProgress != nil {
		report := func(timeline.Progress) {
			v.OnProgress(timeline.Progress{Step: edited.Step(), Fraction: -1, Replaying: true})
		}
		old.OnProgress, edited.OnProgress = report, report
	}
	defer c.interruptOn(ctx)()
	err = c.compare(ctx)
	if ctx.Err() != nil {
		return nil, &Interruption{Step: edited.Step(), Line: source.Position(edited.Machine()).Line}
	}
	return c, err
}

// An Interruption is the error of a comparison that was cut short. It tells where the
// new run was.
type Interruption struct {
	Step int64
	Line int
}

func (e *Interruption) Error() string {
	return fmt.Sprintf("the new version had come to line %d, at step %d", e.Line, e.Step)
}

func (c *Comparison) interruptOn(ctx context.Context) (release func()) {
	releaseOld, releaseNew := c.old.InterruptOn(ctx), c.new.InterruptOn(ctx)
	return func() {
		releaseOld()
		releaseNew()
	}
}

func (c *Comparison) compare(ctx context.Context) error {
	for {
		was, err := c.old.next(ctx)
		if err != nil {
			return err
		}
		now, err := c.new.peek(c.patience(was))
		switch {
		case err != nil:
			return err
		case was.kind == unknown && (now.kind == unknown || now.step > c.patience(was) || !c.oldIsStuck()):
			c.Summary = "nothing differs, as far as the old run was known: " + c.old.extent.String()
			return nil
		case was.kind != now.kind, was.kind == prints && was.text[0] != now.text[0]:
			c.differAt(now, c.contrast(ctx, was, now))
			return nil
		case was.last || now.last:
			c.compareEndings(was, now)
			return nil
		}
		same := was.text[:commonStart(was.text, now.text)]
		c.line.add(same)
		c.old.take(len(same))
		c.new.take(len(same))
	}
}

// oldIsStuck reports whether the old run, at the end of what is known of it, has done
// nothing for at least half of the steps that were looked ahead.
func (c *Comparison) oldIsStuck() bool {
	return c.old.Step()-c.old.quiet >= (c.old.Step()-c.recorded)/2
}

// patience returns the step up to which the new run is searched for what answers to an
// effect. Where the old run is known no further, the new one may merely be ahead of it.
// It has left a loop that the old one is stuck in only if it acts far sooner.
func (c *Comparison) patience(was effect) int64 {
	switch {
	case was.kind != unknown:
		return timeline.Unlimited
	case c.oldIsStuck():
		return c.new.quiet + (c.old.Step()-c.old.quiet)/2
	}
	return c.new.Step()
}

func (c *Comparison) differAt(now effect, summary string) {
	c.Differs, c.Step, c.Summary = true, now.step, summary
}

// compareEndings is for two effects of one kind, after which a run goes no further.
func (c *Comparison) compareEndings(was, now effect) {
	old, edited := c.old.Machine(), c.new.Machine()
	oldText, newText := ending(old, comparedWidth), ending(edited, comparedWidth)
	oldLine, newLine := source.Position(old).Line, source.Position(edited).Line
	switch {
	case oldText != newText && was.kind == ends:
		c.differAt(now, "the result "+wasAndIs(oldText, newText))
	case was.kind == fails && c.withMovedPositions(oldText) != newText && oldText != newText:
		c.differAt(now, "the uncaught exception "+wasAndIs(oldText, newText))
	case was.kind == fails && !c.sameCode && c.lines.Line(oldLine) != newLine:
		c.differAt(now, fmt.Sprintf("the same exception comes from other code: it was thrown on what is now line %d", c.lines.Line(oldLine)))
	default:
		c.Summary = "nothing differs, " + sameEndings[was.kind]
		if len(oldText) >= comparedWidth/2 {
			c.Summary += "; the results are so large that only their starts were compared"
		}
		if was.last && now.last {
			c.endings = &endings{was.step, now.step}
		}
	}
}

// withMovedPositions rewrites each FILE:LINE:COL of a message as the new program would
// give it. That its code has moved does not make an exception another.
func (c *Comparison) withMovedPositions(message string) string {
	old, edited := c.old.Machine().Source(), c.new.Machine().Source()
	name := parser.Printable(old.Name)
	position := regexp.MustCompile(regexp.QuoteMeta(name) + `:\d+:\d+`)
	return position.ReplaceAllStringFunc(message, func(text string) string {
		var at parser.Position
		if _, err := fmt.Sscanf(text[len(name):], ":%d:%d", &at.Line, &at.Column); err != nil {
			return text
		}
		return edited.Locate(c.moved(old.Offset(at)))
	})
}

var sameEndings = map[kind]string{
	reads:           "up to where the program waits for input",
	ends:            "to the end of the run",
	fails:           "up to the same uncaught exception",
	runsOutOfMemory: "up to where the memory runs out",
}

// comparedWidth bounds the text of a result, which sharing can make endless.
const comparedWidth = 16 << 20

// ending returns the text of a program's result or exception, if it has either.
func ending(m *interp.Machine, width int) string {
	if e := m.Exception(); e != nil {
		return e.Name + ": " + e.Message
	}
	if result, ended := m.Result(); ended {
		return result.Text(width)
	}
	return ""
}

func commonStart(a, b string) (length int) {
	if a == b {
		return len(a)
	}
	for length < min(len(a), len(b)) && a[length] == b[length] {
		length++
	}
	return length
}
