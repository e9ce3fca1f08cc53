package value

import "slices"

// An edit may make any number of writes, so a Reach does not follow them. It is given the
// former state of each container that was written, which the edit's trial has anyway.

// An editRecord lasts from BeginEdit until the edit's last write has been made.
type editRecord struct {
	active  bool
	written []savedObject // of the containers that some Reach may hold
}

// AwaitEdit has r remember what the next edit changes in it, for BeforeEdit. It is then
// also told of that edit as a kept Reach is.
func (h *Heap) AwaitEdit(r *Reach) {
	r.formerly = nil
	h.awaiting = append(h.awaiting, r)
}

// WillEdit must come before a write to o that follows KeepTrial.
func (h *Heap) WillEdit(o *Object) {
	isSaved := slices.ContainsFunc(h.edit.written, func(s savedObject) bool { return s.at == o })
	if !o.reached || isSaved {
		return
	}
	was := *o
	was.items = slices.Clone(o.items)
	if o.keys != nil && o.keys.private {
		was.keys = o.keys.clone()
	}
	h.edit.written = append(h.edit.written, savedObject{o, was})
}

// EndEdit follows KeepTrial and the edit's last write.
func (h *Heap) EndEdit() {
	for _, r := range h.awaiting {
		r.remember(h.edit.written)
		if r.keeper == nil {
			r.noteEdit(h.edit.written)
		}
	}
	for _, r := range h.kept {
		r.noteEdit(h.edit.written)
	}
	h.forgetEdit()
}

func (h *Heap) forgetEdit() {
	h.edit = editRecord{}
	h.awaiting = nil
}

func (r *Reach) remember(written []savedObject) {
	r.formerly = map[*Object]*Object{}
	for i := range written {
		if s := &written[i]; r.Has(s.at) {
			r.formerly[s.at] = &s.was
		}
	}
}

func (r *Reach) noteEdit(written []savedObject) {
	for _, s := range written {
		parent := r.links[s.at]
		if parent == nil {
			continue
		}
		for i, now := range s.at.items {
			if old := itemOrNone(s.was.items, i); old != now {
				r.noteArrival(old, now, parent, i)
			}
		}
	}
}

func itemOrNone(items []Value, i int) Value {
	if i < len(items) {
		return items[i]
	}
	return Value{}
}

// BeforeEdit returns r's root as it was before the awaited edit, which must be the last
// thing that happened to r. Only the containers that were written and those that lead to
// them are copies; the rest is shared with the present. It reports false once giveUp,
// which it asks now and then, reports true.
func (r *Reach) BeforeEdit(giveUp func() bool) (root Value, ok bool) {
	defer func() { r.formerly = nil }()
	affected, sure := r.climbFromWritten()
	if !sure {
		if affected, ok = r.searchForWritten(giveUp); !ok {
			return Value{}, false
		}
	}
	return r.copyAffected(affected, giveUp)
}

// former returns the state that a container had before the edit.
func (r *Reach) former(o *Object) *Object {
	if was := r.formerly[o]; was != nil {
		return was
	}
	return o
}

// climbFromWritten returns the written containers and all that lead to them. It is sure
// of that if each has only ever had one parent.
func (r *Reach) climbFromWritten() (affected []*Object, sure bool) {
	var w walk
	defer w.end()
	for o := range r.formerly {
		for l := r.links[o]; l != nil && l.object.mark == 0; l = l.parent {
			if l.aliased {
				return nil, false
			}
			w.visit(Value{obj: l.object})
		}
	}
	return w.objects, true
}

// searchForWritten does the work of climbFromWritten by finding every parent of every
// container.
func (r *Reach) searchForWritten(giveUp func() bool) (affected []*Object, ok bool) {
	// The edges into one container are a list. Both they and containers go by number.
	type edge struct{ parent, next int32 }
	edges := []edge{{}} // 0 ends a list
	firstEdge := make([]int32, len(r.links))
	var w walk
	defer w.end()
	if r.root.canChange() {
		w.visit(r.root)
	}
	var queue []int32
	for n := 0; n < len(w.objects); n++ {
		if n%askEvery == 0 && giveUp() {
			return nil, false
		}
		was := r.former(w.objects[n])
		if was != w.objects[n] {
			queue = append(queue, int32(n))
		}
		for _, item := range was.items {
			if item.canChange() {
				child := w.visit(item)
				edges = append(edges, edge{int32(n), firstEdge[child]})
				firstEdge[child] = int32(len(edges) - 1)
			}
		}
	}
	seen := make([]bool, len(w.objects))
	for ; len(queue) > 0; queue = queue[1:] {
		n := queue[0]
		if seen[n] {
			continue
		}
		seen[n] = true
		affected = append(affected, w.objects[n])
		for e := firstEdge[n]; e != 0; e = edges[e].next {
			queue = append(queue, edges[e].parent)
		}
	}
	return affected, true
}

// copyAffected copies the former states of some containers, which then hold each other's
// copies. It returns what stands for the root.
func (r *Reach) copyAffected(affected []*Object, giveUp func() bool) (root Value, ok bool) {
	var w walk
	defer w.end()
	for _, o := range affected {
		w.visit(Value{obj: o})
	}
	copies := make([]Object, len(affected))
	isAffected := func(v Value) bool { return v.canChange() && v.obj.mark != 0 }
	standIn := func(v Value) Value {
		if isAffected(v) {
			return Value{obj: &copies[v.obj.mark-1]}
		}
		return v
	}
	for n, o := range affected {
		if n%askEvery == askEvery-1 && giveUp() {
			return Value{}, false
		}
		was := r.former(o)
		items := was.items
		if slices.ContainsFunc(items, isAffected) {
			items = make([]Value, len(was.items))
			for i, item := range was.items {
				items[i] = standIn(item)
			}
		}
		copies[n] = Object{items: items, keys: was.keys, born: was.born, seq: was.seq, shared: was.shared, kind: was.kind}
	}
	return standIn(r.root), true
}
