package known

import "fmt"

// An Extent is how far a run is known.
type Extent struct {
	Steps int64
	Bound Bound
}

// A Bound is why the known run goes no further.
type Bound uint8

// The bounds.
const (
	Unexplored Bound = iota // looking further has not been needed yet
	Finished
	Uncaught
	WantsInput
	FarAhead  // it is MaxAhead steps past the recorded run
	MuchWork  // those steps copy or compare too much
	LargeData // the program's data outgrows the history limit
)

// isFinal reports whether a run that is recorded further would be bound there too.
func (b Bound) isFinal() bool { return b == Finished || b == Uncaught || b == WantsInput }

// String says how far, as in "to the end of the run".
func (e Extent) String() string {
	switch e.Bound {
	case Finished:
		return "to the end of the run"
	case Uncaught:
		return fmt.Sprintf("to the uncaught exception at step %d", e.Steps)
	case WantsInput:
		return fmt.Sprintf("to step %d, where the program waits for input", e.Steps)
	case LargeData:
		return fmt.Sprintf("to step %d, where the data outgrows the room for looking ahead", e.Steps)
	}
	return fmt.Sprintf("to step %d; the run goes on from there", e.Steps)
}
