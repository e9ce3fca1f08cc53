package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"sync/atomic"

	"github.com/spf13/cobra"

	"hbdbg/debugger"
	"hbdbg/interp"
	"hbdbg/parser"
)

func runCommand() *cobra.Command {
	var flags machineFlags
	var reports reportFlags
	cmd := &cobra.Command{
		Use:   "run PROG",
		Short: "Run a program on standard input and output",
		Long: `Run a program on standard input and output.

--coverage, --profile and --record may be given together. Their files are written
however the run ends, even by an uncaught error or Ctrl-C.

PROG may be a recording. It is played with its own input, and the exit status is 1
if its output is not what was recorded.`,
		Example: `  hbdbg run game.hnb
  hbdbg run game.hnb < moves.txt
  hbdbg run game.hnb --record game.hbrec     then: hbdbg game.hbrec
  hbdbg run game.hnb --coverage game.info    then: genhtml --branch-coverage game.info -o html
  hbdbg run game.hnb --profile game.pprof    then: go tool pprof -top game.pprof`,
		Args: oneProgram,
		RunE: func(cmd *cobra.Command, args []string) error {
			return runFile(cmd.Context(), args[0], flags, reports)
		},
	}
	flags.register(cmd)
	reports.register(cmd)
	return cmd
}

func runFile(ctx context.Context, path string, flags machineFlags, reports reportFlags) error {
	src, err := parser.ReadFile(path)
	if err != nil {
		return err
	}
	expectSource(path)
	tuneCollector(flags.memory, 0)
	if debugger.IsRecording(src) {
		if reports != (reportFlags{}) {
			return fmt.Errorf("%s is a recording; --coverage, --profile and --record take a program", path)
		}
		return play(ctx, src, flags)
	}
	return runProgram(ctx, src, interp.Options{Language: flags.language, MemoryLimit: int64(flags.memory)}, reports)
}

func runSignals() []os.Signal { return append(endingSignals(), unlessIgnored(os.Interrupt)...) }

func runProgram(ctx context.Context, src *parser.Source, opts interp.Options, reports reportFlags) error {
	recorder, err := reports.recorder()
	if err != nil {
		return err
	}
	files, err := reports.open(src.Name)
	if err != nil {
		return err
	}
	var hooks interp.Hooks
	if recorder != nil {
		hooks = recorder.Hooks()
	}
	var machine *interp.Machine
	alsoStarted := hooks.Started
	hooks.Started = func(m *interp.Machine) {
		machine = m
		if files.any() {
			m.StartProfiling()
		}
		if alsoStarted != nil {
			alsoStarted(m)
		}
	}

	// The files are written afterwards, so that a signal's time limit cannot cut them short.
	var returned atomic.Bool
	runErr := untilSignal(ctx, runSignals(), windDownTime, func(ctx context.Context) error {
		err := interp.RunWith(ctx, src, opts, os.Stdin, os.Stdout, hooks)
		returned.Store(true)
		return err
	})
	if !returned.Load() || machine == nil {
		files.abandon()
		return runErr
	}
	if files.any() {
		err = files.write(machine.Profile())
	}
	if recorder != nil {
		_, failed := errors.AsType[*interp.Failure](runErr)
		err = errors.Join(err, recorder.Save(runErr != nil && !failed))
	}
	if err != nil {
		report(os.Stderr, runErr)
		return err
	}
	return runErr
}
