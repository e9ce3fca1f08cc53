package bytecode

import (
	"cmp"

	"hbdbg/parser"
)

// A role is an instruction's part in a step.
type role uint8

const (
	trailing role = iota // it ends the step before: nothing can observe it
	leading              // it prepares the step's reduction
	reducing             // it is the step's reduction
	unseen               // it has a span, but is placed as if it had none
)

// An emitter appends one function's instructions and groups them into steps.
type emitter struct {
	*Program
	source *parser.Source
	index  int // of the function

	statement int32 // in statements
	done      int32 // in dones
	scope     *Scope
	live      int32

	open bool // the last point has not had its reduction yet
	// waiting holds the expressions that have begun and have no point yet.
	// They all start on one line, so that a breakpoint stops on its own line.
	waiting  []begun
	begins   bool // a statement is among them
	lastLine int  // of the latest expression to begin
	// anchored is where the enclosing expression starts. One that starts there
	// too needs no anchor, so two anchors at one offset are two copies of the code.
	anchored int
}

type begun struct {
	parser.Span
	anchor bool
}

func silent(span parser.Span) bool { return span == parser.Span{} }

// begin notes that code for an expression starts here.
func (e *emitter) begin(span parser.Span) {
	if silent(span) {
		return
	}
	if line := e.source.LineAt(span.Start); line != e.lastLine {
		e.closeStep()
		e.lastLine = line
	}
	e.waiting, e.anchored = append(e.waiting, begun{span, span.Start != e.anchored}), span.Start
}

// beginLiteral is begin for an expression that takes no step. It needs a
// point only if it is the first thing on its line.
func (e *emitter) beginLiteral(span parser.Span) {
	if !silent(span) && e.source.LineAt(span.Start) != e.lastLine {
		e.begin(span)
	}
}

// closeStep gives waiting expressions their point, and ends the open step.
func (e *emitter) closeStep() {
	if len(e.waiting) > 0 {
		e.emit(Instr{Op: Nop, Slot: e.live}, leading, e.waiting[len(e.waiting)-1].Span)
	}
	e.open = false
}

// emit appends in, which must have its Op, Slot, Arg and Count, and returns
// its address.
func (e *emitter) emit(in Instr, r role, span parser.Span) int {
	// What has no text is no step of its own, but must not run before the stop
	// of the statement that it is in.
	if r == unseen || r != trailing && silent(span) {
		r = trailing
		if len(e.waiting) > 0 {
			r, span = leading, cmp.Or(span, e.waiting[len(e.waiting)-1].Span)
		}
	}
	span = cmp.Or(span, e.shown())
	if r != trailing {
		in.Starts = !e.open
		e.joinStep(in, span)
		e.open = r == leading
	}
	in.Point = e.Points.Len() - 1
	before, after := liveness(in)
	e.live = after
	e.Operands = max(e.Operands, int(in.Slot)+1, int(before)) // an Exit fills no operand of its own
	e.Code = append(e.Code, in)
	e.addSite(span)
	return len(e.Code) - 1
}

// step emits an instruction that is a step even if it has no text.
func (e *emitter) step(in Instr, span parser.Span) int {
	return e.emit(in, reducing, cmp.Or(span, e.shown(), parser.Span{End: min(1, len(e.source.Text))}))
}

func (e *emitter) joinStep(in Instr, span parser.Span) {
	if in.Starts {
		at := span.Start
		if len(e.waiting) > 0 {
			at = e.waiting[0].Start
		}
		e.Points.add(len(e.Code), at, span, e.begins)
	}
	if in.Op != Nop && in.Op != Callable {
		e.Points.current.setLast(span)
	}
	if (in.Op == Load || in.Op == LoadCell) && !e.Variables[in.Arg].Hidden {
		e.Points.reads.setLast(in.Arg)
	}
	for _, b := range e.waiting {
		if b.anchor {
			e.anchor(b.Start, e.Points.Len()-1)
		}
	}
	e.waiting, e.begins = e.waiting[:0], false
}

func (e *emitter) anchor(offset int, point int32) {
	a := anchor{int32(offset), point}
	if e.source == e.Funcs[0].Source && (e.newAnchors.Len() == 0 || *e.newAnchors.last() != a) {
		e.newAnchors.add(a)
	}
}

// liveness returns how many operands hold values before and after in.
func liveness(in Instr) (before, after int32) {
	switch in.Op {
	case Nop, Jump, Declare, Box:
		return in.Slot, in.Slot
	case Const, Load, LoadCell, Closure:
		return in.Slot, in.Slot + 1
	case Apply:
		return in.Slot + in.Count, in.Slot + 1
	case Call, TailCall:
		return in.Slot + 1 + in.Count, in.Slot + 1
	case JumpIfFalse, JumpIfTrue:
		return in.Slot + 1, in.Slot
	}
	return in.Slot + 1, in.Slot + 1
}

// jump emits a jump, with live operands, for land to aim.
func (e *emitter) jump(live int32) int {
	e.closeStep()
	return e.emit(Instr{Op: Jump, Slot: live}, trailing, parser.Span{})
}

// label returns the address of the next instruction, which code reaches with
// live operands.
func (e *emitter) label(live int32) int {
	e.closeStep()
	e.live = live
	return len(e.Code)
}

// land aims jumps at the next instruction.
func (e *emitter) land(live int32, jumps ...int) {
	target := e.label(live)
	for _, pc := range jumps {
		e.Code[pc].Arg = int32(target)
	}
}
