package dap

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-dap"
)

// patience bounds the wait for a message that a fault may have lost.
const patience = 30 * time.Second

// object is the JSON of a request's arguments.
type object = map[string]any

type message struct {
	Seq        int
	Type       string
	Event      string
	RequestSeq int `json:"request_seq"`
	Success    bool
	Message    string
	Body       json.RawMessage
}

// A client plays an editor, over pipes to a server in this process.
type client struct {
	testing.TB
	path     string // of the program
	in       *io.PipeWriter
	messages chan message
	served   chan error

	seq, lastSeq int
	events       []message         // received and not yet expected, other than output
	output       map[string]string // by category
	outputEvents int
}

func connect(t testing.TB, program string) *client {
	t.Helper()
	return connectThrough(t, program, func(w io.Writer) io.Writer { return w })
}

// connectThrough has the server write to what wrap makes of the pipe.
func connectThrough(t testing.TB, program string, wrap func(io.Writer) io.Writer) *client {
	t.Helper()
	serverIn, in := io.Pipe()
	out, serverOut := io.Pipe()
	c := &client{
		TB: t, path: filepath.Join(t.TempDir(), "my prog.hnb"), in: in,
		messages: make(chan message), served: make(chan error, 1), output: map[string]string{},
	}
	c.save(program)
	go func() {
		c.served <- Serve(serverIn, wrap(serverOut))
		serverOut.Close()
	}()
	go func() {
		defer close(c.messages)
		for r := bufio.NewReader(out); ; {
			content, err := dap.ReadBaseMessage(r)
			var m message
			if err != nil || json.Unmarshal(content, &m) != nil {
				return
			}
			c.messages <- m
		}
	}()
	t.Cleanup(func() {
		in.Close()
		for range c.messages {
		}
	})
	return c
}

// launched has done all but configurationDone.
func launched(t testing.TB, program string, config object) *client {
	t.Helper()
	c := connect(t, program)
	c.initialize(object{"supportsInvalidatedEvent": true, "supportsVariableType": true})
	c.call("launch", c.config(config))
	return c
}

func atEntry(t *testing.T, program string) *client {
	t.Helper()
	c := launched(t, program, object{"stopOnEntry": true})
	c.call("configurationDone", nil)
	c.stops("entry")
	return c
}

func atLine(t *testing.T, program string, line int) *client {
	t.Helper()
	c := launched(t, program, nil)
	c.setBreakpoints(object{"line": line})
	c.move("configurationDone", "breakpoint", line)
	return c
}

func (c *client) save(program string) {
	c.Helper()
	if err := os.WriteFile(c.path, []byte(program), 0o600); err != nil {
		c.Fatal(err)
	}
}

func (c *client) initialize(args object) {
	c.Helper()
	c.call("initialize", args)
	if args["clientID"] == helixHello["clientID"] {
		c.same("the thread of the stop that wakes Helix", c.stops("launch").ThreadId, 0)
	}
	c.expect("initialized")
}

func (c *client) config(more object) object {
	config := object{"program": c.path}
	for key, value := range more {
		config[key] = value
	}
	return config
}

func (c *client) send(command string, args any) int {
	c.Helper()
	c.seq++
	content, err := json.Marshal(object{"seq": c.seq, "type": "request", "command": command, "arguments": args})
	if err == nil {
		err = dap.WriteBaseMessage(c.in, content)
	}
	if err != nil {
		c.Fatal(err)
	}
	return c.seq
}

// receive reads one message, and files it if it is an event.
func (c *client) receive() (m message) {
	c.Helper()
	select {
	case m = <-c.messages:
	case <-time.After(patience):
	}
	if c.lastSeq++; m.Seq != c.lastSeq {
		c.Fatalf("want message %d, got %+v; the console has %q", c.lastSeq, m, c.output["console"])
	}
	if m.Event == "output" {
		body := bodyOf[dap.OutputEventBody](c, m)
		c.output[body.Category] += body.Output
		c.outputEvents++
	} else if m.Type == "event" {
		c.events = append(c.events, m)
	}
	return m
}

// response fails if anything but the start of a move is told before it.
func (c *client) response(seq int) message {
	c.Helper()
	for {
		m := c.receive()
		if m.Type == "response" && m.RequestSeq == seq {
			return m
		}
		if m.Type == "response" || m.Event == "stopped" {
			c.Fatalf("before the response to request %d came %s%s %s", seq, m.Event, m.Message, m.Body)
		}
	}
}

func (c *client) call(command string, args any) message {
	c.Helper()
	m := c.response(c.send(command, args))
	if !m.Success {
		c.Fatalf("%s %v: %s", command, args, m.Message)
	}
	return m
}

func (c *client) refused(command string, args any, why string) {
	c.Helper()
	m := c.response(c.send(command, args))
	if m.Success || !strings.Contains(m.Message, why) || bodyOf[dap.ErrorResponseBody](c, m).Error.Format != m.Message {
		c.Fatalf("%s %v: got %q %s, want an error with %q", command, args, m.Message, m.Body, why)
	}
}

func bodyOf[B any](c *client, m message) (body B) {
	c.Helper()
	if err := json.Unmarshal(m.Body, &body); err != nil {
		c.Fatal(err)
	}
	return body
}

// expect requires the next event, output aside, to be the one named.
func (c *client) expect(name string) message {
	c.Helper()
	for len(c.events) == 0 {
		c.receive()
	}
	m := c.events[0]
	if c.events = c.events[1:]; m.Event != name {
		c.Fatalf("got the event %s %s, want %s", m.Event, m.Body, name)
	}
	return m
}

