package value

// The order in which a table shows its items is kept in one of three ways.
//
// A record, which has at most recordSize keys and is not ordered, keeps it in the
// shared field, so that its Keys stay shared however it is written. Any other table
// shows its items as they are stored, until that is wrong and its Keys get a ring.
const recordSize = 8

// A record's order has the index of an item in each four bits, the first lowest.
// It is stored xor asStored, so that zero is the order of a new record.
const asStored = 0x76543210

// promoted returns a record's stored order with item i first.
func promoted(stored, i uint32) uint32 {
	const ones = 0x11111111
	order := stored ^ asStored
	others := order ^ i*ones
	found := (others - ones) &^ others & (8 * ones) // its lowest bit is where others has a zero
	moved := found ^ (found - 1)
	return (order&^moved | order<<4&moved | i) ^ asStored
}

// shown returns the index of the item that a table shows nth.
func (o *Object) shown(n int) int {
	switch k := o.keys; {
	case k.isRecord():
		return int((o.shared ^ asStored) >> (4 * n) & 15)
	case k.ring.links == nil:
		return n
	default:
		return k.ring.nth(n)
	}
}

// A ring is a doubly linked list of a table's items. Item i is node i+1, and node
// 0 stands before the first and after the last.
type ring struct {
	links []ringLink
	// The node last asked for and its place, so that going through them in turn
	// takes linear time. Each change puts both back to 0.
	finger, place int32
}

type ringLink struct{ previous, next int32 }

// newRing returns the ring of count items, of which item(n) is the nth.
func newRing(count int, item func(n int) int) ring {
	r := ring{links: make([]ringLink, count+1)}
	for n := range count {
		r.link(item(n), r.last())
	}
	return r
}

func (r *ring) last() int32 { return r.links[0].previous }

// before returns the node before item i.
func (r *ring) before(i int) int32 { return r.links[i+1].previous }

// link puts item i, which is not in the ring, after a node.
func (r *ring) link(i int, previous int32) {
	node, next := int32(i+1), r.links[previous].next
	r.links[node] = ringLink{previous, next}
	r.links[previous].next = node
	r.links[next].previous = node
	r.finger, r.place = 0, 0
}

func (r *ring) unlink(i int) {
	l := r.links[i+1]
	r.links[l.previous].next = l.next
	r.links[l.next].previous = l.previous
	r.finger, r.place = 0, 0
}

// move puts item i after another node.
func (r *ring) move(i int, previous int32) {
	r.unlink(i)
	r.link(i, previous)
}

// renumber gives the place of item from to item to, which is not in the ring.
func (r *ring) renumber(from, to int) {
	r.link(to, r.before(from))
	r.unlink(from)
}

// nth walks from the finger or from an end, whichever is nearest.
func (r *ring) nth(n int) int {
	wanted, end := int32(n+1), int32(len(r.links))
	if wanted < r.place-wanted {
		r.finger, r.place = 0, 0
	} else if end-wanted < wanted-r.place {
		r.finger, r.place = 0, end
	}
	for ; r.place < wanted; r.place++ {
		r.finger = r.links[r.finger].next
	}
	for ; r.place > wanted; r.place-- {
		r.finger = r.links[r.finger].previous
	}
	return int(r.finger - 1)
}
