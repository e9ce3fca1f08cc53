package debugger

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"hbdbg/parser"
)

// A pureLanguage makes programs whose expressions have no effects, so that evaluating
// one again gives the value that it had.
type pureLanguage struct {
	file, prelude string
	definition    string // of a variable, with verbs for its number and its value
	ending        string
	// The first form of each ‹symbol› nests no further.
	forms map[string][]string
}

var pureLanguages = []pureLanguage{{
	file: "pure.honu",
	prelude: `#lang honu
struct box { v }
class Pair(l, r) { var both = l + r
  scaled(by) { both * by } }
macro twice() { (e:expression) } { syntax(e * 2) }
binary_operator mean 1.5 'left function(l, r) { (l + r) / 2 }
function two(n) { if (n > 3) values(n, 1) else values(2, n + 1) }
function total(l) { var t = 1; for x in l do { t += x * 2 }; t }
function grown(n) { var b = box(n); b.v *= n + 1; b.v -= 1; b.v }
var k = 4; var u = [7, 8, 9]; var least = min; var h = mutable_hash([4 :: 11]);
`,
	definition: "var v%d = %s;\n",
	forms: map[string][]string{
		"any":   {"‹int›", "‹int›", "‹list›", "box(‹int›)", "(box map ‹list›)", `[c: c <- "ab"]`},
		"small": {"k", "2", "3", "5"},
		"test":  {"(k > ‹small›)", "(‹int› < 6)", "(‹test› and ‹test›)", "(empty?(‹list›))"},
		"int": {
			"‹small›", "(‹int› + ‹int›)", "length(‹list›)", "first(‹full›)", "‹full›[0]", "total(‹list›)", "grown(‹int›)",
			"(if ‹test› ‹int› else ‹int›)", "(cond ‹test›: ‹int›, else: 1)", "(fold s = 1, x in ‹list› do s + x)",
			"(fold s = 1, x in 3 do s * 2 + x)", "twice(‹int›)", "(‹int› mean 2)", "least(‹int›, 6)", "box(‹int›).v",
			"new Pair(‹int›, 1)->scaled(3)", "{ var p, q = two(‹int›); p - q }", "hash_lookup(h, ‹small›, k)", "(‹int› | sqr)",
		},
		"full": {"u", "rest(u)", "(‹int› :: ‹list›)", "[‹int›, 6]", "(sqr map ‹full›)", "(1 to ‹small›)", "append(‹list›, u)"},
		"list": {
			"‹full›", "‹full›", "[x + 1: x <- ‹list›]", "[x: x <- ‹list›, where x > 3]", "[x * y: x <- 3, y <- ‹list›]",
			"[x: x <- 1 to ‹small›]", "((x => x * 2) map ‹list›)", "filter(x => x > k, ‹list›)",
		},
	},
}, {
	file: "typed.honu",
	prelude: `#honu
<t> t twice((t -> t) f, t x) { return f(f(x)); }
obj loose = function(n) { n * 2; };
(int -> int) strict = loose;
int sum(obj l) { return isEmpty(l) ? 0 : (int) first(l) + sum(rest(l)); }
int k = 4; obj u = list(7, 8, 9); obj make = list; obj head = first;
`,
	definition: "obj v%d = %s;\n",
	forms: map[string][]string{
		"any":   {"‹int›", "‹list›"},
		"small": {"k", "2", "3"},
		"int": {
			"‹small›", "(‹int› + ‹int›)", "strict(‹int›)", "twice<int>(loose, ‹int›)", "sum(‹list›)",
			"((int) first(‹list›))", "((int) head(‹list›))", "(‹int› > 3 ? ‹int› : 1)",
		},
		"list": {"u", "rest(u)", "cons(‹int›, ‹list›)", "list(‹int›, 5)", "make(‹int›, 6)"},
	},
}, {
	file: "pure.bud",
	prelude: `function total(l)
  t := 1
  loop for i := 0 to l.count()
    t := t + l.get(i) * i
  end
  t
end
function last(n)
  (loop for i := n down to 0 step 0 - 2
    i * 3
  end)
end
function over(l, n)
  loop for i := 0 to l.count()
    if l.get(i) > n
      return i
    end
  end
  9
end
function pushed(n)
  l := [1]
  l.push(n + 1)
  l.push_front(n * 2)
  l
end
function stored(n)
  m := {"a": 1}
  m.insert("a", n + 2)
  m.get("a")
end
k := 4
u := [7, 8, 9]
`,
	definition: "v%d := %s\n",
	forms: map[string][]string{
		"any":   {"‹int›", "‹int›", "‹list›", "‹int› > 2 and ‹int› < 9", `{"a": ‹int›, k: ‹list›}`},
		"small": {"k", "2", "3"},
		"int": {
			"‹small›", "(‹int› + ‹int›)", "total(‹list›)", "last(‹small›)", "over(‹list›, ‹int›)", "stored(‹int›)",
			"pushed(‹int›).count()", "pushed(‹int›).get(2)", "u.get(1)",
		},
		"list": {"u", "[‹int›, 5]", "pushed(‹int›)"},
	},
}, {
	file: "pure.hnb",
	prelude: `{
total = fun l : { t = 1; for (i = 0; i < len(l); i = i + 1) t = t + l[i]; t };
stored = fun n : { d = {"a": 1}; d["a"] = n * 2; d["a"] };
k = 4; u = [7, 8, 9];
`,
	definition: "v%d = %s;\n",
	ending:     "0 }",
	forms: map[string][]string{
		"any":   {"‹int›", "‹int›", "‹list›", `{"a": ‹int›, "b": ‹list›}`},
		"small": {"k", "2", "3"},
		"int": {
			"‹small›", "(‹int› + ‹int›)", "total(‹list›)", "stored(‹int›)", "len(‹list›)", "‹list›[1]",
			"(if ‹int› > 3 then ‹int› else 1)", `{"a": ‹int›}["a"]`, "Int(String(‹int›))",
		},
		"list": {"u", "[‹int›, 5]", "(‹list› + ‹list›)"},
	},
}}

