package ui

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"hbdbg/debugger"
	"hbdbg/debugger/command"
	"hbdbg/ui/internal/pane"
	"hbdbg/ui/internal/theme"
)

// model is the root of the screen. It may use session and runner only while job is nil.
type model struct {
	session *debugger.Session
	runner  *command.Runner
	changed func() string
	theme   *theme.Theme
	keys    keyMap

	terminal io.Writer // for sequences that are no part of a frame
	noMouse  bool

	width, height int
	layout        layout
	focus         pane.Scroller
	zoomed        bool

	source      pane.Source
	expression  pane.Expression
	scope       pane.Scope
	breakpoints pane.Breakpoints
	log         pane.Log
	output      pane.Output
	moments     pane.Moments
	sheet       *pane.Sheet // nil unless one is open
	prompts     prompts

	file     string
	stop     debugger.Stop
	frame    debugger.Frame // the selected one
	trail    trail          // of its statement
	recorded int64
	marks    []int64 // their steps
	message  message // a reply, shown until the next key
	answered bool    // the last move was resumed by a line of input

	job        *job
	ahead      lookAhead
	notes      lineNotes
	question   question
	pipe       pipeWait
	live       live
	typeAhead  typeAhead
	afterGrace func(pause func()) // calls pause once a quick step has had time to end
	uncounted  bool               // some breakpoint's hits are not yet known, and can be counted between keys
	suspended  bool               // by its own key, and has not been continued since
	quitting   bool
	crash      error
}

func newModel(s *debugger.Session, opts Options, t *theme.Theme) *model {
	m := &model{
		session: s, runner: command.NewRunner(s), changed: opts.Changed,
		theme: t, keys: newKeyMap(), prompts: newPrompts(),
		terminal: os.Stdout, noMouse: opts.NoMouse, afterGrace: afterPauseGrace,
		message: message{theme.Warning, opts.Notices}, live: newLive(opts.Saves),
	}
	if opts.History != nil {
		m.prompts.command.KeepHistory(opts.History.Earlier(), opts.History.Add)
	}
	m.runner.DeferAnswers()
	m.focus = &m.source
	m.source.Brackets = t.Brackets()
	m.trail = m.trail.updated(context.Background(), s)
	m.loadState()
	m.source.ShowCurrent()
	return m
}

// A fileCheck is the time to see whether the file has changed.
type fileCheck struct{}

func nextFileCheck() tea.Cmd {
	return tea.Tick(time.Second, func(time.Time) tea.Msg { return fileCheck{} })
}

func (m *model) Init() tea.Cmd { return tea.Batch(nextFileCheck(), awaitTimeToLookAhead()) }

func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	var cmd tea.Cmd
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		m.width, m.height = msg.Width, msg.Height
	case tea.KeyMsg:
		cmd = m.receiveKeys(msg)
	case tea.MouseMsg:
		m.receiveMouse(msg)
	case continued:
		cmd = m.afterStop()
	case tea.ResumeMsg:
		if !m.noMouse {
			cmd = tea.EnableMouseCellMotion // Bubble Tea does not turn it on again
		}
	case report:
		m.receiveReport(msg)
	case outcome:
		m.finish(msg)
	case timeToLookAhead:
		m.ahead.allowed = true
	case searchNews[debugger.Overview]:
		m.receiveOverview(msg)
	case searchNews[pane.Finding]:
		m.receiveFinding(msg)
	case fileSaved:
		m.receiveSave(msg)
	case searchNews[debugger.Notes]:
		m.notes.receive(msg)
	case fileCheck:
		m.checkFile()
		cmd = nextFileCheck()
	}
	m.refresh()
	m.handleQueued()
	if m.quitting {
		return m, tea.Quit
	}
	m.rerunIfSaved()
	m.keepLookingAhead()
	m.yieldNotes()
	piped := m.followPipe() // may start a job
	m.keepAnswering()       // and so may this
	return m, tea.Batch(cmd, piped, m.live.await(), m.job.await(), m.question.view.search.await(), m.question.sums.search.await(), m.ahead.search.await(), m.notes.search.await())
}

// loadState reads what only a job can change.
func (m *model) loadState() {
	s := m.session
	m.file = filepath.Base(s.Source().Name)
	m.stop = s.Stop()
	m.recorded = s.Recorded()
	m.marks = nil
	for _, mark := range s.Marks() {
		m.marks = append(m.marks, mark.Step)
	}
	m.frame = s.Frame(s.Selected())
	m.source.SetProgram(s.Source(), s.Tokens())
	if m.stop.Reason == debugger.ReasonFinished {
		m.source.SetFrame(debugger.Frame{}, false)
		m.expression.SetResult(m.stop.Result)
	} else {
		m.source.SetFrame(m.frame, s.Selected() > 0)
		m.expression.Set(m.trail.rows, s.Expression(s.Selected()).Reduced)
	}
	m.scope.Invalidate()
	m.moments.SetPresent(m.stop.Step, s.Depth())

	breakpoints := s.Breakpoints()
	m.source.SetBreakpoints(breakpoints)
	m.breakpoints.Set(breakpoints, s.Displays())
	isUncounted := func(b debugger.Breakpoint) bool { return b.Hits < 0 }
	m.uncounted = slices.ContainsFunc(breakpoints, isUncounted) && s.CanInterruptCounting()
}

// refresh lays the panes out and, if the session is free, loads what they have in view.
func (m *model) refresh() {
	m.arrange()
	m.output.Prompt = nil
	if m.prompts.open == m.prompts.input {
		m.output.Prompt = m.prompts.input.Row(m.output.PromptWidth())
	}
	if m.job != nil {
		return
	}
	m.dropWhatIsStale()
	for _, b := range m.layout.boxes {
		switch b.pane {
		case &m.source:
			m.loadNotes()
		case &m.scope:
			m.scope.Load(m.session)
		case &m.output:
			m.output.Load(m.session)
		}
	}
}

// dropWhatIsStale takes away all that is known of a run that has since changed.
func (m *model) dropWhatIsStale() {
	edition := m.session.Edition()
	if edition != m.question.edition {
		m.question.stop()
		m.moments.Forget()
	}
	if edition != m.ahead.edition {
		m.ahead.stop()
		m.ahead = lookAhead{allowed: m.ahead.allowed, edition: edition}
		m.source.SetOverview(debugger.Overview{})
	}
}

func (m *model) checkFile() {
	if m.job != nil {
		return
	}
	stale := m.session.Stale()
	if stale && !m.source.Stale && !m.live.isOn() && m.message.role != theme.Error { // such as that of a reload
		m.warn(m.file + " has changed. " + m.keys.command("reload").Help().Key + " reloads it. " + m.keys.command("rerun").Help().Key + " finds what differs.")
	}
	m.source.Stale = stale
}

// close ends any job, so that the session is the caller's again.
func (m *model) close() {
	m.live.stop()
	m.ahead.stop()
	m.notes.stop()
	m.question.stop()
	if m.job != nil {
		m.job.cancel()
		<-m.job.ended
	}
	m.session.Listen(debugger.Listener{})
}
