package breakpoint

import "context"

// WatchesInCalls returns the watches that Restart and Reload would delete with their
// calls. The Spec of each has the hits that it has yet to ignore.
func (s *Set) WatchesInCalls() (watches []Saved) {
	for _, b := range s.all() {
		if b.watch != nil && b.watch.Born() >= 0 {
			saved := Saved{ID: b.id, Spec: b.spec, Step: b.watch.step, Level: b.watch.level}
			saved.Spec.Ignore = b.count.toIgnore()
			watches = append(watches, saved)
		}
	}
	return watches
}

// SetAgain adds one of WatchesInCalls, which has been deleted, as if it were typed at the
// present step. It keeps its id.
func (s *Set) SetAgain(ctx context.Context, saved Saved) error {
	if err := s.Reinstate(ctx, saved); err != nil {
		return err
	}
	s.byID[saved.ID].count = hitCount{origin: s.timeline.Step(), ignoreTo: saved.Spec.Ignore}
	s.sortByID()
	return nil
}
