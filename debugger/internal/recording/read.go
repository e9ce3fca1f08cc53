package recording

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"strings"

	"hbdbg/debugger/internal/words"
	"hbdbg/parser"
)

// Extension is that of a recording, by convention.
const Extension = ".hbrec"

var opening = regexp.MustCompile(`^\s*\{\s*"format"\s*:\s*"` + formatName + `"`)

// Is reports whether a file is meant as a recording, by its name or its first field.
func Is(file *parser.Source) bool {
	return strings.EqualFold(filepath.Ext(file.Name), Extension) || opening.MatchString(file.Text[:min(len(file.Text), 256)])
}

// Decode reads a recording. An error starts with the file's name, and names the cause.
func Decode(file *parser.Source) (*File, error) {
	f, err := decode(strings.TrimRight(file.Text, " \t\n")) // an editor may end a file that was cut
	if err != nil {
		return nil, fmt.Errorf("%s: %w", words.Printable(file.Name, words.ResultWidth), err)
	}
	return f, nil
}

func decode(text string) (*File, error) {
	// The header comes first, since a newer version may have any other shape.
	var h header
	switch err := unmarshal(text, &h); {
	case strings.TrimSpace(text) == "":
		return nil, errors.New("the recording is empty")
	case errors.Is(err, io.ErrUnexpectedEOF):
		return nil, errors.New("the recording is cut short")
	case err != nil && opening.MatchString(text):
		return nil, malformed(err)
	case h.Format != formatName:
		return nil, fmt.Errorf(`this is not a recording, which is JSON with "format": %q`, formatName)
	case h.Version > version:
		return nil, fmt.Errorf("the recording has version %d, and this hbdbg reads up to %d: a newer hbdbg opens it", h.Version, version)
	case h.Version < 1:
		return nil, malformed(errors.New("it has no version"))
	}
	f := new(File)
	if err := unmarshal(text, f); err != nil {
		return nil, malformed(err)
	}
	if err := f.check(); err != nil {
		return nil, malformed(err)
	}
	return f, nil
}

func malformed(cause error) error { return fmt.Errorf("the recording is malformed: %w", cause) }

// unmarshal is json.Unmarshal, with errors for people.
func unmarshal[T header | File](text string, into *T) error {
	decoder := json.NewDecoder(strings.NewReader(text))
	err := decoder.Decode(into)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d: %v", 1+strings.Count(text[:min(syntax.Offset, int64(len(text)))], "\n"), syntax)
	}
	if misfit, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("its field %q cannot be this %.60s", misfit.Field, misfit.Value)
	}
	if err == nil && strings.TrimSpace(text[decoder.InputOffset():]) != "" {
		return errors.New("there is more after its end")
	}
	return err
}

// Program returns the recorded program, under a name that leads to no folder.
func (f *File) Program() (*parser.Source, error) {
	text, err := parser.Decode([]byte(strings.Join(f.Source, "\n")))
	if err != nil {
		return nil, malformed(fmt.Errorf("its program %w", err))
	}
	return parser.NewSource(words.Short(baseName(f.Name)), text), nil
}

// baseName knows the separators of every system, as a file may come from another.
func baseName(path string) string { return path[strings.LastIndexAny(path, `/\`)+1:] }
