// Package source relates a running program to its text: the file that it came
// from, and the locations that a user names.
package source

import (
	"os"
	"path/filepath"
	"strings"

	"hbdbg/parser"
)

// A File is where the program came from. The zero File stands for none.
type File struct {
	name, path string      // as given, and absolute
	seen       os.FileInfo // when it was last read
	differs    bool        // from the loaded text, as of then
}

// Open reads a program.
func Open(name string) (File, *parser.Source, error) {
	path, err := filepath.Abs(name)
	if err != nil {
		return File{}, nil, err
	}
	return File{name: name, path: path}.Reopen()
}

// Reopen reads the file again. The File that it returns goes with that text.
func (f File) Reopen() (File, *parser.Source, error) {
	f.differs = false
	src, err := f.read()
	return f, src, err
}

func (f *File) read() (*parser.Source, error) {
	f.seen, _ = os.Stat(f.path) // reading reports the fault, and better
	return parser.ReadFile(f.name)
}

// Path returns the file's absolute path, or "" if there is no file.
func (f *File) Path() string { return f.path }

// Differs reports whether the file's text is no longer the one that was loaded.
// It reads the file only if its size or time has changed.
func (f *File) Differs(loaded *parser.Source) bool {
	info, err := os.Stat(f.path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	if f.seen == nil || !info.ModTime().Equal(f.seen.ModTime()) || info.Size() != f.seen.Size() {
		src, err := f.read()
		f.differs = err != nil || src.Text != loaded.Text
	}
	return f.differs
}

// isNamed accepts any path to the file, or the last parts of its own.
func (f *File) isNamed(name string, src *parser.Source) bool {
	tail := "/" + filepath.ToSlash(filepath.Clean(name))
	for _, own := range []string{src.Name, f.path} {
		if strings.HasSuffix("/"+filepath.ToSlash(filepath.Clean(own)), tail) {
			return true
		}
	}
	given, err := os.Stat(name)
	own, ownErr := os.Stat(f.path)
	return err == nil && ownErr == nil && os.SameFile(given, own)
}
