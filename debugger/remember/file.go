package remember

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"time"

	"github.com/gofrs/flock"
	"github.com/natefinch/atomic"
)

var (
	errCorrupt = errors.New("it is corrupt")
	errNewer   = errors.New("it was written by a newer hbdbg")
	errLocked  = errors.New("another hbdbg holds the lock")
)

const (
	lockPatience = 2 * time.Second
	lockRetry    = 2 * time.Millisecond
)

// statePath returns a path in hbdbg's folder. It follows the XDG base directory
// rules, by which a relative path in the variable does not count.
func statePath(names ...string) (string, error) {
	dir, err := os.Getenv("XDG_STATE_HOME"), error(nil)
	switch {
	case filepath.IsAbs(dir):
	case runtime.GOOS == "windows":
		dir, err = os.UserCacheDir()
	default:
		dir, err = os.UserHomeDir()
		dir = filepath.Join(dir, ".local", "state")
	}
	return filepath.Join(dir, "hbdbg", filepath.Join(names...)), err
}

// locked runs work while no other session writes. Readers need no lock, as a
// file is replaced in one step.
func locked(work func() error) error {
	path, err := statePath("lock")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(context.Background(), lockPatience)
	defer cancel()
	lock := flock.New(path)
	defer lock.Close()
	// Any other failure is that of a file system without locks, where to save
	// unguarded loses less than not to save.
	if _, err := lock.TryLockContext(ctx, lockRetry); errors.Is(err, context.DeadlineExceeded) {
		return errLocked
	}
	return work()
}

// A document is the content of a stored file.
type document interface {
	newestVersion() int
	check() error
}

// load gives the zero document if there is no file.
func load[D document](path string) (D, error) {
	var none D
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) {
		return none, nil
	} else if err != nil {
		return none, err
	}
	d, err := decode[D](data)
	switch {
	case errors.Is(err, errNewer):
		return none, err
	case err != nil:
		return none, fmt.Errorf("%w (%v)", errCorrupt, err)
	}
	return d, nil
}

// loadToReplace moves a corrupt file aside, and fails for one that must not be
// replaced: a newer one, or one that cannot be read.
func loadToReplace[D document](path string) (D, error) {
	d, err := load[D](path)
	if errors.Is(err, errCorrupt) {
		err = os.Rename(path, path+".corrupt")
	}
	return d, err
}

// decode reads the version before anything else, since a newer file may have
// any other shape.
func decode[D document](data []byte) (d D, err error) {
	var header struct {
		Version float64 `json:"version"`
	}
	switch err := json.Unmarshal(data, &header); {
	case err != nil:
		return d, err
	case header.Version > float64(d.newestVersion()):
		return d, errNewer
	case header.Version < 1:
		return d, errors.New("no version")
	}
	if err := json.Unmarshal(data, &d); err != nil {
		return d, err
	}
	return d, d.check()
}

func encode(d document) ([]byte, error) {
	var data bytes.Buffer
	encoder := json.NewEncoder(&data)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(d)
	return data.Bytes(), err
}

// store replaces the file in one step.
func store(path string, d document) error {
	data, err := encode(d)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return atomic.WriteFile(path, bytes.NewReader(data))
}

func remove(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// cause strips the path from err, for a message that gives the path itself.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
