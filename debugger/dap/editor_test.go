package dap

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-dap"
)

// A habit is how one editor talks to an adapter.
type habit struct {
	name        string
	hello       object // the arguments of initialize
	launchFirst bool   // it sends launch before its breakpoints
	sendsOnSave bool
	sendsDirty  bool // it sends the lines of a buffer that has unsaved edits
	relaunches  bool // it restarts by starting another adapter
	adopts      bool // it lists the breakpoints that it is told of
	fixedMarks  bool // its breakpoints keep their lines through edits, until it is told of others
}

var (
	vsCode = habit{
		name: "VS Code", launchFirst: true, sendsOnSave: true, sendsDirty: true, adopts: true,
		hello: object{"clientID": "vscode", "adapterID": "hbdbg", "pathFormat": "path", "supportsVariableType": true, "supportsInvalidatedEvent": true},
	}
	nvimDap = habit{
		name: "nvim-dap", launchFirst: true, sendsDirty: true,
		hello: object{"clientId": "neovim", "adapterID": "nvim-dap", "pathFormat": "path", "supportsVariableType": true},
	}
	dape = habit{
		name: "dape", launchFirst: true, sendsDirty: true,
		hello: object{"clientID": "dape", "adapterID": "hbdbg", "pathFormat": "path"},
	}
	dapMode = habit{
		name: "dap-mode", launchFirst: true, sendsOnSave: true, sendsDirty: true, relaunches: true,
		hello: object{"clientID": "vscode", "adapterID": "hbdbg", "pathFormat": "path", "supportsVariableType": true},
	}
	// Helix sends launch from another task than its breakpoints, so either may come first.
	helix           = habit{name: "Helix", launchFirst: true, adopts: true, fixedMarks: true, hello: helixHello}
	helixLaunchLast = habit{name: "Helix, launch last", adopts: true, fixedMarks: true, hello: helixHello}

	bare   = habit{name: "bare", hello: object{}}
	habits = []habit{vsCode, nvimDap, dape, dapMode, helix, helixLaunchLast, bare}
)

// An editor edits a program that has one statement, `at = N`, on each line. Its
// breakpoints keep to their statements, as marks in a buffer do.
type editor struct {
	*client
	habit
	buffer, saved, loaded []int // the N of each statement
	marked                map[int]bool
	lastN                 int
	misled                bool // the latest lines sent were of an unsaved buffer

	told map[int]dap.Breakpoint // by N, if the marks are fixed
}

func openEditor(t *testing.T, h habit, marks ...int) *editor {
	e := &editor{client: &client{TB: t}, habit: h, marked: map[int]bool{}, told: map[int]dap.Breakpoint{}}
	e.insert(0, 8)
	for _, n := range marks {
		e.marked[n] = true
	}
	e.saved = slices.Clone(e.buffer)
	e.start()
	return e
}

func statements(numbers []int) string {
	text := "{ at = 0;\n"
	for _, n := range numbers {
		text += fmt.Sprintf("  at = %d;\n", n)
	}
	return text + "  at }\n"
}

const firstStatementLine = 2

func (e *editor) insert(index, count int) {
	for range count {
		e.lastN++
		e.buffer = slices.Insert(e.buffer, index, e.lastN)
		index++
	}
}

func (e *editor) start() {
	e.client = connect(e.TB, statements(e.saved))
	e.initialize(e.hello)
	config := e.config(object{"stopOnEntry": true, "stopOnExit": true})
	if e.launchFirst {
		e.call("launch", config)
	}
	e.configure()
	if !e.launchFirst {
		e.call("launch", config)
	}
	e.loaded = e.saved
	e.settle()
}

func (e *editor) configure() {
	e.sendMarks()
	if !e.isHelix() {
		e.call("setExceptionBreakpoints", object{"filters": []string{"uncaught"}})
	}
	e.call("configurationDone", nil)
}

func (e *editor) isHelix() bool { return e.hello["clientID"] == helixHello["clientID"] }

func (e *editor) sendMarks() []dap.Breakpoint {
	if e.fixedMarks {
		return e.sendFixedMarks()
	}
	var list []object
	for i, n := range e.buffer {
		if e.marked[n] {
			list = append(list, object{"line": firstStatementLine + i})
		}
	}
	e.misled = e.dirty()
	return e.setBreakpoints(list...)
}

// sendFixedMarks sends the lines that it was last told, and then that of a new mark.
func (e *editor) sendFixedMarks() []dap.Breakpoint {
	maps.DeleteFunc(e.told, func(n int, _ dap.Breakpoint) bool { return !e.marked[n] })
	numbers := slices.Sorted(maps.Keys(e.told))
	var list []object
	for _, n := range numbers {
		list = append(list, object{"line": e.told[n].Line})
	}
	for i, n := range e.buffer {
		if _, old := e.told[n]; e.marked[n] && !old {
			numbers = append(numbers, n)
			list = append(list, object{"line": firstStatementLine + i})
		}
	}
	answers := e.setBreakpoints(list...)
	for i, n := range numbers {
		e.told[n] = answers[i]
	}
	return answers
}

// follow moves or removes a fixed mark as an event says.
func (e *editor) follow(event dap.BreakpointEventBody) {
	for n, b := range e.told {
		if b.Id == event.Breakpoint.Id {
			e.told[n] = event.Breakpoint
			e.marked[n] = event.Reason != "removed"
		}
	}
}

func (e *editor) dirty() bool { return !slices.Equal(e.buffer, e.saved) }

func (e *editor) write() {
	e.saved = slices.Clone(e.buffer)
	e.save(statements(e.saved))
	if e.sendsOnSave {
		e.sendMarks()
	}
}

