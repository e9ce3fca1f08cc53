package honu

import (
	"fmt"
	"slices"

	"hbdbg/interp/internal/value"
)

// labels are for writing a value that has a cycle. Each container that is reached more
// than once is written out the first time, after #0=, and is #0# from then on.
type labels map[*value.Object]*label

type label struct {
	number  int
	written bool
}

// labelsOf numbers the containers in root as each is met for the second time.
func (l *language) labelsOf(root value.Value) labels {
	found := labels{}
	seen := map[*value.Object]bool{}
	for pending := []value.Value{root}; len(pending) > 0; {
		v := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch o := v.Object(); {
		case !showsParts(v) || l.classOf(v) != nil || found.has(v):
		case seen[o]:
			found[o] = &label{number: len(found)}
		default:
			seen[o] = true
			for _, item := range slices.Backward(o.Items()) {
				pending = append(pending, item)
			}
		}
	}
	return found
}

func showsParts(v value.Value) bool {
	return v.Kind() == value.KindPair || v.Kind() == value.KindStruct || v.Kind() == value.KindTable
}

func (l labels) has(v value.Value) bool { return l[v.Object()] != nil }

// hasTailOf reports whether a pair of list, after the first, has a label.
func (l labels) hasTailOf(list value.Value) bool {
	for rest := list.Rest(); l != nil && rest.Kind() == value.KindPair; rest = rest.Rest() {
		if l.has(rest) {
			return true
		}
	}
	return false
}

// meet returns what goes before v, or in its place if it has been written.
func (l labels) meet(v value.Value) (text string, isRepeat bool) {
	found := l[v.Object()]
	switch {
	case found == nil:
		return "", false
	case found.written:
		return fmt.Sprintf("#%d#", found.number), true
	}
	found.written = true
	return fmt.Sprintf("#%d=", found.number), false
}
