// Package remember keeps each program's breakpoints and displays, and the
// commands typed, from one interactive session to the next. They are in
// versioned JSON files under $XDG_STATE_HOME/hbdbg, which sessions that run at
// the same time share. Trouble with a file gives a notice and never stops the
// debugger.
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
	files   *programFiles // nil if nothing is to be saved
	base    record        // what the next save's changes are measured from
	saved   record        // what the session has while no save is needed
	failing bool          // the last save failed, and said so
}

// Restore adds to s what was remembered for its program, following lines that
// have moved, and returns a Keeper and notices for the user. A breakpoint that
// s already has is not added again. Nothing is kept for a session with no file.
func Restore(ctx context.Context, s *debugger.Session) (*Keeper, []string) {
	k := &Keeper{session: s}
	if s.Path() == "" {
		return k, nil
	}
	files, err := findFiles(s.Path())
	if err != nil {
		return k, []string{fmt.Sprintf("breakpoints will not be remembered: %v", err)}
	}
	k.files = &files
	var faults []string
	r, err := load[record](files.path)
	switch {
	case errors.Is(err, errCorrupt):
		faults = append(faults, ignoring(files.path, err))
	case err != nil:
		k.files = nil
		faults = append(faults, fmt.Sprintf("breakpoints will not be remembered, and %s is left alone: %v", files.path, cause(err)))
	}
	r, aliasFaults := files.addAliases(s.Source(), r)
	given := len(s.Breakpoints())
	notices := restore(ctx, s, r)
	k.base, k.saved = r, r
	if given == 0 {
		// What was dropped stays on file until the user changes something,
		// so that a look at another version of the program loses nothing.
		k.saved = capture(s)
	}
	return k, slices.Concat(faults, aliasFaults, notices)
}

// Save writes any changes to the breakpoints or displays, and keeps those that
// other sessions have made. It returns a notice the first time that fails, and
// otherwise "". The session must be idle.
func (k *Keeper) Save() (notice string) {
	if k.files == nil {
		return ""
	}
	r := capture(k.session)
	if slices.Equal(r.Breakpoints, k.saved.Breakpoints) && slices.Equal(r.Displays, k.saved.Displays) {
		return ""
	}
	err := k.files.update(k.session.Source(), k.base, r)
	if err == nil {
		k.base, k.saved = r, r
	} else if !k.failing {
		notice = fmt.Sprintf("cannot remember breakpoints in %s: %v", k.files.path, cause(err))
	}
	k.failing = err != nil
	return notice
}
