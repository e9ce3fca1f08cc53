package reference

// Every grammar has a rule for a value of each type of variable, which edits use
// too. No rule stores a number that it has read, or unique numbers would repeat.
// Lists start with two items, and grids keep at least two.
var languages = []language{honeyBadger, bud, honu}

// valueRules gives the rule for a value of each type.
var valueRules = map[byte]string{'x': "number", 'a': "list", 'g': "grid", 'd': "dict", 'k': "key", 'b': "box"}

var honeyBadger = language{
	name: "honeybadger", file: "p.hnb",
	globals: []string{"x0", "x1", "a0", "a1", "g0", "d0"},
	grammar: grammar{
		"program": {`{
c = [0];
fresh = fun : {
c[0] = c[0] + 1;
c[0] + 10000
};
x0 = 0;
x1 = 1;
a0 = [<unique>, <unique>];
a1 = [0, <unique>];
g0 = [a0, [<unique>, 0]];
d0 = {"n" : <unique>, "m" : 0, "l" : a1};
<functions>
<statements>
<last>
}`},
		"last":      {"x0", "x0 = <number>", "<a>[0] = <number>", `Except("Last", "uncaught")`},
		"plain":     {"<self> = fun a1, x1, d0 : {\n<statements>\n<maybe throw>\nfresh()\n};"},
		"recursive": {"<self> = fun n, a1, x1 : {\n<statements>\nif n > 0 then <self>(n - 1, <list>, <number>) else fresh()\n};"},
		"maybe throw": {
			"x0;", "x0;",
			`if x1 == 1 then try { Except("Inner", "m") } catch "Inner": <a>[1] = <number>;`,
		},
		"fresh":  {"fresh()"},
		"small":  {"0", "1"},
		"number": {"<small>", "<unique>", "<unique>"},
		"field":  {`"n"`, `"m"`, `"o"`},
		"list":   {"<a>", "<a>", "[<number>, <number>]", "[0, 1]", "<a> + [<unique>]", "[<number>] + <a>", "<g>[<small>]", `<d>["l"]`},
		"grid":   {"[<list>, <list>]", "<g> + [<list>]", "[<g>[1], <g>[0]]"},
		"dict":   {"<d>", `{"l" : <list>, "n" : <number>}`},
		"call":   {"<f>(<list>, <number>, <dict>)", "<t>(2, <list>, <number>)"},
		"effect": {"<call>"},
		"simple": {
			"<x> = <number>;", "<x> = <x>;", "<x> = <a>[<small>];",
			"<a> = <list>;", "<a> = <list>;", "<a> = <a> + [<unique>];", "<g> = <grid>;", "<d> = <dict>;",
			"<a>[<small>] = <number>;", "<a>[<small>] = <unique>;", "<g>[<small>][<small>] = <number>;", "<g>[<small>] = <list>;",
			"<d>[<field>] = <number>;", "<d>[<field>] = 0;", `<d>["l"] = <list>;`, `<d>["l"][<small>] = <number>;`,
		},
		"calling": {"<call>;", "<x> = <call>;", "<a>[<small>] = <call>;"},
		"compound": {
			"<loop>", "<loop>",
			"if <x> > 0 then {\n<statements>\n};",
			"try {\n<statements>\n<a>[2] = <number>;\n<statements>\n} catch \"OutOfBoundsException\": {\n<statements>\n};",
			"try {\n(fun a0, x0 : {\n<no calls>\nExcept(\"Out\", \"m\")\n})(<list>, <number>)\n} catch \"Out\": {\n<statements>\n};",
		},
		"loop": {"for (<i> = 0; <i> < 2; <i> = <i> + 1) {\n<statements>\n<a>[<i>] = <number>;\n};"},
	},
}

// A function of Bud sees no globals, so it is passed one variable of each name.
var bud = language{
	name: "bud", file: "p.bud",
	globals: []string{"x0", "x1", "a0", "a1", "g0", "d0", "k0"},
	grammar: grammar{
		"program": {`function fresh(c)
c.insert(0, c.get(0) + 1)
c.get(0) + 10000
end
<functions>
c := {0: 0}
x0 := 0
x1 := 1
k0 := [0]
a0 := [<unique>, <unique>, <unique>]
a1 := [0, 0, <unique>]
g0 := [a0, [<unique>, 0]]
d0 := {"n": <unique>, [0]: 0, "l": a1}
<statements>
<last>`},
		"last":      {"x0", "x0 := <number>", "<a>.push(<number>)", "<a>.missing()"},
		"plain":     {"function <self>(c, a0, a1, g0, d0, k0, x0)\nx1 := <small>\n<statements>\nfresh(c)\nend"},
		"recursive": {"function <self>(n, c, a0, a1, g0, d0, k0, x0)\nx1 := <small>\n<statements>\nif n > 0\n<self>(n - 1, <arguments>)\nelse\nfresh(c)\nend\nend"},
		"arguments": {"c, <a>, <list>, <g>, <d>, <k>, <number>"},
		"fresh":     {"fresh(c)"},
		"small":     {"0", "1"},
		"number":    {"<small>", "<unique>", "<unique>"},
		"field":     {`"n"`, "<k>", "<k>", "<key>"},
		"key":       {"[0]", "[0, 1]", "[1]"},
		"list":      {"<a>", "<a>", "[<number>, <number>]", "[0, 1]", "<g>.get(<small>)", `<d>.get("l")`},
		"grid":      {"[<list>, <list>]", "[<g>.get(1), <g>.get(0)]"},
		"dict":      {"<d>", `{"l": <list>, <field>: <number>}`},
		"call":      {"<f>(<arguments>)", "<t>(2, <arguments>)"},
		"effect":    {"<call>", "<call>", "<a>.<take> * 0"},
		"take":      {"pop()", "pop_front()", "pop_front()", "remove(1)"},
		"put":       {"push(<number>)", "push(<unique>)", "push_front(<number>)"},
		"simple": {
			"<x> := <number>", "<x> := <x>", "<x> := <a>.count()",
			"<a> := <list>", "<a> := <list>", "<g> := <grid>", "<d> := <dict>", "<k> := <key>",
			"<a>.<put>", "<a>.<put>", "<a>.<take>", "<a>.<take>", "<g>.get(<small>).<put>", "<g>.get(<small>).<take>",
			"<g>.push(<list>)", "<g>.push_front(<list>)", "if <g>.count() > 2\n<g>.<take>\nend",
			"<d>.insert(<field>, <number>)", "<d>.insert(<field>, <number>)", "<d>.remove(<field>)", `<d>.insert("l", <list>)`,
			"<k>.push(1)", "<k>.pop()",
		},
		"calling":  {"<call>", "<x> := <call>", "<a>.push(<call>)"},
		"compound": {"<loop>", "<loop>", "if <x> > 0\n<statements>\nend"},
		"loop":     {"<i> := 0\nloop while <i> < 2\n<statements>\n<i> := <i> + 1\nend"},
	},
}

