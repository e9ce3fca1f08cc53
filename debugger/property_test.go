package debugger

import (
	"context"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"hbdbg/debugger/internal/expr"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
	"hbdbg/parser"
	"hbdbg/testprogs/generate"
)

var scale = flag.Int("scale", 1, "multiplies the number of generated programs")

// A trial is one generated program, and the random choices made about it.
type trial struct {
	*testing.T
	*rand.Rand
	generate.Program
	history historySetting
}

type historySetting struct {
	name           string
	spacing, limit int64
	savepoints     int64 // their spacing
}

// forPrograms checks a property on count programs of each language, taking the
// kinds of history in turn.
func forPrograms(t *testing.T, count int, check func(trial)) {
	t.Parallel()
	settings := []historySetting{
		{"default", 0, 0, 0}, {"dense", 7, 0, 0}, {"thinned", 13, 16 << 10, 0}, {"bare", 50, 1, 0},
		{"saved", 0, 0, 5}, {"mixed", 41, 64 << 10, 3},
	}
	for _, language := range generate.Languages() {
		for seed := range uint64(count * *scale) {
			p, h := language.Program(seed), settings[seed%uint64(len(settings))]
			run := func(t *testing.T) { check(trial{t, rand.New(rand.NewPCG(seed, 2)), p, h}) }
			if !t.Run(fmt.Sprint(language.Name, "/", seed, "/", h.name), run) {
				t.Fatalf("the program, with input %q:\n%s", p.Input, p.Text)
			}
		}
	}
}

func pick[T any](t trial, choices ...T) T { return choices[t.IntN(len(choices))] }

// plain returns a session that is only ever to go forward.
func (t trial) plain() rig { return t.open(historySetting{}) }

func (t trial) traveller() rig { return t.open(t.history) }

func (t trial) open(h historySetting) rig {
	r := debugWith(t, parser.NewSource(t.File, t.Text), Options{Input: t.Input, HistoryLimit: h.limit})
	r.timeline.CheckpointEvery(h.spacing)
	r.timeline.SaveEvery(h.savepoints)
	r.EndInput()
	return r
}

// length returns the number of steps in the program's run.
func (t trial) length() int64 { return t.plain().move(Continue).Step }

// specs returns some breakpoints, watches and catches that can be set at the start.
func (t trial) specs() []Spec {
	var specs []Spec
	for probe := t.plain(); len(specs) < 3; {
		line := onLine(1 + t.IntN(probe.Source().LineCount()))
		spec := pick(t, line, line, watching(pick(t, t.Targets...)), watching(pick(t, t.Targets...)), Spec{Kind: KindCatch})
		spec.Condition = pick(t, "", "", pick(t, t.Conditions...))
		if _, err := probe.AddBreakpoint(spec); err == nil {
			specs = append(specs, spec)
		}
	}
	return specs
}

func (r rig) with(specs []Spec) rig {
	for _, spec := range specs {
		r.add(spec)
	}
	return r
}

// wander makes a random move. Some are refused, as at either end of the run.
func (t trial) wander(r rig, length int64) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if t.IntN(12) == 0 {
		cancel()
	}
	r.ok(r.Select(ctx, t.IntN(r.Depth())))
	switch _, lines := r.OutputLines(); t.IntN(12) {
	case 0, 1, 2:
		_, _ = r.Goto(ctx, t.Int64N(length+1))
	case 3:
		_, _ = r.Why(ctx, pick(t, t.Targets...))
	case 4:
		_, _, _ = r.History(ctx, pick(t, t.Targets...), 5)
	case 5:
		_, _ = r.Last(ctx)
	case 6:
		_, _ = r.GotoOutput(ctx, t.IntN(lines+1))
	default:
		_, _ = r.Move(ctx, Motion(t.IntN(int(ReverseContinue)+1)), 1+t.IntN(3))
	}
}

func requireSame(t trial, got, want rig) {
	t.Helper()
	equal(t, got.state(), want.state())
	equalAll(t, got.hits(), want.hits()...)
	first, _ := got.OutputLines()
	equalAll(t, got.outputLines(), want.outputLines()[first:]...)
	if shown := len(got.outputLines()); first > 0 && shown < timeline.Screenful/2 {
		t.Fatalf("only %d lines of output are left, from line %d", shown, first)
	}
}

