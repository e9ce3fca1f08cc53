package main

import (
	"context"
	"fmt"
	"os"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"hbdbg/debugger"
	"hbdbg/parser"
	"hbdbg/testprogs"
)

func exampleCommand() *cobra.Command {
	var flags screenFlags
	var sourceOnly bool
	cmd := &cobra.Command{
		Use:   "example [NAME]",
		Short: "List the built-in programs, or debug one",
		Example: `  hbdbg example
  hbdbg example tictactoe
  hbdbg example buggy --source > buggy.hnb`,
		ValidArgsFunction: cobra.FixedCompletions(exampleNames(), cobra.ShellCompDirectiveNoFileComp),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 && !sourceOnly {
				return listExamples()
			}
			if err := oneProgram(cmd, args); err != nil {
				return err
			}
			program, err := findExample(args[0])
			switch {
			case err != nil:
				return err
			case sourceOnly:
				_, err := os.Stdout.WriteString(program.Text)
				return err
			}
			return debugExample(cmd.Context(), program, flags)
		},
	}
	flags.register(cmd)
	cmd.Flags().BoolVar(&sourceOnly, "source", false, "print the program instead of debugging it")
	return cmd
}

func exampleNames() []string {
	var names []string
	for _, p := range testprogs.All() {
		names = append(names, p.Name)
	}
	return names
}

func listExamples() error {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	for _, p := range testprogs.All() {
		fmt.Fprintf(table, "%s\t%s\n", p.Name, p.About)
	}
	return table.Flush()
}

func findExample(name string) (testprogs.Program, error) {
	if program, ok := testprogs.Find(name); ok {
		return program, nil
	}
	advice := "`hbdbg example` lists them"
	if nearest := parser.Nearest(name, exampleNames()); nearest != "" {
		advice = "did you mean " + nearest + "?"
	}
	return testprogs.Program{}, fmt.Errorf("no example %q; %s", name, advice)
}

func debugExample(ctx context.Context, p testprogs.Program, flags screenFlags) error {
	if flags.live {
		return fmt.Errorf("--live: an example has no file to watch; `hbdbg example %s --source > %s` makes one", p.Name, p.File)
	}
	if !hasScreen() {
		return fmt.Errorf("%w; `hbdbg example %s --source > %s` saves the program for `run` or `console`", errNoScreen, p.Name, p.File)
	}
	s, notices, err := flags.start(ctx, func(opts debugger.Options) (*debugger.Session, error) {
		return debugger.New(parser.NewSource(p.File, p.Text), opts)
	})
	if err != nil {
		return err
	}
	return showScreen(ctx, s, notices, flags)
}
