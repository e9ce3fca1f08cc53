package generate

import "strings"

// a and b are ints, o an obj that holds one, and u a list of them. The function
// k is replaced now and then, often by one that has to be checked.
const typedHonuPrelude = `#honu
int a = 1; int b = 2; int n = 3; obj o = 4; real x = 0.5; string s = "s"; bool p = true;
var u = list(3, 4);
(int -> int) k = int function(int n) { n + 1; };
<t> t same(t v) { return v; }
<t> t unbox(v) { v; }
<r> r reduce((r obj -> r) step, r start, items) {
  if (isEmpty(items)) return start;
  else return reduce<r>(step, step(start, first(items)), rest(items));
}
obj loose = same;
(-> int) counter() { int a = 0; int function() { a = a + 1; a; }; }
const tick = counter();
obj repeat(int n, (int -> obj) body) {
  if (n > 0) { body(n); repeat(n - 1, body); }
}`

func typedHonuGrammar() grammar {
	words := strings.Fields
	return grammar{
		"var":   {leaves: words("a b o")},
		"small": {leaves: words("0 1 2 3 7 100")},
		"order": {leaves: words("< <= > >= == !=")},
		"op":    {leaves: words("+ + - *")},
		"int": {words("‹var› ‹var› ‹small› n first(u) tick() k(n) 4611686018427387903"), []string{
			"‹int› ‹op› ‹int›", "(‹int› ‹op› ‹int›)", "‹int› +\n  ‹int›", "-(‹int›)", "(int)(obj)(‹int›)", "(‹test› ? ‹int› : ‹int›)", "‹call›", "‹call›",
			"({ int a = ‹small›; ‹simple›; a; })", "same<int>(‹int›)", "unbox<int>(‹int›)", "loose<int>(‹int›)",
			"reduce<int>(function(int sum, item) { sum + item + ‹int›; }, 0, u)",
		}},
		"call": {leaves: []string{"(int function(int b) { b + ‹small›; })(‹small›)"}},
		"test": {[]string{"p", "(‹var› ‹order› ‹small›)"}, []string{"((‹int›) ‹order› (‹int›))", "(‹test› && ‹test›)", "(‹test› || ‹test›)", "!‹test›"}},
		// What is stored is cut down, or a loop could square it again and again.
		"stored": {leaves: []string{"(‹int›) % 1000"}},
		"simple": {leaves: []string{
			"‹var› = ‹stored›", "‹var› = ‹stored›", "a = a + 1", "x = x / 2", "p = ‹test›", "s = numberToString(‹stored›)", "u = list(‹stored›, ‹stored›)",
			"write(‹int›)", "display(u)", "k = function(m) { m + n; }", "k = unbox<(int -> int)>(same<obj>)", "0 + ‹int›",
		}},
		"risky": {leaves: []string{"a = (obj)s", "o + (obj)x", "unbox<string>(o)", `((obj)k)()`, "loose<int>(s)", "(((-> int)) function() { s; })()", "first(empty)", "late"}},
	}
}

func typedHonuProgram(seed uint64) Program {
	d, g := newDice(seed), typedHonuGrammar()
	text := func(form string, depth int) string { return d.expand(g, form, depth) }
	body := []string{typedHonuPrelude}
	for _, f := range [][2]string{
		{"int g(int b) { return ‹int›; }", "g(‹int›)"},
		{"obj f(a, int n) {\n  ‹simple›;\n  a + n;\n}", "f(‹small›, b)"},
		{"int down(int n, b) {\n  if (n <= 0) b;\n  else " + d.pick("down(n - 1, b + n)", "1 + down(n - 1, b)", "((obj)down)(n - 1, b)") + ";\n}", "down(3, ‹var›)"},
	} {
		body = append(body, text(f[0], 1))
		g["call"] = rule{leaves: append(g["call"].leaves, f[1])}
	}
	const loop = "repeat(3, function(int n) {\n  ‹simple›;\n  ‹simple›;\n});"
	for range 6 + d.IntN(4) {
		body = append(body, text(d.pick("‹simple›;", "time ‹simple›;", "if (‹test›) {\n  ‹simple›;\n} else ‹simple›;", loop, loop), 2))
	}
	if d.oneIn(5) {
		body = append(body, text("function(n) { ‹simple›; ‹risky›; }(‹int›);", 2))
	}
	body = append(body, text("int late = ‹int›;", 2), text(loop, 2), "list(a, b, o, x, s, p, u);")
	return Program{
		File: "generated.honu", Text: strings.Join(body, "\n") + "\n",
		Targets:     strings.Fields("a b n o x s p u k late u[0] start"),
		Conditions:  []string{"a > b", "n == 1", "p", "{ a = 9; write(a); n != 1; }", "late > 0"},
		Expressions: []string{"a + b", "u", "f(1, 2)", "tick()", "same<int>(a)", "down(3, 1)", "a = 77", "(string)o", "rest"},
		Assignments: []string{"a = 42", "b = a + 1", "o = 5", "p = !p", "u = list(8, 9)", "u[0] = 1", "k = int function(int n) { b = n; 6; }"},
	}
}
