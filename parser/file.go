package parser

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// ReadFile reads and decodes a text file. An error is one printable line that
// starts with path and wraps the cause.
func ReadFile(path string) (*Source, error) {
	text, err := readText(path)
	if err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		return nil, fmt.Errorf("%s: %w", printableLine(path), err)
	}
	return NewSource(path, text), nil
}

func readText(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return "", errors.New("is a directory, not a file")
	}
	// A pipe or a device has no size to ask for, and may never end.
	data, err := io.ReadAll(io.LimitReader(file, maxFileSize+1))
	if err != nil {
		return "", err
	}
	return Decode(data)
}
