package text

import (
	"slices"
	"testing"

	"hbdbg/ui/internal/theme"
)

func plain(l Line) string { return l.Render(&theme.Theme{}) }

func TestLine(t *testing.T) {
	wide := func() Line { return New(theme.Plain, "a日").Add(theme.Strong, "本b") }
	for _, c := range []struct {
		line Line
		want string
	}{
		{New(theme.Plain, "a\tbc\td"), "a   bc  d"},
		{New(theme.Plain, "\x1b[2J\r\n\xff"), `\x1b[2J\r\n\xff`},
		{wide().Cut(2, 4), "  "},
		{wide().Cut(1, 5), "日本"},
		{wide().Clip(3), "a …"},
		{wide().Clip(0), ""},
		{wide().Fit(8), "a日本b  "},
		{wide().Window(2, 4), "…本b"},
		{wide().Spread(New(theme.Plain, "end"), 8), "a日… end"},
		{New(theme.Plain, "cafe\u0301 noir").Clip(5), "cafe\u0301…"},
	} {
		if got := plain(c.line); got != c.want || c.line.Width() != Width(c.want) {
			t.Errorf("got %q, %d wide; want %q", got, c.line.Width(), c.want)
		}
	}
}

func TestWrap(t *testing.T) {
	for raw, want := range map[string][]string{
		"":                           {""},
		"one two three":              {"one two", "three"},
		"日本語日本語":                     {"日本語日", "本語"},
		"abcdefghijklmnopqrstuvwxyz": {"abcdefgh", "ijklmnop", "qrstuvw…"},
	} {
		if got := Wrap(raw, 8, 3); !slices.Equal(got, want) {
			t.Errorf("Wrap(%q) = %q, want %q", raw, got, want)
		}
	}
}

func TestNumber(t *testing.T) {
	for n, want := range map[int]string{0: "0", 999: "999", 1000: "1,000", 123456789: "123,456,789"} {
		if got := Number(n); got != want {
			t.Errorf("Number(%d) = %q, want %q", n, got, want)
		}
	}
}

func TestBreak(t *testing.T) {
	for raw, want := range map[string][2]int{
		"one two three":   {7, 8},
		"a function(arg)": {11, 11},
		"a日本語日本語日本語":      {11, 11},
		"exactly fits it": {12, 13},
	} {
		if end, next := New(0, raw).Break(0, 12); [2]int{end, next} != want {
			t.Errorf("%q breaks at %d and goes on at %d, want %v", raw, end, next, want)
		}
	}
}
