// Package dap serves a debugger session over the Debug Adapter Protocol.
//
// One goroutine reads requests. The other, Serve's caller, owns the session
// and does all the writing: it handles requests in order, and during a move
// takes them from the session's progress reports. The reader interrupts a move
// by cancelling its context.
package dap

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/google/go-dap"

	"hbdbg/debugger"
	"hbdbg/debugger/command"
	"hbdbg/interp/bug"
)

// threadID is that of the program's only thread.
const threadID = 1

// A phase is how far the debugging of a program has come.
type phase uint8

const (
	unstarted phase = iota // launch or configurationDone is still to come
	stopped
	running
	terminated // by the client; a program that ends by itself is stopped
)

type server struct {
	out      sender
	inbox    <-chan *request
	backlog  []*request // taken from inbox during a move, and not yet handled
	handling []*request // the one being handled, and then any taken up during its move
	client   dialect
	phase    phase

	configured bool
	config     launchConfig
	session    *debugger.Session // nil until launch
	runner     *command.Runner

	breakpoints breakpointSet
	texts       texts
	handles     handles
	move        move
	editorFrame int // the frame that the debug console was last used in
}

// Serve answers the requests read from in, writing to out, until the client
// disconnects or closes in. It fails if either stream breaks; a read of in may
// then still be in progress. A panic that it cannot go on from is returned as a
// *bug.Error.
func Serve(in io.Reader, out io.Writer) error {
	return bug.Guard(func() error { return serveStreams(in, out) })
}

func serveStreams(in io.Reader, out io.Writer) error {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	const queued = 64
	inbox := make(chan *request, queued)
	var readErr error
	go func() {
		defer close(inbox)
		readErr = bug.Guard(func() error { return readRequests(ctx, in, inbox) })
	}()

	s := &server{out: sender{w: out, broken: cancel}, inbox: inbox, client: defaultDialect()}
	for s.out.err == nil {
		req, ok := s.nextRequest()
		if !ok {
			return readErr
		}
		if err := s.serveGuarded(req); err != nil {
			return err
		}
		if req.Command == "disconnect" {
			return nil // the client need not wait to be answered
		}
	}
	return fmt.Errorf("cannot write to the client: %w", s.out.err)
}

// serve handles a request that comes between moves.
func (s *server) serve(req *request) {
	ok := s.handle(req)
	if !ok && s.phase == running {
		s.announce(s.session.Stop()) // it cut a move short for nothing
	}
}

func (s *server) nextRequest() (req *request, ok bool) {
	if len(s.backlog) > 0 {
		req, s.backlog = s.backlog[0], s.backlog[1:]
		return req, true
	}
	req, ok = <-s.inbox
	return req, ok
}

// A handler responds to a request, unless it returns an error.
type handler func(*server, *request) error

func handlerFor(command string) handler {
	switch command {
	case "initialize":
		return (*server).initialize
	case "launch":
		return decoded((*server).launch)
	case "configurationDone":
		return (*server).configurationDone
	case "restart":
		return decoded((*server).restart)
	case "terminate":
		return (*server).terminate
	case "disconnect":
		return (*server).disconnect
	case "setBreakpoints":
		return decoded((*server).setBreakpoints)
	case "setFunctionBreakpoints":
		return decoded((*server).setFunctionBreakpoints)
	case "setExceptionBreakpoints":
		return decoded((*server).setExceptionBreakpoints)
	case "setDataBreakpoints":
		return decoded((*server).setDataBreakpoints)
	case "dataBreakpointInfo":
		return atStop((*server).dataBreakpointInfo)
	case "breakpointLocations":
		return decoded((*server).breakpointLocations)
	case "cancel":
		return decoded((*server).cancel)
	case "restartFrame":
		return atStop((*server).restartFrame)
	case "pause":
		return (*server).pause
	case "continue":
		return moving(debugger.Continue, debugger.Continue)
	case "next":
		return moving(debugger.Next, debugger.Expr)
	case "stepIn":
		return moving(debugger.Step, debugger.Expr)
	case "stepOut":
		return moving(debugger.Finish, debugger.Finish)
	case "stepBack":
		return moving(debugger.ReverseNext, debugger.ReverseExpr)
	case "reverseContinue":
		return moving(debugger.ReverseContinue, debugger.ReverseContinue)
	case "threads":
		return (*server).threads
	case "stackTrace":
		return (*server).stackTrace
	case "source":
		return (*server).source
	case "scopes":
		return atStop((*server).scopes)
	case "variables":
		return atStop((*server).variables)
	case "setVariable":
		return atStop((*server).setVariable)
	case "evaluate":
		return atStop((*server).evaluate)
	case "completions":
		return atStop((*server).completions)
	case "exceptionInfo":
		return atStop((*server).exceptionInfo)
	}
	return func(*server, *request) error {
		return unsupportedRequest.errorf("hbdbg does not support the request %q", command)
	}
}

