package value

import (
	"hash/maphash"
	"strconv"
)

// A Name is what a table keeps an item under.
//
// The keys of an ordered table are values, and two are the same key if their
// language spells them alike. All languages spell integers, plain strings and lists
// of those in one way. The first two are held as they are, and spelled only for a Key.
type Name struct {
	text string // empty for an integer
	code int64  // the integer, or the hash of text and the bits below
}

// A string keeps these bits and its hash in the seq field, once it has been a key.
const (
	hashKnown = 1 << iota
	hashPlain // it is spelled as it is, between quotes
)

// Nothing that a program can see depends on the seed.
var hashSeed = maphash.MakeSeed()

func hashOf(text string) uint32 {
	return uint32(maphash.String(hashSeed, text))&^hashPlain | hashKnown
}

func isPlain(text string) bool {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c > '~' || c == '"' || c == '\\' {
			return false
		}
	}
	return text != ""
}

func textName(text string) Name {
	if text == "" {
		return Name{}
	}
	return Name{text, int64(hashOf(text))}
}

func (o *Object) hash() uint32 {
	if o.seq == 0 {
		o.seq = hashOf(o.text.s)
		if isPlain(o.text.s) {
			o.seq |= hashPlain
		}
	}
	return o.seq
}

// FieldName returns a KindString as a name in a table that NewTable made.
func FieldName(s Value) Name {
	if s.Text() == "" {
		return Name{}
	}
	return Name{s.Text(), int64(s.obj.hash() &^ hashPlain)}
}

// IntName returns the name of an integer in an ordered table.
func IntName(n int64) Name { return Name{code: n} }

// DirectName returns the name of key in an ordered table, unless that takes
// SpelledName.
func (h *Heap) DirectName(key Value) (Name, bool) {
	switch key.Kind() {
	case KindInt:
		return IntName(key.Int()), true
	case KindString:
		h.Work += int64(len(key.Text()))
		hash := key.obj.hash()
		return Name{key.Text(), int64(hash)}, hash&hashPlain != 0
	case KindArray, KindPair:
		return h.listName(key)
	}
	return Name{}, false
}

// listName spells a short list of integers and plain strings.
func (h *Heap) listName(list Value) (Name, bool) {
	var room [128]byte
	spelling, ok := append(room[:0], '['), true
	if list.Kind() == KindArray {
		for i := 0; ok && i < len(list.obj.items); i++ {
			spelling, ok = appendListItem(spelling, list.obj.items[i])
		}
	} else {
		for ok = list.IsList(); ok && list.Kind() == KindPair; list = list.Rest() {
			spelling, ok = appendListItem(spelling, list.First())
		}
	}
	if !ok {
		return Name{}, false
	}
	h.Work += int64(len(spelling))
	return textName(string(append(spelling, ']'))), true
}

func appendListItem(spelling []byte, item Value) (_ []byte, ok bool) {
	const longest = 1 << 10 // beyond it, the heap's limits have to be minded
	if len(spelling) > len("[") {
		spelling = append(spelling, ", "...)
	}
	switch {
	case len(spelling) > longest:
	case item.Kind() == KindInt:
		return strconv.AppendInt(spelling, item.Int(), 10), true
	case item.Kind() == KindString && len(item.Text()) < longest && isPlain(item.Text()):
		spelling = append(spelling, '"')
		spelling = append(spelling, item.Text()...)
		return append(spelling, '"'), true
	}
	return nil, false
}

// SpelledName returns the name in an ordered table of the key with this spelling.
func SpelledName(spelling string) Name {
	last := len(spelling) - 1
	if last < 0 {
		return Name{text: " "} // no key has it, as its code is no hash
	}
	switch first := spelling[0]; {
	case first == '"' && last > 0 && spelling[last] == '"' && isPlain(spelling[1:last]):
		text := spelling[1:last]
		return Name{text, int64(hashOf(text) | hashPlain)}
	case first == '-' || '0' <= first && first <= '9':
		if n, err := strconv.ParseInt(spelling, 10, 64); err == nil && IntName(n).Spelling() == spelling {
			return IntName(n)
		}
	}
	return textName(spelling)
}

// Spelling is the inverse of SpelledName.
func (n Name) Spelling() string {
	switch {
	case n.text == "":
		return strconv.FormatInt(n.code, 10)
	case n.code&hashPlain != 0:
		return `"` + n.text + `"`
	}
	return n.text
}

// spelledLength is the length of n's Spelling.
func (n Name) spelledLength() int {
	switch {
	case n.text == "":
		length := 1
		if n.code < 0 {
			length++
		}
		for rest := n.code / 10; rest != 0; rest /= 10 {
			length++
		}
		return length
	case n.code&hashPlain != 0:
		return len(n.text) + len(`""`)
	}
	return len(n.text)
}
