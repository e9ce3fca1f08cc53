package main

import (
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"hbdbg/interp"
	"hbdbg/parser"
)

func checkCommand() *cobra.Command {
	var opts interp.Options
	cmd := &cobra.Command{
		Use:     "check PROG...",
		Short:   "Report errors and warnings without running",
		Long:    "Report errors and warnings without running. Warnings alone exit with 0.",
		Example: "  hbdbg check *.hnb",
		Args:    somePrograms,
		RunE: func(_ *cobra.Command, paths []string) error {
			var failure error
			for _, path := range paths {
				if report(os.Stderr, checkFile(os.Stderr, path, opts)) != exitOK {
					failure = errReported
				}
			}
			return failure
		},
	}
	languageFlag(cmd, &opts.Language)
	return cmd
}

// checkFile returns the diagnostics if any is an error, and else prints them.
func checkFile(warnings io.Writer, path string, opts interp.Options) error {
	src, err := parser.ReadFile(path)
	if err != nil {
		return err
	}
	diagnostics, err := interp.Check(src, opts)
	switch {
	case err != nil || len(diagnostics) == 0:
		return err
	case slices.ContainsFunc(diagnostics, func(d *parser.Diagnostic) bool { return d.Severity == parser.SeverityError }):
		return diagnostics
	}
	_, err = fmt.Fprintln(warnings, diagnostics)
	return err
}
