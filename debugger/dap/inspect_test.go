package dap

import (
	"strings"
	"testing"

	"github.com/google/go-dap"
)

func TestTheScopeChain(t *testing.T) {
	c := atLine(t, summing, 4)
	scopes := c.scopes(0)
	c.same("the scopes", []string{scopes[0].Name, scopes[1].Name}, []string{"add(total, i)", "program"})
	c.same("the call's", listed(c.variables(scopes[0].VariablesReference)), "total=0 i=1 sum=1")
	hidden := c.variable(scopes[1].VariablesReference, "total (shadowed)")
	c.same("the shadowed one", []string{hidden.Value, hidden.Type, hidden.EvaluateName}, []string{"0", "Int", ""})
	c.same("scopes of the program", len(c.scopes(1)), 1)
}

func TestADeepStackIsPaged(t *testing.T) {
	c := atLine(t, "{ down = fun n : if n > 0 then down(n - 1) else\n  0;\n down(12000) }", 2)
	page := c.stack(object{"startFrame": 12000, "levels": 20})
	c.same("the page", []any{page.TotalFrames, len(page.StackFrames), page.StackFrames[1].Name}, []any{12002, 2, "program"})
	c.same("past the end", c.stack(object{"startFrame": 20000}).StackFrames, []dap.StackFrame{})
	c.same("frames at once", len(c.stack(nil).StackFrames), maxFrames)

	scopes := c.scopes(0)
	folded := scopes[maxScopes-2]
	c.same("the scopes", []any{len(scopes), folded.Name, scopes[maxScopes-1].Name}, []any{maxScopes, "11,991 more calls", "program"})
	call := c.page(object{"variablesReference": folded.VariablesReference, "start": 490, "count": 1})[0]
	c.same("a folded call", call.Name+" "+listed(c.variables(call.VariablesReference)), "#500 n (shadowed)=500")
}

func TestVariablesArePaged(t *testing.T) {
	c := atLine(t, "{ a = [0]; for (i = 0; i < 11; i = i + 1) a = a + a; a[2047] = {\"k\": a};\n 0 }", 2)
	a := c.variable(c.scopes(0)[0].VariablesReference, "a")
	c.same("the length", a.IndexedVariables, 2048)
	last := c.page(object{"variablesReference": a.VariablesReference, "filter": "indexed", "start": 2046, "count": 100})
	c.same("the page", []any{len(last), last[0].Name}, []any{2, "[2046]"})
	field := c.variable(last[1].VariablesReference, `["k"]`)
	c.same("the field", []any{field.EvaluateName, field.VariablesReference}, []any{`a[2047]["k"]`, 0})
	c.has(field.Value, "(cycle)")
	c.same("named", len(c.page(object{"variablesReference": a.VariablesReference, "filter": "named"})), 0)

	ranges := c.variables(a.VariablesReference)
	c.same("unpaged", listed(ranges), "items 0 to 999= items 1000 to 1999= items 2000 to 2047=")
	c.call("setVariable", object{"variablesReference": ranges[2].VariablesReference, "name": "[2001]", "value": "9"})
	items := c.variables(ranges[2].VariablesReference)
	c.same("the last range", []any{len(items), listed(items[:2])}, []any{48, "[2000]=0 [2001]=9"})
}

func TestSetVariable(t *testing.T) {
	c := atLine(t, summing, 4)
	c.setBreakpoints()
	scopes := c.scopes(0)
	set := func(scope int, name, value string) object {
		return object{"variablesReference": scopes[scope].VariablesReference, "name": name, "value": value}
	}
	c.refused("setVariable", set(0, "sum", "nope"), "nope")
	c.same("the value", bodyOf[dap.SetVariableResponseBody](c, c.call("setVariable", set(0, "sum", "sum + 99"))).Value, "100")
	c.expect("invalidated")
	c.call("setVariable", set(1, "i (shadowed)", "5"))
	c.expect("invalidated")
	c.same("the call's", listed(c.variables(scopes[0].VariablesReference)), "total=0 i=1 sum=100")
	c.call("continue", nil)
	c.exits(0)
	c.same("the output", c.output["stdout"], "106\n")
}

func TestAContainerIsReadAgainAfterAnEdit(t *testing.T) {
	c := atLine(t, "{ d = {\"a\": 1};\n 0 }", 2)
	d, temporary := c.evaluate(object{"expression": "d"}), c.evaluate(object{"expression": "[d]"})
	c.enter(`set d["b"] = 2`)
	c.expect("invalidated")
	c.same("the fields", listed(c.variables(d.VariablesReference)), `["b"]=2 ["a"]=1`)
	c.refused("variables", object{"variablesReference": temporary.VariablesReference}, "stale")
}

func TestEvaluate(t *testing.T) {
	c := atLine(t, summing, 4)
	c.move("continue", "breakpoint", 4)
	outer := c.stack(nil).StackFrames[1].Id
	for _, context := range []string{"watch", "hover", "repl", ""} {
		got := c.evaluate(object{"expression": "[sum, add(1, 1)]", "context": context, "frameId": c.top().Id})
		c.same(context, listed(c.variables(got.VariablesReference)), "[0]=3 [1]=2")
		c.refused("evaluate", object{"expression": "sum", "context": context, "frameId": outer}, "sum")
	}
	c.refused("evaluate", object{"expression": "next", "context": "hover"}, "next")
	c.has(c.evaluate(object{"expression": ":when"}).Result, "step ")

	long := `"` + strings.Repeat("x", 2*resultWidth) + `"`
	c.has(c.evaluate(object{"expression": long}).Result, "…")
	c.same("a copy", c.evaluate(object{"expression": long, "context": "clipboard"}).Result, long)
	c.quiet()
}

func TestVariablesOfOneNameAreToldApart(t *testing.T) {
	const program = "#lang honu\nmacro inc() { v:identifier } { syntax({ var n = 100;\n v = v + n }) }\nvar n = 1;\ninc n"
	c := connect(t, "")
	c.path = strings.TrimSuffix(c.path, ".hnb") + ".honu"
	c.save(program)
	c.initialize(object{})
	c.call("launch", c.config(nil))
	c.setBreakpoints(object{"line": 3})
	c.move("configurationDone", "breakpoint", 3)
	c.same("the frame", c.top().Name, "program (in inc on line 5)")
	scope := c.scopes(0)[0].VariablesReference
	c.call("setVariable", object{"variablesReference": scope, "name": "n@1", "value": "7"})
	c.same("the variables", listed(c.variables(scope)), "n@1=7 n=100 (from inc on line 5)")
}
