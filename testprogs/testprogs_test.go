package testprogs

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"testing"

	"hbdbg/interp"
	"hbdbg/parser"
)

func run(t *testing.T, file, text, input string) (string, error) {
	var out strings.Builder
	err := interp.Run(t.Context(), parser.NewSource(file, text), interp.Options{}, strings.NewReader(input), &out)
	return out.String(), err
}

func readIfPresent(t *testing.T, file string) string {
	data, err := os.ReadFile(file)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		t.Fatal(err)
	}
	return string(data)
}

func TestExamples(t *testing.T) {
	for _, p := range All() {
		t.Run(p.Name, func(t *testing.T) {
			got, err := run(t, p.File, p.Text, readIfPresent(t, p.Name+".in"))
			if want := readIfPresent(t, p.Name+".out"); got != want || err != nil {
				t.Errorf("got\n%s%v\nwant\n%s", got, err, want)
			}
			if list, err := interp.Check(parser.NewSource(p.File, p.Text), interp.Options{}); len(list) > 0 || err != nil {
				t.Errorf("Check: %v\n%v", err, list)
			}
		})
	}
}

func TestFindKnowsEveryFile(t *testing.T) {
	entries, err := files.ReadDir(".")
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		p, ok := Find(entry.Name())
		if byName, _ := Find(p.Name); !ok || byName != p {
			t.Errorf("%s cannot be found by both its names", entry.Name())
		}
	}
	if p, ok := Find("missing"); ok {
		t.Errorf("found %s", p.File)
	}
}

func TestTicTacToeEndings(t *testing.T) {
	game, _ := Find("tictactoe")
	for input, want := range map[string]string{
		"1\n2\n4\n5\n9\n8\n":           "O wins!",
		"1\n2\n3\n5\n4\n6\n8\n7\n9\n":  "A draw.",
		"1\n2\n3\n4\n5\n6\n8\n7\n9\n":  "X wins!", // on the last square
		"1\n\n0\n-1\nX\n1\n2.5\n 2 \n": "X to move. Which square?\nGame abandoned.",
		"":                             "Game abandoned.",
	} {
		if got, err := run(t, game.File, game.Text, input); !strings.HasSuffix(got, want+"\n") || err != nil {
			t.Errorf("%q: got\n%s%v\nwant it to end in %q", input, got, err, want)
		}
	}
}

func TestBuggyKeepsItsPromiseOnceMended(t *testing.T) {
	buggy, _ := Find("buggy")
	mended := strings.Replace(buggy.Text, "sale = items;", "sale = items + [];", 1)
	if got, err := run(t, buggy.File, mended, ""); got != "sale: 54\nfull: 60\n()\n" || err != nil {
		t.Errorf("got\n%s%v", got, err)
	}
}

func TestCaptureKeepsItsPromiseOnceMended(t *testing.T) {
	capture, _ := Find("capture")
	mended := strings.NewReplacer("fun width,", "fun across,", "3 * width", "3 * across").Replace(capture.Text)
	if got, err := run(t, capture.File, mended, ""); !strings.HasSuffix(got, "rug...........24\n()\n") || err != nil {
		t.Errorf("got\n%s%v", got, err)
	}
}
