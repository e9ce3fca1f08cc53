package remember

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"hbdbg/debugger"
	"hbdbg/parser"
)

const program = `{
  total = 0;
  tally = fun n : {
    total = total + n;
    print(n)
  };
  tally(1);
  total = 1;
  tally(1);
  total
}
`

// A home is a program on disk and a state folder of its own.
type home struct {
	*testing.T
	program, state string
}

func newHome(t *testing.T) home {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	h := home{T: t, program: filepath.Join(t.TempDir(), "prog.hnb")}
	h.write(h.program, program)
	var err error
	h.state, err = fileFor(realPath(h.program))
	h.check(err)
	return h
}

func (h home) check(err error) {
	h.Helper()
	if err != nil {
		h.Fatal(err)
	}
}

func (h home) write(path, text string) {
	h.check(os.MkdirAll(filepath.Dir(path), 0o700))
	h.check(os.WriteFile(path, []byte(text), 0o600))
}

func (h home) read(path string) string {
	data, err := os.ReadFile(path)
	h.check(err)
	return string(data)
}

func (h home) open() *debugger.Session {
	s, err := debugger.Open(h.program, debugger.Options{})
	h.check(err)
	return s
}

func (h home) restore() (*Keeper, string) {
	k, notices := Restore(h.Context(), h.open())
	return k, strings.Join(notices, "\n")
}

// addAndSave returns the notice of the save.
func (h home) addAndSave(k *Keeper, spec debugger.Spec) string {
	_, err := k.session.AddBreakpoint(spec)
	h.check(err)
	return k.Save()
}

func onLine(n int) debugger.Spec { return debugger.Spec{Location: debugger.Location{Line: n}} }

func specs(s *debugger.Session) []debugger.Spec {
	var all []debugger.Spec
	for _, b := range s.Breakpoints() {
		all = append(all, b.Spec)
	}
	return all
}

func TestVersion1(t *testing.T) {
	h := newHome(t)
	fixture := h.read("testdata/version1.json")
	h.write(h.state, fixture)
	k, notices := h.restore()
	want := []debugger.Spec{
		{Location: debugger.Location{Line: 4}, Condition: "n > 1", Ignore: 2},
		{Location: debugger.Location{Line: 5, Column: 11}, Log: "n is {n}"},
		{Location: debugger.Location{Function: "tally"}, Temporary: true},
		{Kind: debugger.KindCatch, Target: "TypeException", Disabled: true},
	}
	if got := specs(k.session); !slices.Equal(got, want) || notices != "remembered 4 breakpoints and 2 displays" {
		t.Errorf("restored %+v with notices %q", got, notices)
	}
	again := capture(k.session)
	again.Program = "/home/user/prog.hnb"
	if data, err := encode(again); err != nil || string(data) != fixture {
		t.Errorf("written again as\n%s%v", data, err)
	}
}

func TestFileExistsOnlyWhileThereIsSomethingToKeep(t *testing.T) {
	h := newHome(t)
	k, notices := h.restore()
	files := func() int {
		entries, _ := os.ReadDir(filepath.Dir(h.state))
		return len(entries)
	}
	if notices += k.Save(); notices != "" || files() != 0 {
		t.Errorf("at first: notices %q and %d files", notices, files())
	}
	if notice := h.addAndSave(k, onLine(4)); notice != "" || files() != 1 {
		t.Errorf("with a breakpoint: notice %q and %d files", notice, files())
	}
	h.check(k.session.DeleteBreakpoint(1))
	if notice := k.Save(); notice != "" || files() != 0 {
		t.Errorf("after deleting it: notice %q and %d files", notice, files())
	}
}

func TestBreakpointsFollowEdits(t *testing.T) {
	for name, c := range map[string]struct {
		line     int
		old, new string
		want     int // 0 if dropped
		notice   string
	}{
		"lines added above":     {4, "total = 0;", "total = 0;\n\n  x = 1;", 6, "line 4 moved with its code to line 6"},
		"the line edited":       {4, "total + n", "total - n", 4, "remembered 1 breakpoint"},
		"the line indented":     {4, "total = total", "\ttotal = total", 4, "remembered 1 breakpoint"},
		"a twin takes its line": {9, "{\n", "{\n  x = 1;\n  y = 2;\n", 11, "to line 11"},
		"the line deleted":      {8, "  total = 1;\n", "", 0, "dropped the remembered breakpoint on line 8"},
	} {
		t.Run(name, func(t *testing.T) {
			h := newHome(t)
			k, _ := h.restore()
			h.addAndSave(k, onLine(c.line))
			saved := h.read(h.state)
			h.write(h.program, strings.Replace(program, c.old, c.new, 1))
			k, notices := h.restore()
			got := 0
			for _, b := range k.session.Breakpoints() {
				got = b.Position.Line
			}
			if got != c.want || !strings.Contains(notices, c.notice) {
				t.Errorf("on line %d with notices %q, want %d with %q", got, notices, c.want, c.notice)
			}
			if k.Save(); h.read(h.state) != saved {
				t.Error("the file was rewritten though the user changed nothing")
			}
		})
	}
}

