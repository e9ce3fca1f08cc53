package console

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/dustin/go-humanize"

	"hbdbg/debugger"
	"hbdbg/parser"
)

// A style is the parameter of the escape sequence that selects it.
type style string

const (
	plain  style = ""
	bold   style = "1"
	faint  style = "2"
	red    style = "31"
	green  style = "32"
	yellow style = "33"
	cyan   style = "36"
)

const (
	eraseLine = "\r\x1b[K"

	// progressDelay keeps progress from flickering on quick moves.
	progressDelay = 150 * time.Millisecond
)

// A printer interleaves the program's output with the debugger's own lines,
// and lets no control character of either through.
type printer struct {
	stdout *timedBuffer
	stderr io.Writer

	colour       bool
	colourErrors bool // stderr may be a file while stdout is a terminal
	canErase     bool // the terminal can take a line of progress back

	midLine       bool // the program's last line has not ended
	progressShown bool
	quietSince    time.Time // when work began or the program last printed
}

func newPrinter(stdout, stderr io.Writer) *printer {
	return &printer{stdout: newTimedBuffer(stdout), stderr: stderr}
}

func (p *printer) flush() error { return p.stdout.flush() }

func (p *printer) startWork() { p.quietSince = time.Now() }

// output prints what the program wrote.
func (p *printer) output(text string) {
	if text == "" {
		return
	}
	p.eraseProgress()
	p.stdout.write(parser.Printable(text))
	p.midLine = !strings.HasSuffix(text, "\n")
	p.quietSince = time.Time{}
}

func (p *printer) log(text string) {
	p.line(cyan, text)
	p.quietSince = time.Time{}
}

// line prints text on a line of its own.
func (p *printer) line(s style, text string) {
	p.startLine()
	p.stdout.write(p.styled(s, text) + "\n")
}

func (p *printer) error(err error) {
	p.startLine()
	p.flush() // a failure sticks, and the next flush reports it
	text := "error: " + err.Error()
	if _, located := errors.AsType[parser.Diagnostics](err); located {
		text = err.Error()
	}
	s := plain
	if p.colourErrors {
		s = red
	}
	fmt.Fprintln(p.stderr, p.styled(s, text))
}

func (p *printer) styled(s style, text string) string {
	text = parser.Printable(text)
	if !p.colour || s == plain {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[m"
}

func (p *printer) startLine() {
	p.eraseProgress()
	if p.midLine {
		p.stdout.write("\n")
		p.midLine = false
	}
}

// progress shows how far the move has come, if the program has gone quiet.
func (p *printer) progress(at debugger.Progress) {
	if p.quietSince.IsZero() {
		p.quietSince = time.Now()
	}
	if p.canErase && !p.midLine && time.Since(p.quietSince) >= progressDelay {
		p.stdout.write(eraseLine + p.styled(faint, progressText(at)))
		p.progressShown = true
		p.flush()
	}
}

func progressText(at debugger.Progress) string {
	text := "running"
	if at.Replaying {
		text = "searching"
	}
	if at.Fraction >= 0 {
		text += fmt.Sprintf(" %.0f%%", 100*at.Fraction)
	}
	return text + ", step " + humanize.Comma(at.Step) + " (Ctrl-C pauses)"
}

func (p *printer) eraseProgress() {
	if p.progressShown {
		p.stdout.write(eraseLine)
		p.progressShown = false
	}
}
