package timeline

import (
	"cmp"
	"slices"

	"hbdbg/interp"
)

// An Edition identifies a run. While it stays the same, so does every step that has
// been or will be run, and so does every answer about them.
type Edition struct {
	changes int // of the program, its edits, or the input that the user gives
	piped   int // how much has come from a pipe
}

// Edition returns that of the present run.
func (t *Timeline) Edition() Edition { return Edition{t.changes, t.input.piped()} }

// A Record is all that a timeline knew of its run at one time. It never changes, so
// any goroutine can open timelines of its own on it.
type Record struct {
	Edition  Edition
	Recorded int64 // the furthest step
	MostData int64 // as the timeline gave it

	opts        Options
	recipe      interp.Recipe
	input       inputQueue
	edits       []loggedEdit
	checkpoints checkpointStore
	forced      spacings
}

// Record returns what is known of the run now.
func (t *Timeline) Record() *Record {
	return &Record{
		Edition:     t.Edition(),
		Recorded:    t.recorded,
		MostData:    t.MostData(),
		opts:        t.opts,
		recipe:      t.machine.Recipe(),
		input:       t.input.fork(),
		edits:       slices.Clone(t.edits.list),
		checkpoints: t.checkpoints.clone(),
		forced:      t.forced,
	}
}

// HistoryLimit returns that of the timeline's Options.
func (r *Record) HistoryLimit() int64 { return r.opts.HistoryLimit }

// HasRoomForAnyData reports whether all that the program may hold fits the history limit.
func (r *Record) HasRoomForAnyData() bool {
	return cmp.Or(r.opts.Machine.MemoryLimit, interp.DefaultMemoryLimit) <= r.opts.HistoryLimit
}

// CheckpointSteps returns where the record has checkpoints, in order, and the most
// data that the program holds at any of them.
func (r *Record) CheckpointSteps() (steps []int64, data int64) {
	for _, c := range r.checkpoints.list {
		steps = append(steps, c.step())
		data = max(data, c.snapshot.Data())
	}
	return steps, data
}

// Joined returns a record with the steps and checkpoints of two of one Edition.
func (r *Record) Joined(other *Record) *Record {
	joined := *r
	joined.Recorded = max(r.Recorded, other.Recorded)
	list := slices.Concat(r.checkpoints.list, other.checkpoints.list)
	slices.SortFunc(list, func(a, b *checkpoint) int { return cmp.Compare(a.step(), b.step()) })
	list = slices.CompactFunc(list, func(a, b *checkpoint) bool { return a.step() == b.step() })
	joined.checkpoints = checkpointStore{list: list}
	return &joined
}

// Open returns a timeline of the same run, at step 0 on a machine of its own. It keeps
// only the latest output. Past the recorded steps, its program may hold no more data
// than the history limit.
func (r *Record) Open() (*Timeline, error) {
	t := &Timeline{
		opts:        r.opts,
		observer:    noObserver{},
		forced:      r.forced,
		input:       r.input.fork(),
		edits:       editLog{list: r.edits},
		checkpoints: r.checkpoints.clone(),
		savepoints:  savepoints{limit: r.opts.HistoryLimit / savepointShare},
		recorded:    r.Recorded,
	}
	m, err := r.recipe.Within(r.opts.HistoryLimit).Build(console{t})
	if err != nil {
		return nil, err
	}
	t.machine = m
	t.BeginMove()
	t.Restore(0)
	return t, nil
}

// OpenWith returns a timeline of another program on the same input, at step 0. It has no
// edits, takes no checkpoints and keeps only the latest output.
func (r *Record) OpenWith(program interp.Recipe) (*Timeline, error) {
	t := &Timeline{opts: Options{Machine: r.opts.Machine}, observer: noObserver{}, input: r.input.fork()}
	m, err := program.Build(console{t})
	if err != nil {
		return nil, err
	}
	t.Load(m)
	t.BeginMove()
	return t, nil
}

// OnlyForward tells a timeline that it will not go back, so it needs no savepoints.
func (t *Timeline) OnlyForward() {
	t.savepoints.unwanted = true
	t.goneBack = false
}

// HasGoneBack reports whether the machine has been restored since OnlyForward, as it is
// when an edit is interrupted.
func (t *Timeline) HasGoneBack() bool { return t.goneBack }

// Extend tells a timeline that was opened on a record that the run has been recorded
// further.
func (t *Timeline) Extend(recorded int64) {
	t.recorded = max(t.recorded, recorded)
	t.due = 0
}

// Adopt is Extend, and gives the timeline the checkpoints of r in place of its own.
// It takes no more.
func (t *Timeline) Adopt(r *Record) {
	t.checkpoints = checkpointStore{list: r.checkpoints.list}
	t.Extend(r.Recorded)
}
