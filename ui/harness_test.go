package ui

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"hbdbg/debugger"
	"hbdbg/parser"
	"hbdbg/testprogs"
	"hbdbg/ui/internal/pane"
	"hbdbg/ui/internal/theme"
)

const (
	nested = `{
  inner = fun b : {
    n = b[0] + b[1];
    b[0] = n;
    n
  };
  outer = fun b : inner(b) + 1;
  row = [10, 20, 30];

  print("before");
  total = outer(row);
  print(total);
  total
}`
	counting = `{
  sum = 0;
  for (i = 0; i < 5; i = i + 1) {
    sum = sum + i;
    print("sum " + String(sum))
  };
  sum
}`
	endless = `{
  n = 0;
  while true {
    n = n + 1;
    print(n)
  }
}`
	asking = `{
  first = readline();
  print("got " + first + ".");
  second = try { readline() } catch "EOFException": "nothing";
  first + "+" + second
}`
	deep = `{
  dive = fun n :
    if n == 0 then
      0
    else dive(n - 1);
  dive(100000)
}`
	millionElements = `{
  a = [7];
  while len(a) < 1000000 { a = a + a };
  a[1048575] = 99;
  a[0]
}`
	hugeString = `{
  s = "0123456789";
  while len(s) < 10000000 { s = s + s };
  t = s;
  len(t)
}`
	millionLines = `{
  for (i = 0; i < 1000000; i = i + 1) print(i);
  done = true
}`
)

// A screen drives a model as Bubble Tea would, on the test's goroutine.
type screen struct {
	testing.TB
	*model
	pending []tea.Cmd
	quit    bool
}

func show(t testing.TB, program string) *screen { return showSession(t, load(t, program), Options{}) }

