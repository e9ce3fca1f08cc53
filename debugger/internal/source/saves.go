package source

import (
	"context"
	"errors"
	"os"
	"strings"
	"time"

	"hbdbg/parser"
)

const (
	// lookEvery is how often the file's size and time are looked at. That costs a few
	// microseconds and, unlike the system's notifications, follows a path through links,
	// renames, deleted directories and network mounts alike.
	lookEvery = 100 * time.Millisecond
	// coarsest is the least change of time that every file system can tell. A file that
	// is newer than that may change unseen, and so is read at each look.
	coarsest = 2 * time.Second
	// cutLooks is how many looks a text that seems half written must last.
	cutLooks = 20
)

// Saves tells when a file is saved with another text. It shares nothing with the File
// that it came from, but is not itself safe for concurrent use.
type Saves struct {
	path string
	told string // the text that was loaded, or that Wait last returned for

	seen   os.FileInfo // nil if the file is to be read at the next look
	text   string      // as last read
	steady int         // how many more looks have found that text
}

// Saves starts to follow the file, of which loaded is the text.
func (f *File) Saves(loaded *parser.Source) (*Saves, error) {
	if f.path == "" {
		return nil, errors.New("this program has no file to watch")
	}
	if info, err := os.Stat(f.path); err == nil && !info.Mode().IsRegular() {
		return nil, errors.New(parser.Printable(f.name) + " is not a regular file, so it cannot be watched")
	}
	return &Saves{path: f.path, told: loaded.Text, text: loaded.Text}, nil
}

// Wait returns the file's next text, once that has lasted a moment, or else the error of
// ctx. A file that is missing is waited for; one that cannot be read has the cause as its text.
func (s *Saves) Wait(ctx context.Context) (string, error) {
	ticker := time.NewTicker(lookEvery)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return "", ctx.Err()
		case <-ticker.C:
			if s.look() {
				return s.text, nil
			}
		}
	}
}

// look reports whether a save is complete.
func (s *Saves) look() bool {
	info, err := os.Stat(s.path)
	if err != nil || !info.Mode().IsRegular() {
		s.seen, s.steady = nil, 0
		return false
	}
	s.steady++
	if !s.isUntouched(info) {
		s.seen = info
		if text := s.read(); text != s.text {
			s.text, s.steady = text, 0
		}
	}
	if s.text == s.told || s.steady == 0 || s.steady < cutLooks && s.seemsCut() {
		return false
	}
	s.told = s.text
	return true
}

func (s *Saves) isUntouched(info os.FileInfo) bool {
	return s.seen != nil && os.SameFile(info, s.seen) &&
		info.Size() == s.seen.Size() && info.Mode() == s.seen.Mode() && info.ModTime().Equal(s.seen.ModTime()) &&
		time.Since(info.ModTime()).Abs() > coarsest
}

func (s *Saves) read() string {
	src, err := parser.ReadFile(s.path)
	if err != nil {
		return err.Error() + "\n"
	}
	return src.Text
}

// seemsCut reports whether the text stops short of the last one, or in mid-line where
// that did not. Such a part of a program may well be a program.
func (s *Saves) seemsCut() bool {
	return strings.HasPrefix(s.told, s.text) || strings.HasSuffix(s.told, "\n") && !strings.HasSuffix(s.text, "\n")
}
