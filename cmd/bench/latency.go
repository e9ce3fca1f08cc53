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
		t, _, err := b.firstFrame("example", "tictactoe")
		if errors.Is(err, pty.ErrUnsupported) {
			return b.goBenchmarks("hbdbg/ui", ".", "1s")
		} else if err != nil {
			return err
		}
		times = append(times, t)
	}
	b.row("start to first frame, on a terminal", millis(slices.Min(times)))
	return b.goBenchmarks("hbdbg/ui", ".", "1s")
}

func (b *bench) history() error {
	if err := b.goBenchmarks("hbdbg/debugger", "^Benchmark(StepBack|Goto)(InSieve)?$", "1s"); err != nil {
		return err
	}
	// One pass of these can take as long as the program's whole run.
	return b.goBenchmarks("hbdbg/debugger", "^Benchmark(StepBackInLargeData|FarMoves|WatchLargeValue)$", "1x")
}

func (b *bench) questions() error {
	const pattern = "^Benchmark(Counts|Hits|Origin.*|WhyNot|Suspects|NotesInLongCall)$"
	if err := b.goBenchmarks("hbdbg/debugger", pattern, "1x"); err != nil {
		return err
	}
	b.row("on one core:")
	return b.goBenchmarks("hbdbg/debugger", "^BenchmarkHits$", "1x", "-cpu", "1")
}

// firstFrame times the binary on a terminal that answers no queries, and then ends it.
func (b *bench) firstFrame(args ...string) (time.Duration, *os.ProcessState, error) {
	cmd := exec.Command(b.binary, args...)
	cmd.Env = append(os.Environ(), "TERM=xterm-256color", "CI=", "XDG_STATE_HOME="+b.scratch)
	start := time.Now()
	terminal, err := pty.StartWithSize(cmd, &pty.Winsize{Rows: 24, Cols: 80})
	if err != nil {
		return 0, nil, err
	}
	defer terminal.Close()
	err = awaitFrame(terminal)
	elapsed := time.Since(start)
	_ = cmd.Process.Kill()
	_ = cmd.Wait() // it reports only the kill
	return elapsed, cmd.ProcessState, err
}

func awaitFrame(terminal *os.File) error {
	var drawn []byte
	for chunk := make([]byte, 1<<16); !bytes.Contains(drawn, []byte("continue")); {
		n, err := terminal.Read(chunk)
		if err != nil {
			return fmt.Errorf("the screen ended before its first frame: %w\n%q", err, drawn)
		}
		drawn = append(drawn, chunk[:n]...)
	}
	return nil
}

// goBenchmarks runs a package's benchmarks, and shows their times in
// milliseconds beside whatever else they report.
func (b *bench) goBenchmarks(pkg, pattern, benchtime string, flags ...string) error {
	args := append([]string{"test", pkg, "-run", "^$", "-bench", pattern, "-benchtime", benchtime, "-timeout", "30m"}, flags...)
	out, err := exec.Command("go", args...).CombinedOutput()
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
