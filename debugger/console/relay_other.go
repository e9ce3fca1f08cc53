//go:build !unix

package console

import "github.com/peterh/liner"

// newLiner returns a line editor, and what to call when done with it.
func newLiner() (state *liner.State, release func()) { return liner.NewLiner(), func() {} }
