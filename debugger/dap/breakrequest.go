package dap

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/google/go-dap"

	"hbdbg/debugger"
)

type setBreakpointsArguments struct {
	Source      dap.Source         `json:"source"`
	Breakpoints []sourceBreakpoint `json:"breakpoints"`
	Lines       []int              `json:"lines"` // as old clients give them
}

type sourceBreakpoint struct {
	dap.SourceBreakpoint
	Column *int `json:"column"`
}

func (s *server) setBreakpoints(req *request, args setBreakpointsArguments) error {
	if args.Breakpoints == nil {
		for _, line := range args.Lines {
			args.Breakpoints = append(args.Breakpoints, sourceBreakpoint{SourceBreakpoint: dap.SourceBreakpoint{Line: line}})
		}
	}
	path := fileOf(args.Source)
	text := s.savedText(path)
	var wishes []wish
	for _, b := range args.Breakpoints {
		loc := debugger.Location{Line: s.client.ownLine(b.Line)}
		if b.Column != nil {
			loc.Column = s.client.ownColumn(text, loc.Line, *b.Column)
		}
		wishes = append(wishes, wish{spec: debugger.Spec{Location: loc, Condition: b.Condition, Log: b.LogMessage}, hits: b.HitCondition})
	}
	file := group{ofFile, path}
	s.followHelixMarks(file, text, wishes)
	lastOldID := s.breakpoints.lastID
	list := s.replace(req.ctx, file, text, wishes)
	s.respondWith(req, list)
	s.explainUnplaced(list, lastOldID)
	return nil
}

func (s *server) setFunctionBreakpoints(req *request, args dap.SetFunctionBreakpointsArguments) error {
	var wishes []wish
	for _, b := range args.Breakpoints {
		loc := debugger.Location{Function: strings.TrimSpace(b.Name)}
		wishes = append(wishes, wish{spec: debugger.Spec{Location: loc, Condition: b.Condition}, hits: b.HitCondition})
	}
	s.respondWith(req, s.replace(req.ctx, group{kind: ofFunctions}, nil, wishes))
	return nil
}

const (
	filterAll      = "all"
	filterUncaught = "uncaught"
)

func exceptionFilters() []dap.ExceptionBreakpointsFilter {
	return []dap.ExceptionBreakpointsFilter{
		{
			Filter: filterAll, Label: "All exceptions", Description: "Stop at a throw, even if it will be caught.",
			SupportsCondition: true, ConditionDescription: "[NAME] [if COND], such as: KeyException if i > 2",
		},
		{Filter: filterUncaught, Label: "Uncaught exceptions", Description: "Stop at a throw that ends the program.", Default: true},
	}
}

func (s *server) setExceptionBreakpoints(req *request, args dap.SetExceptionBreakpointsArguments) error {
	var filters []dap.ExceptionFilterOptions
	for _, id := range args.Filters {
		filters = append(filters, dap.ExceptionFilterOptions{FilterId: id})
	}
	filters = append(filters, args.FilterOptions...)

	var wishes []wish
	for _, f := range filters {
		if f.FilterId == filterAll {
			name, condition, _ := strings.Cut(" "+f.Condition, " if ")
			wishes = append(wishes, wish{spec: debugger.Spec{Kind: debugger.KindCatch, Target: name, Condition: condition}})
		}
	}
	catches := s.replace(req.ctx, group{kind: ofExceptions}, nil, wishes)
	s.breakpoints.passUncaught = true
	answers := make([]*breakpoint, len(filters))
	for i, f := range filters {
		switch f.FilterId {
		case filterAll:
			answers[i], catches = catches[0], catches[1:]
		case filterUncaught:
			s.breakpoints.passUncaught = false
			answers[i] = &breakpoint{builtIn: true}
		default:
			answers[i] = &breakpoint{problem: fmt.Errorf("there is no filter %q: use %s or %s", f.FilterId, filterAll, filterUncaught)}
		}
	}
	s.respondWith(req, answers)
	return nil
}

// dataBreakpointInfo names data as "CALL:TARGET", which outlasts moves.
func (s *server) dataBreakpointInfo(req *request, args dap.DataBreakpointInfoArguments) error {
	frame, target, err := s.namedData(args)
	if err == nil {
		defer s.enter(req.ctx, frame)()
		err = s.session.CheckWatch(req.ctx, target)
	} else if !errors.Is(err, errNoTarget) {
		return err
	}
	if err != nil {
		s.out.respond(req, dap.DataBreakpointInfoResponseBody{Description: err.Error()})
		return nil
	}
	s.out.respond(req, dap.DataBreakpointInfoResponseBody{
		DataId:      fmt.Sprintf("%d:%s", s.session.Frame(frame).ID, target),
		Description: target,
		AccessTypes: []dap.DataBreakpointAccessType{"write"},
	})
	return nil
}

func (s *server) namedData(args dap.DataBreakpointInfoArguments) (frame int, target string, err error) {
	if args.VariablesReference == 0 {
		frame, err = s.frameOf(args.FrameId)
		return frame, args.Name, err
	}
	n, err := s.handles.node(args.VariablesReference)
	if err != nil {
		return 0, "", err
	}
	target, err = s.target(n, args.Name)
	return n.frame, target, err
}

func (s *server) setDataBreakpoints(req *request, args dap.SetDataBreakpointsArguments) error {
	var wishes []wish
	for _, b := range args.Breakpoints {
		number, target, _ := strings.Cut(b.DataId, ":")
		call, err := strconv.ParseInt(number, 10, 64)
		if err != nil {
			return badArguments.errorf("%q is not a dataId that dataBreakpointInfo gave", b.DataId)
		}
		if !slices.Contains([]dap.DataBreakpointAccessType{"", "write"}, b.AccessType) {
			return badArguments.errorf("a data breakpoint can wait for a write, not for %q", b.AccessType)
		}
		spec := debugger.Spec{Kind: debugger.KindWatch, Target: target, Condition: b.Condition}
		wishes = append(wishes, wish{spec: spec, hits: b.HitCondition, call: call})
	}
	s.respondWith(req, s.replace(req.ctx, group{kind: ofData}, nil, wishes))
	return nil
}

var errAwaitsStop = errors.New("the program is running; this will be set when it stops")

// placeAwaited adds the watches that were asked for during a move.
func (s *server) placeAwaited(ctx context.Context) {
	for _, b := range s.breakpoints.all {
		if errors.Is(b.problem, errAwaitsStop) {
			s.place(ctx, b)
		}
	}
}

// addWatch adds a watch as the given call sees its target.
func (s *server) addWatch(ctx context.Context, spec debugger.Spec, call int64) (debugger.Breakpoint, error) {
	if s.phase == running {
		return debugger.Breakpoint{}, errAwaitsStop
	}
	// A call's ID is the step that made it, so IDs fall from frame 0 outward.
	frame := sort.Search(s.session.Depth()-1, func(n int) bool { return s.session.Frame(n).ID <= call })
	if s.session.Frame(frame).ID != call {
		return debugger.Breakpoint{}, errors.New("the call that it was set in is not in progress")
	}
	defer s.enter(ctx, frame)()
	return s.session.AddBreakpointContext(ctx, spec)
}
