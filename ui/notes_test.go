package ui

import (
	"strings"
	"testing"

	"hbdbg/ui/internal/theme"
)

func TestNotesSayWhatLinesDid(t *testing.T) {
	s := show(t, counting).resize(140, 30).lookAhead().do("break 4 if i == 3").press("c")
	s.seesIn(&s.source, "sum = 0; sum = 0", "{ i = 3 true round 4 of 5", "sum + i; sum = 3 i = 3").lacksIn(&s.source, "printed")
	s.press("n", "n").seesIn(&s.source, "sum + i; sum = 6", `printed "sum 6"`, "after round 4 of 5")
	s.press("c").seesIn(&s.source, "i = 5 false 5 rounds", "sum → 10")
}

func TestNotesShortenToFit(t *testing.T) {
	s := show(t, counting).lookAhead().do("break 4 if i == 3").press("c")
	s.seesIn(&s.source, "i = i + 1) { 4/5").sees("Source * round 4 of 5")
}

func TestCurrentLineLeavesOutWhatItOnlyAssigns(t *testing.T) {
	s := show(t, "{\n  a = 1; b = 2;\n  a = b + 1\n}").do("until 3")
	s.seesIn(&s.source, "b + 1 b = 2").lacksIn(&s.source, "b + 1*a = 1")
}

func TestNotesFollowTheSelectedFrame(t *testing.T) {
	s := show(t, nested).resize(140, 30).do("until 5")
	s.seesIn(&s.source, "n = 30", "b[0] = 30").lacksIn(&s.source, "printed")
	s.press("u", "u").seesIn(&s.source, `printed "before"`, "30]; row = [10, 20, 30]").lacksIn(&s.source, "n = 30")
}

func TestBranchNotTakenIsDimmed(t *testing.T) {
	s := show(t, "{\n  if 1 > 2 then\n    print(1);\n  print(2)\n}")
	dimmed := s.theme.Style(theme.Border).Render("print(1)")
	if strings.Contains(s.View(), dimmed) || !strings.Contains(s.do("until 4").View(), dimmed) {
		t.Errorf("print(1) must be dimmed only once its guard has failed:\n%s", s.View())
	}
}

func TestKeysGoBetweenRounds(t *testing.T) {
	s := show(t, counting).resize(140, 30).lookAhead()
	s.press("]").sees("not in a loop")
	s.do("until 5").press("]", "]").seesIn(&s.source, "round 3 of 5", "▶ 5")
	s.press("[", "[", "[").sees("round 1 of 5", "no earlier round")
	s.press("/", "sum", "enter", "]").sees("round 1 of 5", "Found on line")
	s.press("esc", "]").sees("round 2 of 5")
}

func TestNotesAreNeverStale(t *testing.T) {
	s := show(t, "{\n  a = 1;\n  for (i = 0; i < 3000000; i = i + 1)\n    a = i;\n  b = a;\n  b\n}").resize(140, 30)
	s.do("until 4").seesIn(&s.source, "round 1")
	s.ahead(":until 5", "enter").waitUntil(func() bool { return s.job == nil })
	s.lacksIn(&s.source, "round 1").seesIn(&s.source, "b = a; a = 2999999")
	s.settle().seesIn(&s.source, "3,000,000 rounds")
	s.do("set a = 7").press("n").seesIn(&s.source, "b = a; b = 7", "a = i; a = 2999999")
}

func TestNotesOfMuchDataComeWithTheStep(t *testing.T) {
	const program = "{\n  a = [1];\n  while len(a) < 1000000 { a = a + a };\n  for (i = 0; i < 500; i = i + 1)\n    x = i;\n  x\n}"
	s := show(t, program).resize(140, 30).do("until 5").lookAhead()
	s.ahead("]").waitUntil(func() bool { return s.job == nil })
	if s.notes.search != nil {
		t.Error("the notes are being replayed on a copy")
	}
	s.seesIn(&s.source, "round 2 of 500")
	s.press("[").seesIn(&s.source, "round 1 of 500")
}
