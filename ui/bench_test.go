package ui

import (
	"strings"
	"testing"
	"time"

	"hbdbg/debugger"
	"hbdbg/ui/internal/theme"
)

// A workload is a program and the commands that take it to where it is measured.
type workload struct {
	name, program string
	commands      []string
}

func workloads(b *testing.B) []workload {
	return []workload{
		{"tictactoe", example(b, "tictactoe"), []string{"input 5", "until 27"}},
		{"source100k", "{\n  x = 0;\n" + strings.Repeat("  x = x + 1; // one more\n", 100_000) + "  x\n}", []string{"until 50000"}},
		{"output1M", millionLines, []string{"until 3"}},
		{"frames100k", deep, []string{"until 4"}},
		{"array1M", millionElements, []string{"until 4"}},
		{"string10MB", hugeString, []string{"until 4"}},
		{"midLoop", "{ a = [1, 2]; n = 0; while true { n = n + a[1] * 2 } }", []string{"goto 30000004"}},
		{"literal10k", "{\n  a = [1];\n  b = [" + strings.Repeat("a[0] + 1, ", 10_000) + "a];\n  b\n}", []string{"goto 15000"}},
		{"line1MB", "{\n  x = \"" + strings.Repeat("long ", 200_000) + "\"; y = x; z = y\n}", []string{"next 2"}},
	}
}

// BenchmarkFirstFrame measures from the text of a program to its first frame.
func BenchmarkFirstFrame(b *testing.B) {
	for _, w := range workloads(b)[:2] {
		b.Run(w.name, func(b *testing.B) {
			for b.Loop() {
				show(b, w.program).View()
			}
		})
	}
}

// BenchmarkKeyToFrame measures from a key to the frame that shows its effect, at 160x48.
func BenchmarkKeyToFrame(b *testing.B) {
	pairs := []struct {
		name string
		keys [2]string
	}{{"cursor", [2]string{"pgup", "pgdown"}}, {"expr", [2]string{"right", "left"}}, {"step", [2]string{"S", "s"}}}
	for _, w := range workloads(b) {
		for _, pair := range pairs {
			b.Run(w.name+"/"+pair.name, func(b *testing.B) {
				s := show(b, w.program).resize(160, 48).do(w.commands...)
				s.press("tab", "down", "enter", "shift+tab") // opens the first variable
				first, second := keyMsg(pair.keys[0]), keyMsg(pair.keys[1])
				for b.Loop() {
					s.send(first)
					s.waitUntil(s.idle).View()
					b.StopTimer()
					s.settle() // notes that are slow come in a later frame
					b.StartTimer()
					first, second = second, first
				}
				if s.message.role == theme.Error {
					b.Fatal(s.text())
				}
			})
		}
	}
}

// idle reports whether the last key has had its effect.
func (s *screen) idle() bool { return s.job == nil || s.job.background }

// BenchmarkPause measures from Esc, in a program that runs for ever, to the frame of its stop.
func BenchmarkPause(b *testing.B) {
	for _, w := range []workload{
		{name: "counting", program: "{ n = 0; while true { n = n + 1 } }"},
		{name: "printing", program: endless},
		{name: "copying", program: "{ a = [7]; while len(a) < 1000000 { a = a + a }; while true { b = [0] + a } }"},
	} {
		b.Run(w.name, func(b *testing.B) {
			s := show(b, w.program).resize(160, 48)
			var total, longest time.Duration
			for b.Loop() {
				s.ahead("c").waitUntil(s.running)
				pressed := time.Now()
				s.ahead("esc").waitUntil(s.idle).View()
				took := time.Since(pressed)
				s.settle()
				total, longest = total+took, max(longest, took)
				if s.stop.Reason != debugger.ReasonPause {
					b.Fatal(s.text())
				}
			}
			b.ReportMetric(float64(total.Nanoseconds())/float64(b.N), "ns/op")
			b.ReportMetric(longest.Seconds()*1000, "worst-ms")
		})
	}
}
