package ui

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"hbdbg/debugger"
	"hbdbg/debugger/command"
	"hbdbg/ui/internal/pane"
	"hbdbg/ui/internal/text"
)

// run starts a command line.
func (m *model) run(line string) { m.runIn(m.session.Selected(), line) }

// runIn selects a frame, and starts a command line there.
func (m *model) runIn(frame int, line string) {
	s, runner := m.session, m.runner
	m.answered = false
	m.start(line, func(ctx context.Context) (command.Result, error) {
		if frame != s.Selected() {
			if err := s.Select(ctx, frame); err != nil {
				return command.Result{}, err
			}
		}
		return runner.Run(ctx, line)
	})
}

// answer gives the program lines of input, or with none ends its input, and
// goes on with the move if the program was waiting.
func (m *model) answer(lines ...string) {
	s, waiting := m.session, m.stop.Reason == debugger.ReasonInput
	m.answered = true
	m.start("input", func(ctx context.Context) (command.Result, error) {
		var notes []string
		for _, line := range lines {
			more, err := s.Input(line)
			if err != nil {
				return command.Result{}, err
			}
			notes = append(notes, more...)
		}
		if len(lines) == 0 {
			notes = s.EndInput()
		}
		if !waiting {
			return command.Result{Lines: append(notes, "Kept for when the program reads.")}, nil
		}
		stop, err := s.Resume(ctx)
		return command.Result{Lines: notes, Stop: &stop}, err
	})
}

func (m *model) goToStep(step int64) { m.run(fmt.Sprint("goto ", step)) }

func (m *model) goToPrint() {
	if line, ok := m.output.Line(); ok {
		m.run(fmt.Sprint("goto output ", line+1))
	}
}

// askOrigin asks about what has the focus, or else opens the prompt for a target.
func (m *model) askOrigin() {
	line, hasOutput := m.output.Line()
	switch {
	case m.focus == &m.output && hasOutput:
		m.run(fmt.Sprint("origin output ", line+1))
	case m.stop.Exception != nil:
		m.run("origin")
	default:
		m.openPrompt(m.prompts.command, "origin ")
	}
}

// breakpointsAtCursor returns those on the cursor's line, or where one set there would go.
func (m *model) breakpointsAtCursor() []debugger.Breakpoint {
	line := m.source.Line()
	moved, _ := m.session.Resolve(debugger.Location{Line: line}) // setting one reports any error
	here := m.session.BreakpointsOn(line)
	if moved.Line != line {
		here = append(here, m.session.BreakpointsOn(moved.Line)...)
	}
	return here
}

func (m *model) toggleBreakpoint() {
	var ids []string
	for _, b := range m.breakpointsAtCursor() {
		ids = append(ids, strconv.Itoa(b.ID))
	}
	if ids == nil {
		m.run(fmt.Sprint("break ", m.source.Line()))
	} else {
		m.run("delete " + strings.Join(ids, " "))
	}
}

func (m *model) askCondition() {
	if here := m.breakpointsAtCursor(); len(here) > 0 {
		m.editCondition(here[0])
	} else {
		m.openPrompt(m.prompts.command, fmt.Sprintf("break %d if ", m.source.Line()))
	}
}

func (m *model) editCondition(b debugger.Breakpoint) {
	m.openPrompt(m.prompts.command, fmt.Sprintf("condition %d %s", b.ID, b.Condition))
}

func (m *model) switchBreakpoint(b debugger.Breakpoint) {
	if b.Disabled {
		m.run(fmt.Sprint("enable ", b.ID))
	} else {
		m.run(fmt.Sprint("disable ", b.ID))
	}
}

func (m *model) showBreakpoint() {
	if b, ok := m.breakpoints.Breakpoint(); ok && b.Kind == debugger.KindBreak {
		m.showLine(b.Position.Line)
	}
}

// showLine puts the source's cursor on a line, uncovering the source if need be.
func (m *model) showLine(line int) {
	m.zoomed = m.zoomed && m.focus == &m.source
	m.source.Show(line)
}

func (m *model) goToLine(typed string) {
	count := m.session.Source().LineCount()
	switch line, err := strconv.Atoi(typed); {
	case typed == "":
	case err != nil || line < 1 || line > count:
		m.fail(fmt.Sprintf("no line %s: the lines are 1 to %s", typed, text.Number(count)))
	default:
		m.focus = &m.source
		m.showLine(line)
	}
}

// search finds query in the source, or the last query if it is "".
func (m *model) search(query string, backward bool) {
	if query == "" {
		query = m.source.Query()
	}
	switch {
	case query == "":
		m.openPrompt(m.prompts.search, "")
	case m.source.Find(query, backward):
		m.focus = &m.source
		m.say(fmt.Sprintf("Found on line %d. %s goes to the next match, %s to the one before.",
			m.source.Line(), m.keys.nextMatch.Help().Key, m.keys.previousMatch.Help().Key))
	default:
		m.fail(`"` + query + `" is not in the source`)
	}
}

func (m *model) cycleFocus(by int) {
	order := []pane.Scroller{&m.source, &m.scope, &m.output, &m.breakpoints}
	if m.log.Len() > 0 {
		order = append(order, &m.log)
	}
	if m.moments.IsOpen() {
		order = append(order, &m.moments)
	}
	m.focus = order[(slices.Index(order, m.focus)+by+len(order))%len(order)]
	if m.focus != &m.source {
		m.focus.Move(0)
	}
}
