package linemap

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"hbdbg/parser"
)

func between(before, after []string) Map {
	return New(parser.NewSource("", strings.Join(before, "\n")), parser.NewSource("", strings.Join(after, "\n")))
}

func TestLines(t *testing.T) {
	for name, c := range map[string]struct {
		before, after string // with | between lines
		want          []int
	}{
		"nothing":  {"", "", []int{1}},
		"inserted": {"a|b", "new|a|more|b", []int{2, 4}},
		"deleted":  {"a|b|c|d", "a|d", []int{1, 2, 2, 2}},
		"replaced": {"a|one|two|d", "top|a|xyz|d", []int{2, 3, 3, 4}},
		"indented": {"p(x)|p(x)", "if y {|\tp(x)|\tp(x)|}", []int{2, 3}},
		"swapped": {
			"f {|p(x)|p(x)|}|g {|p(x)|}|end", "g {|p(x)|}|f {|p(x)|p(x)|}|end",
			[]int{4, 5, 6, 7, 1, 2, 3, 8},
		},
		"swapped and edited": {
			"f {|x = n + 1|p(x)|}|g {|x = n * 2|p(x)|}|end", "g {|x = n * 3|p(x)|}|f {|x = n + 5|p(x)|}|end",
			[]int{5, 6, 7, 8, 1, 2, 3, 4, 9},
		},
		"moved and renamed": {
			"function total(a)|sum = 0|}|main()|done()", "main()|done()|// Adds.|function totals(a)|sum = 0|}",
			[]int{4, 5, 6, 1, 2},
		},
		"copied above":      {"f {|p(x)|q(x)|}", "g {|p(x)|q(x)|}|f {|p(x)|q(x)|}", []int{5, 6, 7, 8}},
		"edited among new":  {"a|total = total + n|b", "a|log(1)|total = total + 2*n|log(2)|b", []int{1, 3, 5}},
		"spaced":            {"a|x=x*2|b", "a|y = 0|x = x * 2;|b", []int{1, 3, 4}},
		"equal beats alike": {"a|p(x1)|b|p(x1)", "a|p(x2)|p(x1)|b|p(x1)", []int{1, 3, 4, 5}},
	} {
		m := between(strings.Split(c.before, "|"), strings.Split(c.after, "|"))
		for i, want := range c.want {
			if got := m.Line(i + 1); got != want {
				t.Errorf("%s: line %d went to %d, want %d", name, i+1, got, want)
			}
		}
	}
}

func TestColumns(t *testing.T) {
	const before = "  é = 1; b = 2; c = 3" // b is in column 10
	for after, want := range map[string]int{
		"\té = 1; b = 2; c = 3":   9,
		"  é = 100; b = 2; c = 3": 12,
		"é = 1; b = 2; c = 300":   8,
	} {
		got := between([]string{before}, []string{"", after}).Position(parser.Position{Line: 1, Column: 10})
		if got != (parser.Position{Line: 2, Column: want}) {
			t.Errorf("%q: got %v, want column %d", after, got, want)
		}
	}
}

// repeated returns count lines made of 150 different ones.
func repeated(count int, pick func(i int) int) []string {
	lines := make([]string, count)
	for i := range lines {
		lines[i] = fmt.Sprintf("x = x + %d;", pick(i)%150)
	}
	return lines
}

func inTurn(i int) int { return i }

func TestLongTexts(t *testing.T) {
	const count = 6000
	random := rand.New(rand.NewPCG(1, 0))
	periodic := repeated(count, inTurn)
	shuffled := repeated(count, func(int) int { return random.IntN(150) })
	var distinct, renamed, notes []string
	for i := range count {
		distinct = append(distinct, fmt.Sprintf("sum = sum + %d;", random.Int()))
		renamed = append(renamed, strings.ReplaceAll(distinct[i], "sum", "total"))
		notes = append(notes, fmt.Sprint("// note ", i))
	}
	for name, c := range map[string]struct {
		before, after []string
		shift         int // of the lines in the middle
	}{
		"both ends edited": {periodic, slices.Concat(notes[:300], periodic[1:count-1], notes[:1]), 299},
		"halves swapped":   {shuffled, slices.Concat(shuffled[4000:], shuffled[:4000]), 2000},
		"large cuts":       {shuffled, slices.Concat(shuffled[1000:4500], shuffled[5500:]), -1000},
		"all edited":       {distinct, slices.Concat(notes[:200], renamed), 200},
	} {
		m := between(c.before, c.after)
		for line := 1100; line < 3900; line++ {
			if got := m.Line(line); got != line+c.shift {
				t.Errorf("%s: line %d went to %d, want %d", name, line, got, line+c.shift)
				break
			}
		}
	}
}

func BenchmarkNew(b *testing.B) {
	for _, count := range []int{20_000, 80_000} {
		before := repeated(count, inTurn)
		for name, after := range map[string][]string{
			"both ends edited": slices.Concat([]string{"a", "b"}, before[1:count-1], []string{"c"}),
			"all reordered":    repeated(count, func(i int) int { return i * 7 }),
		} {
			b.Run(fmt.Sprint(name, " ", count), func(b *testing.B) {
				for b.Loop() {
					between(before, after)
				}
			})
		}
	}
}
