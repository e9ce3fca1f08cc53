package value

import "encoding/binary"

// An Image is a frozen copy of some values and all they reach. Containers are
// packed into bytes, which are small and cost the collector nothing; strings,
// being immutable, are shared with the running program.
type Image struct {
	packed  []byte
	roots   int
	objects int
	strings []*Object
	keys    []*Keys
	size    int64 // of strings and keys
	live    int64
}

// Each value is packed as one of these bytes, and then its data.
const (
	packNone byte = iota
	packUnit
	packFalse
	packTrue
	packInt
	packFloat
	packFunction
	packObject
	packRepeat // the value before, this many more times
	packTiny   // and up: the integer that is this much more than packTiny
)

// Capture copies roots and everything they reach.
func Capture(roots []Value) *Image { return CaptureUnless(roots, func(int64) bool { return false }) }

// CaptureUnless is Capture, but returns nil once giveUp reports true. It asks
// now and then, with the size so far.
func CaptureUnless(roots []Value, giveUp func(size int64) bool) *Image {
	p := packer{Image: &Image{roots: len(roots)}, keyIndex: map[*Keys]int{}, giveUp: giveUp}
	defer p.end()
	p.values(roots)
	for i := 0; i < len(p.walk.objects) && !p.gaveUp; i++ {
		p.object(p.walk.objects[i])
	}
	if p.gaveUp {
		return nil
	}
	p.Image.objects = len(p.walk.objects)
	return p.Image
}

// Size returns the bytes that the image keeps alive.
func (im *Image) Size() int64 {
	return int64(cap(im.packed)+8*(cap(im.strings)+cap(im.keys))) + im.size
}

// Live returns what Measure would give for the restored values.
func (im *Image) Live() int64 { return im.live }

type packer struct {
	*Image
	walk
	keyIndex map[*Keys]int

	giveUp func(size int64) bool
	asked  int // the length of packed when it was last asked
	gaveUp bool
}

func (p *packer) number(n uint64) { p.packed = binary.AppendUvarint(p.packed, n) }

func (p *packer) object(o *Object) {
	p.live += o.size()
	p.packed = append(p.packed, byte(o.kind))
	if o.text != nil {
		p.strings = append(p.strings, o)
		p.size += o.size()
		return
	}
	p.number(uint64(o.born))
	p.number(uint64(o.seq))
	if o.kind == KindPair || o.kind == KindTable {
		p.number(uint64(o.shared))
	}
	p.number(uint64(p.keysOf(o)))
	p.number(uint64(len(o.items)))
	p.values(o.items)
}

// keysOf returns the position of o's keys in the image, from 1, or 0.
func (p *packer) keysOf(o *Object) int {
	switch {
	case o.keys == nil:
		return 0
	case o.keys.private:
		p.keys = append(p.keys, o.keys.clone())
		p.size += o.keys.size()
		return len(p.keys)
	case p.keyIndex[o.keys] == 0:
		p.keys = append(p.keys, o.keys)
		p.keyIndex[o.keys] = len(p.keys)
	}
	return p.keyIndex[o.keys]
}

func (p *packer) values(values []Value) {
	for i := 0; i < len(values); {
		const askEvery = 64 << 10
		if len(p.packed)-p.asked > askEvery {
			p.asked = len(p.packed)
			p.gaveUp = p.giveUp(p.Size())
			if p.gaveUp {
				return
			}
		}
		v := values[i]
		p.value(v)
		start := i + 1
		for i = start; i < len(values) && values[i] == v; i++ {
		}
		if i > start {
			p.packed = append(p.packed, packRepeat)
			p.number(uint64(i - start))
		}
	}
}

func (p *packer) value(v Value) {
	switch v.Kind() {
	case KindNone:
		p.packed = append(p.packed, packNone)
	case KindUnit:
		p.packed = append(p.packed, packUnit)
	case KindBool:
		p.packed = append(p.packed, packFalse+byte(v.bits))
	case KindInt:
		if v.bits <= uint64(255-packTiny) {
			p.packed = append(p.packed, packTiny+byte(v.bits))
		} else {
			p.packed = binary.AppendVarint(append(p.packed, packInt), v.Int())
		}
	case KindFloat:
		p.packed = binary.LittleEndian.AppendUint64(append(p.packed, packFloat), v.bits)
	case KindFunction:
		p.packed = append(p.packed, packFunction)
		p.number(v.bits)
	default:
		p.packed = append(p.packed, packObject)
		p.number(uint64(p.visit(v)))
	}
}

// Restore returns a fresh copy of the values given to Capture. It may be called
// on any goroutine.
func (im *Image) Restore() []Value {
	// A value may refer to an object that is packed later, so all exist first.
	u := unpacker{rest: im.packed, objects: make([]*Object, im.objects)}
	for i := range u.objects {
		u.objects[i] = new(Object)
	}
	roots := u.values(im.roots)
	strings := im.strings
	for _, o := range u.objects {
		o.kind = Kind(u.byte())
		if !o.kind.isContainer() {
			o.text = strings[0].text.detached()
			strings = strings[1:]
			continue
		}
		o.born, o.seq = int64(u.number()), uint32(u.number())
		if o.kind == KindPair || o.kind == KindTable {
			o.shared = uint32(u.number())
		}
		if i := u.number(); i > 0 {
			o.keys = im.keys[i-1]
			if o.keys.private {
				o.keys = o.keys.clone()
			}
		}
		o.items = u.values(int(u.number()))
	}
	return roots
}

type unpacker struct {
	rest    []byte
	objects []*Object
}

func (u *unpacker) byte() byte {
	b := u.rest[0]
	u.rest = u.rest[1:]
	return b
}

func (u *unpacker) number() uint64 {
	n, size := binary.Uvarint(u.rest)
	u.rest = u.rest[size:]
	return n
}

func (u *unpacker) values(n int) []Value {
	values := makeItems(n, n)
	for i := 0; i < n; {
		tag := u.byte()
		if tag != packRepeat {
			values[i] = u.value(tag)
			i++
			continue
		}
		for v, end := values[i-1], i+int(u.number()); i < end; i++ {
			values[i] = v
		}
	}
	return values
}

func (u *unpacker) value(tag byte) Value {
	switch tag {
	case packNone:
		return Value{}
	case packUnit:
		return Unit()
	case packFalse, packTrue:
		return Bool(tag == packTrue)
	case packInt:
		n, size := binary.Varint(u.rest)
		u.rest = u.rest[size:]
		return Int(n)
	case packFloat:
		bits := binary.LittleEndian.Uint64(u.rest)
		u.rest = u.rest[8:]
		return Value{&floatTag, bits}
	case packFunction:
		return Function(int(u.number()))
	case packObject:
		return Value{obj: u.objects[u.number()]}
	}
	return Small(int64(tag - packTiny))
}
