//go:build unix

package main

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
	"golang.org/x/term"
)

const (
	screenPatience = 30 * time.Second
	ticTacToe      = "../../testprogs/tictactoe.hnb"
	shellText      = "what the shell had shown"
)

// A terminal is an 80x24 emulator with a process on its pseudo-terminal.
type terminal struct {
	*testing.T
	cmd      *exec.Cmd
	keyboard *os.File
	emulator *vt.Emulator
	chunks   chan []byte
	mode     *term.State        // before the process started
	modes    map[ansi.Mode]bool // that the process has set or reset
}

func openTerminal(t *testing.T, cmd *exec.Cmd) *terminal {
	keyboard, tty, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	defer tty.Close()
	pty.Setsize(keyboard, &pty.Winsize{Rows: 24, Cols: 80})
	s := &terminal{T: t, cmd: cmd, keyboard: keyboard, emulator: vt.NewEmulator(80, 24), chunks: make(chan []byte), modes: map[ansi.Mode]bool{}}
	s.emulator.SetCallbacks(vt.Callbacks{
		EnableMode:  func(mode ansi.Mode) { s.modes[mode] = true },
		DisableMode: func(mode ansi.Mode) { s.modes[mode] = false },
	})
	s.emulator.WriteString(shellText + "\r\n")
	s.mode, _ = term.GetState(int(keyboard.Fd()))

	cmd.Env = append(cmd.Env, raceOptions(), "TERM=xterm-256color", "XDG_STATE_HOME="+t.TempDir())
	cmd.Stdout, cmd.Stderr = tty, tty
	if cmd.Stdin == nil {
		cmd.Stdin = tty
	}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true, Ctty: 1}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	go io.Copy(io.Discard, s.emulator) // its answers to queries; unread, they would block it
	go func() {
		defer close(s.chunks)
		io.Copy(s, keyboard)
	}()
	t.Cleanup(func() {
		cmd.Process.Kill()
		for range s.chunks {
		}
		cmd.Wait()
		keyboard.Close()
		s.emulator.InputPipe().(io.Closer).Close()
	})
	return s
}

// Write passes what the process wrote to the test's goroutine, which owns the emulator.
func (s *terminal) Write(p []byte) (int, error) {
	s.chunks <- append([]byte(nil), p...)
	return len(p), nil
}

// await feeds the emulator until done, and reports false if the process ends first.
func (s *terminal) await(what string, done func() bool) bool {
	s.Helper()
	for deadline := time.After(screenPatience); !done(); {
		select {
		case chunk, open := <-s.chunks:
			if !open {
				return false
			}
			s.emulator.Write(chunk)
		case <-deadline:
			s.Fatalf("gave up waiting for %s in:\n%s", what, s.emulator.String())
		}
	}
	return true
}

// press types keys, and waits for each text to be on the screen.
func (s *terminal) press(keys string, texts ...string) {
	s.Helper()
	io.WriteString(s.keyboard, keys)
	for _, text := range texts {
		if !s.await(text, func() bool { return strings.Contains(s.emulator.String(), text) }) {
			s.Fatalf("it ended without %q in:\n%s", text, s.emulator.String())
		}
	}
}

func (s *terminal) endsWith(status int) {
	s.Helper()
	s.await("the end", func() bool { return false })
	s.cmd.Wait()
	if s.cmd.ProcessState.ExitCode() != status {
		s.Errorf("%v, want status %d, after:\n%s", s.cmd.ProcessState, status, s.emulator.String())
	}
	s.isAsItWas()
}

func (s *terminal) isAsItWas() {
	s.Helper()
	if mode, err := term.GetState(int(s.keyboard.Fd())); err != nil || !reflect.DeepEqual(mode, s.mode) {
		s.Errorf("the terminal's mode was not restored (%v)", err)
	}
	for mode, on := range s.modes {
		if on != (mode == ansi.ModeTextCursorEnable || mode == ansi.ModeAutoWrap) {
			s.Errorf("mode %v was left %v", mode, on)
		}
	}
	if shown := s.emulator.String(); s.emulator.IsAltScreen() || !strings.HasPrefix(shown, shellText) {
		s.Errorf("the shell's screen is not back:\n%s", shown)
	}
}

