//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/vt"
)

const (
	doubtfulText    = "किताब क्षि 👍🏽 👩‍🔬 ❤️ 🇮🇳 αβ±é 日本"
	doubtfulProgram = "{\n  word = \"" + doubtfulText + "\";\n  print(word + word + word);\n  n = 1;\n  n + 1\n}"
)

// replay returns a terminal that has been sent the whole rows among some bytes.
func replay(sent string) *vt.Emulator {
	emulator := vt.NewEmulator(80, 24)
	emulator.WriteString(sent[:strings.LastIndex(sent, ansi.SetModeAutoWrap)] + ansi.SetModeAutoWrap)
	return emulator
}

func isBorder(r rune) bool { return 0x2500 <= r && r <= 0x257f }

// The terminals that disagree are made by sending # for each cell that they would give a character.
func TestScreenHoldsWhateverTheWidths(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	const name = "किताब👍🏽.hnb"
	if err := os.WriteFile(filepath.Join(dir, name), []byte(doubtfulProgram), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, setting := range []string{"NO_COLOR=", "NO_COLOR=1", "RUNEWIDTH_EASTASIAN=1"} {
		p := sitAt(t, dir, []string{setting}, name)
		p.sees("entry")
		for _, step := range []struct{ keys, awaited string }{
			{"nn:display word\r", "Breakpoints and watches"},
			{":print \"" + doubtfulText + " typed", "typed"},
			{"\"\r:history word\r", "close"},
			{"qS", "quit"},
		} {
			p.types(step.keys, step.awaited, ansi.SetModeAutoWrap)
			agreeing := replay(p.all)
			if shown := agreeing.String(); !strings.Contains(shown, "Source") || !strings.Contains(shown, "Scope chain") {
				t.Fatalf("with %s, a title is missing:\n%s", setting, shown)
			}
			for _, cells := range []int{0, 1, 3} {
				differing := replay(nonASCII.ReplaceAllStringFunc(p.all, func(c string) string {
					if r, _ := utf8.DecodeRuneInString(c); isBorder(r) {
						return c
					}
					return strings.Repeat("#", cells)
				}))
				sameButForDoubtfulText(t, agreeing, differing)
			}
		}
	}
}

var nonASCII = regexp.MustCompile(`[^\x00-\x7f]`)

func sameButForDoubtfulText(t *testing.T, want, got *vt.Emulator) {
	t.Helper()
	for y := range want.Height() {
		for x := range want.Width() {
			wanted, shown := want.CellAt(x, y).Content, got.CellAt(x, y).Content
			first, _ := utf8.DecodeRuneInString(wanted)
			sure := isBorder(first) || len(wanted) == 1 && wanted != " "
			if shown != wanted && (sure || shown != "#" && shown != " ") {
				t.Fatalf("row %d, column %d is %q, not %q, in:\n%s\nwant:\n%s", y, x, shown, wanted, got.String(), want.String())
			}
		}
	}
}

func TestScreenColourFollowsTheTerminal(t *testing.T) {
	t.Parallel()
	dir := folderWith(t, countingProgram)
	colour := regexp.MustCompile(`\x1b\[([0-9]+;)*(3|4|9|10)[0-9][;m]`)
	for settings, want := range map[string]bool{
		"TERM=screen": true, "TERM=tmux": true, "TERM=foot": true, "TERM=xterm-direct": true, "TERM=linux": true, "CI=true": true,
		"NO_COLOR=1": false, "NO_COLOR=please COLORTERM=truecolor": false, "TERM=": false,
	} {
		p := sitAt(t, dir, strings.Fields(settings), "prog.hnb")
		p.sees("entry", "quit")
		if got := colour.MatchString(p.all); got != want {
			t.Errorf("with %s, colour is %v", settings, got)
		}
	}
}

func TestScreenInASCII(t *testing.T) {
	t.Parallel()
	dir := folderWith(t, `{ word = "café«日"; n = [1]; n }`)
	for _, c := range []struct{ settings, flag, word, nonASCII string }{
		{"LANG=en_US.UTF-8", "--ascii", "caf????", ""},
		{"NO_COLOR=1", "--ascii", "caf????", ""},
		{"LANG=fr_FR.ISO-8859-1", "--ascii=false", "caf\xe9", "\xe9\xab"},
	} {
		p := sitAt(t, dir, strings.Fields(c.settings), c.flag, "prog.hnb")
		p.sees("entry", c.word, "right", "quit")
		p.types("bn?", "one sub-expression", "close")
		for _, b := range []byte(p.all) {
			if b >= utf8.RuneSelf && strings.IndexByte(c.nonASCII, b) < 0 {
				t.Fatalf("with %s it drew the byte %#x: %q", c.settings, b, p.all)
			}
		}
	}
	sitAt(t, dir, []string{"LC_ALL=C", "LANG=fr_FR.ISO-8859-1"}, "prog.hnb").sees("╭", "café")
}

func TestScreenOfNoSizeIs80By24(t *testing.T) {
	t.Parallel()
	s := openTerminal(t, exec.Command("/bin/sh", "-c", `stty rows 0 cols 0 && exec "$0" "$1"`, binary(t), ticTacToe))
	s.press("", "entry", "q quit")
	rows := strings.Split(s.emulator.String(), "\n")
	if s.emulator.CellAt(79, 1).Content != "╮" || !strings.Contains(rows[23], "q quit") {
		t.Errorf("it does not fill 80x24:\n%s", s.emulator.String())
	}
}

func TestScreenSaysThatTheSourceIsOutOfDate(t *testing.T) {
	t.Parallel()
	program := filepath.Join(folderWith(t, countingProgram), "prog.hnb")
	s := openTerminal(t, exec.Command(binary(t), program))
	s.press("", "entry")
	if err := os.WriteFile(program, []byte("6 * 7"), 0o666); err != nil {
		t.Fatal(err)
	}
	s.press("", "prog.hnb  out of date")
}

func TestConsoleSendsNoColourToAFile(t *testing.T) {
	t.Parallel()
	dir := folderWith(t, countingProgram)
	p := sitWith(t, dir, nil, "", exec.Command("/bin/sh", "-c", `exec "$0" console prog.hnb 2>errors`, binary(t)))
	p.sees("\x1b[1mstopped", consolePrompt)
	p.types("nxet\rquit\r")
	p.exits(exitOK)
	written, err := os.ReadFile(filepath.Join(dir, "errors"))
	if err != nil || !strings.HasPrefix(string(written), "error: ") || strings.Contains(string(written), "\x1b") {
		t.Errorf("the file has %q (%v)", written, err)
	}
}
