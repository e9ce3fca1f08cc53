package main

import (
	"bufio"
	"flag"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
)

var updateScripts = flag.Bool("update-scripts", false, "rewrite the expected output in testdata/script and the tutorial")

const (
	consolePrompt = "(hbdbg) "

	// consolePatience only keeps a broken console from hanging the tests.
	consolePatience = 30 * time.Second
)

func TestScripts(t *testing.T) {
	params := scriptParams(t)
	params.Dir = filepath.Join("testdata", "script")
	testscript.Run(t, params)
}

func scriptParams(t *testing.T) testscript.Params {
	return testscript.Params{
		UpdateScripts: *updateScripts,
		Setup: func(env *testscript.Env) error {
			env.Setenv("PATH", filepath.Dir(binary(t))+string(os.PathListSeparator)+env.Getenv("PATH"))
			env.Setenv("XDG_STATE_HOME", filepath.Join(env.WorkDir, "state"))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status":     checkStatus,
			"session":    replaySession,
			"unquote-to": unquoteTo,
			"repeat-to":  repeatTo,
		},
	}
}

// checkStatus is "status N ARGS...": hbdbg must exit with N.
func checkStatus(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) == 0 {
		ts.Fatalf("usage: status N ARGS...")
	}
	got := 0
	err := ts.Exec("hbdbg", args[1:]...)
	if exit, ok := err.(*exec.ExitError); ok {
		got, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// unquoteTo is "unquote-to FILE TEXT": it writes TEXT, read as the inside of a
// Go string, for bytes that a script cannot hold.
func unquoteTo(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 2 {
		ts.Fatalf("usage: unquote-to FILE TEXT")
	}
	text, err := strconv.Unquote(`"` + args[1] + `"`)
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(text), 0o666))
}

// repeatTo is "repeat-to FILE COUNT TEXT...": it writes each TEXT COUNT times.
func repeatTo(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 3 {
		ts.Fatalf("usage: repeat-to FILE COUNT TEXT...")
	}
	count, err := strconv.Atoi(args[1])
	ts.Check(err)
	var data []byte
	for _, text := range args[2:] {
		data = append(data, strings.Repeat(text, count)...)
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), data, 0o666))
}

// replaySession is "session TRANSCRIPT ARGS...". It feeds "hbdbg console ARGS..."
// the commands that follow a prompt in TRANSCRIPT, and prints the transcript that
// results, for cmp. A line "$ cp FROM TO" copies a file between two commands.
// Negated, it expects some command to fail.
func replaySession(ts *testscript.TestScript, negated bool, args []string) {
	if len(args) < 2 {
		ts.Fatalf("usage: session TRANSCRIPT ARGS...")
	}
	c := startPiped(ts, args[1:])
	c.copyReply()
	for line := range strings.Lines(ts.ReadFile(args[0])) {
		if command, ok := strings.CutPrefix(line, consolePrompt); ok {
			io.WriteString(ts.Stdout(), line)
			io.WriteString(c.stdin, command)
			c.copyReply()
		} else if files, ok := strings.CutPrefix(line, "$ cp "); ok {
			io.WriteString(ts.Stdout(), line)
			from, to, _ := strings.Cut(strings.TrimSpace(files), " ")
			ts.Check(os.WriteFile(ts.MkAbs(to), []byte(ts.ReadFile(from)), 0o666))
		}
	}
	c.stdin.Close()
	c.cmd.Wait()
	if got, want := c.cmd.ProcessState.ExitCode(), map[bool]int{false: exitOK, true: exitFailed}[negated]; got != want {
		ts.Fatalf("exit status %d, want %d", got, want)
	}
}

// A pipedConsole is a console whose stdout and stderr share one pipe.
type pipedConsole struct {
	ts      *testscript.TestScript
	cmd     *exec.Cmd
	stdin   io.WriteCloser
	replies *bufio.Reader
}

func startPiped(ts *testscript.TestScript, args []string) pipedConsole {
	cmd := exec.Command(builtBinary, append([]string{"console"}, args...)...)
	cmd.Dir = ts.MkAbs(".")
	cmd.Env = append(os.Environ(), "XDG_STATE_HOME="+ts.Getenv("XDG_STATE_HOME"))
	stdin, err := cmd.StdinPipe()
	ts.Check(err)
	stdout, err := cmd.StdoutPipe()
	ts.Check(err)
	cmd.Stderr = cmd.Stdout
	ts.Check(cmd.Start())
	watchdog := time.AfterFunc(consolePatience, func() { cmd.Process.Kill() })
	ts.Defer(func() {
		watchdog.Stop()
		cmd.Process.Kill()
	})
	return pipedConsole{ts, cmd, stdin, bufio.NewReader(stdout)}
}

// copyReply copies what the console has said since the last call. A script has
// no prompt to wait for, so the help of one command serves as an end mark.
func (c pipedConsole) copyReply() {
	io.WriteString(c.stdin, "help when\n")
	for {
		line, err := c.replies.ReadString('\n')
		if line == "when\n" {
			c.replies.ReadString('\n')
			return
		}
		io.WriteString(c.ts.Stdout(), line)
		if err != nil {
			return
		}
	}
}
