package show

import (
	"math"
	"strings"
	"unicode/utf8"

	"hbdbg/interp/internal/value"
)

// Alike reports whether two values are written the same, at any width.
func (w *Viewer) Alike(a, b value.Value) bool {
	if a.IsNone() || b.IsNone() {
		return a.IsNone() == b.IsNone()
	}
	return value.Alike(a, b, w.atomsAlike)
}

// AlikeUnless is Alike, but the answer is not known once giveUp reports true.
func (w *Viewer) AlikeUnless(a, b value.Value, giveUp func() bool) (alike, known bool) {
	if a.IsNone() || b.IsNone() {
		return w.Alike(a, b), true
	}
	return value.AlikeUnless(a, b, w.atomsAlike, giveUp)
}

// atomsAlike compares two values that are not the same, and have no items. Some
// are written alike even so, as two closures of one function are.
func (w *Viewer) atomsAlike(a, b value.Value) bool {
	if a.IsSmall() && b.IsSmall() || a.Kind() == value.KindString || b.Kind() == value.KindString {
		return false
	}
	return w.Text(a, math.MaxInt32) == w.Text(b, math.MaxInt32)
}

// Contrast is Text for two values, such that the first place where they differ is
// in view: […, 38000] and […, 38000, 39000].
func (w *Viewer) Contrast(a, b value.Value, width int) (left, right string) {
	width = max(width, 1) // contrastTexts multiplies it until the texts differ
	left, right = w.Text(a, width), w.Text(b, width)
	if inView(left, right, width) || w.Alike(a, b) {
		return left, right
	}
	if left, right, ok := w.contrastItems(a, b, width); ok {
		return left, right
	}
	a, b = w.nearDifference(a, b, width)
	return w.contrastTexts(a, b, width)
}

// nearDifference leaves out most of a long run of items that two containers begin with,
// so that those need not be written. Enough stay to fill the width.
func (w *Viewer) nearDifference(a, b value.Value, width int) (left, right value.Value) {
	const long = 1 << 10
	sequences := value.KindsOf(value.KindArray, value.KindPair, value.KindTable)
	if a.Kind() != b.Kind() || !sequences.Has(a.Kind()) {
		return a, b
	}
	skipped := value.AlikePrefix(a, b, w.atomsAlike) - width
	if skipped < long {
		return a, b
	}
	return a.Suffix(skipped), b.Suffix(skipped)
}

// inView reports whether two texts, which may have been cut to width, differ early
// enough to show how.
func inView(left, right string, width int) bool {
	if max(utf8.RuneCountInString(left), utf8.RuneCountInString(right)) < width {
		return true
	}
	return utf8.RuneCountInString(left[:commonPrefix(left, right)]) < width*2/3
}

// commonPrefix returns the bytes of the characters that a and b begin with alike.
func commonPrefix(a, b string) int {
	n := 0
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	for n > 0 && n < len(a) && !utf8.RuneStart(a[n]) {
		n--
	}
	return n
}

// contrastItems leaves out the items that two arrays or lists begin with, but for
// the last of them.
func (w *Viewer) contrastItems(a, b value.Value, width int) (left, right string, ok bool) {
	if a.Kind() != b.Kind() || a.Kind() != value.KindArray && a.Kind() != value.KindPair {
		return "", "", false
	}
	skipped := value.AlikePrefix(a, b, w.atomsAlike) - 1
	if skipped < 1 {
		return "", "", false
	}
	form := w.m.Language.Display(&w.m.Env)(a, width)
	form.Next()
	separator, _, _ := form.Next()
	gap := "…" + separator
	room := width - utf8.RuneCountInString(gap)
	left, right = w.Text(a.Suffix(skipped), room), w.Text(b.Suffix(skipped), room)
	mark := func(text string) string { return strings.Replace(text, form.Open, form.Open+gap, 1) }
	return mark(left), mark(right), inView(left, right, room)
}

// contrastTexts writes more and more of two values until they differ, and cuts off
// their beginnings.
func (w *Viewer) contrastTexts(a, b value.Value, width int) (left, right string) {
	const most = 1 << 26 // a value that shares its parts can have text without end
	same := 0
	for room := 4 * width; ; room *= 4 {
		left, right = w.Text(a, room), w.Text(b, room)
		same = commonPrefix(left, right)
		whole := max(utf8.RuneCountInString(left), utf8.RuneCountInString(right)) < room
		if whole || room > most || utf8.RuneCountInString(left[:same])+2*width < room {
			break
		}
	}
	start := same
	for context := 0; context < width/3 && start > 0; context++ {
		_, size := utf8.DecodeLastRuneInString(left[:start])
		start -= size
	}
	if space := strings.IndexByte(left[start:same], ' '); space >= 0 {
		start += space
	}
	return value.Cut("…"+left[start:], width), value.Cut("…"+right[start:], width)
}
