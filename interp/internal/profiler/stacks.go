package profiler

import "hbdbg/interp/internal/machine"

// stackRoom bounds the locations in all stacks together. Each new stack after that is cut
// down to its innermost location, of which the code has only so many.
const stackRoom = 1 << 21

// A position is a place in the code.
type position struct {
	index   int32 // of a point, or if waiting, of an instruction
	waiting bool  // for a call to return or an exception to unwind
}

// A node is a stack: a position on top of the stack of its callers.
type node struct {
	caller   *node
	at       position
	function *function
	line     int32
	depth    int32
	steps    int64
	// next are the nodes that last followed this one. They spare most steps a search.
	next [2]*node
}

// stacks is the tree of all the stacks that have been seen.
type stacks struct {
	root  *node // the empty stack
	cut   *node // stands for callers that there was no room for
	nodes map[nodeKey]*node
	order []*node
	room  int
	calls []int32 // by address: how many frames it has made that are still there
}

type nodeKey struct {
	caller *node
	at     position
}

func newStacks() stacks {
	return stacks{root: &node{}, cut: &node{}, nodes: map[nodeKey]*node{}, room: stackRoom}
}

// find returns the node of a position above caller, or nil. previous is the node before.
func (s *stacks) find(caller, previous *node, at position) *node {
	for _, n := range previous.next {
		if n != nil && n.at == at && n.caller == caller {
			return n
		}
	}
	n := s.nodes[nodeKey{caller, at}]
	if n == nil && s.room <= 0 {
		n = s.nodes[nodeKey{s.cut, at}]
	}
	if n != nil {
		previous.next = [2]*node{n, previous.next[0]}
	}
	return n
}

// add makes a node that find has not found.
func (s *stacks) add(caller *node, n node) *node {
	if s.room <= 0 {
		caller = s.cut
	}
	const nodeCost = 8 // what a node itself takes, in locations
	n.caller = caller
	n.depth = caller.depth + 1
	s.room -= nodeCost + int(n.depth)
	s.nodes[nodeKey{caller, n.at}] = &n
	s.order = append(s.order, &n)
	return &n
}

// open notes that an instruction has made a frame, and reports whether it already had one.
func (s *stacks) open(call int32) (isRecursive bool) {
	if int(call) >= len(s.calls) {
		s.calls = machine.Extend(s.calls, int(call)+1)
	}
	s.calls[call]++
	return s.calls[call] > 1
}

// close undoes open.
func (s *stacks) close(call int32) { s.calls[call]-- }

// samples returns the stacks that took steps, with the given index for each function.
func (s *stacks) samples(indexes map[*function]int) (all []Sample) {
	for _, n := range s.order {
		if n.steps == 0 {
			continue
		}
		sample := Sample{Steps: n.steps, Stack: make([]Location, 0, n.depth)}
		for ; n.caller != nil; n = n.caller {
			sample.Stack = append(sample.Stack, Location{indexes[n.function], int(n.line)})
		}
		sample.Cut = n == s.cut
		all = append(all, sample)
	}
	return all
}
