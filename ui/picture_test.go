package ui

import (
	"fmt"
	"html"
	"image/color"
	"os"
	"strings"
	"testing"
	"unicode/utf8"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/vt"
	"github.com/muesli/termenv"

	"hbdbg/debugger"
	"hbdbg/parser"
	"hbdbg/ui/internal/theme"
)

// TestPictureInDocs keeps the README's picture what the screen really draws.
func TestPictureInDocs(t *testing.T) {
	const (
		path   = "../docs/screen.svg"
		width  = 110
		height = 32
	)
	source := parser.NewSource("tictactoe.hnb", example(t, "tictactoe"))
	session, err := debugger.New(source, debugger.Options{Input: []string{"5", "1", "3"}})
	if err != nil {
		t.Fatal(err)
	}
	s := &screen{TB: t, model: newModel(session, Options{}, theme.New(termenv.ANSI256, theme.Dark))}
	t.Cleanup(s.close)
	s.resize(width, height).lookAhead().do("continue").press("esc").do("break 21 if square == 4", "reverse-continue", "expr 3")

	picture := svg(s.View(), width, height)
	if *update {
		if err := os.WriteFile(path, []byte(picture), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if stored, err := os.ReadFile(path); strings.ReplaceAll(string(stored), "\r\n", "\n") != picture {
		t.Errorf("%s is stale (%v); run: go test ./ui -run InDocs -update", path, err)
	}
}

const (
	cellWidth  = 9
	cellHeight = 18
	padding    = 12
	paper, ink = "#1c1c1c", "#d0d0d0"
)

func svg(view string, width, height int) string {
	terminal := vt.NewEmulator(width, height)
	terminal.WriteString(strings.ReplaceAll(view, "\n", "\r\n"))
	var out strings.Builder
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" font-size="14.95" `, width*cellWidth+2*padding, height*cellHeight+2*padding)
	fmt.Fprintf(&out, `font-family="DejaVu Sans Mono,Menlo,Consolas,monospace">`+"\n"+`<rect width="100%%" height="100%%" rx="8" fill="%s"/>`+"\n", paper)
	for y := range height {
		for x := 0; x < width; {
			style, start := terminal.CellAt(x, y).Style, x
			var cells []string
			for ; x < width && terminal.CellAt(x, y).Style.Equal(&style); x++ {
				cells = append(cells, terminal.CellAt(x, y).Content)
			}
			out.WriteString(svgRun(cells, style, padding+start*cellWidth, padding+y*cellHeight))
		}
		out.WriteString("\n")
	}
	return out.String() + "</svg>\n"
}

// svgRun draws cells of one style. Placing each word lines up columns in any font.
func svgRun(cells []string, style uv.Style, left, top int) (run string) {
	const baseline = 14
	fore, back := hex(style.Fg, ink), hex(style.Bg, paper)
	if style.Attrs&uv.AttrReverse != 0 {
		fore, back = back, fore
	}
	if back != paper {
		run = fmt.Sprintf(`<rect x="%d" y="%d" width="%d" height="%d" fill="%s"/>`, left, top, len(cells)*cellWidth, cellHeight, back)
	}
	look := fmt.Sprintf(`fill="%s"`, fore)
	if style.Attrs&uv.AttrBold != 0 {
		look += ` font-weight="bold"`
	}
	for word := range strings.SplitSeq(strings.Join(cells, ""), " ") {
		length := utf8.RuneCountInString(word) * cellWidth
		if length > 0 {
			run += fmt.Sprintf(`<text x="%d" y="%d" textLength="%d" %s>%s</text>`, left, top+baseline, length, look, html.EscapeString(word))
		}
		left += length + cellWidth
	}
	return run
}

func hex(c color.Color, otherwise string) string {
	if c == nil {
		return otherwise
	}
	r, g, b, _ := c.RGBA()
	return fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8)
}
