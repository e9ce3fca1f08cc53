package dap

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/google/go-dap"

	"hbdbg/debugger"
	"hbdbg/parser"
)

const (
	maxFrames = 10_000 // in one response; totalFrames tells of the rest
	maxScopes = 12     // editors fetch every scope's variables at each stop
)

func (s *server) threads(req *request) error {
	s.out.respond(req, dap.ThreadsResponseBody{Threads: []dap.Thread{{Id: threadID, Name: "program"}}})
	return nil
}

// wireFrame can hold the end line and column 0 of a client that counts from there.
type wireFrame struct {
	dap.StackFrame
	EndLine   int `json:"endLine"`
	EndColumn int `json:"endColumn"`
}

func (s *server) stackTrace(req *request) error {
	if s.client.isHelix() && s.phase != stopped {
		s.giveHelixNoStack(req)
		return nil
	}
	return atStop((*server).listFrames)(s, req)
}

func (s *server) listFrames(req *request, args dap.StackTraceArguments) error {
	body := struct {
		StackFrames []wireFrame `json:"stackFrames"`
		TotalFrames int         `json:"totalFrames"`
	}{[]wireFrame{}, s.session.Depth()}
	from, to := page(0, s.session.Depth(), args.StartFrame, args.Levels)
	shown := s.shownText()
	for n := from; n < min(to, from+maxFrames); n++ {
		body.StackFrames = append(body.StackFrames, s.describeFrame(n, shown))
	}
	s.out.respond(req, body)
	return nil
}

// page narrows [from, to) to count items from its item start on. A count of 0
// means all.
func page(from, to, start, count int) (int, int) {
	from += min(max(0, start), to-from)
	if count > 0 {
		to = from + min(count, to-from)
	}
	return from, to
}

// describeFrame counts lines in the text that the editor shows.
func (s *server) describeFrame(n int, shown *parser.Source) wireFrame {
	f, src := s.session.Frame(n), s.session.Source()
	w := wireFrame{StackFrame: dap.StackFrame{Id: s.handles.frameID(n), Name: f.Name, Source: s.programSource()}}
	if len(f.Notes) > 0 {
		w.Name += " (" + strings.Join(f.Notes, ", ") + ")"
	}
	span := extent(src, f)
	start := s.texts.followPosition(src.Position(span.Start), src, shown)
	end := s.texts.followPosition(src.Position(span.End), src, shown)
	if shown.Offset(end) < shown.Offset(start) { // an edit has parted them
		end = start
	}
	w.Line, w.Column = s.client.place(shown, start)
	w.EndLine, w.EndColumn = s.client.place(shown, end)
	return w
}

// extent returns the expression to show for a frame: the part evaluated next,
// unless that would shift the start of a statement or the line of the stop.
func extent(src *parser.Source, f debugger.Frame) parser.Span {
	switch start := src.Offset(f.Position); {
	case start == f.Statement.Start && start != f.Span.Start:
		return f.Statement
	case src.LineAt(f.Span.Start) != f.Position.Line:
		return parser.Span{Start: start, End: max(start, f.Span.End)}
	}
	return f.Span
}

// scopes gives the scope chain from a frame outward, with the middle of a long
// one folded.
func (s *server) scopes(req *request, args dap.ScopesArguments) error {
	frame, err := s.frameOf(cmp.Or(args.FrameId, s.handles.frameID(s.session.Selected())))
	if err != nil {
		return err
	}
	var scopes []dap.Scope
	for n, program := frame, s.session.Depth()-1; n <= program; n++ {
		if len(scopes) == maxScopes-2 && n < program-1 {
			scopes = append(scopes, dap.Scope{
				Name:               fmt.Sprintf("%s more calls", humanize.Comma(int64(program-n))),
				VariablesReference: s.handles.add(node{kind: callsNode, from: n, to: program}),
				IndexedVariables:   program - n,
				Expensive:          true,
			})
			n = program
		}
		scopes = append(scopes, dap.Scope{
			Name:               s.session.Frame(n).Signature,
			VariablesReference: s.handles.add(node{kind: scopeNode, frame: n}),
			NamedVariables:     len(s.session.Scope(n)),
		})
	}
	scopes[0].PresentationHint = "locals"
	s.out.respond(req, dap.ScopesResponseBody{Scopes: scopes})
	return nil
}

// enter selects a frame that exists, until leave is called.
func (s *server) enter(ctx context.Context, frame int) (leave func()) {
	before := s.session.Selected()
	_ = s.session.Select(ctx, frame)
	return func() { _ = s.session.Select(ctx, before) }
}
