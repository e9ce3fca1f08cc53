package generate

import (
	"fmt"
	"slices"
	"strings"
)

// A name always holds the same type, so most operations succeed: a, b and c are
// ints, x and y floats, p and q bools, s and t strings, u and v arrays, d and e
// dicts. A container has two ints and a third item of any type. Only loops and
// recursion bind i, j, k and n.
const honeyBadgerPrelude = `a = 1; b = 2; c = 4611686018427387900;
x = 0.5; y = 2.0; p = true; q = false;
s = "s"; t = ""; i = 0; j = 1; k = 2; n = 3;
u = [3, 4, ()]; v = u;
d = {"n" : 5, "m" : 6, "link" : u}; e = d`

func honeyBadgerGrammar() grammar {
	words := strings.Fields
	return grammar{
		"intVar": {leaves: words("a b c")},
		"arrVar": {leaves: words("u v")},
		"dict":   {leaves: words("d e")},
		"small":  {leaves: words("0 1 2 3 7 100")},
		"edge":   {leaves: words("4611686018427387903 (-4611686018427387903) 2305843009213693952 2147483648")},
		"order":  {leaves: words("< <= > >= == !=")},
		"op":     {leaves: words("+ + - *")},
		"cell":   {leaves: words(`‹arrVar›[0] ‹arrVar›[1] ‹dict›["n"] ‹dict›["m"]`)},
		"int": {words("‹intVar› ‹intVar› ‹small› ‹small› i j k n ‹cell› ‹edge›"), []string{
			"‹int› ‹op› ‹int›", "‹intVar› ‹op› ‹small›", "(‹int› ‹op› ‹int›)", "‹int› +\n  ‹int›", "-(‹int›)", "~(‹int›)",
			"len(‹str›)", "len(‹arr›)", "(‹intVar› = ‹int›)", "(if ‹bool› then ‹int› else ‹int›)", "‹call›", "‹call›",
			"‹arrVar›[if ‹bool› then 0 else 1.5]", "{ ‹simple›; ‹int› }",
		}},
		"call": {leaves: []string{"(fun a : a + ‹small›)(‹small›)"}},
		"float": {words("x y 0.25 3.0 0.0"), []string{
			"‹float› ‹op› ‹float›", "(‹number›) / (‹number›)", "(‹int›) ‹op› ‹float›", "‹float› ‹op› ‹intVar›", "Float(‹int›)", "-(‹float›)",
		}},
		"number": {leaves: words("‹int› ‹float›")},
		"bool": {[]string{"p", "q", "true", "‹intVar› ‹order› ‹small›", "i ‹order› j"}, []string{
			"‹int› ‹order› ‹int›", "‹number› ‹order› ‹number›", "‹bool› & ‹bool›", "‹bool› | ‹bool›", "‹bool› |\n  ‹bool›",
			"!(‹bool›)", "(‹any›) == (‹any›)", "‹str› != ‹str›",
		}},
		// Strings and arrays grow by a bounded amount, or a loop could double them.
		"str":   {words(`s t "x" ""`), []string{`‹str› + "é"`, `"<" + ‹str›`, "String(‹number›)"}},
		"arr":   {words("u v"), []string{"[‹int›, ‹int›, ‹any›]", "‹arrVar› + [‹int›]", "‹arrVar› + ()"}},
		"any":   {leaves: words("‹int› ‹float› ‹bool› ‹str› ‹arr› ‹arrVar› ‹dict› ‹dict› ()")},
		"error": {leaves: words(`"Oops" "TypeException" "OutOfBoundsException"`)},
		"simple": {leaves: []string{
			"‹intVar› = ‹int›", "‹intVar› = ‹int›", "a = a + 1", "b = b ‹op› ‹intVar›", "x = ‹float›", "y = ‹float›", "p = ‹bool›", "q = ‹bool›",
			"s = ‹str›", "t = ‹str›", "‹cell› = ‹int›", "‹cell› = ‹int›", "‹arrVar› = ‹arr›", "‹arrVar›[2] = ‹any›", `‹dict›["link"] = ‹any›`,
			`‹dict›["k" + String(i)] = ‹int›`, `‹dict› = {"n" : ‹int›, "m" : ‹int›, "link" : ‹any›}`, "‹dict› = ‹dict›", "print(‹any›)", "print(‹int›)",
			"‹intVar› = ‹call›", "‹call›",
		}},
		"risky": {leaves: []string{
			`Except("Oops", ‹str›)`, `if ‹bool› then Except(‹error›, "thrown")`, "a = unbound + 1", "b = late", "late = ‹int›",
			"a = ‹intVar› + ‹str›", "p = ‹bool› & ‹intVar›", "if ‹intVar› then a = 0", "p = s < ‹small›", "a(1)", "print(‹arrVar›[‹int›])",
			"‹arrVar›[i + j + 2] = ‹int›", `print(‹dict›["k1"])`, "b = Int(‹float›)", "a = Int(readline())", "a = Int(readline())", "s = readline()",
			"print(‹arrVar›[2][0])", "‹arrVar›[2][1] = ‹int›",
		}},
	}
}

// honeyBadgerErrors are the names of all that a risky statement can throw.
const honeyBadgerErrors = "Oops TypeException OutOfBoundsException ValueException KeyException EOFException"

type honeyBadger struct {
	dice
	grammar grammar
}

