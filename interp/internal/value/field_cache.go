package value

import "unsafe"

// A FieldCache remembers where the tables that one expression uses keep the
// field that it names. Tables made by one literal share the very bytes of their
// names, so a hit needs no comparison of text.
type FieldCache struct {
	name  string
	index int
}

// Learn remembers where table has the field called name, if it does.
func (c *FieldCache) Learn(table, name Value) {
	if keys := table.obj.keys; keys != nil {
		if i := keys.find(name.Text()); i >= 0 {
			c.name = keys.names[i]
			c.index = i
		}
	}
}

// Fits reports whether v is a table that has the field where it was learned.
func (c *FieldCache) Fits(v Value) bool {
	if v.obj == nil || v.obj.keys == nil || c.index >= len(v.obj.keys.names) {
		return false
	}
	name := v.obj.keys.names[c.index]
	return unsafe.StringData(name) == unsafe.StringData(c.name) && len(name) == len(c.name) && name != ""
}

// Get returns the field of a table that Fits.
func (c *FieldCache) Get(table Value) Value { return table.obj.items[c.index] }

// TrySetField is SetField for a table that c Fits, if that takes nothing but
// stores: its keys are its own, and no trial, listener or journal wants to know.
func (h *Heap) TrySetField(c *FieldCache, o *Object, v Value) bool {
	k := o.keys
	if k.stamps == nil || h.guards(o) || h.journals(o) {
		return false
	}
	k.clock++
	o.items[c.index] = v
	k.stamps[c.index] = k.clock
	k.order = nil
	return true
}
