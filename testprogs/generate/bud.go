package generate

import (
	"fmt"
	"strings"
)

// A name always holds the same kind, so most operations succeed: a and b are
// integers, x a real, p a Boolean, s a string, u and v lists, d and e maps, and
// w anything. Those lists start with two integers, and the list q comes and
// goes at both ends. Only loops and recursion assign i, j, k and n.
const budVariables = `b := 2
x := 0.5
p := true
s := "s"
w := 1 / 0
i := 0
j := 1
k := 2
v := u
e := d`

const budPrelude = `a := 1
n := 3
u := [3, 4]
q := [1, 1, 2]
d := {"n": 5, 7: 6, [1]: u}
` + budVariables + `
if false
  late := 0
end`

func budGrammar() grammar {
	words := strings.Fields
	return grammar{
		"intVar": {leaves: words("a b")},
		"list":   {leaves: words("u v")},
		"map":    {leaves: words("d e")},
		"small":  {leaves: words("0 1 2 3 7 -100")},
		"edge":   {leaves: words("4611686018427387903 -4611686018427387904 9223372036854775807 -9223372036854775808 2147483648")},
		"order":  {leaves: words("< <= > >= = !=")},
		"op":     {leaves: words("+ + - *")},
		"logic":  {leaves: words("and and or or xor")},
		"key":    {leaves: words(`i j "k" s p [i] [j,s]`)},
		"int": {words(`‹intVar› ‹intVar› ‹small› ‹small› i j k n ‹list›.get(0) ‹list›.get(1) ‹map›.get("n") ‹map›.get(7)`), []string{
			"‹int› + ‹int›", "‹intVar› ‹op› ‹small›", "(‹int› ‹op› ‹int›)", "(‹int› / 2)", "~(‹int›)", "(‹edge› & ‹int› & 1023)", "(‹int› >> 60)",
			"s.len()", "q.count()", "‹map›.count()", "(‹intVar› := ‹int› & 255)", "(‹bool› as Integer)", "‹call›", "‹call›",
			"(if ‹test›\n  ‹int›\nelse\n  ‹int›\nend)", "(loop\n  ‹intVar› + (break ‹int›)\nend)",
		}},
		"call": {leaves: []string{"sign(‹int›)"}},
		"real": {words("x 0.25 3.0 -0.0"), []string{"‹real› ‹op› ‹real›", "‹real› / (‹int›)", "‹intVar› ‹op› ‹real›", "(‹int› as Real)"}},
		"bool": {[]string{"p", "true", "(‹intVar› ‹order› ‹small›)", "(i ‹order› j)"}, []string{
			"(‹int› ‹order› ‹int›)", "(‹real› ‹order› ‹real›)", "(‹test› ‹logic› ‹test›)", "not (‹any›)", "(‹any› = ‹any›)", "(‹str› ‹order› ‹str›)",
		}},
		"test": {leaves: []string{"‹bool›", "‹bool›", "‹int› ‹order› ‹int›", "‹bool› ‹logic› ‹bool›", "‹any›", "q"}},
		// Strings grow by a bounded amount, or a loop could double them.
		"str": {words(`s "x" ""`), []string{`‹str› + "é"`, `"\t" * 2 + ‹str›`, "(‹real› as String)", `s.replace("x", "y")`}},
		"any": {leaves: []string{"‹int›", "‹real›", "‹bool›", "‹str›", "‹list›", "‹map›", "w", "q.pop()", "q.get(i)", "‹map›.get(‹key›)", "‹edge› ‹op› ‹int›"}},
		// What is stored holds no container, so that nothing is cyclic.
		"item": {leaves: []string{"‹int›", "‹small›", "‹real›", "‹str›", "[‹int›]"}},
		"simple": {leaves: []string{
			"‹intVar› := ‹int› & 4095", "‹intVar› := (‹int›) / 7", "a := a + 1", "x := ‹real›", "p := ‹bool›", "s := ‹str›", "w := ‹any›",
			"‹list› := [‹int›, ‹int›]", "‹list› := ‹list›", "‹list›.push(‹item›)", "‹list›.push_front(‹small›)", "‹list›.remove(2)",
			"q.push(‹item›)", "q.push_front(‹item›)", "q.pop_front()", "q.remove(j)", `‹map›.insert("n", ‹int› & 63)`, "‹map›.insert([‹key›, 0], ‹item›)",
			"‹map›.remove([‹key›, 0])", `‹map› := {"n": ‹small›, 7: ‹int›, [1]: ‹list›}`, "print(‹any›)", "print(‹int›)", "w := readline()", "‹call›",
		}},
		"risky": {leaves: []string{
			"a := w + 1", "p := s < ‹small›", "q.get(x)", "‹map›.insert(x, 1)", "s.pop()", "sign()", "b := 1 << -1", "b := s as Integer", "print(w)",
		}},
	}
}

type bud struct {
	dice
	grammar grammar
}

