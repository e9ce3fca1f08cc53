package notes

import (
	"slices"

	"hbdbg/debugger/internal/expr"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
	"hbdbg/parser"
)

// A Present is where a call stands. It holds nothing of the machine that it was read from.
type Present struct {
	call
	step      int64 // the call's latest: the present one, or that of the call that it waits for
	inText    bool
	source    *parser.Source
	site      interp.Site
	current   parser.Span
	line      int // 0 once the program has ended
	lineStart interp.Point
	uses      []Part
}

// PresentOf reads where the call of env stands.
func PresentOf(env expr.Env) Present {
	m := env.Machine
	f := m.Frame(env.Level)
	p := Present{
		call: call{env.Level, f.Entered, m.Outline(env.Level)}, step: m.Step(),
		inText: f.Source == m.Source(), source: m.Source(), site: f.Site, current: f.Current,
	}
	if p.waits(m) {
		p.step = m.Opened(env.Level + 1)
	}
	if _, ended := m.Result(); ended || !p.inText {
		return p
	}
	p.line = p.source.LineAt(f.Offset)
	p.lineStart = p.findLineStart(m)
	if f.Returning {
		p.uses = []Part{{Kind: Result, Lead: "returns ", Text: words.Brief(m.Parts(env.Level)[0].Value, valueWidth)}}
		return p
	}
	for _, b := range env.Used() {
		p.uses = append(p.uses, Part{Kind: Use, Lead: words.Short(b.Path) + " = ", Text: b.Value.Text(valueWidth)})
	}
	return p
}

// loop returns the innermost that the call is in.
func (p Present) loop() (interp.Loop, bool) { return p.loopAt(p.site) }

func (p Present) loopAt(site interp.Site) (interp.Loop, bool) {
	for _, l := range slices.Backward(p.outline.Loops) {
		if l.Has(site) {
			return l, true
		}
	}
	return interp.Loop{}, false
}

// findLineStart returns where this round of the loop came to the present line.
func (p Present) findLineStart(m *interp.Machine) interp.Point {
	loop, inLoop := p.loop()
	point := m.PointOf(p.site)
	for ; inLoop && point > 0; point-- {
		before := m.SiteOf(point - 1)
		around, _ := p.loopAt(before)
		samePart := loop.InTest(before) == loop.InTest(p.site) && loop.BetweenRounds(before) == loop.BetweenRounds(p.site)
		if around != loop || !samePart || p.source.LineAt(m.Offset(point-1)) != p.line {
			break
		}
	}
	return point
}

// InText reports whether the call's function is written in the program.
func (p Present) InText() bool { return p.inText }

// InLoop reports whether the call is in a loop that is written in the program.
func (p Present) InLoop() bool {
	_, inLoop := p.loop()
	return inLoop && p.inText
}

// Lines returns the first and the last of the call's function.
func (p Present) Lines() (first, last int) {
	if p.level == 0 {
		return 1, p.source.LineCount()
	}
	span := p.outline.Span
	return p.source.LineAt(span.Start), p.source.LineAt(max(span.Start, span.End-1))
}

// Notes returns those that need no replay: what the current line is about to use.
func (p Present) Notes() Notes { return Notes{lines: map[int][]Part{p.line: p.uses}} }
