package recording

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/natefinch/atomic"

	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
	"hbdbg/parser"
)

// Of returns the recording of a machine's program, with nothing run yet.
func Of(m *interp.Machine) *File {
	src, opts := m.Source(), m.Options()
	return &File{
		header: header{formatName, version},
		Name:   baseName(src.Name), Language: opts.Language, Memory: opts.MemoryLimit, Source: strings.Split(src.Text, "\n"),
	}
}

// A Digest sums up what `hbdbg run` prints for the steps of a recording.
type Digest struct{ hash hash.Hash }

// NewDigest returns that of no output.
func NewDigest() Digest { return Digest{sha256.New()} }

// Print adds to the output.
func (d Digest) Print(text string) { io.WriteString(d.hash, text) }

// String returns the digest as a File has it.
func (d Digest) String() string { return fmt.Sprintf("sha256:%x", d.hash.Sum(nil)) }

// Write puts a recording at path in one step. It replaces nothing but another recording.
func (f *File) Write(path string) error {
	var data bytes.Buffer
	encoder := json.NewEncoder(&data)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	if err := encoder.Encode(f); err != nil {
		return err
	}
	// A file that could not be opened again must not replace one that can.
	text, err := parser.Decode(data.Bytes())
	if err == nil {
		_, err = decode(text)
	}
	if err != nil {
		return notSaved(path, fmt.Errorf("it could not be opened again: %w", err))
	}
	target, err := targetOf(path)
	if err == nil {
		err = atomic.WriteFile(target, &data)
	}
	return notSaved(path, err)
}

// CheckPath returns the error that Write would for a path, and leaves nothing there.
func CheckPath(path string) error {
	_, err := targetOf(path)
	return notSaved(path, err)
}

func notSaved(path string, cause error) error {
	if cause == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](cause); ok {
		cause = pathErr.Err
	}
	return fmt.Errorf("cannot save the recording as %s: %w", words.Printable(path, words.ResultWidth), cause)
}

// targetOf returns the file that path leads to, if a recording may be put there.
func targetOf(path string) (string, error) {
	if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
		return path, tryFolderOf(path)
	}
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return "", err
	}
	if !holdsRecording(target) {
		return "", errors.New("it exists, and is not a recording")
	}
	// Renaming over it would take no notice of its being read-only.
	file, err := os.OpenFile(target, os.O_WRONLY, 0)
	if err != nil {
		return "", err
	}
	file.Close()
	return target, tryFolderOf(target)
}

func holdsRecording(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := parser.ReadFile(path)
	if err != nil {
		return false
	}
	var h header
	return opening.MatchString(file.Text) || unmarshal(file.Text, &h) == nil && h.Format == formatName
}

// tryFolderOf fails unless a file can be made beside path.
func tryFolderOf(path string) error {
	file, err := os.CreateTemp(filepath.Dir(path), ".hbdbg")
	if err != nil {
		return err
	}
	file.Close()
	return os.Remove(file.Name())
}
