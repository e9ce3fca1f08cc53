package dap

import "testing"

func TestQuestionsAreAnsweredInTheConsole(t *testing.T) {
	c := atEntry(t, summing)
	c.has(c.enter("hits 3 if i > 5 print total"), "total = 15\n1 hit, to the end of the run")
	c.has(c.enter("calls"), "add(15, 6) → 21\n6 calls, to the end of the run")
	c.has(c.enter("profile"), "add      6 calls")
	c.has(c.enter("bindings"), "0 suspects, to the end of the run")
	c.quiet()
	c.same("the output", c.output["stdout"], "")

	c = atEntry(t, throwing)
	c.has(c.enter("throws"), "line 3  OutOfBoundsException")
	c.quiet()
}

func TestWhyNotGoesToTheDecision(t *testing.T) {
	c := atEntry(t, "{ stock = 9;\n  if stock < 5 then\n    print(\"low\");\n  stock }")
	c.has(c.enter("whynot 3"), "line 3 has not been reached yet")
	c.enterMove("until 4", "step", 4)
	c.enterMove("whynot 3", "decision", 2)
	c.has(c.output["console"], "line 3 did not run: `stock < 5` was false (`stock` is 9)")
}
