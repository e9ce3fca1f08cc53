package interp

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

// Exception returns the exception that has just been thrown, or nil.
func (m *Machine) Exception() *Exception { return m.thrown }

// throw starts throwing err, if it is an exception of the program.
func (m *Machine) throw(err error) bool {
	e, ok := errors.AsType[*rules.Exception](err)
	if ok {
		_, _, caught := m.findHandler(e.Name)
		m.thrown, m.returned = &Exception{e.Name, e.Message, !caught}, Returned{}
	}
	return ok
}

func (m *Machine) findHandler(name string) (level, target int, ok bool) {
	for level := len(m.frames) - 1; level >= m.floor; level-- {
		pc := m.pcAt(level)
		for _, h := range m.funcAt(level).Handlers {
			if h.Start <= pc && pc < h.End && h.Name == name {
				return level, h.Target, true
			}
		}
	}
	return 0, 0, false
}

func (m *Machine) unwind() {
	level, target, _ := m.findHandler(m.thrown.Name)
	for len(m.frames) > level+1 {
		m.leaveCall()
	}
	m.pc, m.thrown = target, nil
}
