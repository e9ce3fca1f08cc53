package command

import (
	"context"
	"errors"
	"strings"

	"hbdbg/debugger"
)

// originLevels is how far below its root an origin is open at first, if there is room.
const originLevels = 8

func (r *Runner) origin(ctx context.Context, req request) (Result, error) {
	answer := &Answer{Size: req.sizeOr(pageSize), Open: originLevels, Title: "Origin of " + oneLine(req.args)}
	var err error
	switch word, rest := cutWord(req.args); {
	case word == "":
		answer.Title = "Origin of the exception"
		if answer.Moments, err = r.session.OriginOfException(); errors.Is(err, debugger.ErrNoException) {
			err = errors.New("expected a variable or an item, as in `origin total`, or a line of output, as in `origin output 2`")
		}
	case word == "output" && rest != "" && !strings.ContainsAny(rest[:1], "[."):
		answer.Moments, err = r.originOfOutput(rest)
	default:
		answer.Moments, err = r.session.Origin(ctx, req.args)
	}
	if err != nil {
		return Result{}, err
	}
	return Result{Answer: answer}, nil
}

func (r *Runner) originOfOutput(text string) (debugger.Moments, error) {
	line, err := number("the line of output", text, 1)
	if err != nil {
		return nil, err
	}
	if end := r.session.RecordedLines(); line > end {
		return nil, noOutputLine(line, end)
	}
	return r.session.OriginOfOutput(line - 1)
}