// The recorder cannot see a write in the step that ends a variable's scope, so a
// block of Honu ends in a read. A loop declares its variables first, so that
// nothing changes between entering their scope and assigning them.
var honu = language{
	name: "honu", file: "p.honu",
	globals: []string{"x0", "x1", "a0", "a1", "b0", "b1", "g0", "d0", "k0"},
	grammar: grammar{
		"program": {`#lang honu
struct box { v, w }
var c = box(0, 0);
function fresh() {
c.v = c.v + 1;
c.v + 10000
}
var closures = [function() { 0 }, function() { 1 }];
var x0 = 0;
var x1 = 1;
var k0 = [0];
var a0 = [<unique>, <unique>];
var a1 = [0, <unique>];
var b0 = box(<unique>, a0);
var b1 = box(0, a1);
var g0 = [b0, box(<unique>, [0, 1])];
var d0 = mutable_hash();
hash_update(d0, "b", b1);
<functions>
<statements>
<run closure>
<last>`},
		"last":      {"x0", "x0 = <number>", "<b>.v = <number>", "first([])"},
		"plain":     {"function <self>(a1, x1, b1) {\nvar <new x> = <small>;\nvar <new a> = <a>;\n<statements>\n<maybe closure>\nfresh()\n}"},
		"recursive": {"function <self>(n, a1, x1) {\n<statements>\n<maybe closure>\nif (n > 0) {\n<self>(n - 1, <list>, <number>)\n} else {\nfresh()\n}\n}"},
		"fresh":     {"fresh()"},
		"small":     {"0", "1"},
		"number":    {"<small>", "<unique>", "<unique>"},
		"field":     {`"n"`, "<k>", "<key>"},
		"key":       {"[0]", "[0, 1]", "[1]"},
		"list":      {"<a>", "[<number>, <number>]", "[0, 1]", "append(<a>, [<unique>])", "append([<number>], <a>)", "(<unique> :: <a>)", "(<number> :: rest(<a>))", "<b>.w"},
		"box":       {"<b>", "<b>", "box(<number>, <list>)", "first(<g>)", `hash_lookup(<d>, "b")`},
		"grid":      {"[<box>, <box>]", "(<box> :: <g>)", "append(rest(<g>), [<box>])"},
		"dict":      {"<d>"},
		"call":      {"<f>(<list>, <number>, <box>)", "<t>(2, <list>, <number>)"},
		"effect":    {"<call>", "<call>", "first(closures)()"},
		"simple": {
			"<x> = <number>;", "<x> = <number>;", "<x> = <x>;", "<x> = first(<a>);",
			"<a> = <list>;", "<a> = <list>;", "<a> = append(<a>, [<unique>]);", "<b> = <box>;", "<g> = <grid>;", "<k> = <key>;",
			"<b>.v = <number>;", "<b>.v = <unique>;", "<b>.w = <list>;",
			"hash_update(<d>, <field>, <number>);", "hash_update(<d>, <field>, <number>);", `hash_update(<d>, "b", <box>);`,
		},
		"calling":       {"<call>;", "<x> = <call>;", "<b>.v = <call>;", "<run closure>"},
		"run closure":   {"first(closures)();", "first(rest(closures))();"},
		"maybe closure": {"x0;", "<closure>", "<closure>"},
		"closure":       {"closures = (function() {\n<x> = <number>;\n<no calls>\n0\n}) :: closures;"},
		"compound":      {"<loop>", "<loop>", "when (<x> > 0) {\n<statements>\nx0\n};"},
		"loop":          {"for <i> in [0, 1] do {\nvar <new x> = <small>;\n<statements>\n<maybe closure>\n<maybe run>\nx0\n};", "for <i> in [0, 1] do {\nvar <new a> = <a>;\n<statements>\n<maybe closure>\n<maybe run>\nx0\n};"},
		"maybe run":     {"x0;", "<run closure>"},
	},
}
