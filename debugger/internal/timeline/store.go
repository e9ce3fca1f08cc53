package timeline

import (
	"math"
	"slices"
	"sort"

	"hbdbg/interp"
)

const (
	maxCheckpoints = 4096
	// So many checkpoints before the present are spared by thinning.
	keepRecent = 2
)

// A checkpoint is everything needed to resume at one step.
type checkpoint struct {
	snapshot *interp.Snapshot
	position
}

func (c *checkpoint) step() int64 { return c.snapshot.Step() }

// A checkpointStore keeps checkpoints within a limit of bytes.
type checkpointStore struct {
	list        []*checkpoint // by step; the first is at step 0 and is never dropped
	size, limit int64
}

func newCheckpointStore(start *interp.Snapshot, limit int64) checkpointStore {
	return checkpointStore{list: []*checkpoint{{snapshot: start}}, size: start.Size(), limit: limit}
}

func (s *checkpointStore) clone() checkpointStore {
	return checkpointStore{slices.Clone(s.list), s.size, s.limit}
}

// countUpTo returns how many checkpoints are at or before step.
func (s *checkpointStore) countUpTo(step int64) int {
	return sort.Search(len(s.list), func(i int) bool { return s.list[i].step() > step })
}

// latest returns the last checkpoint at or before step.
func (s *checkpointStore) latest(step int64) *checkpoint { return s.list[s.countUpTo(step)-1] }

// after returns the first checkpoint after step, or nil.
func (s *checkpointStore) after(step int64) *checkpoint {
	if i := s.countUpTo(step); i < len(s.list) {
		return s.list[i]
	}
	return nil
}

// room returns the size of the largest snapshot that can be kept.
func (s *checkpointStore) room() int64 { return s.limit - s.list[0].snapshot.Size() }

// add keeps a checkpoint of the present, and drops others until all fit. The
// run is recorded up to step recorded.
func (s *checkpointStore) add(c *checkpoint, recorded int64) {
	s.list = slices.Insert(s.list, s.countUpTo(c.step()), c)
	s.size += c.snapshot.Size()
	for s.size > s.limit || len(s.list) > maxCheckpoints {
		s.drop(s.leastMissed(c.step(), recorded))
	}
}

// leastMissed returns the index of the checkpoint whose loss leaves the
// smallest gap, which keeps the rest evenly spread over the run.
func (s *checkpointStore) leastMissed(now, recorded int64) int {
	present := s.countUpTo(now) - 1
	best, bestGap := 1, int64(math.MaxInt64)
	for i := 1; i < len(s.list); i++ {
		if i <= present && i > present-keepRecent {
			continue
		}
		next := recorded
		if i+1 < len(s.list) {
			next = s.list[i+1].step()
		}
		if gap := next - s.list[i-1].step(); gap < bestGap {
			best, bestGap = i, gap
		}
	}
	return best
}

func (s *checkpointStore) dropAfter(step int64) {
	for kept := s.countUpTo(step); len(s.list) > kept; {
		s.drop(len(s.list) - 1)
	}
}

func (s *checkpointStore) drop(i int) {
	s.size -= s.list[i].snapshot.Size()
	s.list = slices.Delete(s.list, i, i+1)
}
