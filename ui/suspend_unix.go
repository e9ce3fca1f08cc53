//go:build unix

package ui

import "golang.org/x/sys/unix"

// canSuspend reports whether a shell is there to resume us. Without one the
// system drops the stop signal, and Bubble Tea would wait for ever.
func canSuspend() bool {
	session, sessionErr := unix.Getsid(0)
	group, groupErr := unix.Getpgid(0)
	return sessionErr == nil && groupErr == nil && session != group
}
