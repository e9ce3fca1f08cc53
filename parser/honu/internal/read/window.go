package read

import "slices"

// A Window is the part of a file's top level that a parser is at. Tokens take many
// times the memory of their text, so it reads them when asked and forgets them
// when told. It never writes over one that it has given out.
type Window struct {
	file  *File
	items []Token
	first int // the number of items[0] in the file
}

// NewWindow returns a window on f.
func NewWindow(f *File) *Window { return &Window{file: f} }

// Has reports whether the file has an item numbered i.
func (w *Window) Has(i int) bool {
	for i-w.first >= len(w.items) {
		t, ok := w.file.next()
		if !ok {
			return false
		}
		if len(w.items) == cap(w.items) {
			const ahead = 256 // or it would be copied for each statement
			w.items = slices.Grow(w.items, ahead)
		}
		w.items = append(w.items, t)
	}
	return true
}

// From returns item i, if there is one, and those after it that have been read.
func (w *Window) From(i int) []Token {
	w.Has(i)
	return w.items[i-w.first:]
}

// Again reads once more the group of the top level that starts at an offset.
func (w *Window) Again(offset int) *Token {
	rest := File{dialect: w.file.dialect, text: w.file.text, at: offset}
	group, _ := rest.next() // it was there before
	return &group
}

// Pass forgets the items before number i, but for the last of them.
func (w *Window) Pass(i int) {
	if passed := i - 1 - w.first; passed > 0 {
		w.items, w.first = w.items[passed:], i-1
	}
}
