package main

import (
	"context"
	"os"
	"sync/atomic"

	"github.com/spf13/cobra"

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

--coverage and --profile may be given together. Their files are written however the
run ends, even by an uncaught error or Ctrl-C.`,
		Example: `  hbdbg run game.hnb
  hbdbg run game.hnb < moves.txt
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
	opts := interp.Options{Language: flags.language, MemoryLimit: int64(flags.memory)}
	signals := append(endingSignals(), unlessIgnored(os.Interrupt)...)
	if reports == (reportFlags{}) {
		return untilSignal(ctx, signals, windDownTime, func(ctx context.Context) error {
			return interp.Run(ctx, src, opts, os.Stdin, os.Stdout)
		})
	}

	files, err := reports.open(path)
	if err != nil {
		return err
	}
	// The files are written afterwards, so that a signal's time limit cannot cut them short.
	var profile atomic.Pointer[interp.Profile]
	runErr := untilSignal(ctx, signals, windDownTime, func(ctx context.Context) error {
		p, err := interp.RunProfiled(ctx, src, opts, os.Stdin, os.Stdout)
		profile.Store(p)
		return err
	})
	if profile.Load() == nil {
		files.abandon()
	} else if err := files.write(profile.Load()); err != nil {
		report(os.Stderr, runErr)
		return err
	}
	return runErr
}
