package main

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/creack/pty"
)

const largeSource = 4_000_000 // bytes

// A shape is a program of any size, whose result is 7. Its part is repeated,
// with a new number for each @.
type shape struct{ name, head, part, tail string }

func shapes() []shape {
	const (
		record     = `[@, "item @", 2.5, true],` + "\n"
		expression = "(a * @ + b) - (b * 3 + a) * (a - @) + a * b - (b + 17) * 2"
	)
	return []shape{
		{"statements.hnb", "{ x = 0;\n", "x = x + @;\n", "7 }"},
		{"after-a-loop.hnb", "{ x = 0; while x < 3 { x = x + 1 };\n", "x = x + @;\n", "7 }"},
		{"functions.hnb", "{\n", "f@ = fun a, b : {\n  sum = a + b;\n  if sum < @ then sum * 2 else sum - 1\n};\n", "7 }"},
		{"literal.hnb", "{ table = [\n", record, "0]; 7 }"},
		{"expressions.hnb", "{ a = 1; b = 2;\n", "x = " + expression + ";\n", "7 }"},

		{"statements.bud", "x := 0\n", "x := x + @\n", "7"},
		{"functions.bud", "", "function f@(a, b)\n  sum := a + b\n  if sum < @\n    sum * 2\n  else\n    sum - 1\n  end\nend\n", "7"},
		{"literal.bud", "table := [", strings.TrimSpace(record) + " ", "0]\n7"},
		{"expressions.bud", "a := 1\nb := 2\n", "x := " + expression + "\n", "7"},

		{"statements.honu", "#lang honu\nvar x = 0;\n", "x = x + @;\n", "7"},
		{"functions.honu", "#lang honu\n", "function f@(a, b) {\n  var sum = a + b;\n  if (sum < @) sum * 2 else sum - 1\n}\n", "7"},
		{"literal.honu", "#lang honu\nvar table = [\n", record, "0];\n7"},
		{"expressions.honu", "#lang honu\nvar a = 1; var b = 2; var x = 0;\n", "x = " + expression + ";\n", "7"},

		{"typed-statements.honu", "#honu\nint x = 0;\n", "x = x + @;\n", "7;"},
		{"typed-functions.honu", "#honu\n", "int f@(int a, int b) {\n  int sum = a + b;\n  return sum < @ ? sum * 2 : sum - 1;\n}\n", "7;"},
		{"typed-expressions.honu", "#honu\nint a = 1; int b = 2; int x = 0;\n", "x = " + expression + ";\n", "7;"},
	}
}

func (s shape) program(bytes int) string {
	var text strings.Builder
	text.WriteString(s.head)
	for i := 0; text.Len() < bytes; i++ {
		text.WriteString(strings.ReplaceAll(s.part, "@", strconv.Itoa(i)))
	}
	text.WriteString(s.tail)
	return text.String()
}

func (b *bench) loading() error {
	b.row("4 MB of", "time to run", "over a tenth's", "check", "run", "console", "screen")
	for _, s := range shapes() {
		small, err := b.write("small-"+s.name, s.program(largeSource/10))
		if err != nil {
			return err
		}
		large, err := b.write(s.name, s.program(largeSource))
		if err != nil {
			return err
		}
		times, err := b.bestTimes(b.run(small, "7"), b.run(large, "7"))
		if err != nil {
			return err
		}
		peaks, err := b.peaks(large)
		if err != nil {
			return err
		}
		b.row(append([]string{s.name, millis(times[1]), ratio(times[1], times[0])}, peaks...)...)
	}
	return nil
}

// peaks opens a large source once in each front end.
func (b *bench) peaks(path string) ([]string, error) {
	var cells []string
	for _, j := range []job{{"", []string{b.binary, "check", path}}, b.run(path, "7"), b.debug(path, "7")} {
		process, err := j.finish()
		if err != nil {
			return nil, err
		}
		cells = append(cells, peakPerByte(process))
	}
	_, screen, err := b.firstFrame(path)
	if errors.Is(err, pty.ErrUnsupported) {
		return append(cells, "-"), nil
	} else if err != nil {
		return nil, err
	}
	return append(cells, peakPerByte(screen)), nil
}

func peakPerByte(process *os.ProcessState) string {
	peak, known := peakMemory(process)
	if !known {
		return "-"
	}
	return fmt.Sprint(peak / largeSource)
}
