// Package quietstart keeps Bubble Tea from querying the terminal as it is
// initialised, which takes five seconds on a terminal that does not answer and
// swallows type-ahead on one that does.
//
// It does not ask a dumb terminal, so this package sets TERM=dumb until Restore.
// Go initialises packages in order of import path as their imports become
// ready, which puts this one before os/signal and so before Bubble Tea. That
// holds only while it imports nothing but os.
package quietstart

import "os"

var term, hadTerm = os.LookupEnv("TERM")

func init() { os.Setenv("TERM", "dumb") }

// Restore gives TERM back its value. Call it first in main.
func Restore() {
	if hadTerm {
		os.Setenv("TERM", term)
	} else {
		os.Unsetenv("TERM")
	}
}
