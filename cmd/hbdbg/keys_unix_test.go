//go:build unix

package main

import (
	"encoding/base64"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
)

const (
	wheelDown = "\x1b[<65;10;10M"
	// strayReports would quit, continue and set breakpoints if they were taken for keys.
	strayReports = "\x1b]11;rgb:cccc/bbbb/0000\a\x1bP>|quit\x1b\\\x1b[I\x1b[O\x1b[113u\x1b[27;5;99~\x1b[?62;4c\x1b[M#qc\x1bOS\x1b[[C"
	// echoingProgram gives three lines of input as its result, which spells out any tab.
	echoingProgram = "[readline(), readline(), readline()]"
)

func pasted(text string) string { return ansi.BracketedPasteStart + text + ansi.BracketedPasteEnd }

func screenAtEntry(t *testing.T, program string, env []string, flags ...string) *terminal {
	t.Parallel()
	cmd := exec.Command(binary(t), append(flags, filepath.Join(folderWith(t, program), "prog.hnb"))...)
	cmd.Env = env
	s := openTerminal(t, cmd)
	s.press("", "entry")
	return s
}

// sendApart sends each part 100 ms after the one before.
func sendApart(keyboard *os.File, parts ...string) {
	for _, part := range parts {
		io.WriteString(keyboard, part)
		time.Sleep(100 * time.Millisecond)
	}
}

func TestScreenTakesNoSequenceForKeys(t *testing.T) {
	s := screenAtEntry(t, "{\n"+strings.Repeat("  1;\n", 400)+"  2\n}", nil)
	s.press(strings.Repeat(wheelDown, 22), " 67 ")
	sendApart(s.keyboard, "\x1b[<65;1", "0;10M", "\x1b", "[<65;10;10M")
	s.press("\x1b[Ma**", " 76 ")
	s.press(strings.Repeat(strayReports, 10)+":breakpoints\r", "no breakpoints", "entry", " 76 ")
	s.press("q")
	s.endsWith(exitOK)
}

func TestScreenPausesOnEsc(t *testing.T) {
	s := screenAtEntry(t, countingProgram, nil)
	s.press("c", "running")
	s.press("\x1b", "Paused")
	s.press("c", "running")
	s.press("\x1bb", "breakpoint 1 at")
}

func TestScreenEditsAtAPrompt(t *testing.T) {
	s := screenAtEntry(t, countingProgram, nil)
	s.press(":int 20 + 3\x1bb100\x1bOHpr\x1bOF0"+strayReports, ":print 20 + 10030")
	s.press("\r", " 10050")
}

func TestScreenTakesPastes(t *testing.T) {
	s := screenAtEntry(t, echoingProgram, nil)
	s.press(":"+pasted("print 40 + 2\rprint 50 + 3\r"), " 42", " 53")
	s.press("c", "Waiting for a line")
	s.press(pasted("a\tb\rc\t\r\td")+"\te\r", `["a\tb", "c\t", "\td\te"]`)
}

func TestScreenReadsLatin1(t *testing.T) {
	s := screenAtEntry(t, `readline() == "café é"`, []string{"LANG=fr_FR.ISO-8859-1"})
	s.press("c", "Waiting for a line")
	s.press("caf\xe9"+pasted(" \xe9\r"), "finished", "true")
}

func TestScreenRepaints(t *testing.T) {
	s := screenAtEntry(t, countingProgram, nil)
	for _, c := range []struct{ keys, shown string }{{"", "At the start"}, {":print 6", ":print 6"}, {"\rc", "running"}} {
		s.press(c.keys, c.shown)
		s.emulator.WriteString("\x1b[2J\x1b[5;9r\x1b[5Hscribble\x1b(0")
		s.press("\x0c", c.shown, "Source", "total = 0;", "Output")
		if shown := s.emulator.String(); strings.Contains(shown, "scribble") {
			t.Fatalf("after %q:\n%s", c.keys, shown)
		}
	}
}

func TestScreenWithoutTheMouse(t *testing.T) {
	t.Parallel()
	const script = `set -m; "$0" --no-mouse "$1"; echo suspended; read line; fg >/dev/null`
	p := sitWith(t, folderWith(t, countingProgram), nil, "", exec.Command("/bin/sh", "-c", script, binary(t), "prog.hnb"))
	p.sees("entry")
	p.types("v", "\x1b]52;c;"+base64.StdEncoding.EncodeToString([]byte("  total = 0;"))+"\a", "Copied line 2")
	p.types("\x1a", "suspended")
	p.types("\r", "entry")
	p.types("b", "breakpoint 1 at")
	p.types("q")
	p.exits(exitOK)
	if strings.Contains(p.all, ansi.SetModeMouseButtonEvent) {
		t.Errorf("the mouse was turned on in %q", p.all)
	}
}

func TestConsoleTakesNoSequenceForKeys(t *testing.T) {
	t.Parallel()
	p := sitAtConsole(t, folderWith(t, countingProgram))
	p.sees(consolePrompt)
	sendApart(p.keyboard, "int 20 + 3\x1bb100\x1bO", "Hpr\x1b", "OF0\x1bx")
	p.types(strayReports+wheelDown+"\r", "\r\n10050\r\n")
}

func TestConsoleTakesPastes(t *testing.T) {
	t.Parallel()
	p := sitAtConsole(t, folderWith(t, echoingProgram))
	p.sees(ansi.SetModeBracketedPaste, consolePrompt)
	p.types(pasted("input x\ty\r\ncontinue\r\n"), "input> ")
	p.types(pasted("a\tb␉\x01\r"), "input> ")
	p.types("\tc\t\td\t\x7f\r", `["x\ty", "a\tb␉\x01", "\tc\t\td"]`, consolePrompt)
	p.types("quit\r", ansi.ResetModeBracketedPaste)
	p.exits(exitOK)
}

func TestConsoleReadsLatin1(t *testing.T) {
	t.Parallel()
	p := sitAt(t, folderWith(t, `readline() == "café"`), []string{"LANG=fr_FR.ISO-8859-1"}, "console", "prog.hnb")
	p.sees(consolePrompt)
	p.types("continue\r", "input> ")
	p.types("caf\xe9\r", "finished: true")
}
