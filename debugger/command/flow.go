package command

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"

	"hbdbg/debugger"
	"hbdbg/parser"
)

const (
	flowLength = 60 // lines
	noteColumn = 56 // notes line up no further right than this
)

func (r *Runner) flow(ctx context.Context, req request) (Result, error) {
	if req.args != "" {
		return Result{}, req.usageError()
	}
	flow := r.session.Flow()
	if !flow.InText() {
		return Result{}, fmt.Errorf("%s is not written in the program; `up` selects its caller", r.session.Frame(r.session.Selected()).Signature)
	}
	notes, err := awaitNotes(r.session.Awaiting(ctx), flow)
	if errors.Is(err, context.Canceled) {
		return Result{}, errors.New("interrupted")
	}
	if err != nil {
		return Result{}, err
	}
	first, last := flow.Lines()
	size := min(req.sizeOr(flowLength), last-first+1)
	from := max(first, min(r.currentLine()-size/2, last-size+1))
	lines := r.notedLines(between(from, from+size), notes)
	if all := last - first + 1; size < all {
		lines = append(lines, fmt.Sprintf("… %s; `flow/%d` shows all", counted(all-size, "more line"), all))
	}
	return Result{Lines: lines}, nil
}

func awaitNotes(ctx context.Context, flow debugger.Flow) (debugger.Notes, error) {
	if err := flow.LookAhead(ctx); err != nil {
		return debugger.Notes{}, err
	}
	return flow.Notes(ctx)
}

// notedLines is sourceLines with the notes beside them.
func (r *Runner) notedLines(numbers []int, notes debugger.Notes) []string {
	lines := r.sourceLines(numbers)
	column := 0
	for i, n := range numbers {
		if width := uniseg.StringWidth(lines[i]); notes.Text(n) != "" && width <= noteColumn {
			column = max(column, width)
		}
	}
	for i, n := range numbers {
		if isSkipped(r.session.Source(), n, notes) {
			lines[i] = lines[i][:1] + "-" + lines[i][2:]
		}
		if note := notes.Text(n); note != "" {
			lines[i] += strings.Repeat(" ", max(0, column-uniseg.StringWidth(lines[i]))) + "   # " + note
		}
	}
	return lines
}

// isSkipped reports whether a line begins in a branch that was not taken, and did nothing.
func isSkipped(src *parser.Source, line int, notes debugger.Notes) bool {
	span := src.LineSpan(line)
	start := span.End - len(strings.TrimLeft(src.Slice(span), " \t"))
	skipped := notes.Skipped(parser.Span{Start: start, End: start + 1})
	return len(skipped) > 0 && notes.Text(line) == "" && !strings.ContainsFunc(src.Text[min(skipped[0].End, span.End):span.End], unicode.IsLetter)
}
