//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/google/pprof/profile"
)

// inShell runs a line in which $0 is hbdbg, on a terminal.
func inShell(t *testing.T, program, typeAhead, line string) *typist {
	return sitWith(t, folderWith(t, program), []string{"PATH=" + os.Getenv("PATH")}, typeAhead, exec.Command("sh", "-c", line, binary(t)))
}

func TestRunAndVersionLeaveTheTerminalAlone(t *testing.T) {
	t.Parallel()
	p := inShell(t, `print("hello " + readline())`, "Ada\rBob\r", `"$0" --version; "$0" run prog.hnb; read rest; echo "left $rest"`)
	p.sees("hbdbg ", "hello Ada", "left Bob")
	p.exits(exitOK)
	if strings.Contains(p.all, "\x1b") {
		t.Errorf("an escape sequence was sent: %q", p.all)
	}
}

func TestRunShowsItsPromptBeforeItWaits(t *testing.T) {
	t.Parallel()
	p := inShell(t, `{ print("name?"); readline() + "!" }`, "", `"$0" run prog.hnb | cat`)
	p.sees("name?")
	p.types("Ada\r", "Ada!")
	p.exits(exitOK)
}

func TestRunEndsOnCtrlCWhileWaitingForInput(t *testing.T) {
	t.Parallel()
	p := sitAt(t, folderWith(t, askingProgram), nil, "run", "prog.hnb")
	p.types("Ada\r", "hello Ada")
	p.types("\x03")
	p.exits(exitSignal + int(syscall.SIGINT))
}

func TestRunEndsOnASignal(t *testing.T) {
	t.Parallel()
	dir := folderWith(t, `{ print("going"); while true { 1 } }`)
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		p := sitAt(t, dir, nil, "run", "prog.hnb")
		p.sees("going")
		p.cmd.Process.Signal(signal)
		p.exits(exitSignal + int(signal))
	}
}

func TestRunWritesItsReportsAfterCtrlC(t *testing.T) {
	t.Parallel()
	dir := folderWith(t, "{ print(\"going\");\n readline();\n print(2) }")
	p := sitAt(t, dir, nil, "run", "prog.hnb", "--coverage", "c.info", "--profile", "p.pprof")
	p.sees("going")
	p.types("\x03")
	p.exits(exitSignal + int(syscall.SIGINT))
	if text, err := os.ReadFile(filepath.Join(dir, "c.info")); !strings.Contains(string(text), "DA:1,1\nDA:2,1\nDA:3,0\n") {
		t.Errorf("the coverage is %q, %v", text, err)
	}
	data, _ := os.ReadFile(filepath.Join(dir, "p.pprof"))
	if steps, err := profile.ParseData(data); err != nil || len(steps.Sample) == 0 {
		t.Errorf("the profile is %v, %v", steps, err)
	}
}

func TestAReportDoesNotReplaceTheInputOrTheOutput(t *testing.T) {
	t.Parallel()
	p := inShell(t, `readline()`, "", `echo kept >in; ln -s in link
		"$0" run prog.hnb --profile link <in; "$0" run prog.hnb --coverage in >>in; cat in`)
	p.sees("--profile cannot write link: it is the program's input", "--coverage cannot write in: it is where the program's output goes", "kept")
	p.exits(exitOK)
}

func TestAClosedPipeEndsAnEndlessPrintQuietly(t *testing.T) {
	t.Parallel()
	for line, want := range map[string]string{
		`"$0" run prog.hnb | head -1`:                 "again\r\n",
		`"$0" console prog.hnb -c continue | head -1`: "stopped at prog.hnb:1:7 (entry)\r\n",
	} {
		p := inShell(t, `while true { print("again") }`, "", line)
		p.exits(exitOK)
		if p.all != want {
			t.Errorf("%s shows %q, want %q", line, p.all, want)
		}
	}
}
