package ui

import (
	"context"
	"errors"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"hbdbg/debugger"
	"hbdbg/debugger/command"
	"hbdbg/interp/bug"
	"hbdbg/ui/internal/pane"
)

// slowAfter is how long a job runs before the screen says so. A quicker one
// goes from stop to stop with nothing drawn between.
const slowAfter = 120 * time.Millisecond

// A task is work that needs the session. It must not touch the model.
type task func(context.Context) (command.Result, error)

// A job runs one task on a goroutine, which ends when the task does.
type job struct {
	title      string
	background bool // unasked for: it shows nothing, and gives way to any key
	asksAgain  bool // it renews the answer in the pane for moments
	cancel     context.CancelFunc
	reports    chan report
	slowAt     <-chan time.Time
	ended      chan struct{}
	outcome    outcome // valid once ended is closed

	// The rest belongs to the model.
	keysDropped bool // a pause has discarded the keys before it, so any that wait came after
	awaited     bool
	slow        bool
	progress    debugger.Progress
}

// A report is news of a job that is slow.
type report struct {
	progress *debugger.Progress // nil if it has given none
	output   pane.Excerpt
	logs     []string
}

// An outcome is how a job ended.
type outcome struct {
	result    command.Result
	err       error
	trail     trail
	notes     nearbyNotes
	edition   debugger.Edition // when it began
	notice    string
	logs      []string
	paused    bool
	recovered bool  // from a bug, by starting the program again
	crash     error // a bug that ends the screen
}

// start hands the session to a job.
func (m *model) start(title string, work task) {
	ctx, cancel := context.WithCancel(context.Background())
	j := &job{
		title: title, cancel: cancel,
		reports: make(chan report, 1), slowAt: time.After(slowAfter), ended: make(chan struct{}),
		progress: debugger.Progress{Step: m.stop.Step, Fraction: -1},
	}
	m.job = j
	m.scope.Release()
	m.breakpoints.Release()
	m.session.Listen(j.listener(m.session, m.height))
	go j.run(ctx, m.session, work, m.trail, m.notesToRenew(), m.changed)
}

func (j *job) run(ctx context.Context, s *debugger.Session, work task, earlier trail, notes nearbyNotes, changed func() string) {
	defer close(j.ended)
	defer j.cancel()
	o := &j.outcome
	o.edition = s.Edition()
	o.crash = bug.Guard(func() error {
		o.err = s.Guard(func() (err error) {
			o.result, err = work(ctx)
			o.trail = earlier.updated(ctx, s)
			o.notes = notes.updated(ctx, s)
			return err
		})
		if fatal, ok := errors.AsType[*bug.Error](o.err); ok {
			return fatal
		}
		_, o.recovered = errors.AsType[*debugger.RecoveredError](o.err)
		o.paused = ctx.Err() != nil
		if changed != nil {
			o.notice = changed()
		}
		return nil
	})
}

// listener gathers log lines and reports progress without ever blocking the move.
func (j *job) listener(output pane.Transcript, rows int) debugger.Listener {
	logs, began := &j.outcome.logs, time.Now()
	return debugger.Listener{
		Log: func(line string) {
			*logs = append(*logs, line)
			if len(*logs) > 2*pane.LogLimit {
				*logs = (*logs)[pane.LogLimit:]
			}
		},
		Progress: func(p debugger.Progress) {
			if len(j.reports) == 0 && time.Since(began) >= slowAfter {
				j.reports <- report{&p, pane.Tail(output, rows), *logs}
				*logs = nil
			}
		},
	}
}

// await returns the command that waits for the job's next news, unless one is waiting already.
func (j *job) await() tea.Cmd {
	if j == nil || j.awaited {
		return nil
	}
	j.awaited = true
	return func() tea.Msg {
		select {
		case r := <-j.reports:
			return r
		case <-j.slowAt:
			return report{}
		case <-j.ended:
			if len(j.reports) > 0 {
				j.outcome.logs = append((<-j.reports).logs, j.outcome.logs...)
			}
			return j.outcome
		}
	}
}

// running reports whether the screen shows a job at work.
func (m *model) running() bool { return m.job != nil && m.job.slow }

func (m *model) receiveReport(r report) {
	m.job.awaited = false
	if m.job.background {
		return
	}
	m.job.slow, m.prompts.open = true, nil
	m.leaveStop()
	m.log.Add(r.logs)
	if r.progress != nil {
		m.job.progress = *r.progress
		if !r.progress.Replaying {
			m.output.Follow(r.output)
		}
	}
}

// leaveStop takes the marks of the last stop away, as the program is no longer there.
func (m *model) leaveStop() {
	m.source.SetFrame(debugger.Frame{}, false)
	m.expression.Set(nil, nil)
	m.scope.Invalidate()
}

// finish takes the session back from a job and shows what came of it.
func (m *model) finish(o outcome) {
	j := m.job
	m.job = nil
	if o.crash != nil {
		m.crash, m.quitting = o.crash, true
		return
	}
	frame := m.frame
	m.trail = o.trail
	m.notes.adopt(o.notes)
	m.loadState()
	if j.asksAgain && !o.recovered {
		m.receiveNewAnswer(o)
		return
	}
	if j.asksAgain {
		m.closeAnswer() // or the bug would be met again and again
	}
	if j.background && !o.recovered {
		m.uncounted = m.uncounted && o.paused
		return
	}
	if o.recovered {
		m.typeAhead.clear()
	} else if o.paused && !j.keysDropped {
		m.dropKeysBeforePause()
	}
	m.prompts.open = nil
	if o.result.Stop != nil && o.err == nil || o.recovered {
		m.showNewStop()
	} else if m.frame.ID != frame.ID || m.frame.Span != frame.Span || o.result.Framed {
		m.source.ShowCurrent()
	}
	m.log.Add(o.logs)
	m.showReply(j.title, o)
}

// showNewStop turns the screen to a new stop.
func (m *model) showNewStop() {
	m.source.ClearMatch()
	m.source.ShowCurrent()
	m.breakpoints.Show(m.stop.Breakpoint)
	m.pipe = pipeWait{}
	switch m.stop.Reason {
	case debugger.ReasonInput:
		m.askForInput()
	case debugger.ReasonEntry:
		m.log.Clear()
	}
}

// countHits fills in hit counts that need a pass over the history.
func (m *model) countHits() {
	s := m.session
	m.start("", func(ctx context.Context) (command.Result, error) {
		s.CountHits(ctx)
		return command.Result{}, nil
	})
	m.job.background = true
}