const pureVariables = 6

var symbol = regexp.MustCompile(`‹\w+›`)

func (l pureLanguage) program(random *rand.Rand) string {
	text := l.prelude
	for n := range pureVariables {
		text += fmt.Sprintf(l.definition, n, l.expand("‹any›", 3, random))
	}
	return text + l.ending
}

func (l pureLanguage) expand(form string, depth int, random *rand.Rand) string {
	return symbol.ReplaceAllStringFunc(form, func(name string) string {
		name = strings.Trim(name, "‹›")
		forms := l.forms[name]
		if depth <= 0 && name != "small" {
			forms = forms[:1]
		}
		return l.expand(forms[random.IntN(len(forms))], depth-1, random)
	})
}

// A row never shows a value that its text did not have.
func TestOriginShowsOnlyValuesThatTheTextHad(t *testing.T) {
	t.Parallel()
	for _, language := range pureLanguages {
		checked := 0
		for seed := range uint64(8 * *scale) {
			t.Run(fmt.Sprint(language.file, "/", seed), func(t *testing.T) {
				checked += checkRows(t, parser.NewSource(language.file, language.program(rand.New(rand.NewPCG(seed, 3)))))
			})
		}
		if checked == 0 {
			t.Errorf("no row of %s was checked", language.file)
		}
	}
}

var (
	resultRow  = regexp.MustCompile(`^(?:(?:\[[^ ]+\]|\.\w+): )?(?:.*, part of )?(.+) → (.+?)(?:, in .*|; later .*|  \(via .*)?$`)
	guardRow   = regexp.MustCompile("because `(.+)` was (true|false)")
	literalRow = regexp.MustCompile(`(?:^|: )(\d+), written here`)
)

// checkRows returns how many rows it evaluated.
func checkRows(t *testing.T, src *parser.Source) (checked int) {
	r := debugWith(t, src, Options{})
	r.move(Continue)
	var rows []Moment
	for n := range pureVariables {
		tree, err := r.Origin(t.Context(), fmt.Sprint("v", n))
		if err != nil {
			t.Fatalf("%v\n%s", err, src.Text)
		}
		rows = append(rows, r.everyRow(tree)...)
	}
	lines := strings.Split(src.Text, "\n")
	for _, row := range rows {
		isTrue := true
		result, guard, literal := resultRow.FindStringSubmatch(row.Text), guardRow.FindStringSubmatch(row.Text), literalRow.FindStringSubmatch(row.Text)
		switch {
		case strings.Contains(row.Text, "…"):
		case result != nil:
			checked++
			isTrue = r.had(row.Step, result[1], result[2])
		case guard != nil:
			isTrue = r.had(row.Step, guard[1], r.textOf(guard[2]))
		case literal != nil:
			isTrue = strings.Contains(lines[row.Line-1], literal[1])
		}
		if !isTrue {
			t.Fatalf("step %d, line %d: %s\n%s", row.Step, row.Line, row.Text, src.Text)
		}
	}
	return checked
}

// had reports whether the sides of CODE or CODE = FILLED IN give a value at a step. The
// code may itself have an =, and filled in it may no longer be an expression.
func (r rig) had(step int64, text, value string) bool {
	r.goTo(step)
	if r.gives(text, value) {
		return true
	}
	sides := strings.Split(text, " = ")
	for n := 1; n < len(sides); n++ {
		code, filledIn := strings.Join(sides[:n], " = "), strings.Join(sides[n:], " = ")
		isAssignment := assignmentText.MatchString(code)
		if isAssignment && r.gives(filledIn, value) {
			return true
		}
		if again := r.textOf(filledIn); r.gives(code, value) && (again == "" || again == value) {
			return true
		}
	}
	return false
}

var assignmentText = regexp.MustCompile(`^\w+(\[[^ ]+\]$|(\.\w+)? [-+*]= )`)

// gives tries each frame, as the innermost may be a built-in's.
func (r rig) gives(code, value string) bool {
	for frame := range r.machine().Depth() {
		r.ok(r.Select(r.t.Context(), frame))
		if r.textOf(code) == value {
			r.ok(r.Select(r.t.Context(), 0))
			return true
		}
	}
	r.ok(r.Select(r.t.Context(), 0))
	return false
}

// textOf returns "" if code fails.
func (r rig) textOf(code string) string {
	v, err := r.Evaluate(r.t.Context(), code)
	if err != nil {
		return ""
	}
	return v.Text(1 << 10)
}
