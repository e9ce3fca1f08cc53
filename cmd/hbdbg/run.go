package main

import (
	"context"
	"os"

	"github.com/spf13/cobra"

	"hbdbg/interp"
	"hbdbg/parser"
)

func runCommand() *cobra.Command {
	var flags machineFlags
	cmd := &cobra.Command{
		Use:   "run PROG",
		Short: "Run a program on standard input and output",
		Example: `  hbdbg run game.hnb
  hbdbg run game.hnb < moves.txt`,
		Args: oneProgram,
		RunE: func(cmd *cobra.Command, args []string) error {
			return runFile(cmd.Context(), args[0], flags)
		},
	}
	flags.register(cmd)
	return cmd
}

func runFile(ctx context.Context, path string, flags machineFlags) error {
	src, err := parser.ReadFile(path)
	if err != nil {
		return err
	}
	expectSource(path)
	tuneCollector(flags.memory, 0)
	opts := interp.Options{Language: flags.language, MemoryLimit: int64(flags.memory)}
	signals := append(endingSignals(), unlessIgnored(os.Interrupt)...)
	return untilSignal(ctx, signals, windDownTime, func(ctx context.Context) error {
		return interp.Run(ctx, src, opts, os.Stdin, os.Stdout)
	})
}
