package value

import "unsafe"

// A FieldCache remembers where the tables that one expression uses keep the
// field that it names. Tables made by literals share the very bytes of their
// names, so a hit needs no comparison of text.
type FieldCache struct {
	name  string
	index int
}

// Learn remembers where table has the field called name, if it does.
func (c *FieldCache) Learn(table, name Value) {
	if keys := table.obj.keys; keys != nil && !keys.ordered {
		if i := keys.find(FieldName(name)); i >= 0 {
			c.name = keys.names[i].text
			c.index = i
		}
	}
}

// Fits reports whether v is a table that has the field where it was learned.
func (c *FieldCache) Fits(v Value) bool {
	if v.obj == nil || v.obj.keys == nil || c.index >= len(v.obj.keys.names) {
		return false
	}
	name := v.obj.keys.names[c.index].text
	return unsafe.StringData(name) == unsafe.StringData(c.name) && len(name) == len(c.name) && name != ""
}

// Get returns the field of a table that Fits.
func (c *FieldCache) Get(table Value) Value { return table.obj.items[c.index] }

// Writing a field takes the next three in turn. They are apart so that each is
// small enough for the fast loop to have it inlined.

// FreeField returns where the field of a table that c Fits is, if it is a record
// that neither a trial nor a listener wants to know of. Otherwise it returns nil.
func (h *Heap) FreeField(c *FieldCache, o *Object) *Value {
	if len(o.items) > recordSize || h.guards(o) {
		return nil
	}
	return &o.items[c.index]
}

// TryKeepOrder journals a record's order, unless the journal would have to grow.
func (h *Heap) TryKeepOrder(o *Object) bool {
	if o.born < h.journalBefore {
		n := len(h.journal.orders)
		if n >= cap(h.journal.orders) {
			return false
		}
		h.journal.orders = h.journal.orders[:n+1]
		h.journal.orders[n] = orderEntry{o, o.shared}
	}
	return true
}

// Promote shows the field first in a record, once TryStore has written it.
func (c *FieldCache) Promote(o *Object) { o.shared = promoted(o.shared, uint32(c.index)) }
