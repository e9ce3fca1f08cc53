package ui

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"hbdbg/debugger"
	"hbdbg/parser"
)

func TestSourceCursor(t *testing.T) {
	s := show(t, example(t, "tictactoe"))
	s.press("end").sees("›79").press("home", "j").sees("› 2").press("pgdown").sees("›14")
	s.press("g", "61", "enter").sees("›61").press("t").sees("▶61").do("21").sees("›21").press(".").sees("▶61")
	s.press("g", "999", "enter").sees("no line 999: the lines are 1 to 79")
	s.do("list 40").sees("›40")
}

func TestSearch(t *testing.T) {
	s := show(t, example(t, "tictactoe")).press("/", "freesquare", "enter").sees("›36")
	s.press("]").sees("›48").press("]", "]").sees("›36").press("[").sees("›53")
	s.press("/", "FreeSquare", "enter").sees(`"FreeSquare" is not in the source`, "›53")
}

func TestSourceFollowsTheExpressionSideways(t *testing.T) {
	s := show(t, "{\n  last = 1;\n  x = "+strings.Repeat("100 + ", 40)+"last;\n  x\n}")
	s.press("n").lacksIn(&s.source, "+ last")
	for !strings.Contains(s.text(), "4000 + last") {
		s.press("right").seesIn(&s.expression, "▔")
	}
	s.seesIn(&s.source, "…* + last;").press("n").seesIn(&s.source, "last = 1;")
	s.press(">").sees("from column 9").press("<").lacks("from column")
}

func TestScrollSurvivesAStep(t *testing.T) {
	s := show(t, example(t, "tictactoe")).do("until 58")
	first := s.inside(&s.source)[0][:8]
	if got := s.press("n").inside(&s.source)[0][:8]; got != first {
		t.Errorf("the source scrolled from %q to %q", first, got)
	}
}

func TestScopeChainMarks(t *testing.T) {
	s := show(t, nested).do("until 4")
	s.seesIn(&s.scope, "inner(b) ▶ line 4", "outer(b) line 7", "b #1 [10*shadowed", "program line 11", "row #1 [10, 20, 30]")
	s.seesIn(&s.scope, "n 30", "\n inner(b) \n outer(b) ").lacksIn(&s.scope, "changed", "fun")
	s.press("n").seesIn(&s.scope, "b #1 [30, 20, 30] changed")
	s = show(t, "{\n  x = 1;\n  f = fun : x;\n  f()\n}").press("n", "n", "s")
	s.seesIn(&s.scope, "program line 4 \n x 1 ◀ read")
}

func TestFrames(t *testing.T) {
	s := show(t, nested).do("until 4").press("u")
	s.seesIn(&s.scope, "outer(b) ▶").sees("▷ 7").seesIn(&s.expression, "inner(b) + 1")
	s.press("d").sees("▶ 4").clickOn("program").sees("▷11")
	s.press("home", "enter").sees("▶ 4").press(" ").lacksIn(&s.scope, "n 30")
}

func TestExpansionSurvivesSteps(t *testing.T) {
	s := show(t, nested).do("until 10").clickOn("▸ row")
	s.seesIn(&s.scope, "▾ row", "[0] 10", "[2] 30")
	s.resize(80, 40).do("until 5").seesIn(&s.scope, "› ▾ row", "[0] 30 changed")
	s.press("enter").lacksIn(&s.scope, "[0] 30")
}

func TestCycleIsMarked(t *testing.T) {
	s := show(t, "{\n  a = [1];\n  a[0] = a;\n  0\n}").press("n", "n", "tab", "down", "enter", "down", "enter")
	s.seesIn(&s.scope, "[0] *↻ cycle").lacksIn(&s.scope, "▾ [0]")
}

func TestMillionElementsInPages(t *testing.T) {
	s := show(t, millionElements).do("until 5")
	s.press("tab", "down", "enter").seesIn(&s.scope, "0 to 999,999", "1,000,000 to 1,048,575")
	s.press("end", "enter", "end", "enter", "end", "enter", "end").seesIn(&s.scope, "› [1048575] 99")
}

func TestHugeString(t *testing.T) {
	s := show(t, hugeString).do("until 5").press("right")
	s.seesIn(&s.scope, `s "0123456789*…`).seesIn(&s.expression, `len("0123456789*…`).do("print s").sees(`"0123456789`).fits()
}

func TestDeepChain(t *testing.T) {
	s := show(t, deep).do("until 4").sees("100,002 deep")
	s.press("tab", "end").seesIn(&s.scope, "program", "n 100000").press("home").seesIn(&s.scope, "n 0")
}

func TestKeysActOnTheRow(t *testing.T) {
	const shadowing = "{\n  x = 1;\n  f = fun x :\n    x;\n  f(2);\n  x = 3;\n  x\n}"
	onOuterX := func() *screen {
		return show(t, shadowing).do("until 4").press("tab", "down", "down", "down").sees("› x 1 shadowed")
	}
	onOuterX().press("p").sees("\n 1\n")
	onOuterX().press("y").sees("▶ 2")
	onOuterX().press("h").sees("History of x", "line 2 ┃ 1")
	onOuterX().press("w", "c").sees("watch 1", "1 → 3")
	onOuterX().press("e", "7", "enter").sees("x 7 shadowed", "x 2 ")
}

