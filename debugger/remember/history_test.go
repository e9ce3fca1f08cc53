package remember

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func (h home) historyPath() string {
	path, err := statePath("history.json")
	h.check(err)
	return path
}

// enter is a session that types some commands. It returns its notices.
func enter(lines ...string) string {
	history, notices := OpenHistory()
	for _, line := range lines {
		history.Add(line)
	}
	return strings.Join(notices, "\n") + history.Save()
}

func (h home) hasCommands(want ...string) {
	h.Helper()
	history, notices := OpenHistory()
	if got := history.Earlier(); !slices.Equal(got, want) || notices != nil {
		h.Errorf("got %q with notices %q, want %q", got, notices, want)
	}
}

func TestHistoryVersion1(t *testing.T) {
	h := newHome(t)
	commands, fixture := []string{"break 4 if n < 2", `print d["é"]`}, h.read("testdata/history1.json")
	if notices := enter(commands...); notices != "" || h.read(h.historyPath()) != fixture {
		t.Errorf("notices %q, and the file is\n%s", notices, h.read(h.historyPath()))
	}
	h.write(h.historyPath(), fixture)
	h.hasCommands(commands...)
}

func TestHistoryLeavesOutInputBlanksAndRepeats(t *testing.T) {
	h := newHome(t)
	enter("next", "next", " ", "input secret", "  inp secret", "print "+strings.Repeat("1", commandBytes), "info history", "print input")
	h.hasCommands("next", "info history", "print input")
}

func TestHistoryIsBounded(t *testing.T) {
	h := newHome(t)
	var lines []string
	for i := range historyCommands + 5 {
		lines = append(lines, fmt.Sprint("print ", i))
	}
	enter(lines[:historyCommands]...)
	enter(lines[historyCommands:]...)
	h.hasCommands(lines[5:]...)
}

func TestHistoriesOfTwoSessionsInterleave(t *testing.T) {
	h := newHome(t)
	first, _ := OpenHistory()
	second, _ := OpenHistory()
	for i, history := range []*History{first, second, first} {
		history.Add(fmt.Sprint("print ", i))
		history.Save()
	}
	h.hasCommands("print 0", "print 1", "print 2")
}

func TestUnreadableHistoryIsNotLost(t *testing.T) {
	h := newHome(t)
	const corrupt, newer = `{"version": 1, "comm`, `{"version": 2, "commands": 7}`
	h.write(h.historyPath(), corrupt)
	if notices := enter("next"); !strings.Contains(notices, "corrupt") || h.read(h.historyPath()+".corrupt") != corrupt {
		t.Errorf("corrupt: notices %q", notices)
	}
	h.hasCommands("next")
	h.write(h.historyPath(), newer)
	if notices := enter("next"); strings.Count(notices, "newer") != 1 || h.read(h.historyPath()) != newer {
		t.Errorf("newer: notices %q", notices)
	}
}
