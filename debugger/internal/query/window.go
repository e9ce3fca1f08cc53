package query

import "hbdbg/debugger/internal/timeline"

// A window holds the latest finds in one window of a search.
type window[T any] struct {
	wanted int
	latest []T
	finds  int
}

func (w *window[T]) add(find T) {
	w.latest = append(lastOf(w.latest, w.wanted), find)
	w.finds++
}

// take empties the window.
func (w *window[T]) take() []T {
	latest := w.latest
	w.latest = nil
	w.finds = 0
	return latest
}

// crowded is a [timeline.Scan.Crowded].
func (w *window[T]) crowded() bool {
	if w.finds-w.wanted < timeline.Crowd {
		return false
	}
	w.take()
	return true
}

// searchBack has a listener fill w, going back from the step last to the step first. It
// returns the finds, oldest first, once it has as many as are wanted.
func (w *window[T]) searchBack(t *timeline.Timeline, l timeline.Listener, first, last int64) (finds []T, complete bool) {
	scan := timeline.Scan{Pass: timeline.Pass{Listener: l}, Crowded: w.crowded}
	_, complete = t.Search(scan, first-1, last, func(int64) bool {
		finds = append(w.take(), finds...)
		return len(finds) >= w.wanted
	})
	return finds, complete
}
