package ui

import (
	"strings"
	"testing"
)

func TestTrailIsTheSameHoweverItIsReached(t *testing.T) {
	s := show(t, example(t, "buggy")).resize(120, 36).do("goto 61")
	s.seesIn(&s.expression, "sale[1] = Int(30 * 4 / 5) \n sale[1] = Int(120 / 5) \n sale[1] = Int(24.0) \n ▔")
	s.sees("Expression *sale = #1 [10, 30, 20]")
	jumped := strings.Join(s.inside(&s.expression), "\n")
	for _, keys := range [][]string{{"left", "left", "right", "right"}, {"right", "right", "left", "left"}, {"u", "d"}} {
		if got := strings.Join(s.press(keys...).inside(&s.expression), "\n"); got != jumped {
			t.Errorf("after %v:\n%s\nwant:\n%s", keys, got, jumped)
		}
	}
}

func TestLongStatementWraps(t *testing.T) {
	s := show(t, `{ name = "日本"; print("the first of several words, " + name + ", and the last of them") }`).press("n")
	s.seesIn(&s.expression, "words, \" + \n name + \", and the last of them\") \n ▔▔▔▔ ")
	s = show(t, "{ a = 1; ["+strings.Repeat("a, ", 100)+"a] }").do("next", "expr 50")
	s.seesIn(&s.expression, "… 1, 1,", "1, a, a", "▔").fits()
}
