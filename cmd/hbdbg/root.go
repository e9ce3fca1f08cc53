package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"hbdbg/parser"
)

func rootCommand() *cobra.Command {
	var flags screenFlags
	root := &cobra.Command{
		Use:   "hbdbg PROG",
		Short: "A debugger that steps through expressions, forward and backward",
		Long: `hbdbg is a debugger that steps through expressions, forward and backward.

"hbdbg PROG" opens the full-screen debugger, stopped before the first statement;
press ? there for the keys. Piped standard input is the program's input.

The exit status is 0, 1 for a program's uncaught error, 2 for a bad call,
file or syntax, or 70 for a bug in hbdbg.`,
		Example: `  hbdbg example tictactoe              try it on a built-in program
  hbdbg game.hnb -b 65 -b wins         debug, with two breakpoints
  hbdbg game.hnb --input moves.txt     give the program its input from a file
  hbdbg console game.hnb               debug a line at a time
  hbdbg run game.hnb                   just run it
  hbdbg game.hbrec                     open a recording that someone saved`,
		Version:           version(),
		Args:              programOrTypo,
		ValidArgsFunction: completeFiles,
		SilenceErrors:     true,
		SilenceUsage:      true,
		RunE: func(cmd *cobra.Command, args []string) error {
			return debugFile(cmd.Context(), args[0], flags)
		},
	}
	flags.register(root)
	root.SetVersionTemplate("hbdbg {{.Version}}\n")
	root.SetFlagErrorFunc(badCall)
	root.AddCommand(runCommand(), consoleCommand(), checkCommand(), dapCommand(), exampleCommand())
	return root
}

func badCall(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w; see `%s --help`", err, cmd.CommandPath())
}

func oneProgram(cmd *cobra.Command, args []string) error {
	if len(args) > 1 {
		return badCall(cmd, fmt.Errorf("one program at a time, but %q follows %q", args[1], args[0]))
	}
	return somePrograms(cmd, args)
}

func somePrograms(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return badCall(cmd, errors.New("name a program"))
	}
	return nil
}

// programOrTypo is oneProgram for the root, where the first word may be a
// mistyped command.
func programOrTypo(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return badCall(root, errors.New("name a program, or try `hbdbg example tictactoe`"))
	}
	if _, err := os.Stat(args[0]); err != nil {
		var names []string
		for _, c := range root.Commands() {
			names = append(names, c.Name())
		}
		if nearest := parser.Nearest(args[0], names); nearest != "" {
			return fmt.Errorf("no file or command %q; did you mean `hbdbg %s`?", args[0], nearest)
		}
	}
	return oneProgram(root, args)
}

func completeFiles(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return nil, cobra.ShellCompDirectiveDefault
}

func version() string {
	module := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		module = info.Main.Version
	}
	return fmt.Sprintf("%s %s %s/%s", module, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
