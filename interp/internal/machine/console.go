package machine

import "errors"

// A Console is a program's input and output.
type Console interface {
	Print(text string)
	ReadLine(n int) (string, error)
}

func (m *State) print(text string) {
	m.Env.Work += int64(len(text))
	if m.Evaluating() {
		return
	}
	m.console.Print(text)
	if m.Wants(Printed) {
		m.emit(Event{Kind: Printed, Text: text})
	}
}

var errReadsInput = errors.New("an expression in the debugger cannot read the program's input")

func (m *State) readLine() (string, error) {
	if m.Evaluating() {
		return "", errReadsInput
	}
	line, err := m.console.ReadLine(m.LinesRead)
	if err != nil {
		return "", err
	}
	m.LinesRead++
	_ = m.Env.Reserve(int64(len(line))) // a line cannot be put back; the next allocation is refused instead
	if m.Wants(LineRead) {
		m.emit(Event{Kind: LineRead, Text: line})
	}
	return line, nil
}
