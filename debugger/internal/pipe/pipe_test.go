package pipe

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

const limit = 1 << 20

// drain returns the lines from c on, and why there are no more.
func drain(c *Cursor) (lines []string, err error) {
	for {
		line, err := c.Next()
		switch err {
		case nil:
			lines = append(lines, line)
		case ErrNotYet:
			if ready, err := c.Ready(); err == nil {
				<-ready
			}
		default:
			return lines, err
		}
	}
}

func TestConcurrentCursorsGetEveryLine(t *testing.T) {
	p := New(iotest.OneByteReader(strings.NewReader("a\r\n\nlast")), limit)
	for range 2 {
		if lines, err := drain(p.Start()); !slices.Equal(lines, []string{"a", "", "last"}) || err != io.EOF {
			t.Errorf("got %q, %v", lines, err)
		}
	}
}

func TestFailureKeepsTheWholeLinesBeforeIt(t *testing.T) {
	for cause, rest := range map[string]io.Reader{
		"unplugged": iotest.ErrReader(errors.New("unplugged")),
		"binary":    strings.NewReader("\x00\n"),
		"1 MiB":     strings.NewReader(strings.Repeat("x", limit)),
	} {
		c := New(io.MultiReader(strings.NewReader("whole\npart"), rest), limit).Start()
		lines, err := drain(c)
		if !slices.Equal(lines, []string{"whole"}) || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %d lines, %v", cause, len(lines), err)
		}
		if ready, again := c.Ready(); ready != nil || again != err {
			t.Errorf("%s: Ready gives %v, %v", cause, ready, again)
		}
	}
}
