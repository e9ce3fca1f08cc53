package value

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
)

type modelItem struct {
	key   string
	value int64
}

// A tableModel is a table, and a list of what it should show.
type tableModel struct {
	*testing.T
	*rand.Rand
	heap    Heap
	table   *Object
	want    []modelItem
	keys    int // how many different ones are used
	ordered bool
}

// key returns a key of any form, and its spelling.
func (m *tableModel) key() (Name, string) {
	n := m.IntN(m.keys)
	text := "k" + strconv.Itoa(n)
	if !m.ordered {
		if n == 0 {
			text = ""
		}
		return FieldName(String(text)), text
	}
	number := int64(n)
	switch n % 5 {
	case 0:
		name, _ := m.heap.DirectName(String(strconv.Itoa(n + 1)))
		return name, `"` + strconv.Itoa(n+1) + `"`
	case 1:
		number = -number << 32
	case 3:
		number = number * number * 5 // some dense, some not
	case 2:
		return SpelledName(text), text
	}
	return IntName(number), strconv.FormatInt(number, 10)
}

func (m *tableModel) change() {
	name, key := m.key()
	item := modelItem{key, m.Int64N(1000)}
	at := slices.IndexFunc(m.want, func(i modelItem) bool { return i.key == key })
	var old, wantOld Value
	if at >= 0 {
		wantOld = Small(m.want[at].value)
	}
	removes := m.ordered && m.IntN(3) == 0
	if removes {
		old = m.heap.Remove(m.table, name)
	} else {
		old, _ = m.heap.Put(m.table, name, Small(item.value))
	}
	if old != wantOld {
		m.Fatalf("%s held %v, want %v", key, old, wantOld)
	}
	if at >= 0 {
		m.want = slices.Delete(m.want, at, at+1)
	} else {
		at = len(m.want)
	}
	if !m.ordered {
		at = 0
	}
	if !removes {
		m.want = slices.Insert(m.want, at, item)
	}
}

func (m *tableModel) changes() {
	for range m.IntN(m.keys/2 + 2) {
		m.change()
	}
}

func (m *tableModel) check(table *Object) {
	if len(table.items) != len(m.want) {
		m.Fatalf("%d items, want %d", len(table.items), len(m.want))
	}
	var bytes int64
	for _, n := range m.Perm(len(m.want)) {
		key, v := table.At(n)
		if got := (modelItem{key.Name, v.Int()}); got != m.want[n] || table.Get(key) != v {
			m.Fatalf("item %d is %v and is found as %v, want %v", n, got, table.Get(key), m.want[n])
		}
		bytes += int64(len(key.Name))
	}
	if table.keys.bytes != bytes {
		m.Fatalf("the names count as %d bytes, want %d", table.keys.bytes, bytes)
	}
}

// stretch makes changes in each way that there is, and perhaps undoes them.
func (m *tableModel) stretch(depth int) {
	before := slices.Clone(m.want)
	m.heap.Step++
	m.heap.StartJournal(m.heap.Step, Journal{})
	m.changes()

	kept := slices.Clone(m.want)
	m.heap.BeginEdit()
	m.changes()
	if m.IntN(2) == 0 {
		m.heap.KeepTrial()
	} else {
		m.heap.UndoTrial(Value{})
		m.want = kept
	}
	m.changes()
	m.check(m.table)
	m.check(Capture([]Value{{obj: m.table}}).Restore()[0].obj)

	journal := m.heap.StartJournal(m.heap.Step, Journal{})
	for range min(depth, 2) {
		m.stretch(depth - 1)
	}
	m.heap.Undo(&journal)
	m.want = before
	m.check(m.table)
}

func TestTablesAgreeWithAList(t *testing.T) {
	for seed := range 120 {
		m := tableModel{T: t, Rand: rand.New(rand.NewPCG(uint64(seed), 0)), ordered: seed%2 == 0}
		m.keys = []int{4, 9, 14, 60, 600}[seed%5]
		table, _ := m.heap.NewOrderedTable(nil, nil)
		if !m.ordered {
			var names []string
			var items []Value
			for n := range m.IntN(12) {
				names = append(names, "k"+strconv.Itoa(n))
				items = append(items, Small(0))
				m.want = append(m.want, modelItem{key: names[n]})
			}
			table, _ = m.heap.NewTable(NewKeys(names), items)
		}
		m.table = table.obj
		m.stretch(3)
	}
}

func TestEachSpellingHasItsOwnName(t *testing.T) {
	seen := map[Name]string{SpelledName(""): ""}
	for _, spelling := range []string{
		"0", "-0", "00", "1", "1.0", "1/2", `"1"`, `""`, `"`, `" "`, " ", "a", `"a"`, `"a"[0]`, `"\""`, `"é"`,
		strconv.FormatInt(math.MinInt64, 10), "9223372036854775808",
	} {
		name := SpelledName(spelling)
		if other, ok := seen[name]; ok {
			t.Errorf("%s has the name of %s", spelling, other)
		}
		seen[name] = spelling
		if name.Spelling() != spelling || name.spelledLength() != len(spelling) {
			t.Errorf("%s comes back as %s, of %d bytes", spelling, name.Spelling(), name.spelledLength())
		}
	}
}
