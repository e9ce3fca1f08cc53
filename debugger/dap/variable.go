package dap

import (
	"context"
	"fmt"
	"strings"

	"github.com/google/go-dap"

	"hbdbg/debugger"
)

const (
	valueWidth = 200 // characters of a value in a list
	// A client that asks for more children than this at once is given ranges
	// of them to open.
	maxChildren = 1000
	rangeMark   = "items "
	cycleMark   = " (cycle)"
)

func (s *server) variables(req *request, args dap.VariablesArguments) error {
	n, err := s.handles.node(args.VariablesReference)
	if err == nil {
		err = s.renew(req.ctx, n)
	}
	if err != nil && n != nil && n.snapshot != nil {
		n.useSnapshot()
		err = nil
	}
	if err != nil {
		return err
	}
	list := []dap.Variable{}
	if named := n.kind == scopeNode; args.Filter == "" || named == (args.Filter == "named") {
		list = append(list, s.children(n, args.Start, args.Count)...)
	}
	s.out.respond(req, dap.VariablesResponseBody{Variables: list})
	return nil
}

// renew reads n's value again if an edit may have changed it.
func (s *server) renew(ctx context.Context, n *node) error {
	if n.kind != valueNode || n.edition == s.handles.edition {
		return nil
	}
	if n.path == "" {
		return staleReference.errorf("this value is stale: evaluate it again")
	}
	defer s.enter(ctx, n.frame)()
	v, err := s.session.Evaluate(ctx, n.path)
	if err != nil {
		return err
	}
	if !n.partial || n.to > v.Len() {
		n.from, n.to = min(n.from, v.Len()), v.Len()
	}
	n.value, n.edition = v, s.handles.edition
	return nil
}

func (s *server) children(n *node, start, count int) []dap.Variable {
	if n.kind == scopeNode {
		return s.bindings(n.frame, start, count)
	}
	from, to := page(n.from, n.to, start, count)
	switch {
	case to-from > maxChildren && (count <= 0 || count > 10*maxChildren):
		return s.ranges(*n, from, to)
	case n.kind == callsNode:
		return s.calls(from, to)
	case n.kind == snapshotNode:
		return s.copiedChildren(n.snapshot, from, to)
	}
	var list []dap.Variable
	for i, c := range n.value.Children(from, to-from) {
		child := node{frame: n.frame, value: c.Value, shadowed: n.shadowed, snapshot: n.snapshot.child(from+i, c.Label)}
		if n.path != "" {
			child.path = c.Path
		}
		v := s.variable(c.Label, child, valueWidth)
		if c.Cycle {
			// Some clients open everything that can be opened.
			v.Value, v.VariablesReference, v.IndexedVariables = v.Value+cycleMark, 0, 0
		}
		list = append(list, v)
	}
	return list
}

func (s *server) bindings(frame, start, count int) (list []dap.Variable) {
	scope := s.session.Scope(frame)
	from, to := page(0, len(scope), start, count)
	for _, b := range scope[from:to] {
		v := s.variable(b.Path, node{frame: frame, value: b.Value, path: b.Path, shadowed: b.Shadowed}, valueWidth)
		if b.Shadowed {
			v.Name += shadowedMark
		}
		if b.Note != "" {
			v.Value += " (" + b.Note + ")"
		}
		list = append(list, v)
	}
	return list
}

func (s *server) calls(from, to int) (list []dap.Variable) {
	for n := from; n < to; n++ {
		list = append(list, dap.Variable{
			Name: fmt.Sprint("#", n), Value: s.session.Frame(n).Signature,
			VariablesReference: s.handles.add(node{kind: scopeNode, frame: n}),
		})
	}
	return list
}

func (s *server) ranges(n node, from, to int) (list []dap.Variable) {
	size := maxChildren
	for (to-from)/size > maxChildren {
		size *= maxChildren
	}
	n.partial = true
	for n.from = from; n.from < to; n.from = n.to {
		n.to = min(n.from+size, to)
		list = append(list, dap.Variable{
			Name:               fmt.Sprintf("%s%d to %d", rangeMark, n.from, n.to-1),
			VariablesReference: s.handles.add(n), IndexedVariables: n.to - n.from,
		})
	}
	return list
}

// variable describes n's value. All containers count as indexed, since that is
// what clients fetch in pages.
func (s *server) variable(name string, n node, width int) dap.Variable {
	v := dap.Variable{Name: name, Value: n.value.Text(width), Type: s.client.typeName(n.value.Type()), IndexedVariables: n.value.Len()}
	if !n.shadowed {
		v.EvaluateName = n.path
	}
	if n.kind, n.to = valueNode, n.value.Len(); n.to > 0 {
		v.VariablesReference = s.handles.add(n)
	}
	return v
}

// A use is what a value is asked for.
type use struct {
	width int  // characters of it
	lasts bool // it stays on show after the program has moved
}

var (
	inList      = use{width: valueWidth}
	inWatch     = use{width: resultWidth}
	inConsole   = use{width: resultWidth, lasts: true}
	inClipboard = use{width: clipboardWidth}
)

// evaluated describes the value of an expression in the selected frame.
func (s *server) evaluated(ctx context.Context, expr string, use use) (dap.Variable, error) {
	v, err := s.session.Evaluate(ctx, expr)
	if err != nil {
		return dap.Variable{}, err
	}
	n := node{frame: s.session.Selected(), value: v, path: pathOf(v)}
	if use.lasts && v.Len() > 0 {
		s.handles.results++
		n.snapshot = takeSnapshot(v, s.handles.results)
	}
	return s.variable(expr, n, use.width), nil
}

// pathOf returns the target that names a container, or "".
func pathOf(v debugger.Value) string {
	if first := v.Children(0, 1); len(first) > 0 {
		return strings.TrimSuffix(first[0].Path, first[0].Label)
	}
	return ""
}

func (s *server) setVariable(req *request, args dap.SetVariableArguments) error {
	n, err := s.handles.node(args.VariablesReference)
	if err != nil {
		return err
	}
	target, err := s.target(n, args.Name)
	if err != nil {
		return err
	}
	defer s.enter(req.ctx, n.frame)()
	s.begin(move{exits: s.move.exits}) // an edit may replay, and so report progress
	notes, err := s.session.Set(req.ctx, target+" = "+args.Value)
	s.phase = stopped
	if err != nil {
		return err
	}
	v, err := s.evaluated(req.ctx, target, inList)
	if err != nil {
		return err
	}
	s.out.respond(req, dap.SetVariableResponseBody{
		Value: v.Value, Type: v.Type, VariablesReference: v.VariablesReference, IndexedVariables: v.IndexedVariables,
	})
	s.out.say(notes...)
	s.syncBreakpoints()
	s.invalidate() // aliases of the value, and watches on it
	return nil
}

func (s *server) invalidate() {
	if s.client.SupportsInvalidatedEvent {
		s.out.event("invalidated", dap.InvalidatedEventBody{Areas: []dap.InvalidatedAreas{"variables"}})
	}
}

// showEdit has the client fetch its variables again after a typed `set`. One that
// knows no other way does so when it is told of a stop.
func (s *server) showEdit() {
	if s.client.isHelix() {
		return // it keeps no variables, and a stop would hide the reply
	}
	if s.client.SupportsInvalidatedEvent {
		s.invalidate()
		return
	}
	body := s.describeStop(s.session.Stop())
	body.PreserveFocusHint = false
	s.tellContinued()
	s.out.event("stopped", body)
}