func TestAnyMovesGiveTheStateOfAFreshRun(t *testing.T) {
	forPrograms(t, 11, func(t trial) {
		specs, length := t.specs(), t.length()
		r := t.traveller().with(specs)
		for range 25 {
			t.wander(r, length)
			r.print(pick(t, t.Expressions...))
			fresh := t.plain().with(specs)
			fresh.goTo(r.Stop().Step)
			requireSame(t, r, fresh)
			if u := r.timeline.Usage(); u.Checkpoints > 1 && u.CheckpointBytes > u.CheckpointLimit {
				t.Fatalf("history takes %d bytes of %d", u.CheckpointBytes, u.CheckpointLimit)
			}
		}
	})
}

type madeEdit struct {
	step  int64
	frame int
	text  string
}

func TestEditsFollowTheTimeline(t *testing.T) {
	forPrograms(t, 11, func(t trial) {
		specs, length := t.specs(), t.length()
		r := t.traveller().with(specs)
		var edits []madeEdit
		for range 20 {
			t.wander(r, length)
			now := r.Stop().Step
			if e := (madeEdit{now, t.IntN(r.Depth()), pick(t, t.Assignments...)}); t.IntN(3) == 0 {
				r.ok(r.Select(t.Context(), e.frame))
				if _, err := r.Set(t.Context(), e.text); err == nil {
					edits = append(slices.DeleteFunc(edits, func(e madeEdit) bool { return e.step > now }), e)
				}
			}
			fresh := t.plain().with(specs)
			for _, e := range edits {
				if e.step <= now {
					fresh.goTo(e.step)
					fresh.ok(fresh.Select(t.Context(), e.frame))
					fresh.set(e.text)
				}
			}
			fresh.goTo(now)
			requireSame(t, r, fresh)
		}
	})
}

func TestNewInputStartsTheRunThatItWouldHave(t *testing.T) {
	forPrograms(t, 13, func(t trial) {
		r := t.traveller()
		for range 4 {
			r.goTo(t.Int64N(r.move(Continue).Step))
			if r.timeline.PastEndOfInput() {
				continue
			}
			line, read := fmt.Sprint(t.Int64()), r.machine().LinesRead()
			if r.timeline.LinesAhead() > 0 {
				t.Input = t.Input[:read]
			}
			t.Input = append(slices.Clone(t.Input), line)
			r.Input(line)
			r.EndInput()
			fresh := t.plain()
			fresh.goTo(r.move(Continue).Step)
			requireSame(t, r, fresh)
			r.move(ReverseStep)
		}
	})
}

func TestReverseContinueVisitsTheForwardStops(t *testing.T) {
	forPrograms(t, 13, func(t trial) {
		describe := func(stop Stop) string { return fmt.Sprint(stop.Step, " ", brief(stop)) }
		specs := t.specs()
		forward := t.plain().with(specs)
		var stops []string
		var hits [][]int
		for !forward.over() && len(stops) < 30 {
			stops, hits = append(stops, describe(forward.Stop())), append(hits, forward.hits())
			forward.move(Continue)
		}
		// Breakpoints made before the run and after it must find the same stops.
		r := t.traveller()
		if t.IntN(2) == 0 {
			r.with(specs).goTo(forward.Stop().Step)
		} else {
			r.goTo(forward.Stop().Step)
			start := t.plain().with(specs)
			for _, b := range start.Breakpoints() {
				r.addInProgramFrame(b.Spec, start)
			}
		}
		last := forward.Stop()
		for i, want := range slices.Backward(stops) {
			stop := r.move(ReverseContinue)
			// A watch that the last step hit comes first.
			if i == len(stops)-1 && (last.Reason == ReasonWatch || stop.Step == last.Step) {
				equal(t, stop.Step, last.Step)
				equal(t, last.Breakpoint != 0, true)
				stop = r.move(ReverseContinue)
			}
			equal(t, describe(stop), want)
			equalAll(t, r.hits(), hits[i]...)
		}
	})
}

// addInProgramFrame adds a breakpoint like one that was made at the start. There
// a watch's path is not checked, and no inner scope hides its variable.
func (r rig) addInProgramFrame(spec Spec, start rig) {
	r.ok(r.Select(r.t.Context(), r.Depth()-1))
	if spec.Kind == KindWatch {
		_, err := r.find(spec.Target)
		if err != nil || r.variableOf(spec.Target) != start.variableOf(spec.Target) {
			defer r.goTo(r.Stop().Step)
			r.goTo(0)
		}
	}
	r.add(spec)
}

// variableOf returns the binding that a target starts from.
func (r rig) variableOf(text string) interp.Place {
	target, err := r.view.Env().ParseTarget(r.t.Context(), text)
	r.ok(err)
	variable, err := r.view.Env().Variable(target.Name)
	r.ok(err)
	return variable.Place
}

// A moment is what single-stepping saw at one step.
type moment struct {
	calls     []int64 // the id of each, from the program's
	templates []bool  // which of them are in a macro's template
	statement bool
}

