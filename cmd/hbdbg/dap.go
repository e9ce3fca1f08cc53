package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"hbdbg/debugger/dap"
)

func dapCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "dap",
		Short: "Serve an editor over the Debug Adapter Protocol",
		Long: `Serve an editor over the Debug Adapter Protocol, on standard input and output.

The editor runs this command, and names the program in its launch request:
program, input (a file), cwd, lang, plainInput, stopOnEntry, stopOnExit and
noDebug.`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				return badCall(cmd, fmt.Errorf("the editor names the program, so dap takes no argument such as %q", args[0]))
			}
			return nil
		},
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(*cobra.Command, []string) error {
			if isTerminal(os.Stdin) {
				fmt.Fprintln(os.Stderr, "hbdbg: waiting for an editor's requests; to debug at a terminal, press Ctrl-C and run `hbdbg PROG`")
			}
			return dap.Serve(os.Stdin, os.Stdout)
		},
	}
}
