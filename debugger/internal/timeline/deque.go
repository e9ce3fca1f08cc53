package timeline

const blockLen = 1024

// A deque is a list kept in blocks, so that growing it never stalls a move to
// copy a million items. The zero deque is empty.
type deque[T any] struct {
	blocks     []*[blockLen]T
	start, len int
}

func (d *deque[T]) slot(i int) *T {
	i += d.start
	return &d.blocks[i/blockLen][i%blockLen]
}

func (d *deque[T]) at(i int) T { return *d.slot(i) }

func (d *deque[T]) push(item T) {
	if d.start+d.len == len(d.blocks)*blockLen {
		d.blocks = append(d.blocks, new([blockLen]T))
	}
	*d.slot(d.len) = item
	d.len++
}

// take empties a slot, so that it keeps nothing alive.
func (d *deque[T]) take(i int) (item T) {
	slot := d.slot(i)
	item, *slot = *slot, item
	d.len--
	return item
}

func (d *deque[T]) popLast() T { return d.take(d.len - 1) }

func (d *deque[T]) popFirst() T {
	item := d.take(0)
	d.start++
	if d.start == blockLen {
		d.blocks[0] = nil
		d.blocks = d.blocks[1:]
		d.start = 0
	}
	return item
}