func honeyBadgerProgram(seed uint64) Program {
	g := honeyBadger{newDice(seed), honeyBadgerGrammar()}
	body := []string{honeyBadgerPrelude}
	body = append(body, g.functions()...)
	for range 5 + g.IntN(5) {
		body = append(body, g.statement("ijk", 3))
	}
	body = append(body, g.loop("ijk", 2), g.text("print(‹any›)"))
	if g.oneIn(4) {
		body = append(body, g.text(`(fun a : { ‹risky›; ‹risky› })(‹int›)`))
	}
	return Program{
		File: "generated.hnb", Text: block(append(body, "[a, b, c, x, p, s, u, d]")) + "\n", Input: g.lines(),
		Targets:    strings.Fields(`a b c i n x s u v d late u[0] u[1] v[0] v[2] d["n"] e["m"] d["link"]`),
		Conditions: []string{"a > b", "i == 1", "p", "u[0] < 5", "{ u[0] = 9; print(a); j != 1 }", "late > 0"},
		Expressions: []string{
			"a + b", "u", "f(1, u)", "g(2)", "down(3, 1)", "{ u[0] = 99; print(u); u }", `d["new"] = [d]`, "a = 77",
			"fresh = [1]", "unbound", `{ v[1] = 0; Except("Oops", "typed") }`, "readline()",
		},
		Assignments: []string{
			"a = 42", "b = a + 1", "p = !p", "u[0] = 17", "v = [8, 9, u]", `d["n"] = b`, `e["added"] = [1]`, "v[2] = v", "late = 5",
			"g = fun b : { u[1] = b; b + 1 }", "c = { u[1] = 6; 7 }",
		},
	}
}

func (g honeyBadger) text(form string) string { return g.expand(g.grammar, form, 2) }

func block(statements []string) string {
	return "{\n" + indent(strings.Join(statements, ";\n")) + "\n}"
}

// functions defines some, each of which may call those before it. Their
// parameters and assignments shadow the program's names.
func (g honeyBadger) functions() []string {
	var definitions []string
	define := func(text, call string) {
		definitions = append(definitions, text)
		g.grammar["call"] = rule{leaves: append(g.grammar["call"].leaves, call, call)}
	}
	define(g.text("g = fun b : ‹int›"), "g(‹int›)")
	define("f = fun a, v : "+block([]string{g.statement("k", 1), g.statement("", 1), g.text("‹int›")}), "f(‹intVar›, ‹arrVar›)")
	recursion := g.pick("down(n - 1, c + n) + 1", "down(n - 1, c * 3)", "down(n - 1, c) - down(n - 2, n)")
	step := block([]string{g.text(g.pick("‹cell› = c", "b = c", "print(n)")), recursion})
	define(g.text("down = fun n, c :\n  if n <= 0 then ‹intVar› else ")+step, "down(3, ‹intVar›)")
	definitions = append(definitions, g.text("fail = fun n : if n > 0 then 1 + fail(n - 1) else { ‹risky›; 0 }"))
	risky := g.grammar["risky"].leaves
	g.grammar["risky"] = rule{leaves: append(risky, "b = fail(0)", "b = fail(2)", "a = a + fail(3)")}
	return definitions
}

// statement nests at most depth deep. Its loops take their counters from free.
func (g honeyBadger) statement(free string, depth int) string {
	switch choice := g.IntN(10); {
	case choice == 0:
		return g.try(g.text("‹risky›"))
	case depth == 0 || choice < 4:
		return g.text("‹simple›")
	case choice == 4:
		return g.text("if ‹bool› then ") + g.body(free, depth)
	case choice == 5:
		return g.text("if ‹bool› then\n  ‹simple›\nelse ") + g.body(free, depth)
	case choice == 6 || free == "":
		return g.try(g.statement(free, depth-1), g.text("‹risky›"), g.text("‹simple›"))
	}
	return g.loop(free, depth)
}

func (g honeyBadger) body(free string, depth int, last ...string) string {
	var statements []string
	for range 1 + g.IntN(3) {
		statements = append(statements, g.statement(free, depth-1))
	}
	return block(append(statements, last...))
}

func (g honeyBadger) loop(free string, depth int) string {
	counter, free, passes := free[:1], free[1:], g.word("2 3 4 6")
	switch g.IntN(4) {
	case 0:
		return fmt.Sprintf("%[1]s = %[2]s;\nwhile %[1]s > 0 %[3]s", counter, passes, g.body(free, depth, counter+" = "+counter+" - 1"))
	case 1:
		return fmt.Sprintf("for (%[1]s = 0; %[1]s <= %[2]s; %[1]s = %[1]s + 1) %[3]s", counter, passes, g.text("‹simple›"))
	}
	return fmt.Sprintf("for (%[1]s = 0; %[1]s < %[2]s; %[1]s = %[1]s + 1) %[3]s", counter, passes, g.body(free, depth))
}

// try catches everything, but for a rare gap.
func (g honeyBadger) try(statements ...string) string {
	names := strings.Fields(honeyBadgerErrors)
	if g.oneIn(10) {
		gap := g.IntN(len(names))
		names = slices.Delete(names, gap, gap+1)
	}
	text := "try " + block(statements)
	for _, name := range names {
		text += fmt.Sprintf("\ncatch %q: %s", name, g.pick("b = b + 1", `print("caught")`, "()", "u[1] = a"))
	}
	return text
}
