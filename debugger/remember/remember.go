// Package remember keeps each program's breakpoints and displays from one
// interactive session to the next, in a versioned JSON file under
// $XDG_STATE_HOME/hbdbg/programs. Trouble with that file gives a notice and
// never stops the debugger.
package remember

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"hbdbg/debugger"
)

// A Keeper saves one session's breakpoints and displays.
type Keeper struct {
	session *debugger.Session
	path    string // "" if nothing is to be saved
	saved   record
	failing bool // the last save failed, and said so
}

// Restore adds to s what was remembered for its program, following lines that
// have moved, and returns a Keeper and notices for the user. A breakpoint that
// s already has is not added again. Nothing is kept for a session with no file.
func Restore(ctx context.Context, s *debugger.Session) (*Keeper, []string) {
	k := &Keeper{session: s}
	if s.Path() == "" {
		return k, nil
	}
	path, err := fileFor(s.Path())
	if err != nil {
		return k, []string{fmt.Sprintf("breakpoints will not be remembered: %v", err)}
	}
	r, err := load(path)
	switch {
	case errors.Is(err, errCorrupt):
		k.path = path
		return k, []string{fmt.Sprintf("ignoring the remembered breakpoints in %s: %v", path, err)}
	case err != nil:
		return k, []string{fmt.Sprintf("breakpoints will not be remembered, and %s is left alone: %v", path, cause(err))}
	}
	given := len(s.Breakpoints())
	notices := restore(ctx, s, r)
	k.path, k.saved = path, r
	if given == 0 {
		// What was dropped stays on file until the user changes something,
		// so that a look at another version of the program loses nothing.
		k.saved = capture(s)
	}
	return k, notices
}

// Save writes the file if the breakpoints or displays have changed. It returns
// a notice the first time that fails, and otherwise "". The session must be idle.
func (k *Keeper) Save() (notice string) {
	if k.path == "" {
		return ""
	}
	r := capture(k.session)
	if slices.Equal(r.Breakpoints, k.saved.Breakpoints) && slices.Equal(r.Displays, k.saved.Displays) {
		return ""
	}
	err := store(k.path, r)
	if err == nil {
		k.saved = r
	} else if !k.failing {
		notice = fmt.Sprintf("cannot remember breakpoints in %s: %v", k.path, cause(err))
	}
	k.failing = err != nil
	return notice
}