func (t trial) moments() []moment {
	var all []moment
	for m := t.plain().machine(); len(all) == int(m.Step()); m.Run(interp.Limits{Steps: 1}) {
		now := moment{statement: m.AtStatement()}
		for level := range m.Depth() {
			now.calls, now.templates = append(now.calls, m.Entered(level)), append(now.templates, m.InTemplate(level))
		}
		all = append(all, now)
	}
	return all
}

// goalOf finds where a motion ends by looking at every step.
func goalOf(moments []moment, from int, motion Motion) int64 {
	calls := moments[from].calls
	own, direction := calls[len(calls)-1], 1
	if motion >= ReverseExpr {
		direction = -1
	}
	for step := from + direction; ; step += direction {
		m := moments[step]
		top := len(m.calls) - 1
		inChain := slices.Contains(calls, m.calls[top]) && (!m.templates[top] || moments[from].templates[top])
		// A call that ends in a tail call is finished only when that one is.
		left := len(m.calls) < len(calls) || motion == ReverseFinish && !slices.Contains(m.calls, own)
		if step == 0 || step == len(moments)-1 || map[Motion]bool{
			Expr: true, Step: m.statement, Next: m.statement && inChain, Finish: left,
		}[motion%ReverseExpr] {
			return int64(step)
		}
	}
}

func TestMotionsEndWhereSingleStepsSay(t *testing.T) {
	forPrograms(t, 13, func(t trial) {
		moments, r := t.moments(), t.traveller()
		for range 40 {
			from, motion := 1+t.IntN(len(moments)-2), Motion(t.IntN(int(ReverseContinue)+1))
			if r.goTo(int64(from)); motion%ReverseExpr == Finish && r.Depth() == 1 {
				continue
			}
			if got, want := r.move(motion).Step, goalOf(moments, from, motion); got != want {
				t.Fatalf("motion %d from step %d ends at %d, want %d", motion, from, got, want)
			}
		}
	})
}

func TestReverseMotionsUndoForwardOnes(t *testing.T) {
	forPrograms(t, 8, func(t trial) {
		r := t.traveller()
		r.goTo(t.Int64N(t.length()))
		for i := 0; i < 30 && !r.over(); i++ {
			if r.move(Step); r.over() {
				break
			}
			before, call, template := r.state(), r.Frame(0).ID, r.machine().InTemplate(r.Depth()-1)
			motion := pick(t, Expr, Step, Next)
			// A next that leaves its call or template is undone by stepping over all of that.
			if r.move(motion); motion != Next || r.Frame(0).ID == call && r.machine().InTemplate(r.Depth()-1) == template && !r.over() {
				r.move(motion + ReverseExpr)
				equal(t, r.state(), before)
			}
		}
	})
}

func TestEachVariableIsFoundByItsPath(t *testing.T) {
	forPrograms(t, 8, func(t trial) {
		r, length := t.plain(), t.length()
		for range 10 {
			r.goTo(t.Int64N(length + 1))
			r.ok(r.Select(t.Context(), t.IntN(r.Depth())))
			for _, b := range r.machine().Bindings(r.view.Env().Level) {
				found, err := r.find(b.Path)
				r.ok(err)
				equal(t, found.Place, b.Place)
				v, err := r.Evaluate(t.Context(), b.Path)
				r.ok(err)
				equal(t, v.Text(noteWidth), b.Value.Text(noteWidth))
			}
		}
	})
}

func TestWhyAndHistoryAgreeWithSingleSteps(t *testing.T) {
	forPrograms(t, 13, func(t trial) {
		r, length := t.traveller(), t.length()
		for range 6 {
			now, target, limit := t.Int64N(length+1), pick(t, t.Targets...), 1+t.IntN(8)
			r.goTo(now)
			r.ok(r.Select(t.Context(), t.IntN(r.Depth())))
			found, err := r.find(target)
			if err != nil {
				continue
			}
			want, missing := t.writesTo(found, now), found.Missing()
			changes, _, err := r.History(t.Context(), target, math.MaxInt)
			if len(want) == 0 && len(changes) == 0 {
				equal(t, fmt.Sprint(err), missing.Error())
				continue
			}
			r.ok(err)
			latest, more, err := r.History(t.Context(), target, limit)
			r.ok(err)
			equal(t, more, len(changes) > limit)
			equalAll(t, latest, changes[max(0, len(changes)-limit):]...)

			// The writes to one place are all that writesTo knows of. Package reference
			// checks the changes within a value, and the history of an item.
			if len(want) == 0 {
				continue
			}
			stop := r.stopped(r.Why(t.Context(), target))
			if !slices.Contains(stop.Notes, "it has only been copied or shifted since") {
				equal(t, stop.Step, want[len(want)-1].Step)
			}
			if !found.Container.Valid() {
				writes := slices.DeleteFunc(changes, func(c Change) bool { return c.Detail != "" })
				equalAll(t, momentsOf(writes[max(0, len(writes)-len(want)):]), momentsOf(want)...)
			}
		}
	})
}

