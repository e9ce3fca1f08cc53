//go:build unix

package main

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// gatheringProgram joins all the lines of its input.
const gatheringProgram = `{
  all = "";
  try {
    while true { all = all + "<" + readline() + ">"; print("so far " + all) }
  } catch "EOFException": "read " + all
}`

func screenOn(t *testing.T, program string, stdin io.Reader) *terminal {
	cmd := exec.Command(binary(t), filepath.Join(folderWith(t, program), "prog.hnb"))
	cmd.Stdin = stdin
	s := openTerminal(t, cmd)
	s.press("", "entry")
	return s
}

func TestPipedInputOutlastsStartingOver(t *testing.T) {
	t.Parallel()
	file, err := os.Open(filepath.Join(folderWith(t, "ann\rbob\r"), "prog.hnb"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	for _, stdin := range []io.Reader{strings.NewReader("ann\nbob"), file} {
		s := screenOn(t, gatheringProgram, stdin)
		s.press("c", "so far <ann><bob>", "ctrl+d")
		s.press("\x04", `"read <ann><bob>"`)
		for _, again := range []string{"r", "R", ":goto 0\r", "r"} {
			s.press(again, "entry")
			if shown := s.emulator.String(); strings.Contains(shown, "forgotten") {
				t.Errorf("after %q:\n%s", again, shown)
			}
			s.press("c", "so far <ann><bob>")
			if again == "r" { // which forgets that the user ended the input
				s.press("", "ctrl+d")
				s.press("\x04")
			}
			s.press("", `"read <ann><bob>"`)
		}
		s.press("q")
		s.endsWith(exitOK)
	}
}

func TestScreenFollowsASlowPipe(t *testing.T) {
	t.Parallel()
	stdin, feed, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer stdin.Close()
	defer feed.Close()
	s := screenOn(t, gatheringProgram, stdin)
	s.press("c", "Waiting for a line from the pipe")
	io.WriteString(feed, "ann\r")
	s.press("", "so far <ann>", "Waiting for a line from the pipe")
	s.press("ityped\r", "so far <ann><typed>")
	io.WriteString(feed, "\nbob\n")
	s.press("", "so far <ann><typed><bob>", "Waiting for a line from the pipe")
	s.press("r", "(1 line) is forgotten")
	s.press("c", "so far <ann><bob>", "Waiting for a line from the pipe")
	feed.Close()
	s.press("", "ctrl+d")
	s.press("\x04", `"read <ann><bob>"`)
	s.press("q")
	s.endsWith(exitOK)
}

func TestScreenAsksOnceThePipeFails(t *testing.T) {
	t.Parallel()
	s := screenOn(t, gatheringProgram, strings.NewReader("first line\n\x00\x01\x02"))
	s.press("c", "so far <first line>", "it is binary")
	s.press("bob\r", "so far <first line><bob>")
}

func TestRunReadsInputAsTheFlagDoes(t *testing.T) {
	t.Parallel()
	program := filepath.Join(folderWith(t, gatheringProgram), "prog.hnb")
	for _, input := range []string{"é\r\rb\r", "\ufeffé\r\n\r\nb", "\xe9\n\nb\n", "\xff\xfe\xe9\x00\r\x00\r\x00b\x00", "\xe9\x00\n\x00\n\x00b\x00"} {
		run := exec.Command(binary(t), "run", program)
		run.Stdin = strings.NewReader(input)
		file := filepath.Join(folderWith(t, input), "prog.hnb")
		for _, cmd := range []*exec.Cmd{run, exec.Command(binary(t), "console", program, "--input", file, "-c", "eof", "-c", "continue")} {
			if out, err := cmd.Output(); err != nil || !strings.Contains(string(out), "read <é><><b>") {
				t.Errorf("%s on %q gives %q, %v", cmd.Args[1], input, out, err)
			}
		}
	}
}
