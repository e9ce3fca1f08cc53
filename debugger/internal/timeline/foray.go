package timeline

// A foray is work that may run the machine past the recorded steps, and leaves no trace
// of that: no output, no checkpoint, no input that counts as read, and no hit.
type foray struct {
	underWay bool
	maxWork  int64 // that the steps past the record may do

	// While the machine is past the record, these are set aside.
	away     bool
	observer Observer
	endRead  int64
	work     int64 // of the run up to the record's end

	// A quick foray must be able to return to where it began, and soon.
	quick bool
	home  effort // of the run up to there
	spent effort
}

// Foray lets work run the machine past the recorded steps, until those have allocated,
// copied or compared so many bytes. Advance then reports Interrupted. The machine ends
// where work leaves it, or else at the last recorded step.
func (t *Timeline) Foray(maxWork int64, work func()) {
	t.foray = foray{underWay: true, maxWork: maxWork}
	defer t.endForay() // after a panic too, as the timeline is then loaded afresh
	work()
	if t.foray.away {
		t.SetPass(Pass{})
		t.Restore(t.recorded)
		t.ReturnTo(t.recorded)
	}
}

// QuickForay is a Foray that passes unnoticed, and ends at the step that it began at. To
// work, it seems to be interrupted as soon as it would be slow.
func (t *Timeline) QuickForay(work func()) {
	home := t.Step()
	t.keepWayBack()
	t.foray = foray{underWay: true, maxWork: Unlimited, quick: true, home: t.effort}
	defer t.endForay()
	work()
	t.foray.quick = false
	if t.foray.away {
		t.SetPass(Pass{})
		t.Restore(home)
	}
	t.ReturnTo(home)
}

func (t *Timeline) endForay() {
	t.rejoinRecord()
	t.foray = foray{}
	t.SetPass(Pass{})
}

// forayGoesOn is called before each run of the machine in a foray.
func (t *Timeline) forayGoesOn() bool {
	f := &t.foray
	if f.quick && f.spent > 2*quickEffort {
		return false
	}
	if !f.away && t.Step() >= t.recorded {
		t.leaveRecord()
	}
	return !f.away || t.work-f.work <= f.maxWork
}

// leaveRecord keeps the observer from hearing of steps that an edit may yet replace.
func (t *Timeline) leaveRecord() {
	t.keepWayBack()
	f := &t.foray
	f.away = true
	f.observer = t.observer
	f.endRead = t.input.endRead
	f.work = t.work
	t.Observe(noObserver{})
}

// keepWayBack makes a savepoint unless one is close. One for every step that the user
// takes would crowd out the older ones.
func (t *Timeline) keepWayBack() {
	if t.replayEffort(t.Step()) > quickEffort/64 {
		t.save()
	}
}

// rejoinRecord undoes leaveRecord, if that has been done.
func (t *Timeline) rejoinRecord() {
	if f := &t.foray; f.away {
		f.away = false
		t.input.endRead = f.endRead
		t.Observe(f.observer)
	}
}

// mayGoBackTo reports false if a quick foray would be slow to come back from a step.
func (t *Timeline) mayGoBackTo(step int64) bool {
	f := &t.foray
	if !f.quick {
		return true
	}
	there := t.effort - t.replayEffort(step) // less the cost of any restoring
	return f.home-there <= quickEffort
}
