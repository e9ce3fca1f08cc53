package interp

import "hbdbg/interp/internal/rules"

// Misfit returns the type that b was declared with, if v does not fit it. It
// judges v as the language's own run-time check would: a function, for one, only
// by the number of its parameters.
func (m *Machine) Misfit(b Binding, v Value) (declared string, misfit bool) {
	checker, typed := m.state.Language.(rules.TypeChecker)
	if !typed || !b.Home.place.IsBinding() || !v.Valid() {
		return "", false
	}
	return checker.Misfit(&m.state.Env, m.state.Program.Variables[b.Home.place.Slot()].Variable, v.v)
}
