package reference

import (
	"maps"
	"regexp"
	"slices"
	"testing"

	"hbdbg/debugger"
)

func TestOrigin(t *testing.T) {
	ask := (*trial).askOrigin
	property{programs: 3, actions: slices.Concat(elsewhere, edits, []action{ask, ask, ask, ask})}.check(t)
}

// askOrigin checks that the unique literals at the leaves of a value's origin are just
// those that are in the value, as these programs only copy them.
func (tr *trial) askOrigin() {
	t, ok := tr.chooseTarget(tr.selectFrame(), func(t target) bool { return tr.valueOf(t) != nil })
	if !ok {
		return
	}
	tr.typed("origin/1000 %s", t.text)
	tree, err := tr.session.Origin(tr.Context(), t.text)
	tr.must(err)
	got, want := map[string]bool{}, map[string]bool{}
	tr.addLeaves(tree, got)
	addLiterals(tr.valueOf(t), want)
	if !maps.Equal(got, want) {
		tr.fail("the leaves are %v, want %v", slices.Sorted(maps.Keys(got)), slices.Sorted(maps.Keys(want)))
	}
}

func addLiterals(v *value, literals map[string]bool) {
	if n, _ := v.number(); isUnique(v) && n < firstCounted {
		literals[v.scalar] = true
	}
	for _, item := range v.items {
		addLiterals(item.value, literals)
	}
}

var literalLeaf = regexp.MustCompile(`\b(\d{4})\)?, (written here|from your)`)

// addLeaves passes over guards and indexes, and returns how many other rows a list has.
func (tr *trial) addLeaves(list debugger.Moments, leaves map[string]bool) (count int) {
	if list == nil {
		return 0
	}
	rows, err := list.Rows(tr.Context(), 0, 1000)
	tr.must(err)
	for _, row := range rows {
		if row.Step > tr.step {
			tr.fail("%q is at step %d, after the present", row.Text, row.Step)
		}
		if row.Aside {
			continue
		}
		count++
		if match := literalLeaf.FindStringSubmatch(row.Text); tr.addLeaves(row.Children, leaves) == 0 && match != nil {
			leaves[match[1]] = true
		}
	}
	return count
}
