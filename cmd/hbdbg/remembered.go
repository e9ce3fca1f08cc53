package main

import (
	"context"
	"slices"
	"strings"

	"hbdbg/debugger"
	"hbdbg/debugger/remember"
)

// remembered is what an interactive session keeps for the next.
type remembered struct {
	breakpoints *remember.Keeper
	history     *remember.History
}

func restore(ctx context.Context, s *debugger.Session) (remembered, []string) {
	breakpoints, notices := remember.Restore(ctx, s)
	if s.FromRecording() { // opening one touches no other file
		return remembered{breakpoints, new(remember.History)}, notices
	}
	history, historyNotices := remember.OpenHistory()
	return remembered{breakpoints, history}, slices.Concat(notices, historyNotices)
}

// save returns a notice, or "".
func (r remembered) save() string {
	notices := []string{r.breakpoints.Save(), r.history.Save()}
	return strings.Join(slices.DeleteFunc(notices, func(notice string) bool { return notice == "" }), "; ")
}
