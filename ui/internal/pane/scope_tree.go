package pane

import (
	"fmt"
	"slices"

	"hbdbg/debugger"
	"hbdbg/ui/internal/text"
)

// pageSize is the most children listed at once. More are grouped into pages,
// and pages into pages, so any element is a few rows away.
const pageSize = 100

type nodeKind uint8

const (
	frameNode nodeKind = iota
	valueNode
	pageNode
	noteNode // on a frame, whose own row has no room for it
)

// A callKey names a call by its place in the chain, so that a function
// called again looks as it was left.
type callKey struct {
	level int // from the outermost
	name  string
}

// A nodeKey names a row from one stop to the next.
type nodeKey struct {
	call callKey
	path string
}

// A node is one row of the scope chain.
type node struct {
	debugger.Binding // Name is the label
	kind             nodeKind
	key              nodeKey
	target           string // for watch, why and print
	indent           int
	labelWidth       int // of the widest sibling
	opens, open      bool
	cycle            bool
}

// A tree lists the rows of one frame.
type tree struct {
	toggled map[nodeKey]bool // frames start open, and values closed
	nodes   []node
}

func frameNodes(chain Chain, frame int, toggled map[nodeKey]bool) []node {
	f := chain.Frame(frame)
	key := nodeKey{call: callKey{chain.Depth() - frame, f.Name}}
	t := tree{toggled, []node{{kind: frameNode, key: key, opens: true, open: !toggled[key]}}}
	if toggled[key] {
		return t.nodes
	}
	for _, note := range f.Notes {
		t.nodes = append(t.nodes, node{Binding: debugger.Binding{Name: note}, kind: noteNode, key: nodeKey{key.call, note}})
	}
	var data, functions []node
	namesakes := map[string]int{}
	for _, b := range chain.Scope(frame) {
		namesakes[b.Name]++ // a Path changes with where the frame is, so it is no key
		n := node{Binding: b, key: nodeKey{key.call, fmt.Sprint(b.Name, "@", namesakes[b.Name])}, target: b.Path, indent: 1}
		if b.Value.IsFunction() {
			functions = append(functions, n)
		} else {
			data = append(data, n)
		}
	}
	t.nodes = slices.Grow(t.nodes, len(data)+len(functions))
	t.addValues(data) // first, as they are what changes
	t.addValues(functions)
	return t.nodes
}

func (t *tree) addValues(siblings []node) {
	labelWidth := 0
	for _, n := range siblings {
		if _, whole := n.heading(); !whole {
			labelWidth = max(labelWidth, text.Width(n.Name))
		}
	}
	for _, n := range siblings {
		n.kind = valueNode
		n.labelWidth = labelWidth
		n.opens = n.Value.Len() > 0 && !n.cycle
		n.open = n.opens && t.toggled[n.key]
		t.nodes = append(t.nodes, n)
		if n.open {
			t.addChildren(n, 0, n.Value.Len())
		}
	}
}

func (t *tree) addChildren(parent node, start, count int) {
	if count > pageSize {
		t.addPages(parent, start, count)
		return
	}
	var children []node
	for _, c := range parent.Value.Children(start, count) {
		children = append(children, node{
			Binding: debugger.Binding{Name: c.Label, Value: c.Value, Changed: c.Changed},
			key:     nodeKey{parent.key.call, parent.key.path + c.Label},
			target:  c.Path,
			indent:  parent.indent + 1,
			cycle:   c.Cycle,
		})
	}
	t.addValues(children)
}

func (t *tree) addPages(parent node, start, count int) {
	size := pageSize
	for size*pageSize < count {
		size *= pageSize
	}
	parent.indent++
	for from := start; from < start+count; from += size {
		to := min(from+size, start+count)
		page := node{kind: pageNode, indent: parent.indent, opens: true}
		page.Name = text.Number(from) + " to " + text.Number(to-1)
		page.key = nodeKey{parent.key.call, fmt.Sprintf("%s %d+%d", parent.key.path, from, size)}
		page.open = t.toggled[page.key]
		t.nodes = append(t.nodes, page)
		if page.open {
			t.addChildren(parent, from, to-from)
		}
	}
}
