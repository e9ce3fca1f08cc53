package dap

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/google/go-dap"
)

// A request leaves its arguments undecoded, so that bad ones, and those of
// unknown commands, can be answered.
type request struct {
	dap.Request
	Arguments json.RawMessage `json:"arguments"`

	thread int // that the arguments name, or 0

	era      context.Context // ends when a later request interrupts, or a stream ends
	ctx      context.Context // likewise, or when the request is cancelled
	release  func()          // is called once it has been handled
	answered bool
}

// noteAnswered also keeps a late cancel from stopping the move that r has begun.
func (r *request) noteAnswered() { r.answered, r.ctx = true, r.era }

func (r *request) launches() bool { return r.Command == "launch" || r.Command == "restart" }

func (r *request) namesOtherThread() bool { return r.thread != 0 && r.thread != threadID }

// interrupts reports whether r ends the work of the requests before it.
func (r *request) interrupts() bool {
	switch r.Command {
	case "pause", "restart", "terminate", "disconnect":
		return !r.namesOtherThread()
	}
	return false
}

// readRequests fills inbox until disconnect or the end of in. Requests share a
// context until one interrupts. That one is put in the inbox before the context
// is cancelled, so that the move it stops can find it there.
func readRequests(ctx context.Context, in io.Reader, inbox chan<- *request) error {
	r, current := bufio.NewReader(in), newEra(ctx)
	defer func() { current.end() }()
	unhandled := &pending{cancels: map[int]context.CancelCauseFunc{}}
	for {
		if _, err := r.Peek(1); err == io.EOF {
			return nil
		}
		req, err := readRequest(r)
		if err != nil {
			return fmt.Errorf("broken debug adapter stream: %w", err)
		}
		if req.Type != "request" {
			continue
		}
		before := current
		if req.interrupts() {
			current = newEra(ctx)
		}
		if req.Command == "cancel" {
			unhandled.cancel(req)
		}
		unhandled.admit(req, current.ctx)
		select {
		case inbox <- req:
		case <-ctx.Done():
			return nil
		}
		if req.interrupts() {
			before.end()
		}
		if req.Command == "disconnect" {
			return nil
		}
	}
}

// An era is the time from one interrupting request to the next.
type era struct {
	ctx context.Context
	end context.CancelFunc
}

func newEra(parent context.Context) era {
	ctx, end := context.WithCancel(parent)
	return era{ctx, end}
}

func readRequest(r *bufio.Reader) (*request, error) {
	content, err := dap.ReadBaseMessage(r)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, errors.New("it ends within a message, or lacks a Content-Length header")
	}
	if err != nil {
		return nil, err
	}
	req := new(request)
	if err := json.Unmarshal(content, req); err != nil {
		return nil, fmt.Errorf("a message is not a request in JSON: %w", err)
	}
	var args struct{ ThreadID int }
	_ = decode(req.Arguments, &args) // the handler reports bad ones
	req.thread = args.ThreadID
	return req, nil
}

type response struct {
	dap.Response
	Body any `json:"body,omitempty"`
}

type event struct {
	dap.Event
	Body any `json:"body,omitempty"`
}

// A category is a kind of output.
type category string

const (
	fromProgram  category = "stdout"
	fromFailure  category = "stderr"
	fromDebugger category = "console"
)

// maxOutputEvent is the most bytes of text in one output event.
const maxOutputEvent = 64 << 10

// A sender writes messages. It gathers output into few events, and keeps that
// in order with everything else.
type sender struct {
	w      io.Writer
	seq    int
	err    error  // of the first write that failed
	broken func() // is called then

	text     strings.Builder
	category category // of text
}

func (o *sender) respond(req *request, body any) {
	o.flush()
	o.write(&response{dap.Response{ProtocolMessage: o.header("response"), RequestSeq: req.Seq, Command: req.Command, Success: true}, body})
	req.noteAnswered()
}

func (o *sender) refuse(req *request, err error) {
	o.flush()
	// Nothing else tells the user why a program did not start.
	show := req.launches() && !req.cancelled()
	f := failureOf(req, err)
	o.write(&response{
		dap.Response{ProtocolMessage: o.header("response"), RequestSeq: req.Seq, Command: req.Command, Message: f.Error()},
		dap.ErrorResponseBody{Error: &dap.ErrorMessage{Id: int(f.kind), Format: f.Error(), ShowUser: show}},
	})
	req.noteAnswered()
}

func (o *sender) event(name string, body any) {
	o.flush()
	o.write(&event{dap.Event{ProtocolMessage: o.header("event"), Event: name}, body})
}

// say writes the debugger's own lines to the debug console at once.
func (o *sender) say(lines ...string) {
	for _, line := range lines {
		o.print(fromDebugger, line+"\n")
	}
	o.flush()
}

// print queues text for the debug console.
func (o *sender) print(c category, text string) {
	if c != o.category || o.text.Len()+len(text) > maxOutputEvent {
		o.flush()
	}
	o.category = c
	o.text.WriteString(text)
}

func (o *sender) flush() {
	text := o.text.String()
	o.text.Reset()
	for text != "" {
		end := min(len(text), maxOutputEvent)
		for end < len(text) && end > maxOutputEvent-utf8.UTFMax && !utf8.RuneStart(text[end]) {
			end--
		}
		o.event("output", dap.OutputEventBody{Category: string(o.category), Output: text[:end]})
		text = text[end:]
	}
}

func (o *sender) header(kind string) dap.ProtocolMessage {
	return dap.ProtocolMessage{Seq: o.seq + 1, Type: kind}
}

func (o *sender) write(message dap.Message) {
	if o.err != nil {
		return
	}
	o.err = dap.WriteProtocolMessage(o.w, message)
	o.seq++
	if o.err != nil {
		o.broken()
	}
}
