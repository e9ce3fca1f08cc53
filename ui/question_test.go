package ui

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"hbdbg/debugger"
	"hbdbg/debugger/command"
	"hbdbg/parser"
)

const manyCalls = `{
  twice = fun n : 2 * n;
  all = fun count : {
    for (i = 0; i < count; i = i + 1)
      twice(i);
    count
  };
  all(1000);
  all(2)
}`

func showGame(t *testing.T) *screen {
	source := parser.NewSource("tictactoe.hnb", example(t, "tictactoe"))
	session, err := debugger.New(source, debugger.Options{Input: strings.Fields("5 1 3 4 7")})
	if err != nil {
		t.Fatal(err)
	}
	return showSession(t, session, Options{}).lookAhead()
}

// offer shows an answer as if a command had given it, without waiting for its rows.
func (s *screen) offer(a command.Answer) *screen {
	s.start("question", func(context.Context) (command.Result, error) { return command.Result{Answer: &a}, nil })
	s.send(nil)
	return s.waitUntil(s.moments.IsOpen)
}

func TestHitsListEveryMoveBeforeAnythingRuns(t *testing.T) {
	s := showGame(t).press("g", "65", "enter", "H")
	s.sees("step 0 ●┼", "Hits of line 65", "5 hits, to the end of the run", "Nothing printed yet")
	s.seesIn(&s.moments, `│ board = * square = 4 player = "X"`, `square = 6 player = "X"`)
	s.press("down", "down", "enter").sees("▶65", "┿").seesIn(&s.moments, "┃ * square = 0", "›* ▶ * square = 2", "│ * square = 3")
	s.press("c").sees("Source", "Expression", "Scope chain").seesIn(&s.output, "O | 2 | X", "O | X | 6", "X | 8 | 9")
	s.seesIn(&s.moments, "›* ┃ * square = 6").clickOn("square = 0").seesIn(&s.moments, "▶ * square = 0")
	s.press(">", ">", ">").seesIn(&s.moments, `"8", "9"] square = 4`)
	s.press("tab", "x").lacks("Hits of", "┿", "┼")
}

func TestALongListIsFetchedByThePage(t *testing.T) {
	s := show(t, manyCalls).lookAhead().do("hits 5").sees("1,002 hits", "↓997", "●┼┼┼┼┼┼┼┼┼┼")
	s.press("end", "up", "up").seesIn(&s.moments, "›* i = 999").press("enter").seesIn(&s.scope, "i 999")
	s.do("hits 5 from 500").seesIn(&s.moments, "›* i = 500")
	s.do("hits 5 if i < 0").sees("0 hits", "None in the known run.").press("enter", " ", "down", ">").fits()
	s.do("hits 5 if").sees("expected something after if", "Hits of line 5")
}

func TestCallsFollowThePresent(t *testing.T) {
	s := show(t, manyCalls).resize(160, 48)
	s.press("T").seesIn(&s.moments, "▸ all(1000) → 1000", "▸ all(2) → 2")
	s.press(" ").seesIn(&s.moments, "twice(6) → 12", "… 993 more").press(" ").lacks("twice(6)")
	s.do("break twice if n == 500").press("c")
	s.seesIn(&s.moments, "▷ ▾ all(1000)", "… 497 earlier", "›* ▶ twice(500) → 1000", "… 496 more")
	s.clickOn("… 497 earlier").lacks("earlier").press("down").seesIn(&s.moments, "›* twice(1) → 2")
	s.do("until 9").seesIn(&s.moments, "›* ┃ ▸ all(1000)").lacksIn(&s.moments, "twice")
	s.press("s").seesIn(&s.moments, "▶ ▾ all(2)", "twice(1) → 2")
	s.clickOn("▸ all(1000)").seesIn(&s.moments, "▾ all(1000)").sees("▶ 4")
}

func TestDeepRecursionIsFolded(t *testing.T) {
	s := show(t, "{\n  dive = fun n :\n    if n == 0 then\n      0\n    else 1 + dive(n - 1);\n  dive(100)\n}").resize(160, 48)
	s.do("until 4").press("T").seesIn(&s.moments, "▾ dive(100) → 100", "▾ … 97 calls deeper", "▷ ▾ dive(2) → 2", "▶ dive(0) → 0")
	s.do("finish 98").seesIn(&s.moments, "dive(99) → 99", "dive(98) → 98").lacks("deeper")
}

