package dap

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAProgramRunsToItsEnd(t *testing.T) {
	for _, order := range [][]string{{"launch", "configurationDone"}, {"configurationDone", "launch"}} {
		c := connect(t, summing)
		c.initialize(nil)
		c.call(order[0], c.config(nil))
		c.quiet()
		c.call(order[1], c.config(nil))
		c.exits(0)
		c.same("the output", c.output, map[string]string{"stdout": "21\n", "console": "finished: 21\n"})
		c.call("disconnect", nil)
		c.same("the error", <-c.served, nil)
	}
}

func TestABadLaunchFailsAndCanBeRetried(t *testing.T) {
	c := connect(t, "{\n  x = (1 + ;\n}\n")
	c.refused("launch", c.config(nil), c.path+":2:12: ")
	c.has(c.output["stderr"], "x = (1 + ;")
	c.refused("launch", nil, `needs "program"`)
	c.refused("launch", object{"program": c.path + ".gone"}, ".gone")
	c.save(summing)
	c.refused("launch", c.config(object{"input": c.path + ".in"}), "input: ")
	c.refused("launch", c.config(object{"lang": "cobol"}), "cobol")
	c.call("launch", c.config(nil))
}

func TestInputComesFromAFile(t *testing.T) {
	input := filepath.Join(t.TempDir(), "input")
	if err := os.WriteFile(input, []byte("one\r\ntwo"), 0o600); err != nil {
		t.Fatal(err)
	}
	c := launched(t, asking, object{"input": input})
	c.call("configurationDone", nil)
	c.exits(0)
	c.same("the output", c.output["stdout"], "got one\n")
	c.has(c.output["console"], "two")
}

func TestNoDebugNeverStops(t *testing.T) {
	c := launched(t, throwing, object{"noDebug": true, "stopOnEntry": true, "stopOnExit": true})
	c.same("verified", c.setBreakpoints(object{"line": 2})[0].Verified, false)
	c.call("setExceptionBreakpoints", object{"filters": []string{"all", "uncaught"}})
	c.call("configurationDone", nil)
	c.exits(1)
	c.has(c.output["stderr"], "uncaught Fatal: no luck")
}

func TestRestartLoadsTheSavedFile(t *testing.T) {
	c := atLine(t, summing, 10)
	c.enter("display total + 1")
	c.save("// a new line\n" + strings.Replace(summing, "6", "3", 1))
	moved := c.setBreakpoints(object{"line": 11})[0]
	c.same("the breakpoint", []any{moved.Verified, moved.Line}, []any{true, 11})

	c.call("restart", nil)
	c.expect("continued")
	c.stopsAt("breakpoint", 11)
	c.has(c.output["console"], "total + 1 = 7")

	c.call("restart", object{"arguments": c.config(object{"stopOnEntry": true})})
	c.expect("continued")
	c.stopsAt("entry", 3)
}

func TestRestartWhileRunning(t *testing.T) {
	c := whileRunning(t)
	c.save("{ 1 + }")
	c.refused("restart", nil, ":1:7: ")
	c.stops("pause")
	c.is("turns > 0", "true")

	c.call("continue", nil)
	c.save(summing)
	c.call("restart", nil)
	c.expect("continued")
	c.exits(0)
}

func TestTerminateWhileRunning(t *testing.T) {
	c := whileRunning(t)
	c.call("terminate", nil)
	c.expect("terminated")
	c.refused("continue", nil, "terminated")
	c.call("disconnect", nil)
}

func TestDisconnectWhileRunning(t *testing.T) {
	c := whileRunning(t)
	c.call("disconnect", nil)
	c.same("the error", <-c.served, nil)
}
