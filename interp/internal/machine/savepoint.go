package machine

import (
	"slices"

	"hbdbg/interp/internal/value"
)

// A Savepoint is an earlier step that the machine can go back to by undoing what it
// has changed since. It holds a copy of the registers, and what undoes the stretch
// of the run from it to the next one.
type Savepoint struct {
	control             Control
	variables, operands []Register
	frames, saved       int   // the lengths of the two
	work                int64 // the heap's Work: at the start, and then that of the stretch

	pieces     []stackPiece
	pieceBytes int64
	journal    value.Journal // the heap has it until the stretch ends
}

// A stackPiece is a part of Frames and a part of Saved, as they were before a change.
type stackPiece struct {
	framesAt, savedAt int
	frames            []Frame
	saved             []Register
}

// history is a machine's savepoints.
//
// A savepoint does not copy the stack, which may be a million calls deep. Frames
// are copied only when the run is about to return from them.
type history struct {
	savepoints []*Savepoint // from the oldest
	// So much of Frames and Saved is as the newest savepoint needs it, and is not copied.
	frames, saved int
	room          value.Journal // for the next stretch
}

// framesPerPiece is how many frames are copied at once. Fused code falls back for
// each piece.
const framesPerPiece = 64

// Step returns the step that s was made at.
func (s *Savepoint) Step() int64 { return s.control.Step }

// Save makes a savepoint, between two steps. That takes time in proportion to the
// program's variables, and not to its data.
func (m *State) Save() *Savepoint {
	h := &m.history
	ended := m.Env.StartJournal(m.Step, h.room)
	h.room = value.Journal{}
	if newest := h.newest(); newest != nil {
		newest.journal = ended
		newest.work = m.Env.Work - newest.work
	}
	s := &Savepoint{
		control:   m.Control,
		variables: slices.Clone(m.Variables),
		operands:  slices.Clone(m.OperandsAt(m.Top())),
		frames:    len(m.Frames),
		saved:     len(m.Saved),
		work:      m.Env.Work,
	}
	h.savepoints = append(h.savepoints, s)
	h.frames = s.frames
	h.saved = s.saved
	return s
}

func (h *history) newest() *Savepoint {
	if len(h.savepoints) == 0 {
		return nil
	}
	return h.savepoints[len(h.savepoints)-1]
}

// Cost returns the bytes that a savepoint takes, and at most how many more the
// program has allocated in its stretch. Those may be garbage that only savepoints
// keep.
func (m *State) Cost(s *Savepoint) (own, allocated int64) {
	const fixed = 320
	own = fixed + registerSize*int64(len(s.variables)+len(s.operands)) + s.pieceBytes
	if s == m.history.newest() {
		return own + m.Env.JournalSize(), m.Env.Work - s.work
	}
	return own + s.journal.Size(), s.work
}

// RollBack returns to a savepoint, and drops the later ones. Traps stay as they are.
func (m *State) RollBack(target *Savepoint) {
	h := &m.history
	h.newest().journal = m.Env.StartJournal(m.Step, value.Journal{})
	for m.undoStretch(h.newest()); h.newest() != target; m.undoStretch(h.newest()) {
		h.savepoints = slices.Delete(h.savepoints, len(h.savepoints)-1, len(h.savepoints))
	}
	m.letGo()
	m.Env.EmptyReaches(true)
	m.Control = target.control
	copy(m.Variables, target.variables)
	copy(m.Operands, target.operands)
	m.unindexEnded() // now, as another future could make other calls at the same steps

	m.Env.StartJournal(m.Step, target.journal)
	target.journal = value.Journal{}
	target.work = m.Env.Work
	h.frames = target.frames
	h.saved = target.saved
}

// undoStretch puts the heap and the stack as they were at s.
func (m *State) undoStretch(s *Savepoint) {
	m.Env.Undo(&s.journal)
	// The stack's storage never shrinks, so it has room for what it once held.
	m.Frames = m.Frames[:s.frames]
	m.Saved = m.Saved[:s.saved]
	for _, piece := range slices.Backward(s.pieces) {
		copy(m.Frames[piece.framesAt:], piece.frames)
		copy(m.Saved[piece.savedAt:], piece.saved)
	}
	s.pieces = nil
	s.pieceBytes = 0
}

// DropOldestSavepoint drops one of at least two.
func (m *State) DropOldestSavepoint() {
	h := &m.history
	h.room = h.savepoints[0].journal
	h.room.Empty()
	h.savepoints[0] = nil
	h.savepoints = h.savepoints[1:]
}

// DropSavepoints drops them all, after which changes cost nothing extra.
func (m *State) DropSavepoints() {
	m.history = history{}
	m.Env.StopJournal()
}

// KeptFrames returns how many frames only plain code may return from or replace,
// as they must be copied first.
func (m *State) KeptFrames() int { return m.history.frames }

// keepTopFrame must come before the top frame is left or replaced.
func (m *State) keepTopFrame() {
	h := &m.history
	if len(m.Frames) > h.frames {
		return
	}
	framesAt := max(1, h.frames-framesPerPiece)
	savedAt := h.saved
	for level := framesAt; level < h.frames; level++ {
		savedAt -= len(m.FuncAt(level).Locals) + int(m.Program.Code[m.Frames[level].Call].Slot)
	}
	h.keep(stackPiece{framesAt, savedAt, slices.Clone(m.Frames[framesAt:]), slices.Clone(m.Saved[savedAt:])})
	h.frames = framesAt
	h.saved = savedAt
}

// keepVersion must come before an edit of what the call at level sees in a variable.
func (m *State) keepVersion(level int, slot int32) {
	all := m.versionsOf(slot)
	if n := all.seenBy(level); n < len(all.binders) {
		m.keepSaved(int(all.binders[n].saved))
	}
}

// keepSaved must come before an edit of a register in Saved.
func (m *State) keepSaved(at int) {
	if at < m.history.saved {
		m.history.keep(stackPiece{savedAt: at, saved: []Register{m.Saved[at]}})
	}
}

func (h *history) keep(piece stackPiece) {
	const fixed = 64
	s := h.newest()
	s.pieces = append(s.pieces, piece)
	s.pieceBytes += fixed + frameSize*int64(len(piece.frames)) + registerSize*int64(len(piece.saved))
}
