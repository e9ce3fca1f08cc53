package console_test

import (
	"errors"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"hbdbg/debugger"
	"hbdbg/debugger/console"
	"hbdbg/parser"
)

// TestAnswers runs the cases in testdata/answers. Each holds a program, and then
// a script in which a command is followed by checks of its reply:
//
//	> COMMAND    a command that must succeed
//	! COMMAND    one that must fail
//	+ PATTERN    a line of the reply matches, after the line of the + before
//	- PATTERN    no line of the reply matches
func TestAnswers(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join("testdata", "answers", "*.txtar"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			defer func() {
				if cause := recover(); cause != nil {
					t.Fatalf("panic: %v", cause)
				}
			}()
			checkAnswers(t, path)
		})
	}
}

func checkAnswers(t *testing.T, path string) {
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	program, script := archive.Files[0], archive.Files[1]
	s, err := debugger.New(parser.NewSource(program.Name, string(program.Data)), debugger.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var command, reply, unmatched string
	for line := range strings.Lines(string(script.Data)) {
		mark, text, _ := strings.Cut(strings.TrimSpace(line), " ")
		switch mark {
		case ">", "!":
			command = text
			reply, err = replyTo(t, s, command)
			unmatched = reply
			if failed := errors.Is(err, console.ErrFailed); failed != (mark == "!") {
				t.Fatalf("%s: error %v, with the reply\n%s", command, err, reply)
			}
		case "+":
			match := regexp.MustCompile("(?m)" + text + ".*").FindStringIndex(unmatched)
			if match == nil {
				t.Fatalf("%s: want %s in the reply\n%s", command, text, reply)
			}
			unmatched = unmatched[match[1]:]
		case "-":
			if regexp.MustCompile("(?m)" + text).MatchString(reply) {
				t.Fatalf("%s: want no %s in the reply\n%s", command, text, reply)
			}
		default:
			t.Fatalf("cannot read the line %q", line)
		}
	}
}

// replyTo runs one command, and returns what follows the console's greeting.
func replyTo(t *testing.T, s *debugger.Session, command string) (string, error) {
	var greeting, all strings.Builder
	if err := console.Script(t.Context(), s, strings.NewReader(""), &greeting, &greeting); err != nil {
		t.Fatal(err)
	}
	err := console.Script(t.Context(), s, strings.NewReader(command), &all, &all)
	return strings.TrimPrefix(all.String(), greeting.String()), err
}
