package ui

import "testing"

func TestASaveReruns(t *testing.T) {
	const first, endless = "{\nprint(1);\nwhile (true) {1}\n}\n", "while (true) {1}\n"
	s, write := showFile(t, first)
	save := func(text string) *screen {
		write(text)
		s.send(fileSaved{text})
		return s
	}
	save("{\nprint(").settle().sees("prog.hnb:2:", "out of date")
	save(first).settle().lacks("prog.hnb:2:", "out of date")

	s.ahead("c")
	save("print(2)\n").settle().sees("difference", "output line 1 was `1`, and is now `2`")

	save(endless).waitFor("Running the new version")
	save("print(3)\n").settle().sees("output line 1 was `2`, and is now `3`")

	s.press(":", "p")
	save("print(4)\n").settle().lacks("print(4)")
	s.press("esc").sees("was `3`, and is now `4`")

	write("print(5)\n")
	s.press("ctrl+r").sees("was `4`, and is now `5`")
}
