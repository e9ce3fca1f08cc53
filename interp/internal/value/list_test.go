package value

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"unsafe"
)

func TestObjectFitsACacheLine(t *testing.T) {
	if size := unsafe.Sizeof(Object{}); size > objectSize {
		t.Errorf("an Object takes %d bytes", size)
	}
}

// changeList makes one random change to a list, and the same to a copy of model.
func changeList(t *testing.T, r *rand.Rand, h *Heap, list *Object, model []Value, growing bool) []Value {
	v, err := Small(r.Int64N(3)), error(nil)
	model = slices.Clone(model)
	switch {
	case len(model) > 0 && r.IntN(3) == 0 == growing:
		i := []int{0, len(model) - 1, r.IntN(len(model))}[r.IntN(3)]
		if got := h.RemoveItem(list, i); got != model[i] {
			t.Fatalf("removed %v, want %v", got, model[i])
		}
		model = slices.Delete(model, i, i+1)
	case r.IntN(2) == 0:
		model, err = append(model, v), h.PushBack(list, v)
	default:
		model, err = slices.Insert(model, 0, v), h.PushFront(list, v)
	}
	if err != nil || !slices.Equal(list.items, model) {
		t.Fatalf("got %v, %v; want %v", list.items, err, model)
	}
	return model
}

func TestListAgreesWithASlice(t *testing.T) {
	r, h := rand.New(rand.NewPCG(1, 1)), &Heap{}
	v, _ := h.NewArray(nil)
	list, model := v.obj, []Value(nil)
	for n := range 6000 {
		if n%7 == 0 {
			h.BeginTrial()
			changeList(t, r, h, list, changeList(t, r, h, list, model, true), false)
			h.UndoTrial(Unit())
		}
		item := Cell{Object: list.ID(), Key: Key{Index: r.IntN(len(model) + 2)}}
		all := Cell{Object: list.ID(), Part: AllItems}
		h.Listen(Interest{Cells: []Cell{item, all}})
		before := &Object{items: model}
		model = changeList(t, r, h, list, model, n/1000%2 == 0)

		var heard []Cell
		for _, c := range h.Changes {
			for _, cell := range []Cell{item, all} {
				key, old, now, ok := c.AsWrite(cell)
				if !ok {
					continue
				}
				heard = append(heard, cell)
				if old != before.Get(key) || now != list.Get(key) || old == now {
					t.Fatalf("change %d is reported as %+v", n, c)
				}
			}
		}
		want := []Cell{item, all}
		if before.Get(item.Key) == list.Get(item.Key) {
			want = want[1:]
		}
		h.Changes = nil
		if !slices.Equal(heard, want) {
			t.Fatalf("change %d is heard by %v, want %v", n, heard, want)
		}
	}
}

func TestListEndsTakeConstantWork(t *testing.T) {
	const passes = 20_000
	for _, pattern := range []string{"B", "F", "BF", "BBf", "FFb", "BfFB", "FFFbB"} {
		h := &Heap{}
		v, _ := h.NewArray(nil)
		for range passes {
			for _, op := range pattern {
				switch op {
				case 'B':
					_ = h.PushBack(v.obj, v) // there is no limit
				case 'F':
					_ = h.PushFront(v.obj, v)
				case 'b':
					h.RemoveItem(v.obj, len(v.obj.items)-1)
				case 'f':
					h.RemoveItem(v.obj, 0)
				}
			}
		}
		if moved := h.Work / valueSize / int64(passes*len(pattern)); moved > 10 {
			t.Errorf("%s moves %d items for each operation", pattern, moved)
		}
	}
}

func TestOrderedTableKeepsItsOrder(t *testing.T) {
	r, h := rand.New(rand.NewPCG(2, 2)), &Heap{}
	table, _ := h.NewOrderedTable([]Name{IntName(1), IntName(0), IntName(1)}, []Value{Small(7), Small(8), Small(9)})
	names, items := []string{"1", "0"}, map[string]Value{"1": Small(9), "0": Small(8)}
	for n := range int64(3000) {
		name := fmt.Sprint(r.IntN(2 * recordSize))
		switch choice := r.IntN(20); {
		case choice == 0:
			table = Capture([]Value{table}).Restore()[0]
		case choice == 1:
			h.BeginTrial()
			h.Remove(table.obj, SpelledName(name))
			h.UndoTrial(Unit())
		case choice < 11:
			if got := h.Remove(table.obj, SpelledName(name)); got != items[name] {
				t.Fatalf("removed %v, want %v", got, items[name])
			}
			delete(items, name)
			names = slices.DeleteFunc(names, func(other string) bool { return other == name })
		default:
			if items[name].IsNone() {
				names = append(names, name)
			}
			items[name] = Small(n)
			_, _ = h.Put(table.obj, SpelledName(name), Small(n)) // there is no limit
		}
		if len(table.obj.items) != len(names) {
			t.Fatalf("change %d leaves %d items, want %d", n, len(table.obj.items), len(names))
		}
		for i, name := range names {
			if key, item := table.obj.At(i); key.Name != name || item != items[name] || table.obj.Get(key) != item {
				t.Fatalf("change %d leaves %v: %v at %d, want %s: %v", n, key, item, i, name, items[name])
			}
		}
	}
}
