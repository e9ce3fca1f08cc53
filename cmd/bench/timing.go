package main

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A job is a command, and text that it must print.
type job struct {
	want string
	argv []string
}

// finish runs j to its end.
func (j job) finish() (*os.ProcessState, error) {
	cmd := exec.Command(j.argv[0], j.argv[1:]...)
	out, err := cmd.CombinedOutput()
	if err == nil && !strings.Contains("\n"+string(out), "\n"+j.want) {
		err = fmt.Errorf("it did not print %q", j.want)
	}
	if err != nil {
		const shown = 500
		return nil, fmt.Errorf("%s: %w\n%s", strings.Join(j.argv, " "), err, out[max(0, len(out)-shown):])
	}
	return cmd.ProcessState, nil
}

// bestTimes returns each job's best time. The jobs take turns, so that a busy spell
// does not fall on one of them.
func (b *bench) bestTimes(jobs ...job) ([]time.Duration, error) {
	best := make([]time.Duration, len(jobs))
	for round := range b.rounds {
		for i, j := range jobs {
			process, err := j.finish()
			if err != nil {
				return nil, err
			}
			t := process.UserTime() + process.SystemTime()
			if round == 0 || t < best[i] {
				best[i] = t
			}
		}
	}
	return best, nil
}

func (b *bench) run(path, result string) job {
	return job{result + "\n", []string{b.binary, "run", path}}
}

// debug gives the console some commands, and then continues to the end.
func (b *bench) debug(path, result string, commands ...string) job {
	argv := []string{b.binary, "console", path}
	for _, c := range append(commands, "continue") {
		argv = append(argv, "-c", c)
	}
	if filepath.Ext(path) == ".honu" { // it prints its result, and has no value
		return job{result + "\nfinished: ", argv}
	}
	return job{"finished: " + result + "\n", argv}
}

type ratios []float64

// add records a over b, and returns it as text.
func (r *ratios) add(a, b time.Duration) string {
	*r = append(*r, float64(a)/float64(b))
	return ratio(a, b)
}

func (r ratios) geometricMean() string {
	var sum float64
	for _, x := range r {
		sum += math.Log(x)
	}
	return fmt.Sprintf("%.2f", math.Exp(sum/float64(len(r))))
}

func (r ratios) worst() string { return fmt.Sprintf("%.2f", slices.Max(r)) }

func ratio(a, b time.Duration) string { return fmt.Sprintf("%.2f", float64(a)/float64(b)) }

func millis(t time.Duration) string { return fmt.Sprintf("%.1f ms", t.Seconds()*1000) }
