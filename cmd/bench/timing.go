package main

import (
	"fmt"
	"math"
	"os/exec"
	"strings"
	"time"
)

// A job is a command, and text that it must print.
type job struct {
	want string
	argv []string
}

func (j job) cpuTime() (time.Duration, error) {
	cmd := exec.Command(j.argv[0], j.argv[1:]...)
	out, err := cmd.CombinedOutput()
	if err == nil && !strings.Contains("\n"+string(out), "\n"+j.want) {
		err = fmt.Errorf("it did not print %q", j.want)
	}
	if err != nil {
		const shown = 500
		return 0, fmt.Errorf("%s: %w\n%s", strings.Join(j.argv, " "), err, out[max(0, len(out)-shown):])
	}
	return cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime(), nil
}

// bestTimes returns each job's best time. The jobs take turns, so that a busy spell
// does not fall on one of them.
func (b *bench) bestTimes(jobs ...job) ([]time.Duration, error) {
	best := make([]time.Duration, len(jobs))
	for round := range b.rounds {
		for i, j := range jobs {
			t, err := j.cpuTime()
			if err != nil {
				return nil, err
			}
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

func ratio(a, b time.Duration) string { return fmt.Sprintf("%.2f", float64(a)/float64(b)) }

func millis(t time.Duration) string { return fmt.Sprintf("%.1f ms", t.Seconds()*1000) }
