package machine

import (
	"errors"

	"hbdbg/interp/internal/rules"
)

// An Exception is an error of the running program. Throwing one is a step,
// after which every frame is still there; unwinding to its handler is the next.
type Exception struct {
	Name, Message string
	Uncaught      bool
}

// Error returns "Name: message".
func (e *Exception) Error() string { return e.Name + ": " + e.Message }

// throw starts throwing err, if it is an exception of the program.
func (m *State) throw(err error) bool {
	e, ok := errors.AsType[*rules.Exception](err)
	if !ok {
		return false
	}
	_, _, caught := m.findHandler(e.Name)
	m.Thrown = &Exception{e.Name, e.Message, !caught}
	// A check of a result fails in the step that returns it, and that call has still returned.
	if m.Returned.step != m.Step {
		m.Returned = Returned{}
	}
	if m.Wants(Thrown) {
		m.emit(Event{Kind: Thrown, Text: e.Name})
	}
	return true
}

func (m *State) findHandler(name string) (level, target int, ok bool) {
	lowest := 0
	if m.Evaluating() {
		lowest = m.evaluation.level // the program's handlers are not for it
	}
	for level := m.Top(); level >= lowest; level-- {
		pc := m.PCAt(level)
		for _, h := range m.FuncAt(level).Handlers {
			if h.Start <= pc && pc < h.End && h.Name == name {
				return level, h.Target, true
			}
		}
	}
	return 0, 0, false
}

// Catcher returns the call and the address at which the exception that has been thrown
// is going to be caught.
func (m *State) Catcher() (level, pc int, caught bool) { return m.findHandler(m.Thrown.Name) }

// Handler returns where in the program's text the exception that has been thrown is
// going to be caught. For a built-in that is where it was called.
func (m *State) Handler() (offset int, caught bool) {
	if m.Thrown == nil || m.Thrown.Uncaught {
		return 0, false
	}
	level, pc, _ := m.findHandler(m.Thrown.Name)
	for !m.InProgramText(level) {
		level--
		pc = m.PCAt(level)
	}
	return m.Program.SiteAt(pc).Span.Start, true
}

func (m *State) unwind() {
	name := m.Thrown.Name
	level, target, _ := m.findHandler(name)
	for m.Top() > level {
		m.leaveCall()
	}
	m.PC = target
	m.Thrown = nil
	m.Returned = Returned{}
	if m.Wants(Caught) {
		m.emit(Event{Kind: Caught, Text: name})
	}
}
