package dap

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-dap"
)

const counting = "{\n  a = 1;\n  a = a + 1;\n  a = a + 1;\n  a\n}\n"

func TestARecordingOpensAtItsMoment(t *testing.T) {
	recording := filepath.Join(t.TempDir(), "sent.hbrec")
	sender := atLine(t, counting, 3)
	sender.has(sender.enter("save "+recording), "saved")
	if err := os.Remove(sender.path); err != nil {
		t.Fatal(err)
	}

	c := connect(t, "")
	c.initialize(nil)
	c.call("launch", object{"program": recording})
	c.same("the recording's breakpoint", c.breakpointEvent("new").Line, 3)
	c.call("configurationDone", nil)
	c.stopsAt("step", 3)
	c.is("a", "1")

	source := c.top().Source
	c.same("the path", source.Path, "")
	text := bodyOf[dap.SourceResponseBody](c, c.call("source", object{"source": source, "sourceReference": source.SourceReference}))
	c.same("the text", text.Content, counting)
	placed := c.set("setBreakpoints", object{"source": source, "breakpoints": []object{{"line": 5}}})
	c.same("verified", placed[0].Verified, true)
	c.move("continue", "breakpoint", 5)
}

func TestOpeningARecordingCanBeGivenUp(t *testing.T) {
	c := connect(t, `{"format": "hbdbg recording", "version": 1, "name": "p.hnb", "language": "honeybadger",
		"source": ["while true { 1 }"], "steps": 9000000000000000, "step": 0,
		"digest": "sha256:e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"}`)
	c.initialize(nil)
	launch := c.send("launch", c.config(nil))
	cancel := c.send("cancel", object{"requestId": launch})
	c.same("the message", c.response(launch).Message, "cancelled")
	c.response(cancel)
	launch = c.send("launch", c.config(nil))
	disconnect := c.send("disconnect", nil)
	c.has(c.response(launch).Message, "interrupted")
	c.response(disconnect)
}
