package rerun

import (
	"context"
	"fmt"
	"strings"
	"unicode/utf8"

	"hbdbg/debugger/internal/words"
)

// How many bytes of a text are shown before the place where it differs, and from there on.
const shownBefore, shownAfter = 50, 60

// An outputLine is the line that both runs are writing. Lines of input count, as they
// do wherever output is shown.
type outputLine struct {
	ended int    // how many lines came before
	start string // what both have written of it, or enough of the end of that
}

func (l *outputLine) add(text string) {
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		l.ended += strings.Count(text, "\n")
		l.start, text = "", text[last+1:]
	}
	l.start += text
	l.start = l.start[max(0, len(l.start)-2*shownBefore):]
}

// contrast says what the old run did next and what the new one does.
func (c *Comparison) contrast(ctx context.Context, was, now effect) string {
	name, start := fmt.Sprint("output line ", c.line.ended+1), c.line.start
	var oldLine, newLine string
	if was.kind == prints {
		oldLine = start + c.old.restOfLine(func() (effect, error) { return c.old.next(ctx) })
	}
	if now.kind == prints {
		const furthest = 1_000_000 // steps; it may never end the line
		limit := now.step + furthest
		newLine = start + c.new.restOfLine(func() (effect, error) { return c.new.peek(limit) })
	}
	after := ""
	if start != "" {
		after = " after " + excerpt(start, len(start))
	}
	switch {
	case was.kind == prints && now.kind == prints:
		return name + " " + wasAndIs(oldLine, newLine)
	case was.kind == prints && oldLine == start && start != "":
		return fmt.Sprintf("%s, %s, had a line end; now the program %s", name, excerpt(start, len(start)), c.does(now))
	case was.kind == prints:
		return fmt.Sprintf("%s was %s; now%s the program %s", name, excerpt(oldLine, len(start)), after, c.does(now))
	case now.kind == prints && newLine == start && start != "":
		return fmt.Sprintf("the program %s%s; now it ends %s first", c.did(was), after, name)
	case now.kind == prints:
		return fmt.Sprintf("the program %s%s; now %s is %s", c.did(was), after, name, excerpt(newLine, len(start)))
	}
	return fmt.Sprintf("the program %s; now it %s", c.did(was), c.does(now))
}

// restOfLine takes what is printed up to the end of the line, or enough of that to show.
func (s *side) restOfLine(next func() (effect, error)) string {
	var rest string
	for len(rest) <= 2*shownAfter {
		e, err := next()
		if err != nil || e.kind != prints {
			break
		}
		part, _, ended := strings.Cut(e.text, "\n")
		rest += part[:min(len(part), 2*shownAfter)]
		if ended {
			break
		}
		s.take(len(e.text))
	}
	return rest
}

// did describes an effect of the old run other than a print.
func (c *Comparison) did(e effect) string {
	switch e.kind {
	case reads:
		return "asked for input here"
	case ends:
		return "ended here with " + c.old.ending()
	case fails:
		return "failed here with " + c.old.ending()
	case runsOutOfMemory:
		return "ran out of memory here"
	}
	return fmt.Sprintf("had done nothing more by step %d", e.step)
}

// does describes one of the new run.
func (c *Comparison) does(e effect) string {
	switch e.kind {
	case reads:
		return "asks for input"
	case ends:
		return "ends with " + c.new.ending()
	case fails:
		return "fails with " + c.new.ending()
	}
	return "runs out of memory"
}

func (s *side) ending() string { return words.Quoted(ending(s.Machine(), words.NoteWidth)) }

// wasAndIs shows two texts around the place where they part.
func wasAndIs(old, now string) string {
	at := commonStart(old, now)
	return "was " + excerpt(old, at) + ", and is now " + excerpt(now, at)
}

// excerpt quotes the part of a text around an offset.
func excerpt(text string, at int) string {
	if text == "" {
		return "empty"
	}
	cut := ""
	if from := at - shownBefore; from > 0 {
		for from < at && !utf8.RuneStart(text[from]) {
			from++
		}
		cut, text, at = "…", text[from:], at-from
	}
	return "`" + cut + words.Printable(text, at+shownAfter) + "`"
}
