package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"hbdbg/debugger"
	"hbdbg/debugger/console"
	"hbdbg/parser"
)

// A scriptPart gives the commands of one -c or -x.
type scriptPart func() (string, error)

func consoleCommand() *cobra.Command {
	var flags debugFlags
	var script []scriptPart
	cmd := &cobra.Command{
		Use:   "console PROG",
		Short: "Debug a program a line at a time",
		Long: `Debug a program a line at a time; the command "help" lists the rest.

Commands come from -c and -x, in the order given, or else from standard input.
Unless they are typed at a terminal there is no prompt or colour, nothing is
remembered, and the exit status is 1 if any of them failed.`,
		Example: `  hbdbg console game.hnb
  hbdbg console game.hnb -b 16 -c continue -c 'print board' -c backtrace
  hbdbg console game.hnb --input moves.txt -x commands.txt`,
		Args: oneProgram,
		RunE: func(cmd *cobra.Command, args []string) error {
			return debugInConsole(cmd.Context(), args[0], flags, script)
		},
	}
	flags.register(cmd)
	cmd.Flags().FuncP("command", "c", "run `CMD`, and exit after the last (repeatable)", func(line string) error {
		script = append(script, func() (string, error) { return line, nil })
		return nil
	})
	cmd.Flags().FuncP("script", "x", "run the commands in `FILE`, and exit after the last", func(path string) error {
		script = append(script, func() (string, error) { return readScript(path) })
		return nil
	})
	return cmd
}

func readScript(path string) (string, error) {
	file, err := parser.ReadFile(path)
	if err != nil {
		return "", fmt.Errorf("-x: %w", err)
	}
	return file.Text, nil
}

func debugInConsole(ctx context.Context, path string, flags debugFlags, script []scriptPart) error {
	commands, err := commandSource(script)
	if err != nil {
		return err
	}
	s, notices, err := flags.start(ctx, fileOpener(ctx, path))
	if err != nil {
		return err
	}
	if script == nil && isTerminal(os.Stdin) && isTerminal(os.Stdout) {
		return interact(ctx, s, notices)
	}
	for _, notice := range notices {
		fmt.Println(notice)
	}
	// A script has no terminal to restore, and may be waiting for its next command.
	return untilSignal(ctx, endingSignals(), 0, func(ctx context.Context) error {
		return console.Script(ctx, s, commands, os.Stdout, os.Stderr)
	})
}

func commandSource(script []scriptPart) (io.Reader, error) {
	if script == nil {
		return os.Stdin, nil
	}
	var parts []string
	for _, read := range script {
		text, err := read()
		if err != nil {
			return nil, err
		}
		parts = append(parts, text)
	}
	return strings.NewReader(strings.Join(parts, "\n")), nil
}

func interact(ctx context.Context, s *debugger.Session, notices []string) error {
	kept, keptNotices := restore(ctx, s)
	opts := console.Options{Notices: append(notices, keptNotices...), Changed: kept.save, History: kept.history}
	return holdTerminal(ctx, endingSignals(), func(ctx context.Context) error {
		defer kept.history.Save() // a line that ends the session, or is no command, has not been saved
		return console.Interact(ctx, s, opts)
	})
}
