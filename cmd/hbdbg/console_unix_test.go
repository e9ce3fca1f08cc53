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

const (
	countingProgram = "{\n  total = 0;\n  tally = fun n : n + 1;\n  while true {\n    total = tally(total)\n  }\n}\n"
	askingProgram   = "{\n  name = readline();\n  print(\"hello \" + name);\n  try { readline() } catch \"EOFException\": \"no more\"\n}\n"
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
	keyboard, tty, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	defer tty.Close()
	pty.Setsize(keyboard, &pty.Winsize{Rows: 24, Cols: 80})
	p := &typist{T: t, cmd: exec.Command(binary(t), args...), keyboard: keyboard, chunks: make(chan string)}
	p.mode = p.terminalMode()
	p.cmd.Dir = dir
	p.cmd.Env = append([]string{"TERM=xterm-256color", "XDG_STATE_HOME=" + filepath.Join(dir, "state")}, env...)
	p.cmd.Stdin, p.cmd.Stdout, p.cmd.Stderr = tty, tty, tty
	p.cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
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

func TestConsoleLineEditing(t *testing.T) {
	t.Parallel()
	p := sitAtConsole(t, folderWith(t, countingProgram))
	p.sees("prog.hnb:2:3 (entry)", consolePrompt)
	p.types("next\r", "prog.hnb:3:3 (step)", consolePrompt)
	p.types("\r", "prog.hnb:4:9 (step)", consolePrompt)
	p.types("pri\t to\t + 41\r", "\r\n41\r\n", consolePrompt)
	p.types("\x1b[A + 1\r", "\r\n42\r\n", consolePrompt)
	p.types("break ta\t\r", "breakpoint 1 at prog.hnb:3:19 in tally", consolePrompt)
	p.types("print t\t\t", "tally", "total")
	p.types("\x03", "^C", consolePrompt)
	p.types("nxet\r", "did you mean next?", consolePrompt)
	p.types("quit\r")
	p.exits(exitOK)
}

func TestConsoleCtrlCPauses(t *testing.T) {
	t.Parallel()
	p := sitAtConsole(t, folderWith(t, countingProgram))
	p.sees(consolePrompt)
	for range 2 {
		p.types("continue\r", "running", "(Ctrl-C pauses)")
		p.types("\x03", "\r\x1b[K", "(pause)", consolePrompt)
	}
	p.cmd.Process.Signal(os.Interrupt)
	p.typesControl("\x03", "^C", consolePrompt)
	p.types("print total > 0\r", "\r\ntrue\r\n", consolePrompt)
	p.typesControl("\x04")
	p.exits(exitOK)
}

func TestConsoleAsksForInput(t *testing.T) {
	t.Parallel()
	p := sitAtConsole(t, folderWith(t, askingProgram))
	p.sees(consolePrompt)
	p.types("continue\r", "prog.hnb:2:10 (input)", "input> ")
	p.typesControl("\x03", "name = readline();", consolePrompt)
	p.types("backtrace\r", "#0 program", consolePrompt)
	p.types("continue\r", "input> ")
	p.types("\x1b[AAda\r", "hello Ada\r\n", "input> ")
	p.typesControl("\x04", `finished: "no more"`, consolePrompt)
	p.types("reverse-continue\r", "(entry)", consolePrompt)
	p.types("\x1b[A\x1b[A\r", "hello Ada\r\n", `finished: "no more"`, consolePrompt)
	p.types("restart\r", "(entry)", consolePrompt)
	p.types("continue\r", "(input)", "input> ")
}

func TestConsoleRemembers(t *testing.T) {
	t.Parallel()
	dir := folderWith(t, countingProgram)
	p := sitAtConsole(t, dir, "-b", "5")
	p.sees(consolePrompt)
	p.types("break tally if n == 3\r", consolePrompt)
	p.types("display total\r", consolePrompt)
	p.types("quit\r")
	p.exits(exitOK)

	p = sitAtConsole(t, dir, "-c", "breakpoints", "-c", "break 2")
	p.sees("no breakpoints")
	p.exits(exitOK)

	p = sitAtConsole(t, dir, "-b", "5")
	p.sees("remembered 1 breakpoint and 1 display", "1: total", consolePrompt)
	p.types("breakpoints\r", "\r\nbreakpoint 1 at prog.hnb:5:5, hit 0 times\r\n"+
		"breakpoint 2 at prog.hnb:3:19 in tally if n == 3, hit 0 times\r\n"+consolePrompt)
}

func TestConsoleNoticesAnEdit(t *testing.T) {
	t.Parallel()
	dir := folderWith(t, countingProgram)
	p := sitAtConsole(t, dir)
	p.sees(consolePrompt)
	if err := os.WriteFile(filepath.Join(dir, "prog.hnb"), []byte("6 * 7"), 0o666); err != nil {
		t.Fatal(err)
	}
	p.types("when\r", "prog.hnb has changed; `reload` picks it up", consolePrompt)
	p.types("reload\rcontinue\r", "finished: 42")
}

func TestConsoleColour(t *testing.T) {
	t.Parallel()
	dir := folderWith(t, "print(\"\x1b[31mred\")")
	for setting, coloured := range map[string]bool{"NO_COLOR=": true, "NO_COLOR=1": false, "TERM=dumb": false} {
		p := sitAt(t, dir, []string{setting}, "console", "prog.hnb")
		p.sees(consolePrompt)
		p.types("continue\r", "\n"+`\x1b[31mred`, "finished", consolePrompt)
		if strings.Contains(p.all, "\x1b[1mstopped") != coloured || strings.Contains(p.all, "\x1b[31m") {
			t.Errorf("with %s: %q", setting, p.all)
		}
	}
}

func TestConsoleRestoresTheTerminalAfterASignal(t *testing.T) {
	t.Parallel()
	for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGHUP} {
		for _, running := range []bool{false, true} {
			p := sitAtConsole(t, folderWith(t, countingProgram))
			p.sees(consolePrompt)
			if running {
				p.types("continue\r", "running")
			}
			p.cmd.Process.Signal(signal)
			p.exits(exitSignal + int(signal))
		}
	}
}

func TestScriptPausesOnInterrupt(t *testing.T) {
	t.Parallel()
	p := sitAtConsole(t, folderWith(t, `{ print("going"); while true { 1 } }`), "-c", "continue", "-c", "print 6 * 7")
	p.sees("\ngoing")
	p.types("\x03", "(pause)", "\n42")
	p.exits(exitOK)
}

func TestRunNeverQueriesTheTerminal(t *testing.T) {
	t.Parallel()
	dir := folderWith(t, askingProgram)
	for _, args := range [][]string{{"--version"}, {"run", "prog.hnb"}} {
		p := sitAt(t, dir, nil, args...)
		p.types("Ada\rBob\r")
		p.exits(exitOK)
		if strings.Contains(p.all, "\x1b") || args[0] == "run" && !strings.Contains(p.all, "hello Ada") {
			t.Errorf("hbdbg %v: %q", args, p.all)
		}
	}
}

func TestRunEndsOnCtrlCWhileWaitingForInput(t *testing.T) {
	t.Parallel()
	p := sitAt(t, folderWith(t, askingProgram), nil, "run", "prog.hnb")
	p.types("Ada\r", "hello Ada")
	p.types("\x03")
	p.exits(exitSignal + int(syscall.SIGINT))
}
