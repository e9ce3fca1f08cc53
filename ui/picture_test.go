package ui

import (
	"os"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"hbdbg/debugger"
	"hbdbg/parser"
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

// A scene is one frame of the README's picture.
type scene struct {
	keys           string // that lead to it, with spaces between them
	label, caption string
	shows          string // so that the caption stays true
	seconds        int
}

var scenes = []scene{
	{"g 10 enter t n n n n n n", "n", "steps a statement. Beside each line is what it did. The three names with #1 are one array.", "items #1", 3},
	{"right", "→", "evaluates one part of the statement at a time.", "sum = 34 + items[i]", 1},
	{"right right", "→", "evaluates one part of the statement at a time.", "sum = 34 + items[2]", 1},
	{"right", "→", "evaluates one part of the statement at a time.", "sum = 34 + 20", 2},
	{"H", "H", "lists every time that this line runs, in the past and in the future.", "6 hits", 4},
	{"q c", "c", "runs to the end. The full price should be 60.", "full: 54", 3},
	{"tab tab Y down down down down down down down", "Y", "on that line of output shows how it came to be. Line 26 wrote a 24.", "sale[top] = Int(30 * 4 / 5) → 24", 4},
	{"enter q", "enter", "goes back in time to that write.", "sale[1] = Int(24.0)", 3},
	{"left", "←", "steps backward.", "sale[1] = Int(120 / 5)", 1},
	{"left", "←", "steps backward.", "sale[1] = Int(30 * 4 / 5)", 1},
	{"y sale enter", "y", "goes to where sale got its value: a second name, not a copy.", "▶24", 4},
}

// stillScene is the one that shows where nothing may move.
const stillScene = 4

// TestPictureInDocs keeps the README's picture what the screen really draws.
func TestPictureInDocs(t *testing.T) {
	const (
		path   = "../docs/screen.svg"
		width  = 110
		height = 31
	)
	session, err := debugger.New(parser.NewSource("buggy.hnb", example(t, "buggy")), debugger.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := &screen{TB: t, model: newModel(session, Options{}, theme.New(termenv.ANSI256, theme.Dark))}
	t.Cleanup(s.close)
	s.resize(width, height).lookAhead()

	film := animation{width: width, height: height + 2, still: stillScene}
	for _, scene := range scenes {
		s.press(strings.Fields(scene.keys)...).sees(scene.shows)
		caption := text.New(theme.Plain, " ").Add(theme.Badge, " "+scene.label+" ").Add(theme.Strong, " "+scene.caption)
		film.add(s.View()+"\n\n"+caption.Render(s.theme), scene.seconds)
	}

	picture := film.svg()
	if *update {
		if err := os.WriteFile(path, []byte(picture), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if stored, err := os.ReadFile(path); strings.ReplaceAll(string(stored), "\r\n", "\n") != picture {
		t.Errorf("%s is stale (%v); run: go test ./ui -run InDocs -update", path, err)
	}
}
