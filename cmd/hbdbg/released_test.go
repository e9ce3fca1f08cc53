package main

import (
	"cmp"
	"flag"
	"fmt"
	"hash/crc32"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

var recordWith = flag.String("record-with", "", "rewrite testdata/released with the answers of the released hbdbg at this absolute `path`")

var (
	statusLine   = regexp.MustCompile(`^(stopped at |finished: )`)
	whenLine     = regexp.MustCompile(`^step (\d+)$`)
	repeatedLine = regexp.MustCompile(`^(\d+) times (.*)$`)
)

// TestReleasedSteps checks that moves on the examples give the step numbers and
// status lines that they gave in the release.
//
// A line of testdata/released/EXAMPLE.txt is "COMMAND => STEP STATUS", without
// STATUS if the command prints none. "N times COMMAND" gives the last of its N
// answers and a checksum of them all, which pins a whole run in one line.
// The first line is a comment to the console, so its answer is the greeting.
func TestReleasedSteps(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join("testdata", "released", "*.txt"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no transcripts: %v", err)
	}
	for _, path := range paths {
		example := strings.TrimSuffix(filepath.Base(path), ".txt")
		t.Run(example, func(t *testing.T) {
			t.Parallel()
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			want := strings.Split(strings.TrimSpace(strings.ReplaceAll(string(data), "\r\n", "\n")), "\n")
			got := replayMoves(t, example, want)
			if *recordWith != "" {
				if err := os.WriteFile(path, []byte(strings.Join(got, "\n")+"\n"), 0o666); err != nil {
					t.Fatal(err)
				}
				return
			}
			for i := range want {
				if got[i] != want[i] {
					t.Fatalf("%s:%d:\n     got %s\nreleased %s", path, i+1, got[i], want[i])
				}
			}
		})
	}
}

// replayMoves returns the lines of a transcript with fresh answers.
func replayMoves(t *testing.T, example string, transcript []string) []string {
	var script strings.Builder
	for _, line := range transcript {
		_, command, times := parseMove(line)
		script.WriteString(strings.Repeat(command+"\nwhen\n", times))
	}
	answers := answersTo(t, example, script.String())
	var lines []string
	for _, line := range transcript {
		written, _, times := parseMove(line)
		if len(answers) < times {
			t.Fatalf("the console ended at %q", line)
		}
		answer := answers[times-1]
		if times > 1 {
			answer += fmt.Sprintf(" [%08x]", crc32.ChecksumIEEE([]byte(strings.Join(answers[:times], "\n"))))
		}
		lines = append(lines, fmt.Sprintf("%-24s => %s", written, answer))
		answers = answers[times:]
	}
	return lines
}

func parseMove(line string) (written, command string, times int) {
	written, _, _ = strings.Cut(line, " => ")
	written = strings.TrimSpace(written)
	if match := repeatedLine.FindStringSubmatch(written); match != nil {
		times, _ = strconv.Atoi(match[1])
		return written, match[2], times
	}
	return written, written, 1
}

// answersTo runs a script in the console. For each "when" in it, it returns the
// step number and the status lines printed since the one before.
func answersTo(t *testing.T, example, script string) []string {
	cmd := exec.Command(cmp.Or(*recordWith, binary(t)), "console", example)
	cmd.Dir = filepath.Join("..", "..", "testprogs")
	cmd.Stdin = strings.NewReader(script)
	out, err := cmd.Output()
	if err != nil && cmd.ProcessState.ExitCode() != exitFailed { // some moves are meant to be refused
		t.Fatal(err)
	}
	var answers []string
	statuses := ""
	for line := range strings.SplitSeq(string(out), "\n") {
		if statusLine.MatchString(line) {
			statuses += " " + line
		} else if match := whenLine.FindStringSubmatch(line); match != nil {
			answers = append(answers, match[1]+statuses)
			statuses = ""
		}
	}
	return answers
}
