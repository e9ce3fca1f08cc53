package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"
	"github.com/spf13/cobra"

	"hbdbg/interp"
)

// machineFlags say how a program is run.
type machineFlags struct {
	language string
	memory   size
}

func (f *machineFlags) register(cmd *cobra.Command) {
	languageFlag(cmd, &f.language)
	cmd.Flags().Var(&f.memory, "memory", "most memory the program may use, such as 512MiB (default 2GiB)")
}

func languageFlag(cmd *cobra.Command, language *string) {
	choiceFlag(cmd, "lang", choice{language, interp.Languages()}, "the program's language: %s (default by extension)")
}

// debugFlags are those of both debuggers.
type debugFlags struct {
	machineFlags
	breaks  []string
	input   string
	history size
}

func (f *debugFlags) register(cmd *cobra.Command) {
	f.machineFlags.register(cmd)
	cmd.Flags().StringArrayVarP(&f.breaks, "break", "b", nil, "stop at `LOC`: LINE, LINE:COL or a function (repeatable)")
	cmd.Flags().StringVar(&f.input, "input", "", "give the program the lines of `FILE` as its input")
	cmd.Flags().Var(&f.history, "history", "most memory to keep for going back (default 256MiB)")
}

// screenFlags are those of the full-screen debugger.
type screenFlags struct {
	debugFlags
	theme   string
	noMouse bool
	ascii   bool
	live    bool
}

func (f *screenFlags) register(cmd *cobra.Command) {
	f.debugFlags.register(cmd)
	choiceFlag(cmd, "theme", choice{&f.theme, []string{"light", "dark"}}, "the terminal's background: %s")
	cmd.Flags().BoolVar(&f.noMouse, "no-mouse", false, "leave the mouse to the terminal, for selecting text")
	cmd.Flags().BoolVar(&f.ascii, "ascii", false, "draw with ASCII alone")
	cmd.Flags().BoolVar(&f.live, "live", false, "rerun the program at each save, to the first difference")
}

// A size is a flag's number of bytes; 0 stands for its default.
type size int64

func (s *size) Type() string   { return "SIZE" }
func (s *size) String() string { return fmt.Sprint(int64(*s)) }

func (s *size) Set(text string) error {
	bytes, err := humanize.ParseBytes(text)
	if err != nil || bytes == 0 || bytes > math.MaxInt64 {
		return errors.New("want a size such as 512MiB or 2GiB")
	}
	*s = size(bytes)
	return nil
}

// A choice is a flag that takes one of a few words.
type choice struct {
	value   *string
	allowed []string
}

// choiceFlag adds c to cmd; the %s of usage stands for the allowed words.
func choiceFlag(cmd *cobra.Command, name string, c choice, usage string) {
	cmd.Flags().Var(c, name, fmt.Sprintf(usage, english.WordSeries(c.allowed, "or")))
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(c.allowed, cobra.ShellCompDirectiveNoFileComp)))
}

func (c choice) Type() string   { return "NAME" }
func (c choice) String() string { return *c.value }

func (c choice) Set(text string) error {
	text = strings.ToLower(text)
	if !slices.Contains(c.allowed, text) {
		return errors.New("want " + english.WordSeries(c.allowed, "or"))
	}
	*c.value = text
	return nil
}
