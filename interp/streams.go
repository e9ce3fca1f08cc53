package interp

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"strings"

	"hbdbg/interp/bug"
)

// streams is a Console on a reader and a writer. It cancels the run if either
// fails.
type streams struct {
	ctx   context.Context
	fail  context.CancelCauseFunc
	hooks Hooks
	in    *bufio.Reader
	out   *bufio.Writer
}

func (s *streams) Print(text string) {
	if s.hooks.Printed != nil {
		s.hooks.Printed(text)
	}
	if _, err := s.out.WriteString(text); err != nil {
		s.fail(err)
	}
}

func (s *streams) flush() {
	if err := s.out.Flush(); err != nil {
		s.fail(err)
	}
}

func (s *streams) ReadLine(int) (string, error) {
	line, err := s.nextLine()
	if s.hooks.Read != nil && (err == nil || err == io.EOF) {
		s.hooks.Read(line, err == io.EOF)
	}
	return line, err
}

func (s *streams) nextLine() (string, error) {
	line, err := s.await()
	switch {
	case err == io.EOF && line == "":
		return "", io.EOF
	case err != nil && err != io.EOF:
		s.fail(fmt.Errorf("reading the input: %w", err))
		return "", ErrNoInput
	}
	return strings.TrimSuffix(line, "\n"), nil
}

// await reads a line. If that may block, it shows the prompt first and gives
// up when the run is cancelled.
func (s *streams) await() (string, error) {
	if buffered, _ := s.in.Peek(s.in.Buffered()); bytes.IndexByte(buffered, '\n') >= 0 {
		return s.in.ReadString('\n')
	}
	s.flush()
	type reading struct {
		line string
		err  error
	}
	done := make(chan reading, 1)
	go func() {
		var r reading
		r.err = bug.Guard(func() (err error) {
			r.line, err = s.in.ReadString('\n')
			return err
		})
		done <- r
	}()
	select {
	case r := <-done:
		return r.line, r.err
	case <-s.ctx.Done():
		return "", s.ctx.Err()
	}
}