func TestGivenBreakpointIsNotDoubled(t *testing.T) {
	h := newHome(t)
	k, _ := h.restore()
	disabled, conditional := onLine(4), onLine(4)
	disabled.Disabled, conditional.Condition = true, "n == 1"
	h.addAndSave(k, disabled)
	h.addAndSave(k, conditional)
	s := h.open()
	_, err := s.AddBreakpoint(onLine(4))
	h.check(err)
	Restore(t.Context(), s)
	if got, want := specs(s), []debugger.Spec{onLine(4), conditional}; !slices.Equal(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestCorruptFileIsSetAside(t *testing.T) {
	for _, text := range []string{"", "\x00\x01", `{"version": 1, "breakp`, "[]", "{}", `{"version": 1, "displays": 3}`,
		`{"version": 1, "breakpoints": [{"kind": "line", "line": -4}]}`, `{"version": 1, "breakpoints": [{"kind": "?"}]}`} {
		h := newHome(t)
		h.write(h.state, text)
		k, notices := h.restore()
		if !strings.Contains(notices, "corrupt") || !strings.Contains(notices, h.state) {
			t.Errorf("%q gives notices %q", text, notices)
		}
		h.addAndSave(k, onLine(4))
		if _, notices := h.restore(); notices != "remembered 1 breakpoint" || h.read(h.state+".corrupt") != text {
			t.Errorf("after replacing %q: notices %q", text, notices)
		}
	}
}

func TestNewerFileIsLeftAlone(t *testing.T) {
	const newer = `{"version": 2, "breakpoints": {"any": "shape"}}`
	h := newHome(t)
	early, _ := h.restore()
	h.write(h.state, newer)
	late, notices := h.restore()
	if notices += h.addAndSave(late, onLine(4)); strings.Count(notices, "newer") != 1 {
		t.Errorf("opened after it was written: notices %q", notices)
	}
	if notice := h.addAndSave(early, onLine(4)); !strings.Contains(notice, "newer") {
		t.Errorf("opened before it was written: notice %q", notice)
	}
	if got := h.read(h.state); got != newer {
		t.Errorf("the file became %s", got)
	}
}

func TestUnwritableFolderGivesOneNotice(t *testing.T) {
	h := newHome(t)
	obstacle := filepath.Join(os.Getenv("XDG_STATE_HOME"), "hbdbg")
	h.write(obstacle, "a file where the folder belongs")
	k, _ := h.restore()
	if first, second := h.addAndSave(k, onLine(4)), h.addAndSave(k, onLine(5)); !strings.HasPrefix(first, "cannot remember") || second != "" {
		t.Errorf("notices %q and %q", first, second)
	}
	h.check(os.Remove(obstacle))
	k.Save()
	if _, notices := h.restore(); notices != "remembered 2 breakpoints" {
		t.Errorf("once it is writable: %q", notices)
	}
}

func TestNothingIsKeptWithoutAFile(t *testing.T) {
	h := newHome(t)
	s, err := debugger.New(parser.NewSource("example.hnb", program), debugger.Options{})
	h.check(err)
	k, _ := Restore(t.Context(), s)
	h.addAndSave(k, onLine(4))
	if entries, _ := os.ReadDir(os.Getenv("XDG_STATE_HOME")); len(entries) > 0 {
		t.Errorf("wrote %v", entries)
	}
}

func BenchmarkRestore(b *testing.B) {
	for _, count := range []int{500, 5000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			src := parser.NewSource("prog.hnb", "{\n"+strings.Repeat("i = 0;\n", count)+"i }")
			var r record
			for i := range count {
				r.Breakpoints = append(r.Breakpoints, breakpoint{Kind: kindLine, anchor: anchorAt(src, 2+i)})
			}
			for b.Loop() {
				s, err := debugger.New(src, debugger.Options{})
				if err != nil {
					b.Fatal(err)
				}
				restore(b.Context(), s, r)
			}
		})
	}
}
