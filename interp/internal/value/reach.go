package value

import "slices"

// A Reach is the changeable containers within one value, at any depth. A
// listener with one hears of every change that could alter how the value prints.
//
// It is kept up by additions alone, since finding out that a container has left
// takes a search. So it holds all that the root leads to, and perhaps more. Each
// container remembers one link that led to it, and PathTo checks that the links
// still hold. Only when they leave doubt, or the set has doubled, is it made
// afresh.
type Reach struct {
	root  Value
	links map[*Object]*link

	// Work is counted in items: those in the set when it was made, and those
	// added or searched in vain since.
	size, worked int
	// cuts counts the times that a way from the root may have been cut.
	cuts int64

	backlog
	keeper   *Heap               // nil unless it is kept
	formerly map[*Object]*Object // the containers that an awaited edit wrote, as they were

	giveUp func() bool // during a CatchUp that can be given up
	gaveUp bool
}

const (
	leastWork = 1 << 10 // is too little to be worth saving
	scanGain  = 16      // scanning items is this much quicker than adding them
	askEvery  = 1 << 12 // containers, whether to give up
)

// A link is how a container was reached.
type link struct {
	object   *Object
	parent   *link // nil for one that was the root
	index    int   // in the parent's items, unless they have moved
	aliased  bool  // it has been reached from another parent too
	repeated bool  // it has been reached from this parent more than once
	// The root surely leads to it for as long as the Reach's cuts are fewer than this.
	sureUntil uint32
}

func (l *link) reachedAgain() bool { return l.aliased || l.repeated }

// A Step is one container on a path, and the key to the next.
type Step struct {
	Container Value
	Key       Key
}

// Empty reports whether r has no container.
func (r *Reach) Empty() bool { return len(r.links) == 0 }

// Has reports whether a container is in r, which its root may no longer lead to.
func (r *Reach) Has(o *Object) bool { return r.links[o] != nil }

// Reset makes r the containers within root.
func (r *Reach) Reset(root Value) {
	*r = Reach{root: root, keeper: r.keeper, giveUp: r.giveUp, gaveUp: r.gaveUp}
	r.add(root, nil, 0)
	r.size = r.worked
	r.worked = 0
}

// Reroot is Reset for a value that may have much in common with the old one.
func (r *Reach) Reroot(root Value) {
	old := r.root
	if old == root {
		return
	}
	if !root.canChange() || r.Empty() {
		r.Reset(root)
		return
	}
	r.root = root
	r.cuts++
	r.replace(old, root, nil, 0)
}

// Follow takes in a change. It must be given all that the heap reports, even to
// a container that has left: it may come back.
func (r *Reach) Follow(c *Change) {
	if parent := r.links[c.Container.obj]; parent != nil {
		if c.Old.canChange() {
			r.cuts++
		}
		r.replace(c.Old, c.New, parent, c.Key.Index)
	}
}

// canChange reports whether v, or anything that is printed as part of it, can be
// written.
func (v Value) canChange() bool {
	if v.Kind() == KindPair {
		return v.obj.shared&pairHoldsMutable != 0
	}
	return v.hasContent()
}

// replace adds now, which has taken the place of old.
func (r *Reach) replace(old, now Value, parent *link, index int) {
	if !r.takeOver(old, now, parent) {
		r.add(now, parent, index)
		r.resetIfWorn()
	}
}

// takeOver gives the link of an array that has left its parent to one that begins with
// its items, if it can. After a = a + [x], only x then has to be looked at.
func (r *Reach) takeOver(old, now Value, parent *link) bool {
	l := r.links[old.obj]
	if l == nil || l.reachedAgain() || l.parent != parent || now.Kind() != KindArray || r.Has(now.obj) {
		return false
	}
	known := inheritedItems(old.obj, now.obj)
	if known == 0 {
		return false
	}
	delete(r.links, old.obj)
	l.object = now.obj
	r.hold(l)
	r.addRestored(l, old.obj.items[:known])
	r.addItems(l, known)
	return true
}

// inheritedItems returns how many items at the start of an array are the very ones of the
// array that it replaces. If they are copies and few, it returns 0: the two are then
// unrelated, and the old one may well come back.
func inheritedItems(old, now *Object) int {
	count := sharedPrefix(old, now)
	if count > 0 || old.kind != KindArray {
		return count
	}
	for count < min(len(old.items), len(now.items)) && old.items[count] == now.items[count] {
		count++
	}
	if count < len(old.items)/2 {
		return 0
	}
	return count
}

func (r *Reach) hold(l *link) {
	if r.links == nil {
		r.links = map[*Object]*link{}
	}
	r.links[l.object] = l
	l.object.reached = true
}

