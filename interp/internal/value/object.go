package value

// What values cost against the memory limit, in bytes.
const (
	valueSize  = 16
	objectSize = 64
	textSize   = objectSize + 32
	keySize    = 64 // a table's name, index slots and place in the order
)

// An Object is a string, an atom or a container.
type Object struct {
	items []Value
	keys  *Keys // of a table
	text  *text // of a string or an atom
	born  int64
	seq   uint32 // a string keeps its hash here
	// The first shared items also belong to another array, and are copied
	// before a write. Pairs and strings keep their length here, and records
	// their order.
	shared uint32
	mark   uint32 // position in a walk, from 1; 0 outside one
	kind   Kind
	open   bool // being formatted, so meeting it again is a cycle
	saved  bool // the running trial can already undo it
	// reached is set if some Reach may hold it.
	reached bool
}

// An ID names a container across checkpoints and replays.
type ID struct {
	Born int64 // the step that made it
	seq  uint32
}

// A Key names an item of a container.
type Key struct {
	Index int    // in an array
	Name  string // in a table
	Named bool
}

// ID returns the container's identity.
func (o *Object) ID() ID { return ID{o.born, o.seq} }

// MadeBetween reports whether the container was made while a heap's Made went from
// one count to the other, in the step that it was Born in.
func (id ID) MadeBetween(before, after uint32) bool { return id.seq-before-1 < after-before }

// Kind returns the kind of the values that refer to o.
func (o *Object) Kind() Kind { return o.kind }

// Items returns the container's values, which the caller must not change.
func (o *Object) Items() []Value { return o.items }

// At returns the nth key and value, in the order the container is shown.
func (o *Object) At(n int) (Key, Value) {
	if o.keys == nil {
		return Key{Index: n}, o.items[n]
	}
	i := o.shown(n)
	return o.keys.key(o.keys.names[i]), o.items[i]
}

// Get returns the item under key, or the zero Value.
func (o *Object) Get(key Key) Value {
	switch {
	case key.Named != (o.keys != nil):
		return Value{}
	case key.Named:
		return o.Lookup(o.keys.nameOf(key.Name))
	case key.Index < 0 || key.Index >= len(o.items):
		return Value{}
	}
	return o.items[key.Index]
}

// size is what o costs on its own. Shared storage counts once for each owner,
// so that the figure depends only on what the program can see.
func (o *Object) size() int64 {
	if o.text != nil {
		return o.text.size()
	}
	size := objectSize + valueSize*int64(len(o.items))
	if o.keys != nil && o.keys.private {
		size += o.keys.size()
	}
	return size
}

// A walk numbers the objects reachable from some roots.
type walk struct{ objects []*Object }

// visit returns the number of v's object, adding it if it is new.
func (w *walk) visit(v Value) int {
	if v.obj.mark == 0 {
		w.objects = append(w.objects, v.obj)
		v.obj.mark = uint32(len(w.objects))
	}
	return int(v.obj.mark - 1)
}

func (w *walk) end() {
	for _, o := range w.objects {
		o.mark = 0
	}
}

// search visits what roots reach, the nearest first, until visit reports false.
func search(roots []Value, visit func(*Object) bool) {
	var w walk
	defer w.end()
	add := func(values []Value) {
		for _, v := range values {
			if v.Kind().onHeap() {
				w.visit(v)
			}
		}
	}
	add(roots)
	for i := 0; i < len(w.objects) && visit(w.objects[i]); i++ {
		add(w.objects[i].items)
	}
}

// Measure returns the bytes taken by everything reachable from roots.
func Measure(roots []Value) (size int64) {
	search(roots, func(o *Object) bool {
		size += o.size()
		return true
	})
	return size
}

// Exceeds reports whether Measure would give more than limit, and stops there.
func Exceeds(roots []Value, limit int64) bool {
	search(roots, func(o *Object) bool {
		limit -= o.size()
		return limit >= 0
	})
	return limit < 0
}

// Find returns the container with an ID, or the zero Value if roots do not
// reach it.
func Find(roots []Value, id ID) (found Value) {
	search(roots, func(o *Object) bool {
		if o.text == nil && o.ID() == id {
			found = Value{obj: o}
		}
		return found.IsNone()
	})
	return found
}
