package ui

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
)

// copies presses the key that copies, and checks what the terminal is asked to keep.
func (s *screen) copies(want string) *screen {
	s.Helper()
	var sent strings.Builder
	s.terminal = &sent
	s.press("v")
	if want != "" {
		want = ansi.SetSystemClipboard(want)
	}
	if sent.String() != want {
		s.Fatalf("sent %.200q, want %.200q, in:\n%s", sent.String(), want, s.text())
	}
	return s
}

func TestCopy(t *testing.T) {
	s := show(t, "{\n  a = [7];\n  while len(a) < 1000 { a = a + a };\n  print(\"x\ty\");\n\tlen(a)\n}").do("until 5")
	whole := "[" + strings.Repeat("7, ", 1023) + "7]"
	s.copies("\tlen(a)").sees("Copied line 5, 7 characters.")
	s.press("tab").copies("").sees("nothing to copy")
	s.press("down").copies(whole).sees("Copied the value, 3,072 characters.")
	s.press("enter", "down", "enter", "down").copies("7").sees("1 character.")
	s.press("tab").copies("x\ty")
	s.do("display a").press("tab").copies(whole)
	s.message = message{lines: []string{"1", "2", "3", "4", "5"}}
	s.press("m").copies("1\n2\n3\n4\n5").sees("Copied the text")
}

func TestCopyRefusesAHugeValue(t *testing.T) {
	show(t, hugeString).do("until 4").press("tab", "down").copies("").sees("not copied: the value has more than 1,000,000 characters")
}
