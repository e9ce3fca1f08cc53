package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/creack/pty"
)

func (b *bench) screen() error {
	var times []time.Duration
	for range b.rounds {
		t, err := b.firstFrame()
		if errors.Is(err, pty.ErrUnsupported) {
			return b.goBenchmarks("hbdbg/ui")
		} else if err != nil {
			return err
		}
		times = append(times, t)
	}
	b.row("start to first frame, on a terminal", millis(slices.Min(times)))
	return b.goBenchmarks("hbdbg/ui")
}

func (b *bench) history() error { return b.goBenchmarks("hbdbg/debugger") }

// firstFrame times the binary on a terminal that answers no queries.
func (b *bench) firstFrame() (time.Duration, error) {
	cmd := exec.Command(b.binary, "example", "tictactoe")
	cmd.Env = append(os.Environ(), "TERM=xterm-256color", "CI=", "XDG_STATE_HOME="+b.scratch)
	start := time.Now()
	terminal, err := pty.StartWithSize(cmd, &pty.Winsize{Rows: 24, Cols: 80})
	if err != nil {
		return 0, err
	}
	defer func() {
		_ = cmd.Process.Kill()
		_ = cmd.Wait() // it reports only the kill
		terminal.Close()
	}()
	var drawn []byte
	for chunk := make([]byte, 1<<16); !bytes.Contains(drawn, []byte("continue")); {
		n, err := terminal.Read(chunk)
		if err != nil {
			return 0, fmt.Errorf("the screen ended before its first frame: %w\n%q", err, drawn)
		}
		drawn = append(drawn, chunk[:n]...)
	}
	return time.Since(start), nil
}

// goBenchmarks runs a package's benchmarks, and shows their times in
// milliseconds beside whatever else they report.
func (b *bench) goBenchmarks(pkg string) error {
	out, err := exec.Command("go", "test", "-run", "^$", "-bench", ".", "-timeout", "30m", pkg).CombinedOutput()
	if err != nil {
		return fmt.Errorf("benchmarks of %s: %w\n%s", pkg, err, out)
	}
	for line := range strings.Lines(string(out)) {
		fields := strings.Fields(line)
		if len(fields) < 4 || fields[3] != "ns/op" {
			continue
		}
		nanoseconds, err := strconv.ParseFloat(fields[2], 64)
		if err != nil {
			return err
		}
		name := strings.TrimPrefix(strings.TrimRight(fields[0], "0123456789"), "Benchmark")
		b.row(strings.TrimSuffix(name, "-"), millis(time.Duration(nanoseconds)), strings.Join(fields[4:], " "))
	}
	return nil
}
