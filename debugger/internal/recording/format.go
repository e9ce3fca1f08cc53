// Package recording reads and writes the file that holds a whole session.
// docs/limits.md describes the format. A file may come from anyone, so all that is read
// is checked here or by the session that takes it in.
package recording

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"hbdbg/interp"
)

const (
	formatName = "hbdbg recording"
	// version is the one that is written, and the newest that is read.
	version = 1
	// maxItems bounds each list of things that a user sets.
	maxItems = 100_000
	maxCount = 1 << 53 // of steps, hits and so on, as JSON's readers can all hold it
)

// A header is what every version begins with.
type header struct {
	Format  string `json:"format"`
	Version int64  `json:"version"`
}

// A File is a recording.
type File struct {
	header
	Name     string   `json:"name"` // of the program, without a folder
	Language string   `json:"language"`
	Memory   int64    `json:"memory,omitempty"` // 0 for the default
	Source   []string `json:"source"`           // its lines

	Input      []string `json:"input,omitempty"`
	InputEnded bool     `json:"inputEnded,omitempty"`
	Edits      []Edit   `json:"edits,omitempty"`

	Steps       int64  `json:"steps"`                 // that were run
	Interrupted bool   `json:"interrupted,omitempty"` // `hbdbg run` was stopped there
	Digest      string `json:"digest"`

	Step        int64        `json:"step"` // the present
	Frame       int          `json:"frame,omitempty"`
	Breakpoints []Breakpoint `json:"breakpoints,omitempty"`
	Displays    []Display    `json:"displays,omitempty"`
	Marks       []Mark       `json:"marks,omitempty"`
}

// An Edit is a `set`.
type Edit struct {
	Step    int64  `json:"step"`
	Level   int    `json:"level,omitempty"`
	Set     string `json:"set"`
	Rereads bool   `json:"rereads,omitempty"`
}

// A Kind is what a Breakpoint waits for.
type Kind string

// The kinds.
const (
	Break Kind = "break"
	Watch Kind = "watch"
	Catch Kind = "catch"
)

// A Breakpoint is a breakpoint, a watch or a catch.
type Breakpoint struct {
	ID       int    `json:"id"`
	Kind     Kind   `json:"kind"`
	Line     int    `json:"line,omitempty"`
	Column   int    `json:"column,omitempty"`
	Function string `json:"function,omitempty"`
	Target   string `json:"target,omitempty"`
	// A watch's target is looked up at this step, in the call at this level.
	Step  int64 `json:"step,omitempty"`
	Level int   `json:"level,omitempty"`

	Condition string `json:"condition,omitempty"`
	Log       string `json:"log,omitempty"`
	Temporary bool   `json:"temporary,omitempty"`
	Disabled  bool   `json:"disabled,omitempty"`
	Only      int    `json:"only,omitempty"`
	Every     int    `json:"every,omitempty"`

	CountsFrom int64 `json:"countsFrom,omitempty"`
	HitsBefore int   `json:"hitsBefore,omitempty"`
	IgnoreFrom int   `json:"ignoreFrom,omitempty"`
	IgnoreTo   int   `json:"ignoreTo,omitempty"`
}

// A Display is an expression that is shown at each stop.
type Display struct {
	ID   int    `json:"id"`
	Expr string `json:"expr"`
}

// A Mark is a moment with a name.
type Mark struct {
	Name string `json:"name"`
	Step int64  `json:"step"`
	Line int    `json:"line"`
}

var digestForm = regexp.MustCompile(`^sha256:[0-9a-f]{64}$`)

func (f *File) check() error {
	switch {
	case f.Name == "" || f.Source == nil:
		return errors.New("it has no program")
	case !slices.Contains(interp.Languages(), f.Language):
		return fmt.Errorf("its language is %.40q, and not one of %s", f.Language, strings.Join(interp.Languages(), ", "))
	case !digestForm.MatchString(f.Digest):
		return errors.New("it has no digest of the output")
	case f.Memory < 0 || !areCounts(f.Steps, f.Step, int64(f.Frame)):
		return errors.New("a number in it is out of range")
	case f.Step > f.Steps:
		return fmt.Errorf("its present step, %d, is past the %d that were run", f.Step, f.Steps)
	case max(len(f.Edits), len(f.Breakpoints), len(f.Displays), len(f.Marks)) > maxItems:
		return fmt.Errorf("it has more than %d edits, breakpoints, displays or marks", maxItems)
	}
	return f.checkLists()
}

func (f *File) checkLists() error {
	for i, e := range f.Edits {
		if !areCounts(e.Step, int64(e.Level)) || e.Step > f.Steps || i > 0 && e.Step < f.Edits[i-1].Step {
			return fmt.Errorf("edit %d is out of range or out of order", i+1)
		}
	}
	for i, b := range f.Breakpoints {
		if !b.isWellFormed(f) || i > 0 && b.ID <= f.Breakpoints[i-1].ID {
			return fmt.Errorf("breakpoint %d is malformed or out of order", i+1)
		}
	}
	for i, d := range f.Displays {
		if !isID(d.ID) || i > 0 && d.ID <= f.Displays[i-1].ID {
			return fmt.Errorf("display %d is malformed or out of order", i+1)
		}
	}
	for i, m := range f.Marks {
		if !areCounts(m.Step) || m.Line < 1 || m.Line > len(f.Source) {
			return fmt.Errorf("mark %d is out of range", i+1)
		}
	}
	return nil
}

func (b *Breakpoint) isWellFormed(f *File) bool {
	numbers := areCounts(b.Step, b.CountsFrom) && areCounts(b.Line, b.Column, b.Level, b.Only, b.Every, b.HitsBefore, b.IgnoreFrom)
	ordered := b.Step <= f.Steps && b.CountsFrom <= f.Steps && b.IgnoreTo >= 0
	return isID(b.ID) && slices.Contains([]Kind{Break, Watch, Catch}, b.Kind) && numbers && ordered
}

func isID(id int) bool { return 1 <= id && id <= 1<<30 }

func areCounts[N int | int64](numbers ...N) bool {
	return !slices.ContainsFunc(numbers, func(n N) bool { return n < 0 || int64(n) > maxCount })
}
