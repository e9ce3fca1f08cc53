package ui

import (
	"context"

	"hbdbg/debugger"
)

// A trail is the earlier forms of the selected frame's statement. Finding them replays
// a little of the run, so a job does it, and only if it has ended somewhere else.
type trail struct {
	at   standpoint
	rows [][]debugger.Piece
}

// A standpoint is one frame at one step of a run.
type standpoint struct {
	edition debugger.Edition
	step    int64
	frame   int
}

func standpointOf(s *debugger.Session) standpoint {
	return standpoint{s.Edition(), s.Stop().Step, s.Selected()}
}

func (t trail) updated(ctx context.Context, s *debugger.Session) trail {
	at := standpointOf(s)
	if at == t.at {
		return t
	}
	return trail{at, s.Trail(ctx)}
}
