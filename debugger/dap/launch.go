package dap

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"hbdbg/debugger"
	"hbdbg/debugger/command"
	"hbdbg/parser"
)

// A launchConfig holds the arguments of launch.
type launchConfig struct {
	Program     string `json:"program"`
	Input       string `json:"input"`
	Cwd         string `json:"cwd"`
	Lang        string `json:"lang"`
	StopOnEntry bool   `json:"stopOnEntry"`
	StopOnExit  bool   `json:"stopOnExit"`
	PlainInput  bool   `json:"plainInput"`
	NoDebug     bool   `json:"noDebug"`
}

// resolve returns a path of the configuration, which starts from its cwd.
func (c launchConfig) resolve(path string) string {
	if path = localPath(path); c.Cwd == "" || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(localPath(c.Cwd), path)
}

func (c launchConfig) open(ctx context.Context) (*debugger.Session, error) {
	if c.Program == "" {
		return nil, errors.New(`the launch configuration needs "program", the path of the file to debug`)
	}
	opts := debugger.Options{Language: c.Lang}
	if c.Input != "" {
		input, err := parser.ReadFile(c.resolve(c.Input))
		if err != nil {
			return nil, fmt.Errorf("input: %w", err)
		}
		for line := range strings.Lines(input.Text) {
			opts.Input = append(opts.Input, strings.TrimSuffix(line, "\n"))
		}
	}
	return debugger.OpenContext(ctx, c.resolve(c.Program), opts)
}

func (s *server) launch(req *request, config launchConfig) error {
	if s.session != nil {
		return wrongPhase.errorf("a program has been launched already; restart runs another")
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

// restart launches afresh, with the files as they are now.
func (s *server) restart(req *request, args restartArguments) error {
	if s.session == nil {
		return errNotLaunched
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
	edited := s.session != nil && s.session.Source().Text != session.Source().Text
	s.phase, s.config, s.session, s.runner = unstarted, config, session, command.NewRunner(session)
	s.followLoad()
	s.placeBreakpoints(req.ctx)
	if edited {
		s.askForBreakpoints()
	}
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
	s.tellTerminated()
}

func (s *server) tellTerminated() {
	if s.client.isHelix() {
		s.withdrawTyped() // it heeds no event after this one
	}
	s.out.event("terminated", nil)
}

func (s *server) disconnect(req *request) error {
	s.withdrawTyped()
	s.out.respond(req, nil)
	return nil
}
