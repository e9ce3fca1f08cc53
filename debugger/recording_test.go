package debugger

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"hbdbg/parser"
)

// useAtRandom does one thing that a user might. Many are refused.
func (t trial) useAtRandom(r rig, length int64) {
	ctx := t.Context()
	switch t.IntN(14) {
	case 0, 1:
		_, _ = r.Set(ctx, pick(t, t.Assignments...))
	case 2, 3:
		line := onLine(1 + t.IntN(r.Source().LineCount()))
		spec := pick(t, line, line, watching(pick(t, t.Targets...)), watching(pick(t, t.Targets...)), Spec{Kind: KindCatch})
		spec.Condition = pick(t, "", "", pick(t, t.Conditions...))
		spec.Ignore = pick(t, 0, 0, 2)
		spec.Every = pick(t, 0, 0, 2)
		spec.Disabled = t.IntN(8) == 0
		_, _ = r.AddBreakpoint(spec)
	case 4:
		_ = r.DeleteBreakpoint(1 + t.IntN(4))
		_, _ = r.AddDisplay(ctx, pick(t, t.Expressions...))
	case 5:
		_, _ = r.Mark(pick(t, "here", "look at this"))
	case 6:
		_, _ = r.Input(pick(t, "5", "é"))
	default:
		t.wander(r, length)
	}
}

// settings describes all that the user has set.
func (r rig) settings() string {
	r.CountHits(r.t.Context())
	var b strings.Builder
	fmt.Fprintln(&b, "recorded", r.Recorded(), "frame", r.Selected())
	for _, breakpoint := range r.Breakpoints() {
		fmt.Fprintf(&b, "%+v\n", breakpoint)
	}
	for _, d := range r.Displays() {
		fmt.Fprintln(&b, d.ID, d.Expr)
	}
	for _, m := range r.Marks() {
		fmt.Fprintln(&b, m.Name, m.Step, m.Line)
	}
	return b.String()
}

func TestASavedSessionHasTheSameStateAndFuture(t *testing.T) {
	forPrograms(t, 8, func(t trial) {
		r, length := t.traveller(), t.length()
		for range t.IntN(30) {
			t.useAtRandom(r, length)
		}
		path := filepath.Join(t.TempDir(), "saved")
		r.ok(r.Save(t.Context(), path))
		s, err := Open(path, Options{})
		r.ok(err)
		opened := rig{s, t}
		if notes := strings.Join(s.Stop().Notes, "; "); strings.Contains(notes, "differs") || strings.Contains(notes, "dropped") {
			t.Fatal(notes)
		}
		for range 8 {
			equal(t, opened.settings(), r.settings())
			requireSame(t, r, opened)
			want, _ := r.Move(t.Context(), Continue, 1)
			got, _ := opened.Move(t.Context(), Continue, 1)
			equal(t, got.Step, want.Step)
		}
		if err := Play(t.Context(), readFile(t, path), Options{}, func(string) {}); errors.Is(err, ErrReplayDiffers) {
			t.Fatal(err)
		}
	})
}

