package debugger

import (
	"context"

	"hbdbg/debugger/internal/view"
)

// A Frame is a call in progress, or the program itself.
type Frame = view.Frame

// A Binding is a variable of one call.
type Binding = view.Binding

// A Value is a value of the program. It is good until the next move, Set or
// Reload. The zero Value is empty.
type Value = view.Value

// A Child is an item of a container.
type Child = view.Child

// An Expression is a frame's statement, twice: as written, and with each part
// that has been evaluated replaced by its value.
type Expression = view.Expression

// A Piece is some text of an Expression.
type Piece = view.Piece

// JoinPieces returns the text of pieces, without their marks.
func JoinPieces(pieces []Piece) string { return view.JoinPieces(pieces) }

// A Display is an expression that is evaluated at each stop.
type Display = view.Display

// Depth returns the number of frames, which is at least 1.
func (s *Session) Depth() int { return s.machine().Depth() }

// Selected returns the frame that expressions are evaluated in.
func (s *Session) Selected() int { return s.view.Selected() }

// Select selects a frame until the next move.
func (s *Session) Select(ctx context.Context, frame int) error { return s.view.Select(ctx, frame) }

// Frame describes frame n.
func (s *Session) Frame(n int) Frame { return s.view.Frame(n) }

// Scope returns the variables that a frame itself has bound. The result must
// not be changed.
func (s *Session) Scope(frame int) []Binding { return s.view.Scope(frame) }

// LineValues returns the variables to show beside a line, as the selected frame
// sees them. There are none outside that frame's function.
func (s *Session) LineValues(line int) []Binding { return s.view.LineValues(line) }

// Names returns the names that have a value in the selected frame, sorted.
func (s *Session) Names() []string { return s.machine().Names(s.view.Env().Level) }

// Builtins returns the built-ins and macros that an expression can use, sorted.
func (s *Session) Builtins() []string { return s.machine().Builtins() }

// Expression returns the statement of a frame. It is empty once the program
// has finished.
func (s *Session) Expression(frame int) Expression { return s.view.Expression(frame) }

// Trail returns the latest forms that the selected frame's statement had before its present
// one, the earliest first. Where a replay would be slow, it leaves out those whose values
// have been used up. Values that were read before it are no longer good.
func (s *Session) Trail(ctx context.Context) [][]Piece {
	rows, replayed := s.view.Trail(s.timeline)
	if replayed {
		s.view.Refresh(ctx)
	}
	return rows
}

// Evaluate gives the value of an expression in the selected frame. It leaves no
// trace on the program's state, input, output or step count.
func (s *Session) Evaluate(ctx context.Context, expr string) (Value, error) {
	return s.view.Evaluate(ctx, expr)
}

// EqualsCompares reports whether a = b is a comparison in the program's language.
func (s *Session) EqualsCompares() bool { return s.machine().EqualsCompares() }

// AddDisplay adds a display. The expression must be well formed, but need not
// have a value yet.
func (s *Session) AddDisplay(ctx context.Context, expr string) (Display, error) {
	return s.view.AddDisplay(ctx, expr)
}

// RemoveDisplay removes a display.
func (s *Session) RemoveDisplay(id int) error { return s.view.RemoveDisplay(id) }

// Displays returns the displays, with their values in the selected frame.
func (s *Session) Displays() []Display { return s.view.Displays() }
