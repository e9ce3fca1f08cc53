//go:build !unix

package console

import "github.com/peterh/liner"

func newLiner() *liner.State { return liner.NewLiner() }