func TestAnswersAreNeverStale(t *testing.T) {
	s, save := showFile(t, counting)
	s.lookAhead().press("#").do("until 4", "hits").sees("5 hits", "5 ▶ 4")
	s.do("until 5", "set i = 3").sees("Hits of line 4", "2 hits", "2 4 sum")
	s.press("r").sees("5 hits", "5 4 sum")
	save("// moved down\n" + strings.Replace(counting, "i < 5", "i < 7", 1))
	s.press("R").sees("Hits of line 5", "7 hits", "7 5 sum")
	s.press("c").do("history sum").sees("History of sum").press("r").lacks("History of")

	s = show(t, asking).lookAhead().do("hits 3").sees("0 hits", "waits for input")
	s.press("c", "a", "enter").sees("1 hit,", `first = "a"`)
}

func TestCountsInTheGutter(t *testing.T) {
	const program = "{\n  for (i = 0; i < 123456; i = i + 1)\n    if i < 0 then\n      print(i);\n  [][1]\n}"
	s := show(t, program).lookAhead().sees("─✗").lacks("123k")
	s.press("#").sees("123k 3", "0 4 print(i)", "to the uncaught exception")
	if !strings.Contains(s.View(), "print(i);") {
		t.Error("a line that never runs still has its colours")
	}
	s.press("#").lacks("123k")
	if strings.Contains(s.View(), "print(i);") {
		t.Error("a line is dimmed without the counts")
	}
	show(t, program).resize(106, 30).lookAhead().lacks("123k").resize(107, 30).sees("123k")
}

func TestATreeOutOfOrder(t *testing.T) {
	leaves := debugger.FixedMoments{All: []debugger.Moment{{Step: 9, Text: "later"}, {Step: 3, Text: "sooner"}}}
	root := debugger.FixedMoments{All: []debugger.Moment{{Step: 20, Text: "root", Children: leaves}}}
	s := show(t, counting).offer(command.Answer{Title: "Tree", Moments: root, Open: 1}).settle()
	s.seesIn(&s.moments, "▾ root").press("down", "enter").sees("step 9 ━")
	s.seesIn(&s.moments, "│ ▾ root", "›* ▶ later", "┃ sooner").press("q").lacks("Tree").sees("q quit")
}

func TestProfileOpensAtItsTop(t *testing.T) {
	s := show(t, manyCalls).do("goto 5", "profile")
	if first := s.inside(&s.moments)[0]; !pattern("›* all 2 calls").MatchString(first) {
		t.Errorf("the first row is %q", first)
	}
}

// slowMoments have their first rows at once, and no total until they are told.
type slowMoments struct {
	debugger.FixedMoments
	done chan error
}

func (m slowMoments) Total(ctx context.Context) (debugger.Total, error) {
	select {
	case err := <-m.done:
		return debugger.Total{Rows: int64(len(m.All)), Text: "all there"}, err
	case <-ctx.Done():
		return debugger.Total{}, ctx.Err()
	}
}

func TestASlowAnswerHoldsNothingUp(t *testing.T) {
	slow := slowMoments{done: make(chan error, 1)}
	for step := range int64(3) {
		slow.All = append(slow.All, debugger.Moment{Step: 10 + step, Text: fmt.Sprint("row ", step)})
	}
	s := show(t, counting).offer(command.Answer{Title: "Slow", Moments: slow})
	s.waitFor("row 2").waitFor("esc stop searching")
	s.ahead("z").sees("z unzoom").press("esc").sees("stopped, with 3 found", "row 2").lacks("searching")
	s.press("enter").sees("step 10 ")
	slow.done <- errors.New("no luck")
	s.press("end").sees("no luck", "row 2")
	slow.done <- nil
	s.press("end").sees("all there", "›* row 2")
}

func TestWhyNotAsksAboutTheCursorsLine(t *testing.T) {
	s := show(t, "{ stock = 9;\n  if stock < 5 then\n    print(\"low\");\n  stock }").press("c", "g", "3", "enter", "W")
	s.sees("line 3 did not run: `stock < 5` was false (`stock` is 9)", "▶ 2")
}
