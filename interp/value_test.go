package interp_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"hbdbg/interp"
)

func TestZeroValuesAnswerEveryMethod(t *testing.T) {
	m := open(t, "t.hnb", "0")
	others := []interp.Value{{}, m.valueOf(t, "1"), m.valueOf(t, "[1]")}
	for _, receiver := range []any{interp.Value{}, new(interp.Reach), new(interp.Event), interp.Place{}} {
		for _, other := range others {
			zero := reflect.ValueOf(receiver)
			for i := range zero.NumMethod() {
				t.Run(fmt.Sprintf("%T.%s", receiver, zero.Type().Method(i).Name), func(t *testing.T) {
					results := zero.Method(i).Call(argumentsFor(zero.Method(i).Type(), other))
					for _, result := range results {
						if v, ok := result.Interface().(interp.Value); ok && v.Valid() {
							t.Errorf("it gives %s", v.Text(width))
						}
					}
				})
			}
		}
	}
}

// argumentsFor returns v for each Value that a method takes, and else an empty one.
func argumentsFor(method reflect.Type, v interp.Value) (args []reflect.Value) {
	for i := range method.NumIn() {
		switch param := method.In(i); {
		case param == reflect.TypeOf(v):
			args = append(args, reflect.ValueOf(v))
		case param.Kind() == reflect.Pointer:
			args = append(args, reflect.New(param.Elem()))
		default:
			args = append(args, reflect.Zero(param))
		}
	}
	return args
}

var emptyPrograms = map[string]string{"t.hnb": "0", "t.bud": "0", "t.honu": "#lang honu\n0"}

// randomLiteral draws on so few atoms that two results are often alike.
func randomLiteral(r *rand.Rand, file string, depth int) string {
	atoms := map[string][]string{
		"t.hnb":  {"1", "1.0", `"1"`, "true", "0.0", "(0.0 * -1.0)", "(fun x : x)", "(fun y : y)", "[]"},
		"t.bud":  {"1", "1.0", `"1"`, "true", "0.0", "(0.0 * -1.0)", "Void", "[]", "{}"},
		"t.honu": {"1", "1.0", `"a"`, "'a", "(1 / 2)", "0.5", "(2 ^ 70)", "(x => x)", "(y => y)", "[]", "mutable_hash()"},
	}[file]
	if depth == 0 || r.IntN(3) == 0 {
		return pick(r, atoms)
	}
	forms := map[string][]string{
		"t.hnb":  {"[%s, %s]", `{"a" : %s, "b" : %s}`, `{"b" : %s, "a" : %s}`},
		"t.bud":  {"[%s, %s]", `{1: %s, "1": %s}`, `{"1": %s, 1: %s}`},
		"t.honu": {"[%s, %s]", "(%s :: %s)", "(%s :: [%s])"},
	}[file]
	return fmt.Sprintf(pick(r, forms), randomLiteral(r, file, depth-1), randomLiteral(r, file, depth-1))
}

func TestAlikeMeansWrittenTheSame(t *testing.T) {
	t.Parallel()
	for file, text := range emptyPrograms {
		m, r := open(t, file, text), rand.New(rand.NewPCG(1, 1))
		var values []interp.Value
		var texts []string
		for range 150 {
			v := m.valueOf(t, randomLiteral(r, file, r.IntN(3)))
			values = append(values, v, v.Copy())
			texts = append(texts, v.Text(1000), v.Text(1000))
		}
		for i, a := range values {
			for j, b := range values {
				if got := a.Alike(b); got != (texts[i] == texts[j]) {
					t.Fatalf("%s: Alike is %v for %s and %s", file, got, texts[i], texts[j])
				}
			}
		}
	}
}

