package read

import "slices"

// A File is a source whose brackets match. A [Window] reads it, once.
type File struct {
	Whole *Token // the group that is all of it, without its Items

	dialect Dialect
	text    string
	at      int
	pending []Token // the open groups, each followed by its items so far
	open    []int   // where they are in pending
}

// next returns the next word or whole group of the top level, and false at the end.
func (f *File) next() (Token, bool) {
	for t := range f.dialect.Tokens(f.text, f.at) {
		f.at = t.End
		switch {
		case t.Kind == Comment:
			continue
		case t.opens():
			t.Kind = groupKinds[t.Text]
			f.open = append(f.open, len(f.pending))
		case t.closes():
			t = f.close(t.End)
		}
		if len(f.open) == 0 {
			return t, true
		}
		f.pending = append(f.pending, t)
	}
	return Token{}, false
}

// close takes the innermost open group out of pending.
func (f *File) close(end int) Token {
	at := f.open[len(f.open)-1]
	f.open = f.open[:len(f.open)-1]
	group, items := f.pending[at], f.pending[at+1:]
	group.End = end
	const many = 1 << 10
	if len(items) > max(many, at) { // it is cheaper to copy what stays
		group.Items, f.pending = slices.Clip(items), slices.Clone(f.pending[:at])
	} else {
		group.Items, f.pending = slices.Clone(items), f.pending[:at]
	}
	return group
}
