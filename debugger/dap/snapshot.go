package dap

import (
	"github.com/google/go-dap"

	"hbdbg/debugger"
)

const (
	maxSnapshotItems = 2000 // in one result of the debug console
	maxSnapshots     = 100  // the latest results, which can still be opened
)

// A snapshot is a value as it read when the debug console showed it. A result stays in
// the console, and may be opened long after the program has changed or dropped it.
type snapshot struct {
	result           int // which of the console's results it is part of
	label, text, typ string
	length           int
	children         []*snapshot // the first of them
}

// takeSnapshot copies v level by level, until it has maxSnapshotItems.
func takeSnapshot(v debugger.Value, result int) *snapshot {
	type item struct {
		value debugger.Value
		copy  *snapshot
	}
	root := &snapshot{result: result, length: v.Len()}
	items := []item{{v, root}}
	for i := 0; i < len(items); i++ {
		parent := items[i]
		for _, c := range parent.value.Children(0, min(parent.copy.length, 1+maxSnapshotItems-len(items))) {
			child := &snapshot{result: result, label: c.Label, text: c.Value.Text(valueWidth), typ: c.Value.Type(), length: c.Value.Len()}
			if c.Cycle {
				child.text += cycleMark
				child.length = 0
			}
			parent.copy.children = append(parent.copy.children, child)
			items = append(items, item{c.Value, child})
		}
	}
	return root
}

// child returns the copy of child i, or nil if there is none. sn may be nil.
func (sn *snapshot) child(i int, label string) *snapshot {
	if sn == nil || i >= len(sn.children) || sn.children[i].label != label {
		return nil
	}
	return sn.children[i]
}

// copiedChildren lists the children in [from, to) of a snapshot.
func (s *server) copiedChildren(sn *snapshot, from, to int) (list []dap.Variable) {
	copied := len(sn.children)
	for _, c := range sn.children[min(from, copied):min(to, copied)] {
		v := dap.Variable{Name: c.label, Value: c.text, Type: s.client.typeName(c.typ), IndexedVariables: c.length}
		if c.length > 0 {
			v.VariablesReference = s.handles.add(node{kind: snapshotNode, to: c.length, snapshot: c})
		}
		list = append(list, v)
	}
	if to > max(from, copied) {
		list = append(list, dap.Variable{Name: "…", Value: "the rest was not kept; evaluate it again"})
	}
	return list
}
