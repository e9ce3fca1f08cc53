package testprogs

import (
	"cmp"
	"errors"
	"path"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"hbdbg/interp"
	"hbdbg/parser"
)

// TestConformance runs every program in every archive. The top of an archive
// describes its layout.
func TestConformance(t *testing.T) {
	archives, err := filepath.Glob("testdata/conformance/*.txtar")
	if err != nil || len(archives) == 0 {
		t.Fatalf("no archives: %v", err)
	}
	for _, archive := range archives {
		contents := unpack(t, archive)
		for file := range contents {
			if ext := path.Ext(file); ext != ".in" && ext != ".out" && ext != ".exit" {
				t.Run(file, func(t *testing.T) { checkCase(t, file, contents) })
			}
		}
	}
}

func unpack(t *testing.T, file string) map[string]string {
	archive, err := txtar.ParseFile(file)
	if err != nil {
		t.Fatal(err)
	}
	contents := map[string]string{}
	for _, f := range archive.Files {
		name, quoted := strings.CutSuffix(f.Name, ".quoted")
		text := string(f.Data)
		if quoted {
			if text, err = strconv.Unquote(strings.TrimSpace(text)); err != nil {
				t.Fatalf("%s: %s: %v", file, f.Name, err)
			}
		}
		contents[name] = text
	}
	return contents
}

func checkCase(t *testing.T, file string, contents map[string]string) {
	name := strings.TrimSuffix(file, path.Ext(file))
	text, err := parser.Decode([]byte(contents[file]))
	if err != nil {
		t.Fatal(err)
	}
	got, err := run(t, file, text, contents[name+".in"])
	if want := contents[name+".out"]; got != want {
		t.Errorf("printed\n%s\nwant\n%s", got, want)
	}
	if got, want := exitStatus(err), cmp.Or(strings.TrimSpace(contents[name+".exit"]), "0"); got != want {
		t.Errorf("exit status %s, want %s: %v", got, want, err)
	}
	if err != nil && !strings.Contains(err.Error(), file) {
		t.Errorf("the error does not name the file: %v", err)
	}
}

func exitStatus(err error) string {
	switch {
	case err == nil:
		return "0"
	case errors.As(err, new(*interp.Failure)):
		return "1"
	case errors.As(err, new(parser.Diagnostics)):
		return "2"
	}
	return "unknown"
}
