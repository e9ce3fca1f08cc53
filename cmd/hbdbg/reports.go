package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"hbdbg/cmd/hbdbg/internal/export"
	"hbdbg/debugger"
	"hbdbg/interp"
)

// reportFlags name the files that are to tell of a run.
type reportFlags struct{ coverage, profile, record fileName }

func (f *reportFlags) register(cmd *cobra.Command) {
	cmd.Flags().Var(&f.coverage, "coverage", "write how often each line, function and branch ran to FILE, as lcov")
	cmd.Flags().Var(&f.profile, "profile", "write where the steps went to FILE, as pprof")
	cmd.Flags().Var(&f.record, "record", "write the run to FILE, as a recording that hbdbg opens")
}

// A fileName is a flag that cannot be given as "".
type fileName string

func (n *fileName) Type() string   { return "FILE" }
func (n *fileName) String() string { return string(*n) }

func (n *fileName) Set(text string) error {
	if text == "" {
		return errors.New("want the name of a file")
	}
	*n = fileName(text)
	return nil
}

// A reportFile is open from before the run, but keeps what it holds until it is written.
type reportFile struct {
	flag   string
	path   string
	format func(w io.Writer, p *interp.Profile, program string) error

	file    *os.File
	info    fs.FileInfo
	created bool
}

// reportFiles are those of one run.
type reportFiles struct {
	program string // an absolute path, so that other tools find it from anywhere
	files   []*reportFile
}

// A usedFile is one that a report must not replace.
type usedFile struct {
	role string
	info fs.FileInfo // nil if there is no such file
}

// open fails, and leaves all as it was, unless every file can be written.
func (f reportFlags) open(program string) (*reportFiles, error) {
	absolute, err := filepath.Abs(program)
	if err != nil {
		return nil, err
	}
	all := &reportFiles{program: absolute}
	used := filesOfRun(program)
	for _, r := range []*reportFile{
		{flag: "--coverage", path: string(f.coverage), format: export.Lcov},
		{flag: "--profile", path: string(f.profile), format: export.Pprof},
	} {
		if r.path == "" {
			continue
		}
		if err := r.open(used); err != nil {
			all.abandon()
			return nil, r.explain(err)
		}
		all.files = append(all.files, r)
		used = append(used, usedFile{"also the file of " + r.flag, r.info})
	}
	return all, nil
}

// recorder returns nil unless a recording is wanted.
func (f reportFlags) recorder() (*debugger.Recorder, error) {
	if f.record == "" {
		return nil, nil
	}
	for _, other := range []fileName{f.coverage, f.profile} {
		if other != "" && filepath.Clean(string(other)) == filepath.Clean(string(f.record)) {
			return nil, fmt.Errorf("--record %s: it is also the file of another flag", f.record)
		}
	}
	return debugger.NewRecorder(string(f.record))
}

func (all *reportFiles) any() bool { return len(all.files) > 0 }

func filesOfRun(program string) []usedFile {
	orNil := func(info fs.FileInfo, _ error) fs.FileInfo { return info }
	return []usedFile{
		{"the program", orNil(os.Stat(program))},
		{"the program's input", orNil(os.Stdin.Stat())},
		{"where the program's output goes", orNil(os.Stdout.Stat())},
		{"where errors go", orNil(os.Stderr.Stat())},
	}
}

func (r *reportFile) open(used []usedFile) error {
	before, err := os.Stat(r.path)
	r.created = errors.Is(err, fs.ErrNotExist)
	for _, u := range used {
		// A terminal or a pipe loses nothing by being shared.
		if err == nil && before.Mode().IsRegular() && os.SameFile(before, u.info) {
			return errors.New("it is " + u.role)
		}
	}
	if r.file, err = os.OpenFile(r.path, os.O_WRONLY|os.O_CREATE, 0o666); err != nil {
		return err
	}
	r.info, err = r.file.Stat()
	return err
}

func (r *reportFile) explain(err error) error {
	if inPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = inPath.Err
	}
	return fmt.Errorf("%s cannot write %s: %w", r.flag, r.path, err)
}

// write writes and closes each file, whatever becomes of the others.
func (all *reportFiles) write(p *interp.Profile) error {
	var failures []error
	for _, r := range all.files {
		if err := r.write(p, all.program); err != nil {
			failures = append(failures, r.explain(err))
		}
	}
	return errors.Join(failures...)
}

func (r *reportFile) write(p *interp.Profile, program string) (err error) {
	if r.info.Mode().IsRegular() {
		err = r.file.Truncate(0)
	}
	if err == nil {
		err = r.format(r.file, p, program)
	}
	return errors.Join(err, r.file.Close())
}

// abandon closes the files unwritten, and removes those that open made.
func (all *reportFiles) abandon() {
	for _, r := range all.files {
		r.file.Close()
		// The path may be a link, which was there before.
		if made, err := filepath.EvalSymlinks(r.path); err == nil && r.created {
			os.Remove(made)
		}
	}
}
