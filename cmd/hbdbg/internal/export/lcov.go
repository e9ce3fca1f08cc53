package export

import (
	"bufio"
	"fmt"
	"io"

	"hbdbg/interp"
)

// Lcov writes the coverage of the program at path as an lcov tracefile.
func Lcov(w io.Writer, p *interp.Profile, path string) error {
	out := bufio.NewWriter(w) // it keeps the first error for Flush
	fmt.Fprintf(out, "TN:\nSF:%s\n", path)
	writeFunctions(out, p)
	writeBranches(out, p)
	writeLines(out, p)
	fmt.Fprintln(out, "end_of_record")
	return out.Flush()
}

// A tally is how many things of a kind were found, and how many of those were hit.
type tally struct{ found, hit int }

func (t *tally) add(count int64) {
	t.found++
	if count > 0 {
		t.hit++
	}
}

func writeFunctions(out io.Writer, p *interp.Profile) {
	names := functionNames(p)
	var written []int
	for i, f := range p.Functions {
		if i > 0 && f.Origin == interp.FunctionInText {
			written = append(written, i)
			fmt.Fprintf(out, "FN:%d,%s\n", p.Source.LineAt(f.Offset), names[i])
		}
	}
	var t tally
	for _, i := range written {
		t.add(p.Functions[i].Calls)
		fmt.Fprintf(out, "FNDA:%d,%s\n", p.Functions[i].Calls, names[i])
	}
	fmt.Fprintf(out, "FNF:%d\nFNH:%d\n", t.found, t.hit)
}

// writeBranches makes each guard a block of its line. Its branch 0 is that it held.
func writeBranches(out io.Writer, p *interp.Profile) {
	var t tally
	blocks := map[int]int{}
	for _, g := range p.Guards {
		line := p.Source.LineAt(g.Span.Start)
		for branch, count := range [...]int64{g.Held, g.Failed} {
			taken := fmt.Sprint(count)
			if g.Held+g.Failed == 0 {
				taken = "-" // the guard was never tested
			}
			t.add(count)
			fmt.Fprintf(out, "BRDA:%d,%d,%d,%s\n", line, blocks[line], branch, taken)
		}
		blocks[line]++
	}
	fmt.Fprintf(out, "BRF:%d\nBRH:%d\n", t.found, t.hit)
}

func writeLines(out io.Writer, p *interp.Profile) {
	var t tally
	for line := 1; line <= p.Source.LineCount(); line++ {
		if count, hasCode := p.Counts.Line(line); hasCode {
			t.add(count)
			fmt.Fprintf(out, "DA:%d,%d\n", line, count)
		}
	}
	fmt.Fprintf(out, "LF:%d\nLH:%d\n", t.found, t.hit)
}
