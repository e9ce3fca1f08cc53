package whynot

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/dustin/go-humanize/english"

	"hbdbg/debugger/internal/answer"
	"hbdbg/debugger/internal/words"
)

// neverCalled answers for a place whose function has not been called. It follows the uses
// of that function, and of the functions that those are in if they were not called either.
func (q *question) neverCalled(a *Answer) error {
	own, uncalled := q.root.functions[0], "has not been called"
	if q.atEnd() {
		uncalled = "was never called"
	}
	if own.name == a.Place {
		a.say("%s %s", own.name, uncalled)
	} else {
		a.say("%s did not run: %s %s", a.Place, own.name, uncalled)
	}
	if q.planner.cut {
		a.say("hbdbg cannot tell why, as more than %d places could lead to it", maxUses)
		return nil
	}
	uses := q.root.walk()[1:]
	ends := slices.DeleteFunc(slices.Clone(uses), func(g *goal) bool { return g.uncalled() && g.hasCallers() })
	if len(ends) > 1 {
		return q.list(a, ends)
	}
	if len(uses) == 0 {
		a.say("nothing in the program uses it")
		return nil
	}
	if len(ends) == 0 {
		a.say("it is used only in code that nothing else leads to")
		return nil
	}
	var between []string
	for _, g := range uses {
		if g.uncalled() && g.functions[0] != own && !slices.Contains(between, g.functions[0].name) {
			between = append(between, g.functions[0].name)
		}
	}
	if len(between) > 0 {
		a.say("the way to it is through %s, which did not run either", words.Short(english.WordSeries(between, "and")))
	}
	c, fate, err := q.fateOf(ends[0])
	a.say("%s %s", q.nameUse(ends[0]), fate)
	a.follow(c)
	return err
}

func (g *goal) hasCallers() bool {
	return slices.ContainsFunc(g.functions, func(f *function) bool { return len(f.uses) > 0 })
}

func (q *question) list(a *Answer, uses []*goal) error {
	for _, g := range uses {
		c, fate, err := q.fateOf(g)
		if err != nil {
			return err
		}
		text := q.nameUse(g) + " " + fate
		if q.lineOf(g.use.Span) == c.line { // the row shows it
			text = q.quote(g.use.Span) + " " + fate
		}
		a.Uses = append(a.Uses, answer.Moment{Step: c.step, Line: c.line, Text: text})
	}
	slices.SortStableFunc(a.Uses, func(x, y answer.Moment) int { return cmp.Compare(x.Step, y.Step) })
	return nil
}

func (q *question) nameUse(g *goal) string {
	return fmt.Sprintf("%s on line %d", q.quote(g.use.Span), q.lineOf(g.use.Span))
}

// fateOf says why a use did not call its function. One that has had no chance to is put at the present.
func (q *question) fateOf(g *goal) (c cause, fate string, err error) {
	if g.latest == nil || g.latest.what == arrived && g.latest.step == q.now {
		c = cause{event: event{step: q.now}, line: q.lineOf(g.use.Span)}
		if g.underWay || g.latest != nil {
			return c, "has not been reached yet", nil
		}
		return c, fmt.Sprintf("is in %s, which nothing uses", g.functions[0].name), nil
	}
	if c, err = q.explain(g); err != nil {
		return c, "", err
	}
	switch {
	case c.what != arrived:
		return c, "did not run: " + c.text, nil
	case g.use.Calls:
		return c, "called another function", nil
	}
	return c, fmt.Sprintf("handed it on at step %d, and hbdbg cannot tell what would have called it then", c.step), nil
}
