package export

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"strings"
	"testing"

	"github.com/google/pprof/profile"

	"hbdbg/interp"
	"hbdbg/parser"
)

func TestPprofHasTheStacksOfTheRun(t *testing.T) {
	src := parser.NewSource("a.honu", "#lang honu\nfunction twice(n) {\n  2 * n }\ntwice map [1, 2];\n")
	var m *interp.Machine
	start := func(started *interp.Machine) {
		m = started
		m.StartProfiling()
	}
	err := interp.RunWith(t.Context(), src, interp.Options{}, strings.NewReader(""), io.Discard, interp.Hooks{Started: start})
	p := m.Profile()
	if err != nil {
		t.Fatal(err)
	}
	p.Samples = append(p.Samples, interp.Sample{Stack: []interp.StackLocation{{Function: 1, Line: 3}}, Steps: 7, Cut: true})
	var file bytes.Buffer
	if err := Pprof(&file, p, "/a.honu"); err != nil {
		t.Fatal(err)
	}
	read, err := profile.Parse(&file)
	if err != nil {
		t.Fatal(err)
	}
	got := map[string]int64{}
	for _, s := range read.Sample {
		var stack []string
		for _, at := range s.Location {
			line := at.Line[0]
			stack = append(stack, fmt.Sprintf("%s%s:%d", line.Function.Name, line.Function.Filename, line.Line))
		}
		got[strings.Join(stack, " ")] += s.Value[0]
	}
	want := map[string]int64{
		"program/a.honu:2":                      1,
		"program/a.honu:4":                      p.Functions[0].Own - 1,
		"map:0 program/a.honu:4":                p.Functions[2].Own,
		"twice/a.honu:3 map:0 program/a.honu:4": 6, // for each call: the read, the product and the return
		"twice/a.honu:3 [other callers]:0":      7,
	}
	if !maps.Equal(got, want) || read.SampleType[0].Type != "steps" {
		t.Errorf("got %v in %v, want %v", got, read.SampleType[0], want)
	}
}
