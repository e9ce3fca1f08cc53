package debugger

import (
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"hbdbg/interp"
	"hbdbg/parser"
	"hbdbg/testprogs/generate"
)

// If another literal gives a target another value by the same path, origin names it.
func TestOriginNamesEveryLiteralThatMatters(t *testing.T) {
	t.Parallel()
	mattered := 0
	for _, language := range generate.Languages() {
		for seed := range uint64(2 * *scale) {
			t.Run(fmt.Sprint(language.Name, "/", seed), func(t *testing.T) {
				mattered += checkLiterals(t, language.Program(seed), rand.New(rand.NewPCG(seed, 2)))
			})
		}
	}
	if mattered == 0 {
		t.Error("no literal mattered")
	}
}

// checkLiterals returns how many changed a value.
func checkLiterals(t *testing.T, p generate.Program, random *rand.Rand) (mattered int) {
	const furthest = 1500
	src := parser.NewSource(p.File, p.Text)
	r := debugWith(t, src, Options{Input: p.Input})
	r.move(Continue)
	step := random.Int64N(min(furthest, r.Stop().Step) + 1)
	r.goTo(step)
	original, _ := replayPath(p, p.Text, step)
	trees := map[string][]Moment{}
	for _, token := range r.machine().Highlight(src) {
		literal := src.Slice(token.Span)
		if strings.Trim(literal, "0123456789") != "" {
			continue
		}
		digit := "1234567891"[p.Text[token.End-1]-'0']
		changed, ok := replayPath(p, p.Text[:token.End-1]+string(digit)+p.Text[token.End:], step)
		if !ok || !slices.Equal(changed.steps, original.steps) {
			continue
		}
		for name, value := range original.values {
			if changed.values[name] == value {
				continue
			}
			if trees[name] == nil {
				tree, err := r.Origin(t.Context(), name)
				r.ok(err)
				trees[name] = r.everyRow(tree)
			}
			mattered++
			line := src.LineAt(token.Start)
			if !names(trees[name], literal, line) {
				t.Fatalf("at step %d, the %s at %v makes %s %s and not %s, but its origin does not name it\n%s",
					step, literal, src.Position(token.Start), name, changed.values[name], value, p.Text)
			}
		}
	}
	return mattered
}

// names reports whether a row of a literal's line shows it. One row stands for the
// indexes of several lines.
func names(rows []Moment, literal string, line int) bool {
	word := regexp.MustCompile(`\b0*` + strings.TrimLeft(literal, "0") + `\b`)
	return slices.ContainsFunc(rows, func(row Moment) bool {
		if strings.HasPrefix(row.Text, "which item") {
			return word.MatchString(row.Text) || strings.HasSuffix(row.Text, ", …")
		}
		return row.Line == line && word.MatchString(row.Text)
	})
}

// everyRow opens a whole tree, but each row that it has several times only once.
func (r rig) everyRow(tree Moments) (all []Moment) {
	type key struct {
		parent, step int64
		text         string
	}
	seen := map[key]bool{}
	all = []Moment{{Children: tree}}
	for i := 0; i < len(all); i++ {
		if all[i].Children == nil {
			continue
		}
		rows, err := all[i].Children.Rows(r.t.Context(), 0, 1<<20)
		r.ok(err)
		for _, row := range rows {
			if k := (key{all[i].Step, row.Step, row.Text}); !seen[k] {
				seen[k] = true
				all = append(all, row)
			}
		}
	}
	return all
}

// A path is what a run did up to a step, and the values that it was left with.
type path struct {
	steps  []pathStep
	values map[string]string // of the innermost call's variables
}

// A pathStep is where a step ended, or an item that it wrote.
type pathStep struct {
	point interp.Point
	wrote interp.Place
}

type fixedInput []string

func (fixedInput) Print(string) {}

func (lines fixedInput) ReadLine(n int) (string, error) {
	if n >= len(lines) {
		return "", io.EOF
	}
	return lines[n], nil
}

func replayPath(p generate.Program, text string, step int64) (_ path, ok bool) {
	m, err := interp.New(parser.NewSource(p.File, text), fixedInput(p.Input), interp.Options{})
	if err != nil {
		return path{}, false
	}
	var steps []pathStep
	m.SetTraps(interp.Traps{Kinds: interp.ItemChanges | interp.Thrown})
	for range step {
		m.Run(interp.Limits{Steps: 1})
		point, _ := m.Point()
		steps = append(steps, pathStep{point: point})
		for _, e := range m.Events() {
			steps = append(steps, pathStep{wrote: e.Place})
		}
	}
	values := map[string]string{}
	for _, target := range p.Targets {
		if b, found := m.Lookup(m.Depth()-1, target); found && b.Value.Valid() && !b.Value.IsFunction() {
			values[target] = b.Value.Text(1 << 12)
		}
	}
	return path{steps, values}, true
}
