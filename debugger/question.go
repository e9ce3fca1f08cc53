package debugger

import (
	"context"

	"hbdbg/debugger/internal/answer"
	"hbdbg/debugger/internal/calls"
	"hbdbg/debugger/internal/exceptions"
	"hbdbg/debugger/internal/hits"
	"hbdbg/debugger/internal/hotspots"
	"hbdbg/debugger/internal/known"
	"hbdbg/debugger/internal/notes"
	"hbdbg/debugger/internal/suppliers"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/interp"
)

// A Moment is one row of an answer: a Step for Goto, its Line and some Text. In a tree
// it may have Children, and one that lasts has an End.
type Moment = answer.Moment

// Moments are the rows of an answer about the known run: the recorded run and what
// follows it, up to the end, the next missing input, 100 million more steps, or data
// that outgrows the history limit.
//
// They are worked out as they are asked for, on machines of their own. So they can be
// used on any goroutine, whatever the session does meanwhile, and never affect it.
// They are true for as long as the session's Edition stays the same.
type Moments = answer.List

// DeepMoments have a Shortcut down a tree that is too deep to open a level at a time.
type DeepMoments = answer.Deep

// FixedMoments are Moments whose rows are All at hand.
type FixedMoments = answer.Fixed

// A Total is the number of Rows in an answer, and the Text that sums it up.
type Total = answer.Total

// An Edition identifies a run. Edits, new input, Restart, Reload and Rerun each make another.
type Edition = timeline.Edition

// Edition returns that of the present run.
func (s *Session) Edition() Edition { return s.timeline.Edition() }

// WithProgress returns a context with which Moments call hear about every 50 ms of long
// work. The calls may come from any goroutine, but one at a time.
func WithProgress(ctx context.Context, hear func(Progress)) context.Context {
	return known.WithProgress(ctx, hear)
}

// Awaiting is WithProgress for the session's Listener. The session must not be used
// while Moments work with the result.
func (s *Session) Awaiting(ctx context.Context) context.Context {
	if s.timeline.OnProgress == nil {
		return ctx
	}
	return WithProgress(ctx, s.timeline.OnProgress)
}

// knownRun returns the run that questions are asked of.
func (s *Session) knownRun() *known.Run {
	record := s.timeline.Record()
	if s.known == nil || s.known.Edition() != record.Edition {
		s.known = known.New(record)
		s.tracer = notes.NewTracer(s.known)
	} else {
		s.known.Update(record)
	}
	return s.known
}

// A HitsQuery is a Location, perhaps a Condition, and the expressions to Print.
type HitsQuery = hits.Query

// Hits returns every time that a breakpoint would stop, with the values of the query's
// expressions then, or else of the variables that the statement uses. line is where the
// location has put it.
func (s *Session) Hits(q HitsQuery) (all Moments, line int, err error) {
	finder, err := hits.NewFinder(s.machine(), q)
	if err != nil {
		return nil, 0, err
	}
	return s.knownRun().List("hit", finder), finder.Line(s.machine()), nil
}

// CallsUnder returns the calls that are made during the call of a frame, each with its
// arguments as they were and its result or exception. tree has those that it makes
// itself, each with its own as Children. outline has all in order, each with its Depth.
func (s *Session) CallsUnder(frame int) (tree, outline Moments) {
	return calls.Under(s.knownRun(), s.machine(), max(0, s.Depth()-1-max(0, frame)))
}

// Calls returns the calls of a function for which a condition holds. Either may be "".
// The condition sees the parameters as they were at the call, and @result.
func (s *Session) Calls(function, condition string) (Moments, error) {
	return calls.Matching(s.knownRun(), s.machine(), function, condition)
}

// Throws returns the exceptions of a name, or all for "", each with what caught it.
func (s *Session) Throws(name string) Moments {
	return s.knownRun().List("exception", exceptions.Finder{Name: name})
}

// Profile returns where the steps go: a row for each function, by its own steps, and then
// one for each line, by its steps. It keeps the most costly of each, up to a limit. The
// rows are not in the order of their Steps, each of which is the first of its kind.
func (s *Session) Profile(limit int) Moments { return hotspots.List(s.knownRun(), limit) }

// Suppliers returns a row for each function that reads a variable without having bound it,
// and each function whose binding it found. A row is the first such read, and has all as
// its Children. The rows of one reader are together, so they are not in the order of Steps.
//
// For "" it returns only the suspects, of any variable: where a reader found the bindings
// of several functions, or of one that it is not written in.
func (s *Session) Suppliers(variable string) (Moments, error) {
	if variable == "" {
		return suppliers.Suspects(s.knownRun(), s.machine()), nil
	}
	return suppliers.Of(s.knownRun(), s.machine(), variable)
}

// FreeNames returns the variables that some function may read without having bound them, sorted.
func (s *Session) FreeNames() []string { return s.machine().FreeNames() }

// An Extent is how many Steps the known run has, and what its Bound is.
type Extent = known.Extent

// BoundUncaught is the Bound of a known run that ends in an uncaught exception.
const BoundUncaught = known.Uncaught

// An Overview is what the known run does, as a whole.
type Overview struct {
	Extent Extent
	Counts interp.Counts // those of a Line are the totals that Hits gives
}

// ReachesEnd reports whether the known run goes to the program's end, be that an exception.
func (o Overview) ReachesEnd() bool {
	return o.Extent.Bound == known.Finished || o.Extent.Bound == known.Uncaught
}

// IsFinal reports whether o stays true for as long as the Edition does. If not, the
// known run grows with the recorded one.
func (o Overview) IsFinal() bool { return o.ReachesEnd() || o.Extent.Bound == known.WantsInput }

// Overview returns a function that looks ahead. Like Moments, it can be used on any
// goroutine. It is meant to be called unasked, so it fails and does not copy a program
// whose data is larger than the history limit.
func (s *Session) Overview() func(context.Context) (Overview, error) {
	run := s.knownRun()
	return func(ctx context.Context) (Overview, error) {
		counts, extent, err := run.Glance(ctx)
		return Overview{extent, counts}, err
	}
}
