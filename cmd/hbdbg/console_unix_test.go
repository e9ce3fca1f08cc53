//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"syscall"
	"testing"
)

const (
	countingProgram = "{\n  total = 0;\n  tally = fun n : n + 1;\n  while true {\n    total = tally(total)\n  }\n}\n"
	askingProgram   = "{\n  name = readline();\n  print(\"hello \" + name);\n  try { readline() } catch \"EOFException\": \"no more\"\n}\n"

	// sharingProgram prints a value of 2^100 items.
	sharingProgram = `{ a = [0]; for (i = 0; i < 100; i = i + 1) a = [a, a]; print("built"); print(a) }`
)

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

func TestConsoleSuspends(t *testing.T) {
	t.Parallel()
	const script = `set -m; "$0" console prog.hnb
		echo suspended; read line; fg >/dev/null
		stty sane; echo suspended; read line; fg >/dev/null`
	p := sitWith(t, folderWith(t, countingProgram), []string{"PATH=" + os.Getenv("PATH")}, "", exec.Command("/bin/sh", "-c", script, binary(t)))
	p.sees(consolePrompt)
	p.types("print 6", "6")
	p.types("\x1a", "suspended")
	if !reflect.DeepEqual(p.terminalMode(), p.mode) {
		t.Error("the shell did not get the terminal as it was")
	}
	p.types("\r", consolePrompt+"print 6")
	p.types(" * 7\r", "\r\n42\r\n", consolePrompt)

	p.types("continue\r", "running")
	p.types("\x1a", "suspended")
	p.types("\r", "running")
	p.types("\x03", "(pause)", consolePrompt)
	p.types("print tot\t", "total")
}

func TestConsoleAsksForInput(t *testing.T) {
	t.Parallel()
	p := sitAtConsole(t, folderWith(t, askingProgram))
	p.sees(consolePrompt)
	p.types("continue\r", "prog.hnb:2:3 (input)", "input> ")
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

func TestConsoleCtrlCStopsAHugePrint(t *testing.T) {
	t.Parallel()
	p := sitAtConsole(t, folderWith(t, sharingProgram))
	p.sees(consolePrompt)
	p.types("continue\r", "built\r\n")
	p.types("\x03", "(pause)", consolePrompt)
	p.types("print len(a)\r", "\r\n2\r\n", consolePrompt)
}