func readFile(t testing.TB, path string) *parser.Source {
	t.Helper()
	file, err := parser.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func writeFile(t testing.TB, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// The samples were written by the release of their version, and must never be changed.
var samples = []struct {
	file, stop, output string
}{
	{"testdata/v1/honeybadger.hbrec", "3 (step); the recording marks `look here`; `goto NAME` goes to a mark", "héllo Ann\n103\n"},
	{"testdata/v1/bud.hbrec", "3 (step); the recording marks `look here`; `goto NAME` goes to a mark", "héllo Ann\n103\n"},
	{"testdata/v1/honu.hbrec", "4 (step); the recording marks `look here`; `goto NAME` goes to a mark", "héllo\n103\n"},
}

func TestStoredRecordingsOpenWhole(t *testing.T) {
	for _, sample := range samples {
		text := readFile(t, sample.file).Text
		var wide []byte
		for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
			wide = append(wide, byte(unit), byte(unit>>8))
		}
		for _, data := range [][]byte{[]byte(text), []byte("\ufeff" + strings.ReplaceAll(text, "\n", "\r\n")), wide} {
			path := writeFile(t, "sample.hbrec", data)
			s, err := Open(path, Options{})
			if err != nil {
				t.Fatal(err)
			}
			r := rig{s, t}
			equal(t, brief(s.Stop()), sample.stop)
			equal(t, r.print("total"), "101")
			equal(t, s.Displays()[0].Expr, "total * 2")
			equalAll(t, r.hits(), 2, 1, 0)
			equal(t, s.Breakpoints()[1].Target, "total")

			var output strings.Builder
			r.ok(Play(t.Context(), readFile(t, path), Options{}, func(text string) { output.WriteString(text) }))
			equal(t, output.String(), sample.output)
		}
	}
}

func TestABadRecordingIsRefusedWithItsCause(t *testing.T) {
	good := readFile(t, samples[0].file).Text
	with := func(old, now string) string { return strings.Replace(good, old, now, 1) }
	for text, cause := range map[string]string{
		"":                       "is empty",
		good[:len(good)/2]:       "is cut short",
		"print(1)":               "not a recording",
		"[1]":                    "not a recording",
		good + "}":               "more after its end",
		with(`"name":`, `name:`): "malformed: line 4",
		with(`"version": 1`, `"version": 2, "source": 7`): "has version 2",
		with(`"version": 1`, `"version": 0`):              "no version",
		with(`"steps": `, `"steps": -`):                   "out of range",
		with(`"steps": `, `"steps": 0.`):                  `field "steps"`,
		with(`"honeybadger"`, `"cobol"`):                  `"cobol"`,
		with(`"watch"`, `"wait"`):                         "breakpoint 2 is malformed",
		with(`"id": 2`, `"id": 1`):                        "breakpoint 2 is malformed",
		with(`sha256:`, `md5:`):                           "no digest",
		with(`total = 0`, `total = (`):                    "cannot be run",
	} {
		failsWith(t, errorOf(Open(writeFile(t, "bad.hbrec", []byte(text)), Options{})), cause)
	}
	failsWith(t, errorOf(Open(samples[0].file, Options{Input: []string{"x"}})), "has its own input")
}

func TestARecordingRaisesNoLimit(t *testing.T) {
	r := debugWith(t, parser.NewSource("/home/someone/p.hnb", "{ a = [1]; for (i = 0; i < 17; i = i + 1) a = a + a; 1 }"), Options{MemoryLimit: 64 << 20})
	r.move(Continue)
	path := filepath.Join(t.TempDir(), "large.hbrec")
	r.ok(r.Save(t.Context(), path))
	equal(t, strings.Contains(readFile(t, path).Text, "someone"), false)

	s, err := Open(path, Options{MemoryLimit: 1 << 20})
	r.ok(err)
	equal(t, slices.ContainsFunc(s.Stop().Notes, func(note string) bool { return strings.Contains(note, "limit of 1 MiB") }), true)
}

func TestMarksLastAsLongAsTheirMoments(t *testing.T) {
	r := debug(t, "{ a = 1;\n b = readline();\n c = 3;\n d = 4 }")
	mark := func(name string) { r.ok(errorOf(r.Mark(name))) }
	names := func() (all []string) {
		for _, m := range r.Marks() {
			all = append(all, m.Name)
		}
		return all
	}
	r.ok(errorOf(r.Input("x")))
	r.until(2)
	mark("early")
	r.until(3)
	mark("middle")
	r.until(4)
	mark("late")
	equal(t, r.stopped(r.GotoMark(t.Context(), "middle")).Position.Line, 3)
	r.set("a = 2")
	equalAll(t, names(), "early", "middle")
	r.Restart()
	equalAll(t, names(), "early")
	failsWith(t, errorOf(r.GotoMark(t.Context(), "earli")), "early")
	for _, bad := range []string{"", "12", "output 1", "a\x1b[2J"} {
		failsWith(t, errorOf(r.Mark(bad)), "a mark's name")
	}
}

func FuzzRecording(f *testing.F) {
	for _, sample := range samples {
		f.Add(readFile(f, sample.file).Text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
		defer cancel()
		s, err := openRecording(ctx, parser.NewSource("f.hbrec", text), Options{MemoryLimit: 1 << 20})
		if err != nil {
			return
		}
		for _, note := range s.Stop().Notes {
			equal(t, note, parser.Printable(note))
		}
		for _, motion := range []Motion{Continue, ReverseContinue} {
			_, _ = s.Move(ctx, motion, 1) // only a panic is a fault
		}
	})
}
