package interp

import "strings"

// Disassemble lists the plain instructions of the program's functions. The form
// is for people, and may change.
func (m *Machine) Disassemble() string { return m.listFunctions(m.state.Program.Disassemble) }

// DisassembleFused is Disassemble for the fused instructions. After a run it
// shows which of them left the fast loop, and how often.
func (m *Machine) DisassembleFused() string { return m.listFunctions(m.engine.Fused.Disassemble) }

func (m *Machine) listFunctions(list func(index int) string) string {
	var listings []string
	for index, fn := range m.state.Program.Funcs {
		if fn.Source == m.Source() {
			listings = append(listings, list(index))
		}
	}
	return strings.Join(listings, "\n")
}
