package ui

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

func TestBoardAndPromptFitAt80x24(t *testing.T) {
	s := show(t, example(t, "tictactoe")).press("c", "5", "enter")
	s.seesIn(&s.output, "1 | 2 | 3 \n ---+---+--- \n 4 | X | 6 \n ---+---+--- \n 7 | 8 | 9 \n O to move. Which square? \n > ")
	s.sees("Waiting for a line of input", "enter send esc look around ctrl+d end input")
}

func TestInputResumesTheMove(t *testing.T) {
	s := show(t, asking).press("n", "quit", "enter").sees("▶ 3")
	s.seesIn(&s.scope, `first "quit"`)
	s.press("enter").sees("▶ 3") // one Enter too many
	s.press("c").seesIn(&s.output, "got quit.", "> ").press("ctrl+d").sees(`"quit+nothing"`)
}

func TestEscLeavesTheInputPrompt(t *testing.T) {
	s := show(t, asking).press("c", "ha", "esc")
	s.lacksIn(&s.output, ">").sees("i type input")
	s.press("down", "b", "i").seesIn(&s.output, "> ha").press("lf", "enter").sees("breakpoint 1").seesIn(&s.scope, `"half"`)
}

func TestEscAndAKeyReadTogether(t *testing.T) {
	show(t, nested).press("tab", "z", "alt+b").sees("breakpoint 1 at", "Source")
	show(t, nested).press("?", "alt+:", "print 6 * 7", "enter").sees("\n 42\n").lacks("Help")
}

func TestKeyAfterAPauseCounts(t *testing.T) {
	for _, keys := range [][]string{{"n", "esc", "b"}, {"n", "alt+b"}, {"n", "ctrl+c", "b"}} {
		show(t, endless).ahead("c").ahead(keys...).settle().sees("pause", "breakpoint 1 at")
		show(t, endless).ahead("c").waitFor("running").ahead(keys...).settle().sees("pause", "breakpoint 1 at")
	}
}

func TestLineEditing(t *testing.T) {
	for keys, want := range map[string]string{
		"alt+b X":                               "one two[Xe\u0301]",
		"alt+b alt+b X":                         "one Xtwo[e\u0301]",
		"home alt+f X ctrl+right Y":             "oneX twoY[e\u0301]",
		"ctrl+a alt+d end ctrl+y":               " two[e\u0301]one",
		"left alt+d alt+d":                      "one two[e\u0301",
		"alt+backspace":                         "one two[",
		"ctrl+w":                                "one ",
		"left backspace":                        "one two[]",
		"left left delete":                      "one two[]",
		"ctrl+t":                                "one two[]e\u0301",
		"ctrl+left ctrl+k":                      "one two[",
		"ctrl+b ctrl+u":                         "]",
		"alt+x alt+enter f5":                    "one two[e\u0301]",
		"home left ctrl+t ctrl+w backspace end": "one two[e\u0301]",
	} {
		for _, opener := range []string{":", "/", "i"} {
			s := show(t, asking).press(opener, "one two[e\u0301]").press(strings.Fields(keys)...)
			if s.prompts.open == nil || s.prompts.open.Text() != want {
				t.Errorf("%s at %s does not give %q:\n%s", keys, opener, want, s.text())
			}
		}
	}
}

func (s *screen) pastes(text string) *screen {
	s.send(pasteKey(text))
	return s.settle()
}

func TestPastedLinesAreCommands(t *testing.T) {
	s := show(t, nested).press(":").pastes("b 4\nb 8\n").sees("breakpoint 1 at", "breakpoint 2 at")
	s.press(":").pastes("\nnext\r\n\r\nnxet\nprint 6 * 7").sees("▶ 7", ":print 6 * 7")
	s.press("enter").sees("did you mean next?", " 42").press("p", "1", "enter").lacks("did you mean")
	s.press(":").pastes(strings.Repeat("print 11\n", 9)+"print 22\n").seesIn(s.sheet, strings.Repeat("11 \n ", 9)+"22")
	s.press("esc", "/").pastes("before\n").press("enter").sees("Found on line 10")
}

func TestPasteGoesInAtTheCaret(t *testing.T) {
	show(t, asking).press("c", "ad", "left").pastes("b\tc").press("enter").sees(`first "ab\tcd"`)
}

func TestInputBeforeItIsWanted(t *testing.T) {
	show(t, asking).press("i", "early", "enter").sees("entry", "Kept for").press("c").sees("got early.")
}

func TestTypeAheadReachesThePrompt(t *testing.T) {
	show(t, asking).ahead("ccat", "enter", "dog", "ctrl+j").settle().sees(`"cat+dog"`)
}

func TestHeldKeyDoesNotFillThePrompt(t *testing.T) {
	show(t, asking).ahead("nnnn", "n").settle().press("no", "enter").sees(`first "no"`)
}

func TestBurstThatSpellsAKey(t *testing.T) {
	s := show(t, asking).press("c")
	for _, word := range []string{"up", "end", "delete"} {
		s.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(word)})
	}
	s.press("enter").sees("got upenddelete.")
}

func TestPaste(t *testing.T) {
	s := show(t, asking)
	s.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("q"), Paste: true})
	s.settle().sees("Nothing was pasted").press("c")
	s.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("one\r\ntw"), Paste: true})
	s.settle().seesIn(&s.output, "got one.", "> tw")
}

func TestCommandLineHistory(t *testing.T) {
	s := show(t, nested).do("print 1 + 1", "print 2 + 2").press(":dra", "up").sees(":print 2 + 2")
	s.press("up", "up").sees(":print 1 + 1").press("down", "down").sees(":dra")
	s.press("esc").lacks(":dra").press(":", "up", "enter").sees("\n 4\n")
}

func TestCompletion(t *testing.T) {
	s := show(t, nested).do("until 11").press(":pri", "tab", "ro", "tab").sees(":print row").press("esc")
	s.press(":rev", "tab").sees(":reverse-", "reverse-expr reverse-step")
	s.press("tab").sees(":reverse-expr").press("tab").sees(":reverse-step")
}

func TestBadCommand(t *testing.T) {
	show(t, nested).do("nxet").sees("did you mean next?", "entry")
}

func TestKeyAsksForItsArgument(t *testing.T) {
	show(t, nested).press("p").sees(":print ").press("40 + 2", "enter").sees("\n 42\n")
}

func TestLongReplyScrolls(t *testing.T) {
	s := show(t, deep).do("until 4", "backtrace 100").sees("╭ backtrace 100", "#0 dive").lacks("#99 ")
	s.press("end").sees("#99 ").mouseOn(tea.MouseButtonWheelUp, "#99 ").lacks("#99 ")
	s.press("q").lacks("backtrace 100")
	if s.quit {
		t.Error("q quit instead of closing the reply")
	}
}

func TestCutMessageCanBeRead(t *testing.T) {
	s := showSession(t, load(t, nested), Options{Notices: []string{"one", "two", "three", "fourth"}})
	s.sees("three m more").lacks("fourth").press("m").sees("fourth")
	show(t, nested).press("m", "here", "enter", "n").do("goto here").sees("step 0")
}

func TestHelp(t *testing.T) {
	s := show(t, nested).press("?").sees("Help", "s S one statement, into calls", "] [ one round", "H every time", "W why this line", "# how often", "Below are all the keys")
	s.press("pgdown").sees("s run one statement, into calls")
	s.press("end").sees("quit leave the debugger").press("n").lacks("Help").sees("▶ 7")
	s.do("help watch").sees("through any alias")
}
