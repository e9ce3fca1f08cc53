package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"golang.org/x/term"

	"hbdbg/debugger"
	"hbdbg/debugger/command"
	"hbdbg/parser"
)

// An opener makes a session for some program.
type opener func(debugger.Options) (*debugger.Session, error)

func fileOpener(ctx context.Context, path string) opener {
	return func(opts debugger.Options) (*debugger.Session, error) {
		expectSource(path)
		// Only a recording takes long. The terminal is as it was, so Ctrl-C ends hbdbg.
		if isTerminal(os.Stderr) {
			slow := time.AfterFunc(2*time.Second, func() { fmt.Fprintln(os.Stderr, "hbdbg: still opening; Ctrl-C gives up") })
			defer slow.Stop()
		}
		return debugger.OpenContext(ctx, path, opts)
	}
}

// start opens a session as the flags say. It returns a line for each -b.
func (f debugFlags) start(ctx context.Context, open opener) (*debugger.Session, []string, error) {
	opts := debugger.Options{Language: f.language, MemoryLimit: int64(f.memory), HistoryLimit: int64(f.history)}
	if f.input != "" {
		input, err := parser.ReadFile(f.input)
		if err != nil {
			return nil, nil, fmt.Errorf("--input: %w", err)
		}
		opts.Input = splitLines(input.Text)
	}
	tuneCollector(f.memory, cmp.Or(f.history, debugger.DefaultHistoryLimit))
	s, err := open(opts)
	if err != nil {
		return nil, nil, err
	}
	notices, err := setBreakpoints(ctx, s, f.breaks)
	return s, notices, err
}

func setBreakpoints(ctx context.Context, s *debugger.Session, locations []string) (notices []string, err error) {
	runner := command.NewRunner(s)
	for _, loc := range locations {
		if strings.TrimSpace(loc) == "" {
			return nil, errors.New("-b needs a line or a function's name")
		}
		result, err := runner.Run(ctx, "break "+loc)
		if err != nil {
			return nil, fmt.Errorf("-b %s: %v", loc, err)
		}
		notices = append(notices, result.Lines...)
	}
	return notices, nil
}

func splitLines(text string) []string {
	if text == "" {
		return nil
	}
	return strings.Split(strings.TrimSuffix(text, "\n"), "\n")
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }
