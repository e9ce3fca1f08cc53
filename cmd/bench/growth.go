package main

import (
	"strconv"
	"strings"
)

// A scaled program has its size as its result.
type scaled struct {
	name    string
	size    int
	program func(size int) string
}

func sized(template string) func(int) string {
	return func(size int) string { return strings.ReplaceAll(template, "SIZE", strconv.Itoa(size)) }
}

func scaledPrograms() []scaled {
	return []scaled{
		{"recursion that reads a global", 99_999, sized(`{ one = 1; f = fun n : if n == 0 then 0 else f(n - 1) + one; f(SIZE) }`)},
		{"a = a + [x]", 300_000, sized(`{ a = []; for (i = 0; i < SIZE; i = i + 1) a = a + [i]; len(a) }`)},
		{`s = s + "x"`, 1_000_000, sized(`{ s = ""; for (i = 0; i < SIZE; i = i + 1) s = s + "x"; len(s) }`)},
		{"printing lines", 1_000_000, sized(`{ for (i = 0; i < SIZE; i = i + 1) print(i); i }`)},
	}
}

func (b *bench) growth() error {
	b.row("", "size", "run", "ten times", "continue", "ten times")
	for _, s := range scaledPrograms() {
		var jobs []job
		for _, size := range []int{s.size, 10 * s.size} {
			result := strconv.Itoa(size)
			path, err := b.write(result+".hnb", s.program(size))
			if err != nil {
				return err
			}
			jobs = append(jobs, b.run(path, result), b.debug(path, result))
		}
		t, err := b.bestTimes(jobs...)
		if err != nil {
			return err
		}
		b.row(s.name, strconv.Itoa(s.size), millis(t[0]), ratio(t[2], t[0]), millis(t[1]), ratio(t[3], t[1]))
	}
	return nil
}
