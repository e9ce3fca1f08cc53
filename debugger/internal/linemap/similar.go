package linemap

import "math/bits"

// window is how many lines of each version pairSimilar compares at once.
const window = 64

// pairSimilar pairs lines that are alike, and keeps their order. It takes long
// runs a window at a time, and trusts only the first half of each.
func (m *matcher) pairSimilar(old, new run) {
	for old.len() > 0 && new.len() > 0 {
		isLast := max(old.len(), new.len()) <= window
		var used offsets
		for _, p := range align(m.before.sketches(old), m.after.sketches(new)) {
			if !isLast && min(p.old, p.new) >= window/2 {
				break
			}
			m.pair(old.from+p.old, new.from+p.new)
			used = offsets{p.old + 1, p.new + 1}
		}
		if isLast {
			return
		}
		old.from += used.old
		new.from += used.new
		if max(used.old, used.new) >= window/2 {
			continue
		}
		// Little is alike here, so suppose that the longer run has lines of its own.
		if old.len() > new.len() {
			old.from += window / 2
		} else {
			new.from += window / 2
		}
	}
}

// offsets count lines from the start of a window, in each version.
type offsets struct{ old, new int }

// align returns the pairs, in order, that have the greatest total likeness.
func align(old, new []sketch) (pairs []offsets) {
	// best[i*width+j] is the total for old[i:] and new[j:].
	width := len(new) + 1
	best := make([]int32, (len(old)+1)*width)
	for i := len(old) - 1; i >= 0; i-- {
		for j := len(new) - 1; j >= 0; j-- {
			at := i*width + j
			best[at] = max(best[at+width], best[at+1], best[at+width+1]+likeness(&old[i], &new[j]))
		}
	}
	for i, j := 0, 0; i < len(old) && j < len(new); {
		at := i*width + j
		switch like := likeness(&old[i], &new[j]); {
		case like > 0 && best[at] == best[at+width+1]+like:
			pairs = append(pairs, offsets{i, j})
			i, j = i+1, j+1
		case best[at] == best[at+width]:
			i++
		default:
			j++
		}
	}
	return pairs
}

// A sketch stands for a line, so that comparing two takes the same time at any
// length. It has a bit for each two characters that are neighbours, spaces aside.
type sketch struct {
	id    rune
	bits  [8]uint64
	count int // of the bits that are set
}

// sketches returns those of the first window of r.
func (v *version) sketches(r run) []sketch {
	sketches := make([]sketch, min(r.len(), window))
	for i := range sketches {
		sketches[i] = sketchOf(v.ids[r.from+i], v.source.Line(r.from+i))
	}
	return sketches
}

func sketchOf(id rune, text string) sketch {
	s := sketch{id: id}
	var previous rune
	for _, r := range text {
		if r > ' ' {
			bit := uint32(previous<<8^r) * 0x9e3779b1 >> 23 // a hash of 9 bits
			s.bits[bit/64] |= 1 << (bit % 64)
			previous = r
		}
	}
	for _, word := range s.bits {
		s.count += bits.OnesCount64(word)
	}
	return s
}

// likeness is 0 for lines that have too little in common to be one line, edited.
func likeness(a, b *sketch) int32 {
	const (
		least   = 40  // percent in common
		equal   = 150 // more than an edited line can score
		trivial = 20  // for equal lines as short as a brace, which are everywhere
	)
	switch {
	case a.id == b.id && a.count <= 2:
		return trivial
	case a.id == b.id:
		return equal
	}
	common := 0
	for i := range a.bits {
		common += bits.OnesCount64(a.bits[i] & b.bits[i])
	}
	percent := 200 * common / max(1, a.count+b.count)
	if percent < least {
		return 0
	}
	return int32(percent)
}
