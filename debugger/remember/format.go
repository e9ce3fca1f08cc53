package remember

import "fmt"

// version is the format that this package writes, and the newest that it reads.
const version = 1

// A record is the JSON file that is kept for one program.
type record struct {
	Version     int          `json:"version"`
	Program     string       `json:"program"` // its absolute path, for people who look in the folder
	Breakpoints []breakpoint `json:"breakpoints,omitempty"`
	Displays    []string     `json:"displays,omitempty"`
}

// A kind says what a breakpoint is tied to.
type kind string

const (
	kindLine     kind = "line"
	kindFunction kind = "function"
	kindCatch    kind = "catch"
)

type breakpoint struct {
	Kind kind `json:"kind"`
	anchor
	Column    int    `json:"column,omitempty"` // 0 for the whole line
	Name      string `json:"name,omitempty"`   // of the function or the exception
	Condition string `json:"condition,omitempty"`
	Log       string `json:"log,omitempty"`
	Ignore    int    `json:"ignore,omitempty"`
	Temporary bool   `json:"temporary,omitempty"`
	Disabled  bool   `json:"disabled,omitempty"`
}

// An anchor is a line with enough of the source to find it again after edits.
// The texts are trimmed, and cut if long.
type anchor struct {
	Line  int    `json:"line,omitempty"`
	Text  string `json:"text,omitempty"`
	Above string `json:"above,omitempty"` // the nearest line before it that is not blank
	Below string `json:"below,omitempty"` // and after it
}

func (record) newestVersion() int { return version }

func (r record) check() error {
	for i, b := range r.Breakpoints {
		if !b.valid() {
			return fmt.Errorf("breakpoint %d is malformed", i+1)
		}
	}
	return nil
}

func (b breakpoint) valid() bool {
	tied := b.Kind == kindLine && b.Line > 0 || b.Kind == kindFunction && b.Name != "" || b.Kind == kindCatch
	return tied && b.Column >= 0 && b.Ignore >= 0
}

func (r record) empty() bool { return len(r.Breakpoints) == 0 && len(r.Displays) == 0 }
