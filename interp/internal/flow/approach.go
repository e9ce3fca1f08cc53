// Package flow works out from the code alone what stands between the start of a function
// and a place in it, and where a function may be called from.
package flow

import (
	"slices"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/show"
	"hbdbg/parser"
)

// A Kind is a way of deciding.
type Kind uint8

// The kinds, which package interp describes.
const (
	Guard Kind = iota
	ShortCircuit
	LoopTest
	EarlyExit
	TryEnd
)

// A Decision is a jump that can turn a call away from a place.
type Decision struct {
	Kind Kind
	Site show.Site
	Span parser.Span // of the guard, the exit or the try

	TurnsIf   bool      // the guard's outcome that does so
	Entry     show.Site // the jump that begins a LoopTest's loop
	OverItems bool      // that loop walks a sequence, and its test has no text of its own
	Catches   string    // the exception whose handler a TryEnd passes by
}

// Turns reports whether the jump turned the call away, given the outcome of its guard.
func (d *Decision) Turns(holds bool) bool {
	return d.Kind == EarlyExit || d.Kind == TryEnd || holds == d.TurnsIf
}

// An Approach is the instructions of a function that lead to one of them, its target.
//
// An early exit leads where the code would go without it, and the end of a try's body
// leads to its handlers. So it is those that decide, and not whatever came before them.
// A loop around the target is taken a round at a time: the next round is another approach.
type Approach struct {
	Decisions []Decision // by address

	program *bytecode.Program
	fn      *bytecode.Func
	target  int
	leads   []bool      // by address, from the function's entry
	entries map[int]int // see loopEntries
}

// A Graph has what is known of a program's functions so far.
type Graph struct {
	program      *bytecode.Program
	predecessors map[*bytecode.Func]map[int][]int // other than the instruction before
	values       *values
}

// New returns the graph of a program.
func New(program *bytecode.Program) *Graph {
	return &Graph{program: program, predecessors: map[*bytecode.Func]map[int][]int{}}
}

// Approach returns the approach to an instruction.
func (g *Graph) Approach(target int) *Approach {
	fn := g.program.Funcs[g.program.FuncAt(target)]
	a := &Approach{program: g.program, fn: fn, target: target, leads: make([]bool, fn.End-fn.Entry)}
	a.entries = a.loopEntries()
	a.mark(g.jumpsIn(fn))
	for pc := fn.Entry; pc < fn.End; pc++ {
		if !a.Leads(pc) || pc == target || !g.program.Code[pc].Jumps() {
			continue
		}
		if d, decides := a.decisionAt(pc); decides {
			a.Decisions = append(a.Decisions, d)
		}
	}
	return a
}

// jumpsIn returns the jumps that lead to each address of fn.
func (g *Graph) jumpsIn(fn *bytecode.Func) map[int][]int {
	if from, ok := g.predecessors[fn]; ok {
		return from
	}
	from := map[int][]int{}
	for pc := fn.Entry; pc < fn.End; pc++ {
		if in := g.program.Code[pc]; in.Jumps() {
			from[int(in.Arg)] = append(from[int(in.Arg)], pc)
		}
	}
	for _, h := range fn.Handlers {
		from[h.Target] = append(from[h.Target], h.End)
	}
	for _, e := range fn.Exits {
		from[e.PC+1] = append(from[e.PC+1], e.PC)
	}
	g.predecessors[fn] = from
	return from
}

// mark fills in leads, going back from the target.
func (a *Approach) mark(jumpsTo map[int][]int) {
	code := a.program.Code
	for todo := []int{a.target}; len(todo) > 0; {
		pc := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if a.Leads(pc) {
			continue
		}
		a.leads[pc-a.fn.Entry] = true
		if entry, beginsRound := a.entries[pc]; beginsRound {
			todo = append(todo, entry)
			continue
		}
		todo = append(todo, jumpsTo[pc]...)
		if pc > a.fn.Entry && code[pc-1].Op != bytecode.Jump {
			todo = append(todo, pc-1)
		}
	}
}

// loopEntries returns, for the test of each loop around the target, the jump that first
// goes there. That is just before the loop's body.
func (a *Approach) loopEntries() map[int]int {
	entries := map[int]int{}
	for _, in := range a.program.Code[a.target:a.fn.End] {
		if top := int(in.Arg); in.Jumps() && top <= a.target {
			entries[int(a.program.Code[top-1].Arg)] = top - 1
		}
	}
	return entries
}

// Target returns the address that is approached.
func (a *Approach) Target() int { return a.target }

// Covers reports whether an address is in the target's function.
func (a *Approach) Covers(pc int) bool { return a.fn.Entry <= pc && pc < a.fn.End }

// Leads reports whether an address is the target, or on the way to it.
func (a *Approach) Leads(pc int) bool { return a.Covers(pc) && a.leads[pc-a.fn.Entry] }

// staysOnWay is Leads for going from one address to another, which must not end a round.
func (a *Approach) staysOnWay(from, to int) bool {
	entry, beginsRound := a.entries[to]
	return a.Leads(to) && (!beginsRound || from == entry)
}

// decisionAt describes a jump that is on the way, if it can leave the way.
func (a *Approach) decisionAt(pc int) (d Decision, decides bool) {
	in := a.program.Code[pc]
	jumpLeads := a.staysOnWay(pc, int(in.Arg))
	if in.Op == bytecode.Jump {
		if jumpLeads {
			return d, false
		}
		return a.departureAt(pc), true
	}
	if jumpLeads == a.staysOnWay(pc, pc+1) {
		return d, false
	}
	d = Decision{Kind: Guard, Site: show.Site(pc), Span: a.program.SiteAt(pc).Span}
	d.TurnsIf = jumpLeads != (in.Op == bytecode.JumpIfTrue)
	if int(in.Arg) <= pc {
		d.Kind = LoopTest
		d.Entry = show.Site(in.Arg - 1)
		d.OverItems = a.latestDone(pc) != bytecode.Done{Span: d.Span, Slot: in.Slot}
	} else if a.latestDone(pc+1) == (bytecode.Done{Span: d.Span, Slot: bytecode.NoSlot}) {
		d.Kind = ShortCircuit
	}
	return d, true
}

// departureAt describes a Jump that leads to the target only in that it might not have run.
func (a *Approach) departureAt(pc int) Decision {
	if exit, ok := exitAt(a.fn, pc); ok {
		return Decision{Kind: EarlyExit, Site: show.Site(pc), Span: exit.Span}
	}
	h := a.fn.Handlers[slices.IndexFunc(a.fn.Handlers, func(h bytecode.Handler) bool { return h.End == pc && a.Leads(h.Target) })]
	return Decision{Kind: TryEnd, Site: show.Site(pc), Span: a.program.SiteAt(h.Start - 1).Span, Catches: h.Name}
}

func (a *Approach) latestDone(pc int) bytecode.Done {
	for done := range a.program.DoneAt(pc) {
		return done
	}
	return bytecode.Done{}
}

func exitAt(fn *bytecode.Func, pc int) (bytecode.Exit, bool) {
	i, found := slices.BinarySearchFunc(fn.Exits, pc, func(e bytecode.Exit, pc int) int { return e.PC - pc })
	if !found {
		return bytecode.Exit{}, false
	}
	return fn.Exits[i], true
}
