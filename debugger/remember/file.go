package remember

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"

	"github.com/natefinch/atomic"
)

var errCorrupt = errors.New("it is corrupt")

// stateDir follows the XDG base directory rules, by which a relative path in
// the variable does not count.
func stateDir() (string, error) {
	if dir := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(dir) {
		return dir, nil
	}
	if runtime.GOOS == "windows" {
		return os.UserCacheDir()
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "state"), err
}

// fileFor names a program's file by a hash of its path.
func fileFor(program string) (string, error) {
	dir, err := stateDir()
	sum := sha256.Sum256([]byte(program))
	return filepath.Join(dir, "hbdbg", "programs", fmt.Sprintf("%x.json", sum[:12])), err
}

// load gives an empty record if there is no file.
func load(path string) (record, error) {
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) {
		return record{}, nil
	} else if err != nil {
		return record{}, err
	}
	r, err := decode(data)
	if err != nil && !errors.Is(err, errNewer) {
		err = fmt.Errorf("%w (%v)", errCorrupt, err)
	}
	return r, err
}

// store replaces the file in one step, or removes it if r is empty. It looks
// at the file first, as another process may have written it since the start.
func store(path string, r record) error {
	if err := makeWay(path); err != nil {
		return err
	}
	if r.empty() {
		if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		return nil
	}
	data, err := r.encode()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return atomic.WriteFile(path, bytes.NewReader(data))
}

// makeWay moves a corrupt file aside, and fails for one that must not be
// replaced: a newer one, or one that cannot be read.
func makeWay(path string) error {
	_, err := load(path)
	if errors.Is(err, errCorrupt) {
		return os.Rename(path, path+".corrupt")
	}
	return err
}

// cause strips the path from err, for a message that gives the path itself.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
