package console

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"hbdbg/debugger"
	"hbdbg/interp/bug"
	"hbdbg/parser"
)

// ErrFailed is what Script returns when one or more commands failed. Each has
// already been reported.
var ErrFailed = errors.New("a command failed")

// maxCommand bounds a line of a script, so that an endless one is an error.
const maxCommand = 64 << 20

// Script runs commands, one a line, with no prompt or colour, until they end or
// one is quit. It skips blank lines and lines that start with #, and carries on
// after a command that fails. An interrupt signal pauses a running program.
// A panic ends the script, and is returned as a *bug.Error.
func Script(ctx context.Context, s *debugger.Session, commands io.Reader, stdout, stderr io.Writer) error {
	return bug.Guard(func() error { return runScript(ctx, s, commands, newPrinter(stdout, stderr)) })
}

func runScript(ctx context.Context, s *debugger.Session, commands io.Reader, out *printer) error {
	c := newConsole(s, out)
	defer out.flush()
	defer s.Listen(debugger.Listener{})
	c.greet(nil)
	lines := bufio.NewScanner(parser.DecodeStream(commands))
	lines.Buffer(nil, maxCommand)
	lines.Split(scanCommands)
	var failure error
	for c.out.flush() == nil && ctx.Err() == nil && lines.Scan() {
		quit, ok := c.runScripted(ctx, lines.Bytes())
		if c.fatal != nil {
			return c.fatal
		}
		if !ok {
			failure = ErrFailed
		}
		if quit {
			break
		}
	}
	if err := lines.Err(); err != nil {
		return fmt.Errorf("cannot read commands: %w", err)
	}
	return cmp.Or(c.out.flush(), context.Cause(ctx), failure)
}

// scanCommands ends a line at LF or CR. CRLF thus adds a blank line, which a
// script skips.
func scanCommands(data []byte, atEOF bool) (advance int, line []byte, err error) {
	if end := bytes.IndexAny(data, "\r\n"); end >= 0 {
		return end + 1, data[:end], nil
	}
	return bufio.ScanLines(data, atEOF)
}

func (c *console) runScripted(ctx context.Context, data []byte) (quit, ok bool) {
	line, err := parser.Decode(data)
	if err != nil {
		c.out.error(fmt.Errorf("cannot read a command: %w", err))
		return false, false
	}
	if text := strings.TrimSpace(line); text == "" || text[0] == '#' {
		return false, true
	}
	result, ok := c.run(ctx, line)
	if result.Stop != nil {
		c.showStop(*result.Stop)
	}
	return result.Quit, ok
}
