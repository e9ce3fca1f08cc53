// Package reference checks the debugger's answers against a slow, obvious
// recorder. It consists of tests alone.
//
// The recorder single-steps a small program and copies all that is visible after
// every step and every edit. Hits, writes and origins are then worked out by
// comparing one copy with the next. None of that uses the machine's traps or any
// code of the debugger.
//
// Each property generates programs in the three languages, gives a session
// random commands, and compares every answer. Where the rules allow two answers,
// the reference marks a hit or a row as optional, and accepts both.
//
// A failure prints the program and the commands, for `hbdbg console FILE -x
// COMMANDS`. A subtest is named for its seed, so -run repeats it; give the same
// -scale. For a hundred times as many programs:
//
//	go test ./debugger/internal/reference -scale 100 -timeout 1h
package reference
