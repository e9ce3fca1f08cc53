//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
)

var fatalSignals = []syscall.Signal{
	syscall.SIGHUP, syscall.SIGQUIT, syscall.SIGILL, syscall.SIGTRAP, syscall.SIGABRT, syscall.SIGBUS, syscall.SIGFPE, syscall.SIGUSR1,
	syscall.SIGSEGV, syscall.SIGUSR2, syscall.SIGPIPE, syscall.SIGALRM, syscall.SIGTERM, syscall.SIGXCPU, syscall.SIGVTALRM, syscall.SIGSYS,
}

func TestEverySignalRestoresTheScreen(t *testing.T) {
	t.Parallel()
	program := filepath.Join(folderWith(t, countingProgram), "prog.hnb")
	for _, signal := range append([]syscall.Signal{syscall.SIGINT}, fatalSignals...) {
		s := openTerminal(t, exec.Command(binary(t), program))
		s.press("", "entry")
		s.cmd.Process.Signal(signal)
		s.cmd.Process.Signal(signal) // as timeout(1) does, to the process and then its group
		s.endsWith(exitSignal + int(signal))
	}
}

func TestEverySignalRestoresTheConsole(t *testing.T) {
	t.Parallel()
	dir := folderWith(t, countingProgram)
	for _, signal := range fatalSignals {
		p := sitAtConsole(t, dir)
		p.sees(consolePrompt)
		p.cmd.Process.Signal(signal)
		p.exits(exitSignal + int(signal))
	}
}

func TestQuitKeyEndsARunAndAScript(t *testing.T) {
	t.Parallel()
	dir := folderWith(t, `{ print("going"); while true { 1 } }`)
	for _, args := range [][]string{{"run", "prog.hnb"}, {"console", "prog.hnb", "-c", "continue"}} {
		p := sitAt(t, dir, nil, args...)
		p.sees("going\r\n")
		p.types("\x1c")
		p.exits(exitSignal + int(syscall.SIGQUIT))
	}
}

func TestEndsWithItsTerminalThoughHangupIsIgnored(t *testing.T) {
	t.Parallel()
	dir := folderWith(t, `{ print("go" + "ing"); while true { 1 } }`)
	for _, c := range []struct{ args, ready, keys, awaited string }{
		{"prog.hnb", "entry", "", ""},
		{"prog.hnb", "entry", "c", "running"},
		{"console prog.hnb", consolePrompt, "", ""},
		{"console prog.hnb", consolePrompt, "continue\r", "going"},
		{"console prog.hnb -c continue", "going", "", ""},
		{"run prog.hnb", "going", "", ""},
	} {
		cmd := exec.Command("/bin/sh", "-c", `trap '' HUP; exec "$0" `+c.args, binary(t))
		cmd.Dir = dir
		cmd.Env = []string{raceOptions(), "TERM=xterm-256color", "XDG_STATE_HOME=" + t.TempDir()}
		keyboard, err := pty.StartWithSize(cmd, &pty.Winsize{Rows: 24, Cols: 80})
		if err != nil {
			t.Fatal(err)
		}
		giveUp := time.AfterFunc(screenPatience, func() { cmd.Process.Kill() })
		readUntil(t, keyboard, c.ready)
		keyboard.WriteString(c.keys)
		readUntil(t, keyboard, c.awaited)
		keyboard.Close()
		cmd.Wait()
		giveUp.Stop()
		if want := exitSignal + int(syscall.SIGHUP); cmd.ProcessState.ExitCode() != want {
			t.Errorf("%s, keys %q: %v, want status %d", c.args, c.keys, cmd.ProcessState, want)
		}
	}
}

// readUntil reads on the test's goroutine, as a read in progress would keep the
// terminal from closing.
func readUntil(t *testing.T, keyboard *os.File, text string) {
	t.Helper()
	var seen []byte
	for buffer := make([]byte, 4096); !bytes.Contains(seen, []byte(text)); {
		n, err := keyboard.Read(buffer)
		if err != nil {
			t.Fatalf("no %q in %q: %v", text, seen, err)
		}
		seen = append(seen, buffer[:n]...)
	}
}
