package debugger

import (
	"context"
	"errors"
	"slices"

	"hbdbg/debugger/internal/linemap"
	"hbdbg/debugger/internal/source"
	"hbdbg/interp"
	"hbdbg/interp/bug"
	"hbdbg/parser"
)

var errReloadInterrupted = errors.New("the reload was interrupted; the program is as it was")

// Reload starts again with the file as it is now. Breakpoints move with their
// code, and the input so far is read again. If the file cannot be read or has
// a syntax error, the old program stays as it was.
func (s *Session) Reload() (Stop, error) { return s.ReloadContext(context.Background()) }

// ReloadContext is Reload, and gives up once ctx is done.
func (s *Session) ReloadContext(ctx context.Context) (Stop, error) {
	if s.Path() == "" {
		return s.Stop(), errors.New("this program has no file to reload; `restart` runs it again")
	}
	next, err := s.awaitVersion(ctx)
	if err != nil {
		return s.Stop(), err
	}
	return s.load(next), nil
}

func (s *Session) load(next version) Stop {
	breakpointNotes, inputNotes := s.replaceProgram(next)
	return s.mover.Enter(slices.Concat(breakpointNotes, s.dropMarksAfter(-1), inputNotes))
}

// replaceProgram leaves the marks, and the first stop, to its caller.
func (s *Session) replaceProgram(next version) (breakpointNotes, inputNotes []string) {
	s.file = next.file
	inputNotes = s.timeline.Load(next.machine)
	breakpointNotes = s.breakpoints.Reload(next.lines)
	s.view.Reset(s.machine())
	return breakpointNotes, inputNotes
}

// Follow returns where a location in an earlier text of the program is now, as for a breakpoint.
func (s *Session) Follow(loc Location, earlier *parser.Source) Location {
	if loc.Function != "" || earlier == s.Source() {
		return loc
	}
	lines := linemap.New(earlier, s.Source())
	if loc.Column == 0 {
		return Location{Line: lines.Line(loc.Line)}
	}
	moved := lines.Position(parser.Position{Line: loc.Line, Column: loc.Column})
	return Location{Line: moved.Line, Column: moved.Column}
}

// A version is the program's file as it is now, ready to run.
type version struct {
	file    source.File
	machine *interp.Machine
	lines   linemap.Map // from the version that is loaded
}

// awaitVersion reads the file on another goroutine, because compiling cannot be
// interrupted. That changes nothing in the session, so it can be left to finish.
func (s *Session) awaitVersion(ctx context.Context) (version, error) {
	if ctx.Err() != nil {
		return version{}, errReloadInterrupted
	}
	var next version
	file, old := s.file, s.Source()
	done := make(chan error, 1)
	go func() {
		done <- bug.Guard(func() (err error) {
			next, err = s.readVersion(file, old)
			return err
		})
	}()
	select {
	case <-ctx.Done():
		return version{}, errReloadInterrupted
	case err := <-done:
		if caught, panicked := errors.AsType[*bug.Error](err); panicked {
			err = errors.New(caught.Error()) // a *bug.Error would say that the session is lost
		}
		return next, err
	}
}

func (s *Session) readVersion(file source.File, old *parser.Source) (version, error) {
	file, src, err := file.Reopen()
	if err != nil {
		return version{}, err
	}
	m, err := s.timeline.Compile(src)
	if err != nil {
		return version{}, err
	}
	return version{file: file, machine: m, lines: linemap.New(old, src)}, nil
}
