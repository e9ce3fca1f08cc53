package ui

import (
	"context"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"hbdbg/debugger"
	"hbdbg/debugger/command"
)

func TestFirstFrame(t *testing.T) {
	s := showSession(t, load(t, nested), Options{Notices: []string{"a notice"}})
	s.sees("prog.hnb entry line 2", "Source", "Expression", "Scope chain", "Output", "▶ 2 inner = fun", "a notice",
		"→ expr s step n next c continue b break S back : command ? help q quit")
	s.press("down").lacks("a notice").sees("At the start.")
}

func TestSteppingKeys(t *testing.T) {
	s := show(t, nested)
	s.press("nnnn").sees("▶11").press("s").sees("▶ 7").press("s").sees("▶ 3")
	s.press("f").sees("inner returned 30")
	s.press("c").sees("finished", "The program's value is", "31", "S back").lacks("▶ 3")
}

func TestCapitalsGoBack(t *testing.T) {
	s := show(t, nested).do("break 4").press("c", "c").sees("finished")
	s.press("C").sees("breakpoint 1", "▶ 4").seesIn(&s.output, "before").lacksIn(&s.output, "31")
	s.press("S").sees("▶ 3").press("F").sees("▶ 7").press("F", "N", "N").lacksIn(&s.output, "before")
}

func TestExpressionReduces(t *testing.T) {
	s := show(t, nested).do("until 3")
	seen := map[string]bool{}
	for !strings.Contains(s.text(), "10 + 20") {
		shown := strings.Join(s.inside(&s.expression), "\n")
		if seen[shown] {
			t.Fatalf("→ changed nothing:\n%s", s.text())
		}
		seen[shown] = true
		s.press("right")
	}
	rows := s.inside(&s.expression)
	for i, want := range []string{" n = b[0] + b[1]", " n = 10 + b[1]", " n = 10 + 20", "     ▔▔▔▔▔▔▔"} {
		if got := strings.TrimRight(rows[i], " "); got != want {
			t.Errorf("row %d is %q, want %q", i, got, want)
		}
	}
	s.press("left").lacksIn(&s.expression, "10 + 20")
}

func TestEnterRepeatsTheLastStep(t *testing.T) {
	show(t, nested).press("n", "enter").sees("▶ 8").press(":", "enter").sees("▶10")
}

func TestUncaughtException(t *testing.T) {
	s := show(t, "{\n  f = fun a : a[3];\n  f([1])\n}").press("c")
	s.sees("exception line 2", "OutOfBoundsException", "S back").seesIn(&s.scope, "f(a)", "program")
}

func TestKeysQueueBehindAStep(t *testing.T) {
	s := show(t, nested)
	before := s.View()
	s.ahead("n", "nn", ":print row", "enter")
	if s.View() != before {
		t.Errorf("a quick step drew something between its stops:\n%s", s.text())
	}
	s.settle().sees("▶10", "\n [10, 20, 30]")
}

func TestPause(t *testing.T) {
	for _, pause := range []string{"esc", "ctrl+c"} {
		s := show(t, endless).ahead("c").waitFor("running").sees("esc pause", "at the last stop")
		s.lacksIn(&s.source, "▶").lacksIn(&s.expression, "n = 0")
		s.waitUntil(func() bool { return !strings.Contains(s.text(), "Nothing printed") }).lacks("step 0 ")
		s.ahead("down").sees("› 3").ahead("c").sees("Keys waiting for the next stop: 1")
		s.press(pause).sees("pause line", "Paused on line").lacks("at the last stop").seesIn(&s.source, "▶")
	}
}

func TestEscHardAfterARunPausesIt(t *testing.T) {
	s := show(t, endless)
	s.afterGrace = func(pause func()) {
		if s.job.title == "continue" { // the step before it ends in time, however busy the machine
			pause()
		}
	}
	s.ahead("n", "c", "esc").settle().sees("Paused on line")
}

func TestQuit(t *testing.T) {
	if s := show(t, nested).press("q"); !s.quit {
		t.Error("q did not quit")
	}
	if s := show(t, endless).ahead("c", "n", "q").settle(); !s.quit {
		t.Error("q did not quit a running program")
	}
	if s := show(t, endless).ahead("c", "tab", "q").settle(); !s.quit {
		t.Error("q did not quit behind a key that was waiting")
	}
	if s := show(t, nested).press("ctrl+c").sees("q quits"); s.quit {
		t.Error("Ctrl-C quit")
	}
}

func TestProgressOfALongMove(t *testing.T) {
	s := show(t, nested)
	s.start("goto", func(ctx context.Context) (command.Result, error) {
		<-ctx.Done()
		return command.Result{}, nil
	})
	s.send(report{progress: &debugger.Progress{Step: 1234567, Fraction: 0.42, Replaying: true}})
	s.sees("searching 42%", "step 1,234,567", "Searching the history.").press("esc").lacks("searching")
}

func TestPanicInAJobEndsTheScreen(t *testing.T) {
	s := showSession(t, load(t, nested), Options{Changed: func() string { panic("boom") }}).press("n")
	if !s.quit || s.crash == nil || !strings.Contains(s.crash.Error(), "boom") {
		t.Errorf("quit = %v, crash = %v", s.quit, s.crash)
	}
}

func TestNoticeFromChanged(t *testing.T) {
	s := showSession(t, load(t, nested), Options{Changed: func() string { return "cannot save" }})
	s.press("b").sees("breakpoint 1 at", "cannot save")
}

func TestTimeline(t *testing.T) {
	s := show(t, counting).press("c")
	end := s.stop.Step
	s.clickOn("━").sees("step 0 ●─").lacksIn(&s.output, "sum 0")
	for x := range s.width {
		before := s.stop.Step
		s.mouse(tea.MouseButtonLeft, x, 0)
		if s.stop.Step < before {
			t.Fatalf("column %d went back from step %d to %d", x, before, s.stop.Step)
		}
	}
	if s.stop.Step != end {
		t.Errorf("the end of the timeline is step %d, want %d", s.stop.Step, end)
	}
}

func TestOutputLeadsToItsPrint(t *testing.T) {
	s := show(t, counting).press("c", "tab", "tab", "up")
	s.seesIn(&s.output, "›sum 6")
	s.press("enter").sees("▶ 5").seesIn(&s.scope, "i 3")
	s.clickOn("sum 1").seesIn(&s.scope, "i 1")
}

func TestHistoryList(t *testing.T) {
	s := show(t, counting).press("c").do("history sum").sees("History of sum", "›step * line 4 ┃ 10", "enter go there")
	s.press("up", "enter").sees("▶ 4", "line 4 ▶ 6").seesIn(&s.scope, "i 3")
	s.clickOn("line 4 ▶").press("home").clickOn("line 2 ").sees("▶ 2")
}

func TestEditedFile(t *testing.T) {
	s, save := showFile(t, counting)
	s.do("break 4")
	s.Update(fileCheck{})
	s.lacks("changed")

	save("{ 1 + }")
	s.Update(fileCheck{})
	s.sees("prog.hnb out of date entry", "file changed", "prog.hnb has changed. R reloads it.")
	s.press("R").sees(":1:7", "sum = 0;")

	save("// new\n" + counting)
	s.press("R").sees("// new", "● 5").lacks("file changed", "out of date")
}
