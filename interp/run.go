package interp

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
)

// flushEvery is how many steps output may wait in its buffer, so that a slow
// program's progress shows.
const flushEvery = 10_000_000

// Run runs a program to its end and prints its value. The error is a
// parser.Diagnostics for a syntax error, a *Failure if the program fails, or
// that of ctx, stdin or stdout.
func Run(ctx context.Context, src *parser.Source, opts Options, stdin io.Reader, stdout io.Writer) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	console := &streams{ctx: ctx, fail: cancel, in: bufio.NewReader(stdin), out: bufio.NewWriterSize(stdout, 64<<10)}
	m, err := New(src, console, opts)
	if err != nil {
		return err
	}
	defer m.InterruptOn(ctx)()

	outcome := Yielded
	for outcome == Yielded && ctx.Err() == nil {
		outcome = m.Run(Limits{Steps: flushEvery})
		console.flush()
	}
	err = m.conclude(outcome)
	console.flush()
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return err
}

// conclude prints the last line of a run that ended with outcome.
func (m *Machine) conclude(outcome Outcome) error {
	switch outcome {
	case Ended:
		text, err := m.language.Result(&m.env, m.result)
		if errors.Is(err, value.ErrMemory) {
			return m.failure("the program's value is too large to print: " + m.MemoryAdvice())
		}
		if err == nil {
			m.console.Print(text)
		}
		return err
	case Failed:
		m.console.Print(m.language.Uncaught(&rules.Exception{Name: m.thrown.Name, Message: m.thrown.Message}))
		return m.failure("uncaught " + m.thrown.Error())
	case OutOfMemory:
		return m.failure("out of memory: " + m.MemoryAdvice())
	}
	return nil
}

// MemoryAdvice explains the outcome OutOfMemory.
func (m *Machine) MemoryAdvice() string {
	limit, unit := float64(m.memoryLimit), "bytes"
	for _, larger := range []string{"KiB", "MiB", "GiB"} {
		if limit >= 1024 {
			limit, unit = limit/1024, larger
		}
	}
	return fmt.Sprintf("this needs more than the limit of %.4g %s, which --memory raises", limit, unit)
}

// streams is a Console on a reader and a writer. It cancels the run if either
// fails.
type streams struct {
	ctx  context.Context
	fail context.CancelCauseFunc
	in   *bufio.Reader
	out  *bufio.Writer
}

func (s *streams) Print(text string) {
	if _, err := s.out.WriteString(text); err != nil {
		s.fail(err)
	}
}

func (s *streams) flush() {
	if err := s.out.Flush(); err != nil {
		s.fail(err)
	}
}

func (s *streams) ReadLine(n int) (string, error) {
	line, err := s.await()
	switch {
	case err == io.EOF && line == "":
		return "", io.EOF
	case err != nil && err != io.EOF:
		s.fail(fmt.Errorf("reading the input: %w", err))
		return "", ErrNoInput
	case n == 0:
		line = strings.TrimPrefix(line, "\ufeff")
	}
	return strings.TrimSuffix(strings.TrimSuffix(line, "\n"), "\r"), nil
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
		line, err := s.in.ReadString('\n')
		done <- reading{line, err}
	}()
	select {
	case r := <-done:
		return r.line, r.err
	case <-s.ctx.Done():
		return "", s.ctx.Err()
	}
}
