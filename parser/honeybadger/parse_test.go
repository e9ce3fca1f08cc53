package honeybadger

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"hbdbg/parser"
)

func source(text string) *parser.Source { return parser.NewSource("t.hnb", text) }

// show prints a tree with every node in parentheses and @ before each statement.
func show(n parser.Node) string {
	var head string
	switch n := n.(type) {
	case *parser.Literal:
		return showConstant(n.Value)
	case *parser.Name:
		return n.Var.Name
	case *parser.Statement:
		return "@" + show(n.Inner)
	case *parser.Assign:
		head = "= " + n.Var.Name
	case *parser.Apply:
		head = n.Op.String()
	case *parser.Function:
		head = "fun:" + n.Name
		for _, param := range n.Params {
			head += " " + param.Name
		}
	case *parser.Try:
		head = "try"
		for _, c := range n.Catches {
			head += ":" + c.Name
		}
	default:
		head = strings.ToLower(strings.TrimPrefix(fmt.Sprintf("%T", n), "*parser."))
	}
	for _, child := range parser.Children(n) {
		head += " " + show(child)
	}
	return "(" + head + ")"
}

func showConstant(c parser.Constant) string {
	switch c := c.(type) {
	case parser.Unit:
		return "()"
	case parser.String:
		return fmt.Sprintf("%q", c)
	case parser.Float:
		return fmt.Sprintf("%gf", c)
	}
	return fmt.Sprint(c)
}

var treeTests = []struct{ text, want string }{
	{"", "(block)"},
	{"// nothing", "(block)"},
	{"#!/usr/bin/env hbdbg\n1", "@1"},
	{"1\u00a0+\u20032", "@(+ 1 2)"},
	{`[010, 1.5, .5, true, false, (), ( ), "", "a\n//é` + "\n\",]", `@(array 10 1.5f 0.5f true false () () "" "a\\n//é\n")`},
	{"4611686018427387903", "@4611686018427387903"},
	{"a | b & c == d + e * -f", "@(| a (& b (== c (+ d (* e (negate f))))))"},
	{"a / b * c - d + e < f != g", "@(!= (< (+ (- (* (/ a b) c) d) e) f) g)"},
	{"a<=b>=c>d", "@(> (>= (<= a b) c) d)"},
	{"a--1<-2", "@(< (- a (negate 1)) (negate 2))"},
	{"(a + b) * c", "@(* (group (+ a b)) c)"},
	{"!a == not ~-b[0]", "@(== (! a) (! (~ (negate (index b 0)))))"},
	{"not(x)", "@(! (group x))"},
	{"{not(x); not = 1}", "(block @(call not x) @(= not 1))"},
	{"fun a, not : not", "@(fun: a not @not)"},
	{"f(1, 2,)()[i]", "@(index (call (call f 1 2)) i)"},
	{`d["k"][("k")]["k" + x]`, `@(index (index (field d "k") (group "k")) (+ "k" x))`},
	{"x = y = 1 + z = 2 + 3", "@(= x (= y (+ 1 (= z (+ 2 3)))))"},
	{`a[0][1] = d["k"] = 2`, `@(store-index (index a 0) 1 (store-field d "k" 2))`},
	{"{}", "@(dict:)"},
	{`{"a" : 1, "b" : {"a"},}`, `@(dict:a,b 1 (block @"a"))`},
	{"{a; {b}; {c}[0];}", "(block @a (block @b) @(index (block @c) 0))"},
	{"if a then if b then 1else 2", "@(if a @(if b @1 @2))"},
	{"if a then {1} else if b then 2 else if c then 3", "@(if a (block @1) @(if b @2 @(if c @3)))"},
	{"1 * if a then 1 else 2 + 3", "@(* 1 (if a @1 @(+ 2 3)))"},
	{"while a {b} + 1", "@(+ (loop @a (block @b)) 1)"},
	{"for (a; b; c) d + 1", "@(loop @a @b @c @(+ d 1))"},
	{"f = fun a, b, : fun : {a}", "@(= f (fun:f a b @(fun: (block @a))))"},
	{"f = g = (fun : 1)", "@(= f (= g (group (fun:g @1))))"},
	{`d["f"] = fun : {"g" : fun : 1}`, `@(store-field d "f" (fun:f @(dict:g (fun:g @1))))`},
	{`try {a} catch "A": try {b} catch B: 1 catch Int: {2}`, "@(try:A (block @a) @(try:B:Int (block @b) @1 (block @2)))"},
	{`[Except("m"), Except("E", 1), Except(E, 2), Except(e)]`, `@(array (throw:RuntimeException "m") (throw:E 1) (throw:E 2) (throw:RuntimeException e))`},
	{"print(len(readline()))", "@(print (len (readline)))"},
	{"Int(Float(Bool(String(Arr(Top(x))))))", "@(Int (Float (Bool (String (Arr (Top x))))))"},
	{`Record["a" : Int, "b" : Record[],](x)`, "@(Record x)"},
	{"{return = 1; elif = return; elif}", "(block @(= return 1) @(= elif return) @elif)"},
}

func TestTrees(t *testing.T) {
	for _, test := range treeTests {
		program, err := Parse(source(test.text))
		if err != nil {
			t.Errorf("%s: %v", test.text, err)
		} else if got := show(program.Body); got != test.want {
			t.Errorf("%s:\n got %s\nwant %s", test.text, got, test.want)
		}
	}
}

func mustParse(t testing.TB, src *parser.Source) *parser.Function {
	t.Helper()
	program, err := Parse(src)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func walk(n parser.Node, visit func(parser.Node)) {
	visit(n)
	for _, child := range parser.Children(n) {
		walk(child, visit)
	}
}

var borrowed = regexp.MustCompile(`^@|fun:\w*`)

// shape is show without what a node owes to its surroundings.
func shape(n parser.Node) string { return borrowed.ReplaceAllString(show(n), "") }

// A node's span is right if its text alone parses to the same tree.
func TestSpansCoverExactlyTheirNodes(t *testing.T) {
	for _, test := range treeTests[2:] {
		src := source(test.text)
		program := mustParse(t, src)
		walk(program.Body, func(n parser.Node) {
			text := src.Slice(n.Extent())
			again, err := ParseExpression(source(text), program)
			if err != nil || text != strings.TrimSpace(text) {
				t.Fatalf("%s: span %q: %v", test.text, text, err)
			}
			if got, want := shape(again.Body), shape(n); got != want {
				t.Errorf("%s: span %q is %s, want %s", test.text, text, got, want)
			}
		})
	}
}

func TestOneVariablePerName(t *testing.T) {
	variables := map[*parser.Variable]bool{}
	walk(mustParse(t, source("x = fun x, y : x + y")), func(n parser.Node) {
		switch n := n.(type) {
		case *parser.Name:
			variables[n.Var] = true
		case *parser.Assign:
			variables[n.Var] = true
		case *parser.Function:
			for _, param := range n.Params {
				variables[param] = true
			}
		}
	})
	if len(variables) != 2 {
		t.Errorf("got %d variables, want 2", len(variables))
	}
}

func TestExpressionReadsNotAsItsProgramDoes(t *testing.T) {
	for program, want := range map[string]string{
		"not true":    "@(! (group x))",
		"{ not = 1 }": "@(call not x)",
		"fun not : 1": "@(call not x)",
	} {
		got, err := ParseExpression(source("not(x)"), mustParse(t, source(program)))
		if err != nil {
			t.Fatal(err)
		}
		if show(got.Body) != want {
			t.Errorf("in %s: got %s, want %s", program, show(got.Body), want)
		}
	}
}