func budProgram(seed uint64) Program {
	g := bud{newDice(seed), budGrammar()}
	body := append([]string{budPrelude}, g.functions()...)
	for range 6 + g.IntN(5) {
		body = append(body, g.statement("ijk", 3))
	}
	body = append(body, g.text("late := ‹int›"), g.loop("ijk", 2), g.text("print(‹any›)"))
	if g.oneIn(5) {
		body = append(body, "fail(2, u, q, d)")
	}
	return Program{
		File: "generated.bud", Text: strings.Join(append(body, "[a, b, x, p, s, u, q, d]"), "\n") + "\n", Input: g.lines(),
		Targets:    append(strings.Fields(`a b i n x s w u v q d late u[0] u[1] v[2] q[0] q[1] q[3] d["n"] e[7] d[[1]]`), "d[[0, 0]]"),
		Conditions: []string{"a > b", "i = 1", "p", "q", "u.get(0) < 5", "u.push(9) and print(a) or j != 1"},
		Expressions: []string{
			"sign(-4)", "g(2, [1, 2], [], {\"n\": 1, 7: 2})", "a + n", "u", "[u.push_front(99), print(u), u]", "q.pop_front()", "d.remove(7)",
			`d.insert("new", [d])`, "a := 77", "fresh := [1]", "[q.remove(1), Void + 1]", "readline()",
		},
		Assignments: []string{
			"a = 42", "b := a + 1", "p = not p", "u[0] = 17", "v = [8, 9, u]", `d["n"] = b`, `e["added"] = [1]`, "q[0] = 4", "late = 5",
			"b = q.push_front(6)",
		},
	}
}

func (g bud) text(form string) string { return g.expand(g.grammar, form, 2) }

func closed(header string, lines ...string) string {
	return header + "\n" + indent(strings.Join(lines, "\n")) + "\nend"
}

// functions declares some, each of which may call those before it. Each has
// the names that the debugger's expressions use.
func (g bud) functions() []string {
	declare := func(name, first, rest string, lines ...string) string {
		return closed(fmt.Sprintf("function %s(%s, u, q, d)", name, first), append([]string{rest, budVariables}, lines...)...)
	}
	allow := func(call string) { g.grammar["call"] = rule{leaves: append(g.grammar["call"].leaves, call, call)} }
	all := []string{closed("function sign(a)", "n := u := q := d := 0", closed("if a < 0", "return -1"), "(a > 0) as Integer")}
	all = append(all, declare("g", "a", "n := 1", g.statement("k", 1), g.text("‹int› & 255")))
	allow("g(‹small›, ‹list›, q, ‹map›)")
	recursion := g.pick("this(n - 1, u, q, d) + 1", "down(n - 1, v, q, e)", "this(n - 1, u, q, d) - down(n - 2, u, q, d)")
	all = append(all, declare("down", "n", "a := n", closed("if n <= 0\n  b\nelse", g.pick("q.push(n)", "q.pop_front()", "print(n)"), recursion)))
	allow("down(2, ‹list›, q, ‹map›)")
	return append(all, declare("fail", "n", "a := n", closed("if n > 0", "return 1 + fail(n - 1, u, q, d)"), g.text("‹risky›"), "0"))
}

// statement nests at most depth deep. Its loops take their counters from free.
func (g bud) statement(free string, depth int) string {
	switch choice := g.IntN(10); {
	case depth == 0 || choice < 4:
		return g.text("‹simple›")
	case choice == 4:
		return closed(g.text("if ‹test›"), g.body(free, depth)...)
	case choice == 5 || free == "":
		return closed(g.text("if ‹test›\n  ‹simple›\nelse if ‹test›\n  ‹simple›\nelse"), g.body(free, depth)...)
	}
	return g.loop(free, depth)
}

func (g bud) body(free string, depth int) []string {
	var lines []string
	for range 1 + g.IntN(3) {
		lines = append(lines, g.statement(free, depth-1))
	}
	return lines
}

func (g bud) loop(free string, depth int) string {
	counter, passes := free[:1], g.word("2 3 4 6")
	body := g.body(free[1:], depth)
	if g.oneIn(2) {
		exit := g.pick("continue", "break", "break ‹int›", "continue #"+counter, "break #"+counter+" ‹str›")
		body = append(body, closed(g.text("if ‹bool›"), g.text(exit)), g.text("‹simple›"))
	}
	header := g.pick("while @ > 0", "until @ = 0", "", "for @ := 0 to $", "for @ := $ down to 1 inclusive", "for @ := 0 to $ + 1 step sign(1) + 1")
	setup := ""
	if !strings.HasPrefix(header, "for") {
		setup, body = counter+" := "+passes+"\n", append([]string{counter + " := " + counter + " - 1"}, body...)
	}
	if header == "" {
		body = append([]string{closed("if not "+counter, "break")}, body...)
	}
	loop := closed("loop #"+counter+" "+strings.NewReplacer("@", counter, "$", passes).Replace(header), body...)
	if g.oneIn(3) {
		loop = "w := (" + loop + ")"
	}
	return setup + loop
}
