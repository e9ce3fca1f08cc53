package generate_test

import (
	"io"
	"reflect"
	"slices"
	"testing"

	"hbdbg/interp"
	"hbdbg/parser"
	"hbdbg/testprogs/generate"
)

type input []string

func (input) Print(string) {}

func (in input) ReadLine(n int) (string, error) {
	if n >= len(in) {
		return "", io.EOF
	}
	return in[n], nil
}

// Property tests prove little if the programs are trivial or die at once.
func TestProgramsAreWorthRunning(t *testing.T) {
	const programs, budget = 300, 1_000_000
	for _, language := range generate.Languages() {
		var steps []int64
		failed, read, offered := 0, 0, 0
		for seed := range uint64(programs) {
			p := language.Program(seed)
			if !reflect.DeepEqual(p, language.Program(seed)) {
				t.Fatalf("%s: seed %d gave two programs", language.Name, seed)
			}
			m, err := interp.New(parser.NewSource(p.File, p.Text), input(p.Input), interp.Options{})
			if err != nil {
				t.Fatalf("%s, seed %d: %v\n%s", language.Name, seed, err, p.Text)
			}
			switch outcome := m.Run(interp.Limits{Steps: budget}); {
			case outcome == interp.Failed:
				failed++
			case outcome != interp.Ended:
				t.Fatalf("%s, seed %d: outcome %d at step %d\n%s", language.Name, seed, outcome, m.Step(), p.Text)
			}
			steps, read, offered = append(steps, m.Step()), read+min(1, m.LinesRead()), offered+len(p.Input)
		}
		slices.Sort(steps)
		t.Logf("%s: %d to %d steps, median %d; %d fail, %d read", language.Name, steps[0], steps[programs-1], steps[programs/2], failed, read)
		if steps[programs/10] < 200 || failed < programs/20 || failed > programs/3 || offered > 0 && read < programs/10 {
			t.Errorf("%s: the mix of programs is poor", language.Name)
		}
	}
}
