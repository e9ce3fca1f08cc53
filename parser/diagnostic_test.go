package parser

import (
	"strings"
	"testing"
)

func TestDiagnosticsError(t *testing.T) {
	src := NewSource("a\x1b\n.hnb", "one\né two\n")
	list := Diagnostics{
		{Source: src, Span: Span{0, 3}, Message: "bad \a", Hint: "mend it"},
		{Source: src, Span: Span{7, 10}, Severity: SeverityWarning, Message: "odd"},
	}
	want := `a\x1b\n.hnb:1:1: bad \a
   1 | one
     | ^^^
  hint: mend it
a\x1b\n.hnb:2:3: warning: odd
   2 | é two
     |   ^^^`
	if got := list.Error(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestExcerpt(t *testing.T) {
	repeat := strings.Repeat
	tests := []struct{ name, before, marked, after, line, marks string }{
		{"plain", "x = ", "abc", ";", "x = abc;", "    ^^^"},
		{"tabs", "\ta\t", "b\tc", "", "    a   b   c", "        ^^^^^"},
		{"wide", "日本 ", "語", "!", "日本 語!", "     ^^"},
		{"combining", "e\u0301 ", "x", "", "e\u0301 x", "  ^"},
		{"controls", "\x1b[m", "\x00", "\xff", `\x1b[m\x00\xff`, "      ^^^^"},
		{"empty span", "ab", "", "", "ab", "  ^"},
		{"empty file", "", "", "", "", "^"},
		{"after the last line end", "ab\n", "", "", "ab", "  ^"},
		{"several lines", "a ", "bc\nde", "", "a bc", "  ^^"},
		{"long line", repeat("é", 500), "X", repeat("b", 500), "…" + repeat("é", 40) + "X" + repeat("b", 59) + "…", repeat(" ", 41) + "^"},
		{"long span", "", repeat("a", 500), "", repeat("a", 100) + "…", repeat("^", 100)},
	}
	for _, test := range tests {
		src := NewSource("f", test.before+test.marked+test.after)
		got := src.Excerpt(Span{len(test.before), len(test.before) + len(test.marked)})
		if want := "   1 | " + test.line + "\n     | " + test.marks; got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", test.name, got, want)
		}
	}
}

func TestExcerptWidensItsGutter(t *testing.T) {
	src := NewSource("f", strings.Repeat("\n", 99_999)+"x")
	if got, want := src.Excerpt(Span{99_999, 100_000}), "100000 | x\n       | ^"; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestPrintable(t *testing.T) {
	for text, want := range map[string]string{
		"a\t\"é\"\\\n日本\ufffd":  "a\t\"é\"\\\n日本\ufffd",
		"\x1b[2J\r\x7f":         `\x1b[2J\r\x7f`,
		"\u009b\u202e\u2028":    `\u009b\u202e\u2028`,
		"é\xff\xe6\x97\"\ufffd": `é\xff\xe6\x97"` + "\ufffd",
	} {
		if got := Printable(text); got != want {
			t.Errorf("Printable(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestNearest(t *testing.T) {
	candidates := []string{"x", "step", "stop", "true", "continue", "xTurn"}
	for word, want := range map[string]string{
		"stp": "step", "ture": "true", "contnu": "continue", "xturn": "xTurn", "X": "x",
		"y": "", "banana": "", "": "", "true": "",
	} {
		if got := Nearest(word, candidates); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", word, got, want)
		}
	}
}
