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

	"github.com/creack/pty"
	"golang.org/x/term"
)

// A typist sits at hbdbg on a terminal that never answers a query.
type typist struct {
	*testing.T
	cmd      *exec.Cmd
	keyboard *os.File
	chunks   chan string
	unread   string
	all      string
	mode     *term.State // before hbdbg started
}

// folderWith returns a folder that holds text as prog.hnb.
func folderWith(t *testing.T, text string) string {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "prog.hnb"), []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return dir
}

func sitAt(t *testing.T, dir string, env []string, args ...string) *typist {
	return sitWith(t, dir, env, "", exec.Command(binary(t), args...))
}

// sitWith starts cmd with some keys already waiting for it.
func sitWith(t *testing.T, dir string, env []string, typeAhead string, cmd *exec.Cmd) *typist {
	keyboard, tty, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	defer tty.Close()
	pty.Setsize(keyboard, &pty.Winsize{Rows: 24, Cols: 80})
	p := &typist{T: t, cmd: cmd, keyboard: keyboard, chunks: make(chan string)}
	p.mode = p.terminalMode()
	p.cmd.Dir = dir
	p.cmd.Env = append([]string{raceOptions(), "TERM=xterm-256color", "XDG_STATE_HOME=" + filepath.Join(dir, "state")}, env...)
	p.cmd.Stdin = tty
	p.cmd.Stdout = tty
	p.cmd.Stderr = tty
	p.cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	io.WriteString(keyboard, typeAhead)
	if err := p.cmd.Start(); err != nil {
		t.Fatal(err)
	}
	go p.read()
	t.Cleanup(func() {
		p.cmd.Process.Kill()
		for range p.chunks {
		}
		p.cmd.Wait()
		keyboard.Close()
	})
	return p
}

func sitAtConsole(t *testing.T, dir string, flags ...string) *typist {
	return sitAt(t, dir, nil, append([]string{"console", "prog.hnb"}, flags...)...)
}

func (p *typist) read() {
	defer close(p.chunks)
	buffer := make([]byte, 4096)
	for {
		n, err := p.keyboard.Read(buffer)
		p.chunks <- string(buffer[:n])
		if err != nil {
			return
		}
	}
}

func (p *typist) terminalMode() *term.State {
	mode, err := term.GetState(int(p.keyboard.Fd()))
	if err != nil {
		p.Fatal(err)
	}
	return mode
}

// more waits for output, and reports whether there may be any after it.
func (p *typist) more(deadline <-chan time.Time, awaited string) bool {
	p.Helper()
	select {
	case chunk, open := <-p.chunks:
		p.unread += chunk
		p.all += chunk
		return open
	case <-deadline:
		p.Fatalf("gave up waiting for %q after:\n%q", awaited, p.all)
		return false
	}
}

// sees waits for each text in turn.
func (p *typist) sees(texts ...string) {
	p.Helper()
	deadline := time.After(consolePatience)
	for _, text := range texts {
		for !strings.Contains(p.unread, text) {
			if !p.more(deadline, text) {
				p.Fatalf("hbdbg ended without %q after:\n%q", text, p.all)
			}
		}
		_, p.unread, _ = strings.Cut(p.unread, text)
	}
}

// types sends keys and waits for the replies.
func (p *typist) types(keys string, replies ...string) {
	p.Helper()
	io.WriteString(p.keyboard, keys)
	p.sees(replies...)
}

// typesControl sends a control key once the line editor is reading: until it
// echoes something, the terminal may still take the key for a signal.
func (p *typist) typesControl(key string, replies ...string) {
	p.Helper()
	p.types("~", "~")
	p.types("\x15"+key, replies...)
}

// exits waits for hbdbg to end with status and the terminal as it was.
func (p *typist) exits(status int) {
	p.Helper()
	for deadline := time.After(consolePatience); p.more(deadline, "the end"); {
	}
	p.cmd.Wait()
	if got := p.cmd.ProcessState.ExitCode(); got != status {
		p.Errorf("exit status %d, want %d, after:\n%q", got, status, p.all)
	}
	if !reflect.DeepEqual(p.terminalMode(), p.mode) {
		p.Error("the terminal's mode was not restored")
	}
}
