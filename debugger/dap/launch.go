package dap

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"hbdbg/debugger"
	"hbdbg/debugger/command"
	"hbdbg/parser"
)

// A launchConfig holds the arguments of launch.
type launchConfig struct {
	Program     string `json:"program"`
	Input       string `json:"input"`
	Lang        string `json:"lang"`
	StopOnEntry bool   `json:"stopOnEntry"`
	StopOnExit  bool   `json:"stopOnExit"`
	PlainInput  bool   `json:"plainInput"`
	NoDebug     bool   `json:"noDebug"`
}

func (c launchConfig) open(ctx context.Context) (*debugger.Session, error) {
	if c.Program == "" {
		return nil, errors.New(`the launch configuration needs "program", the path of the file to debug`)
	}
	opts := debugger.Options{Language: c.Lang}
	if c.Input != "" {
		input, err := parser.ReadFile(localPath(c.Input))
		if err != nil {
			return nil, fmt.Errorf("input: %w", err)
		}
		for line := range strings.Lines(input.Text) {
			opts.Input = append(opts.Input, strings.TrimSuffix(line, "\n"))
		}
	}
	return debugger.OpenContext(ctx, localPath(c.Program), opts)
}

func (s *server) launch(req *request, config launchConfig) error {
	if s.session != nil {
		return errors.New("a program has been launched already; restart runs another")
	}
	return s.load(req, config)
}

func (s *server) configurationDone(req *request) error {
	s.configured = true
	s.out.respond(req, nil)
	s.startIfReady(req.ctx)
	return nil
}

type restartArguments struct {
	Arguments *launchConfig `json:"arguments"`
}

// restart launches afresh, with the files as they are now. The session's Reload
// would not do: it moves breakpoints with their lines, as editors have already.
func (s *server) restart(req *request, args restartArguments) error {
	if s.session == nil {
		return errors.New("no program has been launched")
	}
	config := s.config
	if args.Arguments != nil && args.Arguments.Program != "" {
		config = *args.Arguments
	}
	return s.load(req, config)
}

// load replaces the session, unless the program cannot be opened.
func (s *server) load(req *request, config launchConfig) error {
	session, err := config.open(req.ctx)
	if diagnostics, ok := errors.AsType[parser.Diagnostics](err); ok {
		// The marked lines need the console's fixed width.
		s.out.print(fromFailure, diagnostics.Error()+"\n")
		first, _, _ := strings.Cut(diagnostics.Error(), "\n")
		return errors.New(first)
	}
	if err != nil {
		return err
	}
	session.Listen(s.listener())
	s.out.respond(req, nil)
	if s.phase != unstarted {
		s.tellContinued()
	}
	if s.session != nil && !session.FromRecording() {
		for _, d := range s.session.Displays() {
			_, _ = session.AddDisplay(req.ctx, d.Expr) // only another language could refuse it
		}
	}
	s.phase, s.config, s.session, s.runner = unstarted, config, session, command.NewRunner(session)
	s.placeBreakpoints(req.ctx)
	s.startIfReady(req.ctx)
	return nil
}

func (s *server) terminate(req *request) error {
	s.out.respond(req, nil)
	s.quit()
	return nil
}

func (s *server) quit() {
	s.phase = terminated
	s.out.event("terminated", nil)
}

func (s *server) disconnect(req *request) error {
	s.out.respond(req, nil)
	return nil
}
