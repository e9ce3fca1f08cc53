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
	var expand bool
	cmd := &cobra.Command{
		Use:     "check PROG...",
		Short:   "Report errors and warnings without running",
		Long:    "Report errors and warnings without running. Warnings alone exit with 0.",
		Example: "  hbdbg check *.hnb\n  hbdbg check --expand macros.honu",
		Args:    somePrograms,
		RunE: func(_ *cobra.Command, paths []string) error {
			var failure error
			tuneCollector(0, 0)
			for _, path := range paths {
				expectSource(path)
				src, err := checkFile(os.Stderr, path, opts)
				if err == nil && expand {
					err = printExpansion(os.Stdout, src, opts)
				}
				if report(os.Stderr, err) != exitOK {
					failure = errReported
				}
			}
			return failure
		},
	}
	languageFlag(cmd, &opts.Language)
	cmd.Flags().BoolVar(&expand, "expand", false, "print the program with its macros expanded")
	return cmd
}

// checkFile returns the diagnostics if any is an error, and else prints them.
func checkFile(warnings io.Writer, path string, opts interp.Options) (*parser.Source, error) {
	src, err := parser.ReadFile(path)
	if err != nil {
		return nil, err
	}
	diagnostics, err := interp.Check(src, opts)
	switch {
	case err != nil || len(diagnostics) == 0:
		return src, err
	case slices.ContainsFunc(diagnostics, func(d *parser.Diagnostic) bool { return d.Severity == parser.SeverityError }):
		return src, diagnostics
	}
	_, err = fmt.Fprintln(warnings, diagnostics)
	return src, err
}

func printExpansion(out io.Writer, src *parser.Source, opts interp.Options) error {
	text, err := interp.Expand(src, opts)
	if err == nil {
		_, err = io.WriteString(out, text)
	}
	return err
}
