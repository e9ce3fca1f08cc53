package read

// A Window is the part of a file's top level that a parser is at. Tokens take many
// times the memory of their text, so it reads them when asked and forgets them
// when told.
type Window[T any] struct {
	file    *File
	convert func(*Token) T
	items   []T
	first   int // the number of items[0] in the file
}

// NewWindow returns a window on f, which keeps each token as convert makes it.
func NewWindow[T any](f *File, convert func(*Token) T) *Window[T] {
	return &Window[T]{file: f, convert: convert}
}

// Has reports whether the file has an item numbered i.
func (w *Window[T]) Has(i int) bool {
	for i-w.first >= len(w.items) {
		t := w.file.next()
		if t == nil {
			return false
		}
		w.items = append(w.items, w.convert(t))
	}
	return true
}

// From returns item i, if there is one, and those after it that have been read.
func (w *Window[T]) From(i int) []T {
	w.Has(i)
	return w.items[i-w.first:]
}

// Pass forgets the items before number i, but for the last of them.
func (w *Window[T]) Pass(i int) {
	if passed := i - 1 - w.first; passed > 0 {
		w.items, w.first = w.items[passed:], i-1
	}
}
