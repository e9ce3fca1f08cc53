package value

// NewCell returns a box for a variable that closures share. v may be none.
func (h *Heap) NewCell(v Value) (Value, error) { return h.newContainer(KindCell, []Value{v}) }

// CellKey returns the key under which writes to a cell are watched. No item of
// a container has it.
func CellKey() Key { return Key{Name: "cell"} }

// SetCell writes the variable in a cell. That is no Change: the machine tells of
// writes to variables itself.
func (h *Heap) SetCell(cell *Object, v Value) {
	h.willWrite(cell)
	h.keepItem(cell, 0)
	cell.items[0] = v
}

// Unboxed returns what is in v if it is a cell, and else v.
func (v Value) Unboxed() Value {
	if v.Kind() == KindCell {
		return v.obj.items[0]
	}
	return v
}

// NewClosure returns a function with variables of its own. parts are a value
// made by Function, and then the cells.
func (h *Heap) NewClosure(parts []Value) (Value, error) { return h.newContainer(KindClosure, parts) }

// IsCallable reports whether v is a function or a closure.
func (v Value) IsCallable() bool { return v.IsFunction() || v.Kind() == KindClosure }

// Code returns the index of a callable's function, and the cells it captured.
func (v Value) Code() (index int, cells []Value) {
	if v.IsFunction() {
		return v.Function(), nil
	}
	return v.obj.items[0].Function(), v.obj.items[1:]
}
