package ui

import "testing"

func TestFindingThePlantedBug(t *testing.T) {
	s := show(t, example(t, "buggy")).press("g", "33", "enter", "b", "c").sees("●▶33")
	s.seesIn(&s.output, "sale: 54").press("n").seesIn(&s.output, "full: 54")
	s.press("S").sees("▶11", "steps in the past").lacksIn(&s.output, "full")
	s.press("tab", "down", "enter", "down", "down").seesIn(&s.scope, "› [1] 24")
	s.press("y").sees("write line 26", "items[1] got the value 24 here").seesIn(&s.expression, "sale[1] = 24")
}

func TestOneStepInThePast(t *testing.T) {
	show(t, counting).press("n", "n", "n", "n", "n", "n", "n", "left").sees("1 step in the past", "━●─")
}

func TestBackFromAnUncaughtException(t *testing.T) {
	show(t, "{\n  a = [1];\n  a[3]\n}").press("c").sees("exception").press("N", "N").sees("▶ 2").lacks("OutOfBounds")
}

func TestWhenGotoAndLast(t *testing.T) {
	s := show(t, counting).press("c").do("goto 20", "when").sees("\n step 20\n")
	s.do("last").sees("finished")
}

func TestInputIsReplayed(t *testing.T) {
	s := show(t, asking).press("c", "a", "enter", "b", "enter").sees(`"a+b"`)
	s.press("C").sees("entry", "Nothing printed yet").press("c").sees(`"a+b"`)
	s.press("C", "i", "z", "enter").sees("future").press("c").seesIn(&s.output, "got z.", "> ")
}

func TestSetInThePast(t *testing.T) {
	s := show(t, counting).do("break 7").press("c", "c", "C").do("set sum = 99").sees("future")
	s.press("N").seesIn(&s.scope, "sum 10").press("c").seesIn(&s.scope, "sum 99")
}

func TestReloadKeepsTheInput(t *testing.T) {
	s, save := showFile(t, asking)
	s.do("break 4").press("c", "typed", "enter").sees("●▶ 4")
	save("// edited\n" + asking)
	s.press("R", "c").sees("●▶ 5").seesIn(&s.output, "got typed.")
}

// TestTheTutorialsKeys follows "Find a bug".
func TestTheTutorialsKeys(t *testing.T) {
	s := show(t, example(t, "buggy")).press("c", "tab", "tab", "Y", "z").lacks("Scope chain")
	s.clickOn("sale[top] = Int").sees("step 61").press("z", "q").lacks("Origin of")
	s.seesIn(&s.scope, "prices #1", "items #1", "sale #1")
	s.press("y", "sale", "enter").sees("▶24")
}
