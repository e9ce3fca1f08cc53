// Package pipe collects a program's input from a reader that may be slow, and
// keeps all of it so that every run can read it from the start.
package pipe

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"

	"hbdbg/interp/bug"
	"hbdbg/parser"
)

// A Pipe is the text that has come so far. It is safe for concurrent use.
type Pipe struct {
	mu      sync.Mutex
	text    strings.Builder
	err     error         // why no more will come: io.EOF or a failure
	changed chan struct{} // closed and replaced whenever text or err changes
}

// New reads r on a goroutine, which lasts until r ends, fails, or has given
// more than limit bytes.
func New(r io.Reader, limit int64) *Pipe {
	p := &Pipe{changed: make(chan struct{})}
	go func() { p.add("", bug.Guard(func() error { return p.collect(r, limit) })) }()
	return p
}

// collect returns why it stopped, which is never nil.
func (p *Pipe) collect(r io.Reader, limit int64) error {
	bounded := &io.LimitedReader{R: r, N: limit + 1}
	lines := parser.DecodeLines(bounded)
	buffer := make([]byte, 64<<10)
	for {
		n, err := lines.Read(buffer)
		text := string(buffer[:n])
		if before, _, binary := strings.Cut(text, "\x00"); binary {
			text, err = before, errors.New("it is binary, not text: it holds NUL bytes")
		}
		if err == io.EOF && bounded.N == 0 {
			err = fmt.Errorf("it is longer than the limit of %d MiB", limit>>20)
		}
		p.add(text, nil)
		if err != nil {
			return err
		}
	}
}

func (p *Pipe) add(text string, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.text.WriteString(text)
	p.err = err
	close(p.changed)
	p.changed = make(chan struct{})
}

// Received returns a number that grows whenever more comes, or the end.
func (p *Pipe) Received() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.err != nil {
		return p.text.Len() + 1
	}
	return p.text.Len()
}

// ErrNotYet reports that the next line has still to come.
var ErrNotYet = errors.New("the next line has not come yet")

// A Cursor is a place in a Pipe, between two lines.
type Cursor struct {
	pipe   *Pipe
	offset int
}

// Start returns a cursor before the first line.
func (p *Pipe) Start() *Cursor { return &Cursor{pipe: p} }

// Next takes a line, without waiting. If there is none, the error is ErrNotYet,
// io.EOF, or why the pipe could not be read further.
func (c *Cursor) Next() (string, error) {
	c.pipe.mu.Lock()
	defer c.pipe.mu.Unlock()
	line, size, err := c.peek()
	c.offset += size
	return line, err
}

// Ready returns a channel that is closed once it is worth calling Next. It
// returns an error instead if the pipe has failed at this place.
func (c *Cursor) Ready() (<-chan struct{}, error) {
	c.pipe.mu.Lock()
	defer c.pipe.mu.Unlock()
	switch _, _, err := c.peek(); err {
	case ErrNotYet:
		return c.pipe.changed, nil
	case nil, io.EOF:
		now := make(chan struct{})
		close(now)
		return now, nil
	default:
		return nil, err
	}
}

// peek returns the next line, and its size with its line end.
func (c *Cursor) peek() (line string, size int, err error) {
	line, _, ended := strings.Cut(c.pipe.text.String()[c.offset:], "\n")
	switch {
	case ended:
		return line, len(line) + 1, nil
	case c.pipe.err == nil:
		return "", 0, ErrNotYet
	case c.pipe.err == io.EOF && line != "":
		return line, len(line), nil
	}
	return "", 0, c.pipe.err
}