// quiet requires that no event is due.
func (c *client) quiet() {
	c.Helper()
	if c.call("threads", nil); len(c.events) > 0 {
		c.Fatalf("unexpected event %s %s", c.events[0].Event, c.events[0].Body)
	}
}

func (c *client) stops(reason string) dap.StoppedEventBody {
	c.Helper()
	body := bodyOf[dap.StoppedEventBody](c, c.expect("stopped"))
	c.same("the reason", body.Reason, reason)
	return body
}

func (c *client) stopsAt(reason string, line int) dap.StoppedEventBody {
	c.Helper()
	body := c.stops(reason)
	c.same("the line", c.top().Line, line)
	return body
}

func (c *client) move(command, reason string, line int) dap.StoppedEventBody {
	c.Helper()
	c.call(command, object{"threadId": threadID})
	return c.stopsAt(reason, line)
}

func (c *client) exits(code int) {
	c.Helper()
	c.same("the exit code", bodyOf[dap.ExitedEventBody](c, c.expect("exited")).ExitCode, code)
	c.expect("terminated")
}

func (c *client) breakpointEvent(reason string) dap.Breakpoint {
	c.Helper()
	body := bodyOf[dap.BreakpointEventBody](c, c.expect("breakpoint"))
	c.same("the event's reason", body.Reason, reason)
	return body.Breakpoint
}

func (c *client) awaitOutput(category, text string) {
	c.Helper()
	for !strings.Contains(c.output[category], text) {
		c.receive()
	}
}

func (c *client) same(what string, got, want any) {
	c.Helper()
	if !reflect.DeepEqual(got, want) {
		c.Fatalf("%s: got %#v, want %#v", what, got, want)
	}
}

func (c *client) has(text, part string) {
	c.Helper()
	if !strings.Contains(text, part) {
		c.Fatalf("want %q in %q", part, text)
	}
}

func (c *client) set(command string, args object) []dap.Breakpoint {
	c.Helper()
	return bodyOf[dap.SetBreakpointsResponseBody](c, c.call(command, args)).Breakpoints
}

func (c *client) setBreakpoints(list ...object) []dap.Breakpoint {
	c.Helper()
	return c.set("setBreakpoints", object{"source": object{"path": c.path}, "breakpoints": list})
}

func (c *client) stack(args object) dap.StackTraceResponseBody {
	c.Helper()
	return bodyOf[dap.StackTraceResponseBody](c, c.call("stackTrace", args))
}

func (c *client) top() dap.StackFrame {
	c.Helper()
	return c.stack(object{"levels": 1}).StackFrames[0]
}

func (c *client) scopes(frame int) []dap.Scope {
	c.Helper()
	id := c.stack(object{"startFrame": frame, "levels": 1}).StackFrames[0].Id
	return bodyOf[dap.ScopesResponseBody](c, c.call("scopes", object{"frameId": id})).Scopes
}

func (c *client) page(args object) []dap.Variable {
	c.Helper()
	list := bodyOf[dap.VariablesResponseBody](c, c.call("variables", args)).Variables
	if list == nil {
		c.Fatal("variables is null")
	}
	return list
}

func (c *client) variables(reference int) []dap.Variable {
	c.Helper()
	return c.page(object{"variablesReference": reference})
}

func (c *client) variable(reference int, name string) dap.Variable {
	c.Helper()
	list := c.variables(reference)
	i := slices.IndexFunc(list, func(v dap.Variable) bool { return v.Name == name })
	if i < 0 {
		c.Fatalf("no %s in %s", name, listed(list))
	}
	return list[i]
}

func listed(list []dap.Variable) string {
	var parts []string
	for _, v := range list {
		parts = append(parts, fmt.Sprintf("%s=%s", v.Name, v.Value))
	}
	return strings.Join(parts, " ")
}

func (c *client) evaluate(args object) dap.EvaluateResponseBody {
	c.Helper()
	return bodyOf[dap.EvaluateResponseBody](c, c.call("evaluate", args))
}

func (c *client) is(expr, want string) {
	c.Helper()
	c.same(expr, c.evaluate(object{"expression": expr, "context": "watch", "frameId": c.top().Id}).Result, want)
}

func typed(line string) object { return object{"expression": line, "context": "repl"} }

func (c *client) enter(line string) string {
	c.Helper()
	return c.evaluate(typed(line)).Result
}

// enterMove types a command that moves the program.
func (c *client) enterMove(line, reason string, at int) {
	c.Helper()
	c.enter(line)
	c.expect("continued")
	c.stopsAt(reason, at)
}

const summing = `{
  add = fun total, i : {
    sum = total + i;
    sum
  };
  total = 0;

  for (i = 1; i <= 6; i = i + 1)
    total = add(total, i * 1);
  print(total);
  total
}
`

const throwing = `{
  a = [1];
  try { a[5] } catch "OutOfBoundsException": 0;
  try { Except("Mine", "mine") } catch "Mine": 0;
  fail = fun why : Except("Fatal", why);
  fail("no luck")
}
`

const endless = `{
  print("started");
  turns = 0;
  while true {
    turns = turns + 1
  }
}
`

const asking = `{
  first = readline();
  print("got " + first);
  try { readline() } catch "EOFException": "no more"
}
`

// whileRunning has a program under way that will not stop by itself.
func whileRunning(t *testing.T) *client {
	t.Helper()
	c := launched(t, endless, nil)
	c.call("configurationDone", nil)
	c.awaitOutput("stdout", "started")
	return c
}
