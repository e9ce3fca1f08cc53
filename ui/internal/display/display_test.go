package display

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"
	"golang.org/x/text/encoding/charmap"

	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

func TestSpelling(t *testing.T) {
	ascii := Display{ASCII: true}
	latin1 := Display{ASCII: true, Charset: charmap.ISO8859_1}
	for _, c := range []struct {
		display   Display
		row, want string
	}{
		{ascii, "╭─┼╮│●▶ a…", "+-++|*> a~"},
		{ascii, "n: 1 → 2", "n: 1-> 2"},
		{ascii, "é日", "???"},
		{latin1, "│é e\u0301 я", "|\xe9\x1b[3G \xe9\x1b[5G ?"},
		{Display{}, "किताब│", "किताब\x1b[6G│"},
		{Display{}, "a\u200d│", "a│"},
	} {
		var got strings.Builder
		c.display.writeRow(&got, c.row)
		if got.String() != c.want {
			t.Errorf("%q is sent as %q, want %q", c.row, got.String(), c.want)
		}
	}
}

// Layout measures each span, and a Display the whole row. They must agree even
// where a span starts or ends in the middle of what could be one character.
func TestBorderIsWhereLayoutPutIt(t *testing.T) {
	const width = 12
	alphabet := []rune("a1 \t\n\x01→▶日क्ि👍🏽🇮\u200d\ufe0f\u20e3\u0301\u0600\u202e\u1100\u1161")
	random := rand.New(rand.NewPCG(1, 0))
	mono := theme.New(termenv.Ascii, theme.Unknown)
	for range 5000 {
		var line text.Line
		for range 4 {
			var raw []rune
			for range random.IntN(6) {
				raw = append(raw, alphabet[random.IntN(len(alphabet))])
			}
			line = line.Add(theme.Plain, string(raw))
		}
		row := line.Window(random.IntN(4), width).Fit(width).Add(theme.Border, "│").Add(theme.Plain, "x").Render(mono)
		if sent := (Display{}).Frame(row); !strings.Contains(sent, ansi.CursorHorizontalAbsolute(width+2)+"x") {
			t.Fatalf("%+q is sent as %+q", row, sent)
		}
		if shown := ansi.Strip(Display{ASCII: true}.Frame(row)); shown[width:] != "|x" {
			t.Fatalf("%+q shows in ASCII as %+q", row, shown)
		}
	}
}
