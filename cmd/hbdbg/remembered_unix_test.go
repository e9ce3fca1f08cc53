//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestCommandsAreSharedByScreenAndConsole(t *testing.T) {
	t.Parallel()
	dir := folderWith(t, askingProgram)
	p := sitAtConsole(t, dir)
	p.sees(consolePrompt)
	p.types("input secret\r", "queued", consolePrompt)
	p.types("continue\r", "input> ")
	p.types("secret\r", "finished", consolePrompt)
	p.types("print 6000 + 7\r", "6007", consolePrompt)
	p.types("quit\r")
	p.exits(exitOK)

	p = sitAt(t, dir, nil, "prog.hnb")
	p.sees("entry")
	p.types(":\x1b[A\x1b[A + 1000\r", "7007")
	p.types("c", "Waiting for a line")
	p.types("secret\r", "hello secret")
	p.types("\x04", "finished")
	p.types("q")
	p.exits(exitOK)

	p = sitAtConsole(t, dir, "-c", "print 1")
	p.exits(exitOK)

	p = sitAtConsole(t, dir)
	p.sees(consolePrompt)
	p.types("\x1b[A + 1000\r", "8007", consolePrompt)

	if saved, err := os.ReadFile(filepath.Join(dir, "state", "hbdbg", "history.json")); err != nil || strings.Contains(string(saved), "secret") {
		t.Errorf("saved %s, %v", saved, err)
	}
}

func TestTwoSessionsKeepEachOthersBreakpoints(t *testing.T) {
	t.Parallel()
	dir := folderWith(t, countingProgram)
	if err := os.Symlink("prog.hnb", filepath.Join(dir, "link.hnb")); err != nil {
		t.Fatal(err)
	}
	console, screen := sitAtConsole(t, dir), sitAt(t, dir, nil, "link.hnb")
	console.sees(consolePrompt)
	screen.sees("entry")
	console.types("break 3\rquit\r")
	console.exits(exitOK)
	screen.types(":break 5\r", "breakpoint 1 at")
	screen.types("q")
	screen.exits(exitOK)
	sitAtConsole(t, dir).sees("remembered 2 breakpoints")
}