// settle takes events until the program has stopped, and then asks what editors do.
func (e *editor) settle() (reason string) {
	for reason == "" {
		for len(e.events) == 0 {
			e.receive()
		}
		m := e.events[0]
		e.events = e.events[1:]
		switch m.Event {
		case "initialized":
			e.configure()
		case "breakpoint":
			e.follow(bodyOf[dap.BreakpointEventBody](e.client, m))
		case "stopped":
			reason = bodyOf[dap.StoppedEventBody](e.client, m).Reason
		}
	}
	e.call("threads", nil)
	if e.isHelix() {
		e.stack(object{"threadId": threadID}) // for the thread, and then to select it
		e.stack(object{"threadId": threadID})
		return reason
	}
	e.variables(e.scopes(0)[0].VariablesReference)
	return reason
}

func (e *editor) restart() {
	if e.relaunches {
		e.call("disconnect", nil)
		e.start()
		return
	}
	if e.isHelix() {
		e.call("restart", e.config(nil)) // not under "arguments", where the protocol has them
	} else {
		e.call("restart", nil)
	}
	e.loaded = e.saved
	e.settle()
}

// stopsInRun returns the statements that a run from the start stops at.
func (e *editor) stopsInRun() (numbers []int) {
	e.enter(":goto 0")
	e.settle()
	for {
		e.call("continue", object{"threadId": threadID})
		if e.settle() != "breakpoint" {
			return numbers
		}
		before, _ := strconv.Atoi(e.evaluate(object{"expression": "at"}).Result)
		n := e.loaded[slices.Index(e.loaded, before)+1]
		if i := slices.Index(e.saved, n); i >= 0 {
			e.same("the line shown", e.top().Line, firstStatementLine+i)
		}
		numbers = append(numbers, n)
	}
}

func TestBreakpointsStayWithTheirCodeInEachEditor(t *testing.T) {
	for _, h := range habits {
		t.Run(h.name, func(t *testing.T) {
			e := openEditor(t, h, 3, 6)
			e.same("at first", e.stopsInRun(), []int{3, 6})
			e.insert(0, 3)
			e.write()
			e.same("after saving", e.stopsInRun(), []int{3, 6})
			e.restart()
			e.same("after a restart", e.stopsInRun(), []int{3, 6})

			e.insert(1, 2)
			e.marked[e.lastN] = true
			if h.fixedMarks {
				e.write() // it would never correct a line of an unsaved buffer
			}
			e.sendMarks()
			e.write()
			e.restart()
			e.same("with one set before saving", e.stopsInRun(), []int{e.lastN, 3, 6})
		})
	}
}

func TestTypedBreakpointsStayAsTypedInEachEditor(t *testing.T) {
	for _, h := range []habit{vsCode, nvimDap, dape, helix} {
		t.Run(h.name, func(t *testing.T) {
			e := openEditor(t, h)
			for _, line := range []string{"b 4 if at == 99", "b 6 if at == 4", "tbreak 8"} {
				e.enter(line)
				b := e.breakpointEvent("new")
				n := e.buffer[b.Line-firstStatementLine]
				e.marked[n] = h.adopts
				e.told[n] = b
			}
			e.insert(0, 2)
			e.write()
			e.restart()
			e.sendMarks()
			e.same("the first run", e.stopsInRun(), []int{5, 7})
			e.same("the second", e.stopsInRun(), []int{5})
		})
	}
}

func TestBreakpointsStayWithTheirCodeInAnyOrder(t *testing.T) {
	for seed := range uint64(6 * len(habits)) {
		h := habits[seed%uint64(len(habits))]
		t.Run(fmt.Sprint(h.name, seed), func(t *testing.T) {
			e, random := openEditor(t, h, 2, 5), rand.New(rand.NewPCG(seed, 0))
			var done []string
			for range 30 {
				done = append(done, e.act(random))
				if !e.misled && random.IntN(3) == 0 {
					want := slices.DeleteFunc(slices.Clone(e.loaded), func(n int) bool { return !e.marked[n] })
					e.same("after "+strings.Join(done, ", "), fmt.Sprint(e.stopsInRun()), fmt.Sprint(want))
				}
			}
		})
	}
}

// act does something that a person might, and names it.
func (e *editor) act(random *rand.Rand) string {
	i := random.IntN(len(e.buffer))
	n, maySend := e.buffer[i], e.sendsDirty || !e.dirty()
	switch choice := random.IntN(9); {
	case choice == 0:
		e.insert(i, 1+random.IntN(3))
		return fmt.Sprint("insert at ", i)
	case choice == 1 && !e.marked[n] && !slices.ContainsFunc(e.buffer, e.isNew):
		// Beside a new line, one that is deleted would rightly count as changed into it.
		e.buffer = slices.Delete(e.buffer, i, i+1)
		e.write()
		e.restart()
		return fmt.Sprint("delete ", n, ", save and restart")
	case choice == 2:
		e.buffer = slices.Insert(slices.Delete(e.buffer, i, i+1), random.IntN(len(e.buffer)), n)
		return fmt.Sprint("move ", n)
	case choice == 3 && maySend:
		e.marked[n] = !e.marked[n]
		e.sendMarks()
		return fmt.Sprint("toggle ", n)
	case choice == 4 && maySend:
		e.sendMarks()
		return "send"
	case choice == 5 && !e.dirty():
		e.restart()
		return "restart"
	case choice == 6 && !e.dirty():
		command := []string{"reload", "rerun"}[random.IntN(2)]
		e.enter(command)
		e.loaded = e.saved
		e.settle()
		return command
	}
	e.write()
	return "save"
}

func (e *editor) isNew(n int) bool { return !slices.Contains(e.loaded, n) }