func (r *Reach) add(v Value, parent *link, index int) {
	if l := r.discover(v, parent, index); l != nil {
		r.addItems(l, 0)
	}
}

// discover returns the link of v if it is new.
func (r *Reach) discover(v Value, parent *link, index int) *link {
	if !v.canChange() {
		return nil
	}
	l := r.links[v.obj]
	switch {
	case l == nil:
		l = &link{object: v.obj, parent: parent, index: index}
		r.hold(l)
		return l
	case l.parent == nil && v != r.root: // a former root, as after xs = x :: xs
		l.parent = parent
		l.index = index
	case l.parent == parent && parent != nil:
		l.repeated = true
	default:
		l.aliased = true
	}
	return nil
}

// addItems goes breadth first, so that paths are the shortest.
func (r *Reach) addItems(first *link, from int) {
	for queue := []*link{first}; len(queue) > 0; queue = queue[1:] {
		l := queue[0]
		items := l.object.items
		r.worked += 1 + len(items) - from
		for i := from; i < len(items); i++ {
			found := r.discover(items[i], l, i)
			if found == nil {
				continue
			}
			if r.givesUp() {
				return
			}
			queue = append(queue, found)
		}
		from = 0
	}
}

// givesUp is asked after each container that is added.
func (r *Reach) givesUp() bool {
	if r.giveUp != nil && len(r.links)%askEvery == 0 && r.giveUp() {
		r.gaveUp = true
	}
	return r.gaveUp
}

func (r *Reach) isWorn() bool { return r.worked > r.size+leastWork }

// resetIfWorn drops what has left, once as much work has been done as that takes.
func (r *Reach) resetIfWorn() {
	if r.isWorn() {
		r.Reset(r.root)
	}
}

// LeadsTo reports whether PathTo would find a way. It climbs only as far as a container
// that is known to have one, so the end of a long chain can be asked about again and again.
func (r *Reach) LeadsTo(container Value) bool {
	first := r.links[container.obj]
	if first == nil {
		return false
	}
	known := first
	for climbed := 0; known.object != r.root.obj && r.cuts >= int64(known.sureUntil); climbed++ {
		if climbed > len(r.links) || !r.holds(known) {
			_, found := r.PathTo(container)
			return found
		}
		known = known.parent
	}
	for l := first; l != known; l = l.parent {
		l.sureUntil = uint32(r.cuts + 1) // too low if it overflows, which only costs time
	}
	return true
}

// PathTo returns the way from the root to a container, if there is one. A chain
// of pairs is one step, whose key counts along it.
func (r *Reach) PathTo(container Value) ([]Step, bool) {
	links, found, sure := r.climb(container.obj)
	// Of several ways, the links have the one that was made first. Where it is cheap, a
	// search finds the shortest, which does not depend on when r was last reset.
	if !sure || r.size+r.worked < leastWork && slices.ContainsFunc(links, (*link).reachedAgain) {
		r.Reset(r.root)
		links, found, _ = r.climb(container.obj)
	}
	if !found {
		r.worked++
		r.resetIfWorn()
		return nil, false
	}
	path := make([]Step, 0, len(links))
	inChain := false
	for _, l := range slices.Backward(links) {
		parent := l.parent.object
		if !inChain {
			path = append(path, Step{Container: Value{obj: parent}})
		}
		key := &path[len(path)-1].Key
		if parent.keys != nil {
			*key = parent.keys.key(parent.keys.names[l.index])
		} else {
			key.Index += l.index
		}
		inChain = parent.kind == KindPair && l.index == 1 && l.object.kind == KindPair
	}
	return path, true
}

// climb follows links from o to the root. If one is broken, o is surely out of
// reach only if nothing below the break has ever had a second parent.
func (r *Reach) climb(o *Object) (links []*link, found, sure bool) {
	l := r.links[o]
	if l == nil {
		return nil, false, true
	}
	sure = true
	for ; l.object != r.root.obj; l = l.parent {
		sure = sure && !l.aliased
		if len(links) > len(r.links) { // the links go round
			return nil, false, false
		}
		if !r.holds(l) {
			return nil, false, sure
		}
		links = append(links, l)
	}
	return links, true, true
}

// holds reports whether l's parent still has its object, and notes where.
func (r *Reach) holds(l *link) bool {
	if l.parent == nil {
		return false
	}
	items := l.parent.object.items
	if l.index < len(items) && items[l.index].obj == l.object {
		return true
	}
	i := slices.Index(items, Value{obj: l.object})
	if i < 0 {
		r.worked += len(items) / scanGain
		return false
	}
	l.index = i
	return true
}
