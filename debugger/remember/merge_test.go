package remember

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"hbdbg/debugger/command"
)

// do runs commands, which semicolons separate, and saves after each.
func (h home) do(k *Keeper, commands string) {
	h.Helper()
	for line := range strings.SplitSeq(commands, ";") {
		if _, err := command.NewRunner(k.session).Run(h.Context(), line); err != nil {
			h.Errorf("%s: %v", line, err)
		}
		if notice := k.Save(); notice != "" {
			h.Errorf("%s: %s", line, notice)
		}
	}
}

// remembers checks what a new session finds.
func (h home) remembers(want string) {
	h.Helper()
	k, _ := h.restore()
	var got []string
	for _, b := range k.session.Breakpoints() {
		text := strings.TrimSpace(fmt.Sprint(b.Position.Line, " ", b.Condition))
		if b.Disabled {
			text += " off"
		}
		got = append(got, text)
	}
	for _, d := range k.session.Displays() {
		got = append(got, d.Expr)
	}
	if got := strings.Join(got, ", "); got != want {
		h.Errorf("remembers %q, want %q", got, want)
	}
}

func TestTwoSessionsMerge(t *testing.T) {
	for name, c := range map[string]struct{ first, second, want string }{
		"both add":              {"break 7; display 1", "break 8; display 2", "4, 5, 7, 8, total, 1, 2"},
		"both add the same":     {"break 7; display 1", "break 7; display 1", "4, 5, 7, total, 1"},
		"both add at one place": {"break 7 if true", "break 7 if false", "4, 5, 7 true, 7 false, total"},
		"delete, then add":      {"delete 1; undisplay 1", "break 7; break 8", "5, 7, 8"},
		"add, then delete all":  {"break 7", "delete 1 2; undisplay 1", "7"},
		"both delete":           {"delete 1", "delete 1; delete 2", "total"},
		"change, then add":      {"condition 1 n > 1", "break 7; break 8", "4 n > 1, 5, 7, 8, total"},
		"two settings":          {"condition 1 n > 1", "disable 1; break 7", "4 n > 1 off, 5, 7, total"},
		"one setting twice":     {"condition 1 n > 1", "condition 1 n > 2", "4 n > 2, 5, total"},
		"delete, then change":   {"delete 1", "disable 1", "5, 4 off, total"},
		"change, then delete":   {"disable 1", "delete 1", "4 off, 5, total"},
	} {
		t.Run(name, func(t *testing.T) {
			h := newHome(t)
			earlier, _ := h.restore()
			h.do(earlier, "break 4; break 5; display total")
			first, _ := h.restore()
			second, _ := h.restore()
			h.do(first, c.first)
			h.do(second, c.second)
			h.remembers(c.want)
		})
	}
}

func TestSessionsOnTwoVersionsMerge(t *testing.T) {
	h := newHome(t)
	old, _ := h.restore()
	h.do(old, "break 4; break 5; break 8")
	h.write(h.program, strings.Replace(program, "{\n", "{\n  x = 1;\n  y = 2;\n", 1))
	edited, _ := h.restore()
	h.do(edited, "break 2; delete 1")
	h.do(old, "delete 2; disable 3")
	h.remembers("10 off, 2")
	h.do(old, "reload; break 12")
	h.remembers("10 off, 2, 12")
}

func TestConcurrentSavesLoseNothing(t *testing.T) {
	const sessions, each = 4, 5
	h := newHome(t)
	var keepers []*Keeper
	for range sessions {
		k, _ := h.restore()
		keepers = append(keepers, k)
	}
	var saves sync.WaitGroup
	for i, k := range keepers {
		saves.Go(func() {
			for j := range each {
				h.do(k, fmt.Sprint("display ", i*each+j))
			}
		})
	}
	saves.Wait()
	if _, notices := h.restore(); notices != fmt.Sprint("remembered ", sessions*each, " displays") {
		t.Error(notices)
	}
}

// through returns h with its program reached by a link to the file, or to its folder.
func (h home) through(folder bool) home {
	target, link, rest := h.program, filepath.Join(h.TempDir(), "link.hnb"), ""
	if folder {
		target, rest = filepath.Split(h.program)
	}
	if err := os.Symlink(target, link); err != nil {
		h.Skip(err)
	}
	h.program = filepath.Join(link, rest)
	return h
}

func TestLinksShareOneRecord(t *testing.T) {
	h := newHome(t)
	ways := []home{h, h.through(false), h.through(true)}
	for i, way := range ways {
		k, _ := way.restore()
		h.do(k, fmt.Sprint("break ", 7+i))
	}
	for _, way := range ways {
		way.remembers("7, 8, 9")
	}
}

func TestFileSavedUnderALinkOpensWhole(t *testing.T) {
	h := newHome(t)
	k, _ := h.restore()
	h.do(k, "break 8")
	link := h.through(false)
	alias, err := fileFor(link.program)
	h.check(err)
	saved := strings.Replace(h.read("testdata/version1.json"), `"/home/user/prog.hnb"`, fmt.Sprintf("%q", link.program), 1)
	h.write(alias, saved)

	check := func(want string) {
		t.Helper()
		for _, way := range []home{link, h} {
			if _, notices := way.restore(); notices != want {
				t.Errorf("by %s: %q, want %q", way.program, notices, want)
			}
		}
	}
	check("remembered 5 breakpoints and 2 displays")
	if h.read(alias) != saved {
		t.Error("opening changed the file")
	}
	k, _ = link.restore()
	h.do(k, "delete 2")
	check("remembered 4 breakpoints and 2 displays")
}
