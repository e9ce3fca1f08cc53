package generate

import (
	"fmt"
	"strings"
)

// A name always holds the same kind, so most operations succeed: a and b are
// exact, x is a float, s a string, u a list of numbers, p and q cells whose n is
// a number, h a hash, and o an object whose fields are numbers. Only loops and recursion bind i, j and n.
const honuPrelude = `#lang honu
struct cell { n, link }
macro swap() { (l:expression, r:expression) } {
  syntax({ var a = l; l = r;
    r = a })
}
macro sum() { (e:expression ...) } { syntax($ e + $ ... b) }
macro repeat(times) { n:number times { body ... } } { syntax(for i in n do { body ... }) }
macro counter() { name:identifier } { syntax(var a = 0; function name() { a += 1; a }) }
binary_operator mean 1.5 'left function(l, r) { (l + r) / 2 }
unary_operator doubled 3 postfix { var k = 2; n => n * k }
operator otherwise 0.4 'left function(l, r) { withSyntax l = l, r = r { syntax({ var b = l; if (b) b else r }) } }
var a = 1; var b = 2; var x = 0.5; var s = "s"; var i = 0; var j = 1; var n = 3;
var u = [3, 4];
var p = cell(5, u); var q = p;
var h = mutable_hash();
var kept = function() { 0 };
counter tick;
class Tally(step) {
  var total = step + 1
  add(n) { total = integer(total + n * step) % 1000; total }
  twice(n) { add(n);
    add(n) }
  adder() { n => add(n) }
  both() { values(total, step) }
}
var o = new Tally(2)`

func honuGrammar() grammar {
	words := strings.Fields
	return grammar{
		"place": {leaves: words("a b p.n q.n o.total")},
		"small": {leaves: words("0 1 2 3 7 100")},
		"order": {leaves: words("< <= > >= == !=")},
		"op":    {leaves: words("+ + - *")},
		"key":   {leaves: words(`i j "k" 'k s [i] u`)},
		"int": {words("‹place› ‹place› ‹small› i j n u[1] tick() kept() 4611686018427387903"), []string{
			"‹int› ‹op› ‹int›", "(‹int› ‹op› ‹int›)", "‹int› +\n  ‹int›", "(-‹int›)", "(‹int› / 3)", "length(‹list›)", "string_length(‹str›)", "‹call›", "‹call›",
			"(if (‹test›) ‹int› else ‹int›)", "(cond ‹test›: ‹int›,\n  i = 1: ‹int›, else: ‹int›)", "{ var a = ‹small›; ‹simple›; a }", "sum(‹int›, ‹int›)",
			"(‹int› mean ‹int›)", "(‹small› doubled)", "(fold a = ‹small›, j in ‹list› do a + ‹int›)", "hash_lookup(h, ‹key›, function() { ‹int› })", "(‹int› | sqr)",
			"(‹int› otherwise ‹int›)", "o->add(‹small›)", "new Tally(‹small›)->twice(i)", "o->adder()(j)", "{ var l, r = ‹two›; l - r }",
		}},
		"two": {[]string{"o->both()", "values(‹place›, ‹small›)"}, []string{
			"if (‹test›) values(‹int›, 1) else ‹two›", "fold a = 0, b = ‹small›, j in ‹list› do values(b, a + j)",
		}},
		"call": {leaves: []string{"(b => b + ‹small›)(‹small›)"}},
		"test": {[]string{"true", "(‹place› ‹order› ‹small›)", "(i ‹order› j)"}, []string{
			"((‹int›) ‹order› (‹int›))", "(‹test› and ‹test›)", "(‹test› || ‹test›)", "(not ‹test›)", "((‹any›) == (‹any›))", "cell?(p.link)",
		}},
		"str": {words(`s "x"`), []string{`string_append(‹str›, "é")`, `format("~a", i)`}},
		"list": {[]string{"u", "(0 to 3)"}, []string{
			"[‹int›, ‹int›]", "(‹int› :: u)", "[‹int›: i <- 3, j <- ‹list›, where ‹test›]", "((n => ‹int›) map [1, 2])", "(sqr map u)", "filter(n => ‹test›, u)",
		}},
		"any": {leaves: words("‹int› ‹test› ‹str› ‹list› p o x 'sym s[0] first")},
		// What is stored is cut down, or a loop could square it again and again.
		"stored": {leaves: []string{"integer(‹int›) % 1000", "integer(‹int›) % 1000 / 7"}},
		"simple": {leaves: []string{
			"‹place› = ‹stored›", "‹place› = ‹stored›", "‹place› += ‹small›", "x = x / 2 + ‹small›", "s = ‹str›", "u = [‹stored›, ‹stored›]", "swap(‹place›, ‹place›)",
			"p.link = ‹any›", "q = cell(‹stored›, p)", "hash_update(h, ‹key›, ‹stored›)", `printf("~v~n", ‹any›)`, "kept = function() { j + n }", "‹int›",
			"o = new Tally(‹small›)", "o->twice(‹small›)", "‹two›",
		}},
		"risky": {leaves: []string{
			"1 / (a - a)", "u[i + 2]", "p.missing", "first(5)", `error("thrown", ‹any›)`, "a(1)", "first map u", "hash_lookup(h, 99)", "late", `printf("~q")`,
			"o->missing()", "[o->both()]",
		}},
	}
}

