package command

// A History keeps the lines typed at a command prompt beyond one session.
type History interface {
	// Earlier returns the lines of earlier sessions, oldest first.
	Earlier() []string
	// Add is told of each line before it is run.
	Add(line string)
}
