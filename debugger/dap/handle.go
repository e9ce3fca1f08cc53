package dap

import (
	"errors"
	"fmt"
	"strings"

	"hbdbg/debugger"
)

// A node is something that the client refers to by a number.
type node struct {
	kind  nodeKind
	frame int

	// The children shown are those in [from, to): of value, or of the stack.
	from, to int
	partial  bool // those are not all of them
	value    debugger.Value
	path     string // the target that names value, or ""
	shadowed bool   // so path means something else in the innermost frame
	edition  int    // that value was read in
}

type nodeKind uint8

const (
	frameNode nodeKind = iota
	scopeNode
	callsNode // a stretch of a long scope chain
	valueNode
)

// handles numbers the nodes of the present stop. No number is used twice, so
// one from an earlier stop is refused rather than mistaken.
type handles struct {
	expired int // the last number of earlier stops
	nodes   []*node
	frames  map[int]int // ids by frame, which clients compare
	edition int         // counts the edits, which outdate values but not numbers
}

func (h *handles) expire() { *h = handles{expired: h.expired + len(h.nodes)} }

func (h *handles) add(n node) int {
	n.edition = h.edition
	h.nodes = append(h.nodes, &n)
	return h.expired + len(h.nodes)
}

func (h *handles) frameID(frame int) int {
	if h.frames == nil {
		h.frames = map[int]int{}
	}
	if h.frames[frame] == 0 {
		h.frames[frame] = h.add(node{kind: frameNode, frame: frame})
	}
	return h.frames[frame]
}

func (h *handles) find(id int) *node {
	if id <= h.expired || id > h.expired+len(h.nodes) {
		return nil
	}
	return h.nodes[id-h.expired-1]
}

// node returns what a variablesReference stands for.
func (h *handles) node(reference int) (*node, error) {
	if n := h.find(reference); n != nil && n.kind != frameNode {
		return n, nil
	}
	return nil, fmt.Errorf("variablesReference %d is stale or unknown: references last until the program moves", reference)
}

// frameOf returns the frame of a frameId. A missing one means the selected frame.
func (s *server) frameOf(id int) (int, error) {
	if id == 0 {
		return s.session.Selected(), nil
	}
	if n := s.handles.find(id); n != nil && n.kind == frameNode {
		return n.frame, nil
	}
	if s.move.answered && s.awaitsPlainInput() && id > 0 && id <= s.handles.expired {
		return 0, nil // the client was asked to keep its focus, and so may keep its frame
	}
	return 0, fmt.Errorf("frameId %d is stale or unknown: frames last until the program moves", id)
}

const shadowedMark = " (shadowed)"

var errNoTarget = errors.New("no variable, element or field names this value here")

// target returns the expression, in n's frame, for the child of the given name.
func (s *server) target(n *node, name string) (string, error) {
	switch {
	case n.kind == scopeNode:
		return strings.TrimSuffix(name, shadowedMark), nil
	case n.kind == valueNode && n.path != "" && !strings.HasPrefix(name, rangeMark):
		return n.path + name, nil
	}
	return "", errNoTarget
}