type honu struct {
	dice
	grammar grammar
}

func honuProgram(seed uint64) Program {
	g := honu{newDice(seed), honuGrammar()}
	body := append([]string{honuPrelude}, g.functions()...)
	for range 7 + g.IntN(4) {
		body = append(body, g.statement(2))
	}
	if g.oneIn(5) {
		body = append(body, g.text("(function(n) { ‹simple›; ‹risky› })(‹int›)"))
	}
	body = append(body, g.text("var late = ‹int›"), g.loop(1), "[a, b, x, s, u, p]")
	return Program{
		File: "generated.honu", Text: strings.Join(body, ";\n") + "\n",
		Targets:     strings.Fields(`a b i n x s u p q h late u[0] p.n q.n p.link o o.total total h["k"] h[1] h['k]`),
		Conditions:  []string{"a > b", "i == 1", "p.n < 5", "{ p.n = 9; print(a); j != 1 }", "late > 0"},
		Expressions: []string{"a + b", "u", "f(1, p)", "tick()", "down(3, 1)", "{ swap(a, p.n); print(p); p }", "hash_update(h, 1, h)", "a = 77", "sqr map u", "1 mean a", "first([])", "o->twice(1)"},
		Assignments: []string{"a = 42", "b = a + 1", "p.n = 17", "u = [8, 2 ^ 70]", "q = cell(1, q)", `h["k"] = b`, "u[0] = 1", "o.step = 3", "total = 8", "kept = function() { length(sin map u) }"},
	}
}

func (g honu) text(form string) string { return g.expand(g.grammar, form, 2) }

// functions defines some, each of which may call those before it.
func (g honu) functions() (definitions []string) {
	define := func(text, call string) {
		definitions = append(definitions, text)
		g.grammar["call"] = rule{leaves: append(g.grammar["call"].leaves, call)}
	}
	define(g.expand(g.grammar, "g(b) { ‹int› }", 1), "g(‹int›)")
	define("function f(a, q) "+block([]string{g.expand(g.grammar, "‹simple›", 1), "kept = function() { a += 1; a }", "a + q.n"}), "f(‹small›, p)")
	recursion := g.pick("down(n - 1, b + n)", "1 + down(n - 1, b * 3)", "g(down(n - 1, b))")
	define("function down(n, b) {\n  if (n <= 0) b\n  else "+recursion+"\n}", "down(3, ‹place›)")
	return definitions
}

func (g honu) statement(depth int) string {
	switch choice := g.IntN(6); {
	case depth == 0 || choice < 2:
		return g.text("‹simple›")
	case choice == 2:
		return g.text("if (‹test›) ") + g.body(depth) + " else " + g.statement(depth-1)
	case choice == 3:
		return g.text("when (‹test›) ") + g.body(depth)
	}
	return g.loop(depth)
}

func (g honu) body(depth int) string {
	return block([]string{g.statement(depth - 1), g.statement(depth - 1)})
}

func (g honu) loop(depth int) string {
	if g.oneIn(5) {
		return fmt.Sprintf("{ var k = 0; while k < 3 { k += 1; %s } }", g.statement(depth-1))
	}
	return g.text(g.pick("for i = 0 to 3 do ", "for j in ‹list›, i in 4 do ", `for s in "aé" do `, "repeat 2 times ")) + g.body(depth)
}
