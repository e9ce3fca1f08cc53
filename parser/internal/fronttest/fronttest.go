// Package fronttest holds what the tests of the languages' parsers check alike.
package fronttest

import (
	"errors"
	"flag"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"hbdbg/parser"
)

// Cases is the archive, in each parser's folder, of programs that are each
// followed by their diagnostics.
const Cases = "testdata/check.txtar"

var update = flag.Bool("update", false, "rewrite the expected diagnostics in "+Cases)

// Archive reads a txtar file.
func Archive(t testing.TB, path string) *txtar.Archive {
	t.Helper()
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return archive
}

// CheckCases compares what check says of each program in Cases with what is
// recorded there.
func CheckCases(t *testing.T, check func(text string) parser.Diagnostics) {
	t.Helper()
	archive := Archive(t, Cases)
	for pair := range slices.Chunk(archive.Files, 2) {
		got := check(string(pair[0].Data)).Error() + "\n"
		if *update {
			pair[1].Data = []byte(got)
		} else if want := string(pair[1].Data); got != want {
			t.Errorf("%s: got\n%swant\n%s", pair[0].Name, got, want)
		}
	}
	if *update {
		if err := os.WriteFile(Cases, txtar.Format(archive), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// AddCases seeds a fuzz target with the programs in Cases.
func AddCases(f *testing.F) {
	for pair := range slices.Chunk(Archive(f, Cases).Files, 2) {
		f.Add(string(pair[0].Data))
	}
}

// CheckSoleError checks that err, from parsing text, is one error that mentions want.
func CheckSoleError(t *testing.T, text string, err error, want string) {
	t.Helper()
	list, _ := errors.AsType[parser.Diagnostics](err)
	if len(list) != 1 || !strings.Contains(list[0].Message, want) {
		t.Errorf("%.40q: got %v, want one error about %q", text, err, want)
	}
}

// CheckAgreement checks that a report is printable, and has an error exactly if
// parsing gave one.
func CheckAgreement(t *testing.T, report parser.Diagnostics, parseErr error) {
	t.Helper()
	if text := report.Error(); text != parser.Printable(text) {
		t.Errorf("report is not printable: %q", text)
	}
	isError := func(d *parser.Diagnostic) bool { return d.Severity == parser.SeverityError }
	if slices.ContainsFunc(report, isError) != (parseErr != nil) {
		t.Fatalf("Parse says %v, but Check says %v", parseErr, report)
	}
}

// CheckTokensTile checks that tokens cover all of src but its white space, in order.
func CheckTokensTile(t *testing.T, src *parser.Source, tokens []parser.Token) {
	t.Helper()
	end := 0
	for _, token := range tokens {
		if token.Start < end || token.End <= token.Start || strings.TrimSpace(src.Text[end:token.Start]) != "" {
			t.Fatalf("token %v does not follow offset %d", token, end)
		}
		end = token.End
	}
	if rest := src.Text[end:]; strings.TrimSpace(rest) != "" {
		t.Errorf("no token for %q", rest)
	}
}