func TestScreenPlaysAGame(t *testing.T) {
	t.Parallel()
	s := openTerminal(t, exec.Command(binary(t), ticTacToe))
	s.press("", "tictactoe.hnb", "entry")
	s.press("g21\rb", "breakpoint 1 at")
	s.press(":break 65\r", "breakpoint 2 at")
	s.press("c", "Stopped by breakpoint 1") // where holds is defined
	s.press("c", " 1 | 2 | 3", " 7 | 8 | 9", "X to move.", "Waiting for a line")
	s.press("5\r", "Stopped by breakpoint 2", "hit 1")
	s.press("c", "Stopped by breakpoint 1", "holds(square)", "wins(mark)", "program", "board[square] == mark")
	s.press("\x1b[C\x1b[C\x1b[C", `"1" == mark`)
	s.press("bc", " 4 | X | 6", "O to move.", "Waiting for a line")
	s.press("three\r", "Not a free square.", "Waiting for a line")
	for i, square := range []string{"1", "3", "4"} {
		s.press(square+"\r", "Stopped by breakpoint 2", "hit "+string(rune('2'+i)))
		s.press("c", "Waiting for a line")
	}
	s.press("7\rc", "finished", `"X wins!"`, " O | 2 | X", " O | X | 6", " X | 8 | 9", "hit 5")
	s.press(":why board[4]\r", "▶65", "hit 1")
	s.press("q")
	s.endsWith(exitOK)
}

func TestScreenTakesKeysWhenInputIsPiped(t *testing.T) {
	t.Parallel()
	cmd := exec.Command(binary(t), ticTacToe)
	cmd.Stdin = strings.NewReader("1\n4\n2\n5\n3\n")
	s := openTerminal(t, cmd)
	s.press("", "entry")
	s.press("c", `"X wins!"`)
	s.press("q")
	s.endsWith(exitOK)
}

func TestScreenIsRestoredAfterASignal(t *testing.T) {
	t.Parallel()
	program := filepath.Join(folderWith(t, countingProgram), "prog.hnb")
	for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGHUP} {
		s := openTerminal(t, exec.Command(binary(t), program))
		s.press("", "entry")
		s.press("c", "running")
		s.press("\x03", "Paused")
		s.press("c", "running")
		s.cmd.Process.Signal(signal)
		s.endsWith(exitSignal + int(signal))
	}
}

func TestScreenSuspends(t *testing.T) {
	t.Parallel()
	const script = `set -m; "$0" "$1"; echo suspended; read line; fg >/dev/null`
	s := openTerminal(t, exec.Command("/bin/sh", "-c", script, binary(t), ticTacToe))
	s.press("", "entry")
	s.press("\x1a", "suspended")
	s.isAsItWas()
	s.press("\r", "entry")
	s.await("the mouse", func() bool { return s.modes[ansi.ModeMouseButtonEvent] })
	s.press("q")
	s.endsWith(exitOK)
}

func TestScreenTakesTheTerminalBackAfterAStopFromOutside(t *testing.T) {
	t.Parallel()
	const script = `set -m; sh -c 'echo $$ >"$2"; exec "$0" "$1"' "$0" "$1" "$2"
		stty sane; printf '\033[2Jsuspended'; read line; fg >/dev/null`
	pidFile := filepath.Join(t.TempDir(), "pid")
	s := openTerminal(t, exec.Command("/bin/sh", "-c", script, binary(t), ticTacToe, pidFile))
	s.press("", "entry")
	if out, err := exec.Command("/bin/sh", "-c", `kill -STOP $(cat "$0")`, pidFile).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	s.press("", "suspended")
	s.press("\r", "entry")
	s.press("n", "step 3 ")
	s.press("q")
	s.endsWith(exitOK)
}

func TestScreenDoesNotSuspendWithoutAShell(t *testing.T) {
	t.Parallel()
	s := openTerminal(t, exec.Command(binary(t), ticTacToe))
	s.press("", "entry")
	s.press("\x1a", "Cannot suspend")
	s.press("q")
	s.endsWith(exitOK)
}