// momentsOf leaves out the values that were cut, since history cuts them so as to
// show what differs.
func momentsOf(changes []Change) []Change {
	changes = slices.Clone(changes)
	for i, c := range changes {
		if strings.Contains(c.Value, "…") {
			changes[i].Value = ""
		}
	}
	return changes
}

// writesTo single-steps a bare machine to step now, and lists the values that a
// place is given. A write of the same value shows only to a trap.
func (t trial) writesTo(found expr.Found, now int64) (changes []Change) {
	r := t.plain()
	m := r.machine()
	m.SetTraps(interp.Traps{Places: []interp.Place{found.Place}, Kinds: interp.ItemAdded})
	var container, value interp.Value
	for m.Step() < now {
		step, position, old := m.Step(), r.Frame(0).Position, value
		m.Run(interp.Limits{Steps: 1})
		if value = m.Read(found.Place); found.Container.Valid() {
			if step == found.Place.Born() {
				container = newest(m, found)
			}
			value = container.Get(found.Key)
		} else if found.Place.Captured() {
			value = capturedValue(m, found.Place, old)
		}
		if writes := m.Writes(); len(writes) > 0 {
			position = r.Source().Position(writes[0].Offset)
		} else if added := m.Events(); len(added) > 0 && added[0].Place == found.Place { // before an equal item
			position = r.Source().Position(added[0].Span.Start)
		} else if value.Same(old) || !value.Valid() { // a scope entered again is no write
			continue
		}
		changes = append(changes, Change{Step: step, Position: position, Value: words.ValueOrUnset(value, noteWidth)})
	}
	return changes
}

// capturedValue returns a shared variable as the last step left it.
func capturedValue(m *interp.Machine, place interp.Place, old interp.Value) interp.Value {
	if writes := m.Writes(); len(writes) > 0 {
		return writes[0].New
	}
	for _, b := range m.Bindings(m.Depth() - 1) {
		if b.Place == place {
			return b.Value
		}
	}
	return old
}

// newest finds the container of a place just after the step that made it.
func newest(m *interp.Machine, found expr.Found) interp.Value {
	values, seen := []interp.Value{}, map[interp.Place]bool{}
	for _, part := range m.Parts(m.Depth() - 1) {
		values = append(values, part.Value)
	}
	for level := range m.Depth() {
		for _, b := range m.Bindings(level) {
			values = append(values, b.Value)
		}
	}
	for ; len(values) > 0; values = values[1:] {
		v := values[0]
		if contents, ok := v.Contents(); ok && !seen[contents] {
			if seen[contents] = true; v.Place(found.Key) == found.Place {
				return v
			}
			for i := range v.Len() {
				_, item := v.At(i)
				values = append(values, item)
			}
		}
	}
	return interp.Value{}
}

func TestWatchesStopAtEveryChange(t *testing.T) {
	forPrograms(t, 11, func(t trial) {
		name := pick(t, t.Targets...)
		r, slow := t.traveller(), t.plain()
		if _, err := r.AddBreakpoint(watching(name)); err != nil {
			return
		}
		target, err := slow.view.Env().ParseTarget(t.Context(), name)
		slow.ok(err)
		root, err := expr.Env{Machine: slow.machine()}.Variable(target.Name) // an inner scope may come to hide it
		slow.ok(err)
		text := func() string { return valueAlong(slow.machine().Read(root.Place), target.Indexes).Text(1 << 16) }
		old := text()
		for m := slow.machine(); m.Run(interp.Limits{Steps: 1}) == interp.Yielded; old = text() {
			if text() != old {
				stop := r.move(Continue)
				equal(t, fmt.Sprint(stop.Cause(), " at ", stop.Step), fmt.Sprint("watch 1 at ", m.Step()))
			}
		}
		equal(t, r.move(Continue).Step, slow.machine().Step())
	})
}

func valueAlong(v interp.Value, indexes []interp.Value) interp.Value {
	for _, index := range indexes {
		if !v.Valid() {
			break
		}
		key, ok := v.Key(index)
		if !ok {
			return interp.Value{}
		}
		v = v.Get(key)
	}
	return v
}
