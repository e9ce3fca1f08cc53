package timeline

import (
	"slices"
	"sort"
	"time"

	"hbdbg/interp"
)

const (
	maxSavepoints = 512
	// runningBytes of savepoints are enough while the machine is only passing by. So little
	// is reused while it is still in the processor's cache, and gives the collector
	// little to scan.
	runningBytes = 2 << 20
	// Savepoints also keep garbage alive, which slows the collector. A machine that is
	// passing by keeps this much for each millisecond that a checkpoint is away.
	runningGarbage = 32 << 10
	// A replay is a sign of going back, so its last steps keep all the savepoints that fit.
	lastSteps = 1 << 24
)

// A savepoint is a recent step that the machine can roll back to. None is later than
// the present.
type savepoint struct {
	*interp.Savepoint
	position
	replayTime time.Duration // as in pace
	// heavy is set if it was made because the step before it did much work.
	heavy bool
}

// savepoints mirror those of the machine.
type savepoints struct {
	list     []*savepoint // by step; of two at one step, the second has more edits
	limit    int64        // of bytes, with the garbage that they may keep
	unwanted bool
}

func (s *savepoints) countUpTo(step int64) int {
	return sort.Search(len(s.list), func(i int) bool { return s.list[i].Step() > step })
}

// latest returns the last savepoint at or before step, or nil.
func (s *savepoints) latest(step int64) *savepoint {
	if count := s.countUpTo(step); count > 0 {
		return s.list[count-1]
	}
	return nil
}

// save makes a savepoint of the present, unless it has one. Step 0 needs none.
func (t *Timeline) save() {
	now, newest := t.Step(), t.savepoints.latest(t.Step())
	saved := newest != nil && newest.Step() == now && newest.edits == t.edits.applied
	if saved || t.savepoints.unwanted || now == 0 || t.machine.MidStep() {
		return
	}
	t.pace.measure()
	t.savepoints.list = append(t.savepoints.list, &savepoint{Savepoint: t.machine.Save(), position: t.position(), replayTime: t.pace.replayTime})
	t.trimSavepoints()
	t.observer.AtCheckpoint(now)
	t.pace.saved()
}

// saveAfterHeavyStep lets a step back start after the step just run, if the way back
// is by savepoints.
func (t *Timeline) saveAfterHeavyStep() {
	if len(t.savepoints.list) > 0 {
		t.save()
	}
	if s := t.savepoints.latest(t.Step()); s != nil && s.Step() == t.Step() {
		s.heavy = true
	}
}

// trimSavepoints drops the oldest until the rest fit, but keeps two. What the program
// allocated in the oldest stretch does not count. It held that beside the older data
// at the time, and so one large copy can always be stepped back over.
func (t *Timeline) trimSavepoints() {
	s := &t.savepoints
	passingBy := t.Step() >= t.recorded || t.move.replayEnd-t.Step() > lastSteps
	if t.foray.away || t.foray.quick {
		passingBy = false // it will come back
	}
	garbageAllowed := runningGarbage * t.pace.replayTime.Milliseconds()
	var own, garbage int64
	kept := 0
	for _, p := range slices.Backward(s.list) {
		size, allocated := t.machine.SavepointCost(p.Savepoint)
		// Each edit makes a savepoint, and those of the present step cannot be stepped back from.
		reachesBack := kept > 0 && s.list[len(s.list)-kept].Step() < t.Step()
		enough := kept == maxSavepoints || passingBy && reachesBack && (own > runningBytes || garbage > garbageAllowed)
		own += size
		if kept >= 2 && (enough || own+garbage > s.limit) {
			break
		}
		garbage += allocated
		kept++
	}
	for len(s.list) > kept {
		t.machine.DropOldestSavepoint()
		s.list[0] = nil
		s.list = s.list[1:]
	}
}

// MayReturnHere tells a replay that its move may come back to the present step. From
// here on it keeps all the savepoints that fit.
func (t *Timeline) MayReturnHere() { t.move.replayEnd = 0 }

func (t *Timeline) savepointBytes() (bytes int64) {
	for _, p := range t.savepoints.list {
		own, _ := t.machine.SavepointCost(p.Savepoint)
		bytes += own
	}
	return bytes
}

func (t *Timeline) dropSavepoints() {
	t.savepoints.list = nil
	t.machine.DropSavepoints()
}

func (t *Timeline) rollBack(s *savepoint) {
	list := t.savepoints.list
	t.savepoints.list = slices.Delete(list, t.savepoints.countUpTo(s.Step()), len(list))
	t.machine.RollBack(s.Savepoint)
	t.pace.atSavepoint(s.replayTime)
	t.resumeFrom(s.position)
}
