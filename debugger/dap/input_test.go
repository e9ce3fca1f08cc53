package dap

import (
	"strings"
	"testing"

	"github.com/google/go-dap"
)

const echoing = `{
  n = 1;
  while true {
    print("[" + readline() + "]") }
}
`

func TestPlainInputIsTheLineAsTyped(t *testing.T) {
	c := launched(t, echoing, object{"plainInput": true})
	c.same("the first stop keeps the focus", c.move("configurationDone", "input", 4).PreserveFocusHint, false)
	want := ""
	for _, line := range []string{"5", "n", "quit", "eof", "input 1", "", "  x = 1 ", " :n", "é\t😀"} {
		c.same("the reply", c.enter(line), "")
		c.expect("continued")
		c.same("the focus is kept", c.stops("input").PreserveFocusHint, true)
		want += "[" + line + "]\n"
	}
	c.enterMove("one\r\ntwo\n", "input", 4)
	c.enterMove(":input :-)", "input", 4)
	c.enterMove(":input", "input", 4)
	c.same("the output", c.output["stdout"], want+"[one]\n[two]\n[:-)]\n[]\n")
	c.same("the prompts", strings.Count(c.output["console"], "`:eof`"), 3)
}

func TestCommandsWhilePlainInputIsAwaited(t *testing.T) {
	c := launched(t, echoing, object{"plainInput": true})
	c.move("configurationDone", "input", 4)
	old := c.top().Id
	c.enterMove("a", "input", 4)
	c.same("n, asked in the frame still shown", c.evaluate(object{"expression": ":p n", "context": "repl", "frameId": old}).Result, "1")
	c.is("n", "1")
	for text, want := range map[string]int{"n": 0, ":eo": 1} {
		m := c.call("completions", object{"text": text, "column": len(text) + 1})
		c.same("the completions of "+text, len(bodyOf[dap.CompletionsResponseBody](c, m).Targets), want)
	}
	c.enterMove(":goto 0", "entry", 2)
	c.enterMove("next", "step", 3)
	c.move("continue", "input", 4)
	c.enterMove(":eof", "exception", 4)
}