func TestCopyKeepsWhatWasThere(t *testing.T) {
	m := openAt(t, "t.hnb", `{ a = [[1], 0]; a[1] = a; a[0][0] = 2 }`, "a[0][0]")
	a := m.variable(t, "a").Value
	was, copied := a.Text(width), a.Copy()
	if !copied.Alike(a) || !copied.Same(a) {
		t.Errorf("a copy of the cyclic %s is %s", was, copied.Text(width))
	}
	m.finish()
	if copied.Alike(a) || copied.Text(width) != was {
		t.Errorf("once it is %s, the copy is %s", a.Text(width), copied.Text(width))
	}
}

func TestStorageIsThePlaceThatEventsName(t *testing.T) {
	m := openAt(t, "t.honu", "#lang honu\nvar a = [1, 2, 3]\nappend(a, [4])", "append")
	a := m.variable(t, "a").Value
	m.SetTraps(interp.Traps{Kinds: interp.ItemsCopied})
	m.Run(unlimited)
	copied := map[interp.Place]bool{}
	for _, e := range m.Events() {
		copied[e.From] = true
	}
	for n := range a.Len() {
		if key, _ := a.At(n); len(copied) != 3 || !copied[a.Storage(key)] {
			t.Errorf("item %d is kept in %v, but append copied %v", n, a.Storage(key), copied)
		}
	}
}

func TestContrast(t *testing.T) {
	var numbers, fields []string
	for n := range 39 {
		numbers = append(numbers, fmt.Sprint(n*1000))
		fields = append(fields, fmt.Sprintf(`"k%d": %d`, n, n))
	}
	expand := strings.NewReplacer("NUMBERS", strings.Join(numbers, ", "), "FIELDS", strings.Join(fields, ", "), "LONG", strings.Repeat("é", 200)).Replace
	tests := []struct{ file, a, b, wantA, wantB string }{
		{"t.hnb", "[1, 2]", "[1, 3]", "[1, 2]", "[1, 3]"},
		{"t.hnb", "[NUMBERS]", "[NUMBERS, 39000]", "[…, 38000]", "[…, 38000, 39000]"},
		{"t.bud", "[NUMBERS, 1]", "[NUMBERS]", "[…, 38000, 1]", "[…, 38000]"},
		{"t.honu", "[NUMBERS]", "[NUMBERS, 39000]", "'(… 38000)", "'(… 38000 39000)"},
		{"t.hnb", `"LONGa"`, `"LONGb"`, `…ééééééééééa"`, `…ééééééééééb"`},
		{"t.hnb", `"LONG"`, `"LONGè"`, `…éééééééééé"`, `…ééééééééééè"`},
		{"t.bud", `{FIELDS, "z": 1}`, `{FIELDS, "z": 2}`, `… 38, "z": 1}`, `… 38, "z": 2}`},
		{"t.hnb", "[0, [NUMBERS, 1]]", "[0, [NUMBERS, 2]]", "… 38000, 1]]", "… 38000, 2]]"},
		{"t.honu", "[[NUMBERS, 1]]", "[[NUMBERS, 2]]", "… 38000 1))", "… 38000 2))"},
		{"t.hnb", "[NUMBERS]", "[NUMBERS]", "[0, 1000, 2000, 3000, 4000, …]", "[0, 1000, 2000, 3000, 4000, …]"},
	}
	for _, test := range tests {
		m := open(t, test.file, emptyPrograms[test.file])
		a, b := m.valueOf(t, expand(test.a)), m.valueOf(t, expand(test.b))
		if gotA, gotB := a.Contrast(b, 30); gotA != test.wantA || gotB != test.wantB {
			t.Errorf("%s: %s and %s give %s and %s", test.file, test.a, test.b, gotA, gotB)
		}
		for room := range 60 {
			gotA, gotB := a.Contrast(b, room)
			fits := max(utf8.RuneCountInString(gotA), utf8.RuneCountInString(gotB)) <= max(room, 1)
			if !fits || room >= 10 && (gotA == gotB) != a.Alike(b) {
				t.Errorf("%s: at width %d, %s and %s give %s and %s", test.file, room, test.a, test.b, gotA, gotB)
			}
		}
	}
}
