package dap

import (
	"errors"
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

	snapshot *snapshot // of value, if it is part of a result in the debug console
}

type nodeKind uint8

const (
	frameNode nodeKind = iota
	scopeNode
	callsNode // a stretch of a long scope chain
	valueNode
	snapshotNode // a valueNode whose value is no longer good
)

// handles numbers the nodes of the present stop. No number is used twice, so
// one from an earlier stop is refused rather than mistaken.
type handles struct {
	expired int // the last number of earlier stops
	nodes   []*node
	frames  map[int]int // ids by frame, which clients compare
	edition int         // counts the commands and edits, which outdate values but not numbers

	results int           // counts the snapshots taken
	lasting map[int]*node // the nodes with snapshots, which outlast their stop
}

func (h *handles) expire() {
	for id, n := range h.lasting {
		n.useSnapshot()
		if n.snapshot.result <= h.results-maxSnapshots {
			delete(h.lasting, id)
		}
	}
	*h = handles{expired: h.expired + len(h.nodes), results: h.results, lasting: h.lasting}
}

// release outdates the nodes' values, and lets go of them so that going back can free them.
func (h *handles) release() {
	h.edition++
	for _, n := range h.nodes {
		n.value = debugger.Value{}
	}
}

func (n *node) useSnapshot() {
	if !n.partial {
		n.to = n.snapshot.length
	}
	*n = node{kind: snapshotNode, from: n.from, to: n.to, partial: n.partial, snapshot: n.snapshot}
}

func (h *handles) add(n node) int {
	n.edition = h.edition
	h.nodes = append(h.nodes, &n)
	id := h.expired + len(h.nodes)
	if n.snapshot != nil {
		if h.lasting == nil {
			h.lasting = map[int]*node{}
		}
		h.lasting[id] = &n
	}
	return id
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
		return h.lasting[id]
	}
	return h.nodes[id-h.expired-1]
}

// node returns what a variablesReference stands for.
func (h *handles) node(reference int) (*node, error) {
	if n := h.find(reference); n != nil && n.kind != frameNode {
		return n, nil
	}
	return nil, staleReference.errorf("variablesReference %d is stale or unknown: references last until the program moves", reference)
}

// frameOf returns the frame of a frameId. A missing one means the program's.
func (s *server) frameOf(id int) (int, error) {
	if id == 0 {
		return s.session.Depth() - 1, nil
	}
	if n := s.handles.find(id); n != nil && n.kind == frameNode {
		return n.frame, nil
	}
	if s.move.answered && s.awaitsPlainInput() && id > 0 && id <= s.handles.expired {
		return 0, nil // the client was asked to keep its focus, and so may keep its frame
	}
	return 0, staleReference.errorf("frameId %d is stale or unknown: frames last until the program moves", id)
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