func (s *server) handle(req *request) (ok bool) {
	s.handling = append(s.handling, req)
	err := s.dispatch(req)
	s.handling = s.handling[:len(s.handling)-1]
	if err != nil {
		s.refuse(req, err)
	}
	req.release()
	return err == nil
}

func (s *server) refuse(req *request, err error) {
	s.out.refuse(req, err)
	s.tellHelix(err.Error()) // it shows the response as a dump of its fields
}

func (s *server) dispatch(req *request) error {
	switch {
	case req.cancelled():
		return errCancelled
	case req.namesOtherThread():
		return badArguments.errorf("there is no thread %d: the program's only thread is %d", req.thread, threadID)
	}
	return handlerFor(req.Command)(s, req)
}

// decoded makes a handler of a method that takes the request's arguments.
func decoded[A any](method func(*server, *request, A) error) handler {
	return func(s *server, req *request) error {
		var args A
		if err := decode(req.Arguments, &args); err != nil {
			return err
		}
		return method(s, req, args)
	}
}

// atStop is decoded for a request that needs the program to be stopped.
func atStop[A any](method func(*server, *request, A) error) handler {
	return func(s *server, req *request) error {
		switch s.phase {
		case unstarted:
			return wrongPhase.errorf("no program has started: that takes launch and configurationDone")
		case running:
			return errRunning
		case terminated:
			return wrongPhase.errorf("the program was terminated")
		}
		return decoded(method)(s, req)
	}
}

func decode[A any](data json.RawMessage, args *A) error {
	if len(data) == 0 {
		return nil
	}
	err := json.Unmarshal(data, args)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		if wrong.Field == "" {
			return badArguments.errorf("the arguments must be an object")
		}
		return badArguments.errorf("the argument %q cannot be this %s", wrong.Field, wrong.Value)
	}
	return err
}

func (s *server) initialize(req *request) error {
	if err := decode(req.Arguments, &s.client); err != nil {
		return err
	}
	s.out.respond(req, dap.Capabilities{
		SupportsConfigurationDoneRequest:   true,
		SupportsRestartRequest:             true,
		SupportsTerminateRequest:           true,
		SupportsFunctionBreakpoints:        true,
		SupportsConditionalBreakpoints:     true,
		SupportsHitConditionalBreakpoints:  true,
		SupportsLogPoints:                  true,
		SupportsDataBreakpoints:            true,
		ExceptionBreakpointFilters:         exceptionFilters(),
		SupportsExceptionFilterOptions:     true,
		SupportsExceptionInfoRequest:       true,
		SupportsStepBack:                   true,
		SupportsSteppingGranularity:        true,
		SupportsDelayedStackTraceLoading:   true,
		SupportsSetVariable:                true,
		SupportsEvaluateForHovers:          true,
		SupportsClipboardContext:           true,
		SupportsBreakpointLocationsRequest: true,
		SupportsRestartFrame:               true,
		SupportsCancelRequest:              true,
		SupportsCompletionsRequest:         true,
	})
	s.wakeHelix()
	s.out.event("initialized", nil)
	return nil
}