func TestRowsOfOneNameAreToldApart(t *testing.T) {
	const program = "#lang honu\nmacro inc() { v:identifier } { syntax({ var n = 100;\n v = v + n }) }\nvar n = 1;\ninc n"
	session, err := debugger.New(parser.NewSource("prog.honu", program), debugger.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := showSession(t, session, Options{}).resize(120, 35).do("until 3")
	s.seesIn(&s.scope, "program ▶ line 3 \n in inc on line 5").seesIn(&s.source, "var n = 1; n = 1 ")
	s.press("tab", "down", "down", "e", "7", "enter").seesIn(&s.scope, "› n 7 ", "n 100 from inc on line 5")
	s.do("set n = 10 ^ 40").resize(80, 24).seesIn(&s.scope, "n 1000*from inc")
}

func TestBreakpointToggles(t *testing.T) {
	s := show(t, nested).resize(80, 30).do("9").press("b").sees("● 10", "moved from line 9").press("b").lacks("● 10")
	s.clickOn(" 4  ").sees("●› 4").press("c").sees("●▶ 4", "Stopped by breakpoint 2 on line 4").clickOn("●▶").lacksIn(&s.source, "●")
}

func TestBreakpointPane(t *testing.T) {
	s := show(t, counting).resize(120, 35).do("4").press("B", "i > 1", "enter", "c")
	s.seesIn(&s.breakpoints, "◉ 1 line 4 if i > 1 hit 1")
	s.do("catch Oops", "watch sum", "display sum + 100").seesIn(&s.breakpoints, "2 catch Oops", "3 watch sum", "sum + 100 = 101")
	s.press("shift+tab", "x").lacksIn(&s.breakpoints, "sum + 100")
	s.press(" ").seesIn(&s.breakpoints, "○ 1 *off").clickOn("○ 1").lacksIn(&s.breakpoints, "off")
	s.press("e").sees(":condition 1 i > 1").press("backspace", "3", "enter").seesIn(&s.breakpoints, "if i > 3")
	s.do("1").press("shift+tab", "enter").sees("▶ 4").press("end", "x").lacksIn(&s.breakpoints, "watch")
}

func TestKindsOfBreakpoint(t *testing.T) {
	s := show(t, counting).resize(120, 35).do("tbreak 5", "break 4:17", "ignore 2 3")
	s.seesIn(&s.breakpoints, "1 line 5 once", "2 line 4:17 skip 3")
	s.press("c").sees("▶ 5").lacksIn(&s.breakpoints, "once").press("c").sees("breakpoint 2").seesIn(&s.scope, "i 3")
	show(t, nested).do("break inner").sees("1 inner, line 3").press("c").sees("●▶ 3")
}

func TestBreakpointInsideALongExpression(t *testing.T) {
	s := show(t, "{\n  x = 1 + 2 +\n    30 * 4;\n  x\n}").do("break 3").press("c")
	s.sees("●▶ 3").seesIn(&s.expression, "x = 1 + 2 + 30 * 4", "x = 3 + 30 * 4")
}

func TestBadBreakpointChangesNothing(t *testing.T) {
	s := show(t, nested).do("break 99").sees("99").do("break 3 if n <").sees("cannot read `n <`")
	s.lacks("Breakpoints", "●  3")
}

func TestWatchThroughAnAlias(t *testing.T) {
	s := show(t, nested).do("until 10").press("w", "row[0]", "enter", "c").sees("watch 1", "row[0]: 10 → 30")
	s.press("c").sees("finished").press("C").sees("watch 1", "10 → 30")
}

func TestWatchEndsWithItsCall(t *testing.T) {
	s := show(t, nested).do("until 4", "watch n").press("c").sees("watch 1*ended")
	s.sees("1 watch n*ended") // it stays listed, as going back can stop at it
}

func TestCatch(t *testing.T) {
	s := show(t, example(t, "exceptions")).do("catch SoldOut").press("c")
	s.sees("exception line 11", "SoldOut: no pear left*will be caught").seesIn(&s.scope, "take(item)", "sell(item)")
}

func TestDisplayFollowsTheFrame(t *testing.T) {
	s := show(t, "{\n  x = 1;\n  f = fun x :\n    x;\n  f(2)\n}").do("until 4", "display x * 10")
	s.seesIn(&s.breakpoints, "display x * 10 = 20").press("u").seesIn(&s.breakpoints, "= 10")
}

func TestHitsOfALateBreakpointAreCounted(t *testing.T) {
	show(t, counting).press("c").do("break 4").press("C").sees("line 4 hit 5").press("C").sees("line 4 hit 4")
}

func TestLogPoints(t *testing.T) {
	s := show(t, counting).do("log 4 i is {i}").press("c")
	s.seesIn(&s.log, "i is 4").lacksIn(&s.log, "i is 0")
	s.press("shift+tab", "home").seesIn(&s.log, "i is 0").press("r").lacks("╭ Log")
}

func TestMillionLinesOfOutput(t *testing.T) {
	s := show(t, millionLines).press("c")
	s.seesIn(&s.output, "999999")
	s.mouseOn(tea.MouseButtonWheelUp, "999999").seesIn(&s.output, "999996").lacksIn(&s.output, "999997")
	s.press("tab", "tab", "end", "pgup").seesIn(&s.output, "›999993")
}

func TestLongOutputWraps(t *testing.T) {
	s := show(t, `{ s = "ab"; while len(s) < 10000000 { s = s + s }; print(s); print("these words do not fit in the one row") }`)
	s.press("c").seesIn(&s.output, "baba…", "these words do not fit in the \n one row")
}

func TestWheelAndFocus(t *testing.T) {
	s := show(t, example(t, "tictactoe")).mouseOn(tea.MouseButtonWheelDown, "board =").lacks("// Tic").sees("16 *board[i + 2])")
	s.clickOn("Scope chain").sees("enter select").clickOn("show = fun").sees("›11", "b break")
}

func TestZoom(t *testing.T) {
	show(t, nested).press("tab", "z").lacks("Source").sees("Scope chain", "z unzoom").press("esc").sees("Source")
}