func load(t testing.TB, program string) *debugger.Session {
	t.Helper()
	session, err := debugger.New(parser.NewSource("prog.hnb", program), debugger.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return session
}

// showFile shows a program from a file, which save replaces.
func showFile(t testing.TB, program string) (s *screen, save func(text string)) {
	path := filepath.Join(t.TempDir(), "prog.hnb")
	save = func(text string) {
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	save(program)
	session, err := debugger.Open(path, debugger.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return showSession(t, session, Options{}), save
}

func showSession(t testing.TB, session *debugger.Session, opts Options) *screen {
	return showIn(t, session, opts, termenv.ANSI256)
}

func showIn(t testing.TB, session *debugger.Session, opts Options, profile termenv.Profile) *screen {
	s := &screen{TB: t, model: newModel(session, opts, theme.New(profile, theme.Unknown))}
	t.Cleanup(s.close)
	return s.resize(80, 24)
}

func example(t testing.TB, name string) string {
	t.Helper()
	program, ok := testprogs.Find(name)
	if !ok {
		t.Fatalf("no example %s", name)
	}
	return program.Text
}

// send delivers a message without waiting for any job that it starts.
func (s *screen) send(msg tea.Msg) {
	if _, cmd := s.Update(msg); cmd != nil {
		s.pending = append(s.pending, cmd)
	}
}

// waitUntil runs commands until done, or until there are none.
func (s *screen) waitUntil(done func() bool) *screen {
	for len(s.pending) > 0 && !done() {
		cmd := s.pending[0]
		s.pending = s.pending[1:]
		switch msg := cmd().(type) {
		case tea.QuitMsg:
			s.quit, s.pending = true, nil
		case tea.BatchMsg:
			s.pending = append(s.pending, msg...)
		default:
			s.send(msg)
		}
	}
	return s
}

func (s *screen) settle() *screen { return s.waitUntil(func() bool { return false }) }

func (s *screen) waitFor(text string) *screen {
	s.Helper()
	return s.waitUntil(func() bool { return strings.Contains(s.text(), text) }).sees(text)
}

func (s *screen) resize(width, height int) *screen {
	s.send(tea.WindowSizeMsg{Width: width, Height: height})
	return s.settle()
}

// lookAhead does what follows the first frame. Other tests go without it, as it takes
// long in a program that never ends.
func (s *screen) lookAhead() *screen {
	s.send(timeToLookAhead{})
	return s.settle()
}

// keyMsg returns the key with a name such as "enter", or else a burst of characters.
func keyMsg(name string) tea.KeyMsg {
	if plain, alt := strings.CutPrefix(name, "alt+"); alt {
		msg := keyMsg(plain)
		msg.Alt = true
		return msg
	}
	for kind := tea.KeyF20; kind <= tea.KeyBackspace; kind++ {
		if kind != tea.KeyRunes && kind.String() == name {
			msg := tea.KeyMsg{Type: kind}
			if kind == tea.KeySpace {
				msg.Runes = []rune{' '}
			}
			return msg
		}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name)}
}

// ahead sends keys faster than any job can end.
func (s *screen) ahead(keys ...string) *screen {
	for _, name := range keys {
		s.send(keyMsg(name))
	}
	return s
}

// press sends keys one by one, as someone who waits for each to take effect.
func (s *screen) press(keys ...string) *screen {
	for _, name := range keys {
		s.typeAhead.lastKey = ""
		s.ahead(name).settle()
	}
	return s
}

func (s *screen) do(commands ...string) *screen {
	for _, line := range commands {
		s.press(":"+line, "enter")
	}
	return s
}

func (s *screen) mouse(button tea.MouseButton, x, y int) *screen {
	s.send(tea.MouseMsg{X: x, Y: y, Button: button, Action: tea.MouseActionPress})
	return s.settle()
}

// mouseOn uses a button on the first cell of some text.
func (s *screen) mouseOn(button tea.MouseButton, text string) *screen {
	s.Helper()
	for y, row := range strings.Split(s.text(), "\n") {
		if before, _, found := strings.Cut(row, text); found {
			return s.mouse(button, ansi.StringWidth(before), y)
		}
	}
	s.Fatalf("no %q in:\n%s", text, s.text())
	return s
}

func (s *screen) clickOn(text string) *screen {
	s.Helper()
	return s.mouseOn(tea.MouseButtonLeft, text)
}

func (s *screen) text() string { return ansi.Strip(s.View()) }

// inside returns the rows of a pane as they are on the screen.
func (s *screen) inside(p pane.Pane) []string {
	var rows []string
	for _, b := range s.layout.boxes {
		if b.pane == p {
			for _, row := range strings.Split(s.text(), "\n")[b.y+1 : b.y+b.height-1] {
				rows = append(rows, ansi.Cut(row, b.x+1, b.x+b.width-1))
			}
		}
	}
	return rows
}

// pattern matches text, in which a space stands for one or more and * for anything in a row.
func pattern(text string) *regexp.Regexp {
	return regexp.MustCompile(strings.NewReplacer(" ", " +", `\*`, ".*").Replace(regexp.QuoteMeta(text)))
}

func (s *screen) check(where string, want bool, texts []string) *screen {
	s.Helper()
	for _, text := range texts {
		if pattern(text).MatchString(where) != want {
			s.Fatalf("%q shown: %v, want %v, in:\n%s", text, !want, want, s.text())
		}
	}
	return s
}

func (s *screen) sees(texts ...string) *screen {
	s.Helper()
	return s.check(s.text(), true, texts)
}

func (s *screen) lacks(texts ...string) *screen {
	s.Helper()
	return s.check(s.text(), false, texts)
}

func (s *screen) seesIn(p pane.Pane, texts ...string) *screen {
	s.Helper()
	return s.check(strings.Join(s.inside(p), "\n"), true, texts)
}

func (s *screen) lacksIn(p pane.Pane, texts ...string) *screen {
	s.Helper()
	return s.check(strings.Join(s.inside(p), "\n"), false, texts)
}
