package ui

import (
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
	s := show(t, asking).press("c")
	s.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("b"), Alt: true})
	s.settle().sees("breakpoint 1 at")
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
}

func TestHelp(t *testing.T) {
	s := show(t, nested).press("?").sees("Help", "s run one statement, into calls")
	s.press("end").sees("quit leave the debugger").press("n").lacks("Help").sees("▶ 7")
	s.do("help watch").sees("through any alias")
}
