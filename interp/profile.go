package interp

import "hbdbg/interp/internal/profiler"

// A Profile tells where the Steps of a run went, by its Functions, its Lines and its
// Samples, and how its Guards were decided. A step belongs to the call and the line that
// the machine shows before it. Code that macros have copied is counted as one.
type Profile struct {
	profiler.Profile
	Counts Counts
}

// The parts of a [Profile].
type (
	// A FunctionProfile has a function's Calls, its Own steps, and the Total of those at
	// which it had a frame. The first of a Profile is the program itself.
	FunctionProfile = profiler.Function
	// A LineProfile has the Steps of a line, with those of the built-ins that it called.
	LineProfile = profiler.Line
	// A GuardProfile has how often the test at a Span Held and Failed.
	GuardProfile = profiler.Guard
	// A Sample has the Steps that were taken with one Stack, the innermost call first. A
	// recursive call is in it once. It is Cut if there was no room for its callers.
	Sample = profiler.Sample
	// A StackLocation is a Line of a Function, which is an index in the Profile's.
	StackLocation = profiler.Location
)

// The Origins of a [FunctionProfile].
const (
	FunctionInText  = profiler.InText  // it is written at its Offset
	FunctionBuiltIn = profiler.BuiltIn // it is the language's
	FunctionTyped   = profiler.Typed   // an edit made it
)

// StartProfiling is StartCounting, and also has the machine keep a Profile. It then runs
// no fused code.
func (m *Machine) StartProfiling() {
	m.StartCounting()
	m.profiler = profiler.New(m.engine)
}

// Profile returns that of the steps since StartProfiling.
func (m *Machine) Profile() *Profile { return &Profile{m.profiler.Profile(), m.Counts()} }
