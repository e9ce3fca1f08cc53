//go:build unix

package main

import (
	"os"
	"runtime"
	"syscall"

	"golang.org/x/sys/unix"
)

// systemSignals returns the ending signals that not every system has. SIGXFSZ
// is left out, so that a file that cannot grow is an error like any other.
func systemSignals() []os.Signal {
	signals := []os.Signal{syscall.SIGUSR1, syscall.SIGUSR2, syscall.SIGSYS, syscall.SIGXCPU, syscall.SIGVTALRM}
	names := []string{"SIGEMT"}
	if runtime.GOOS == "linux" {
		names = append(names, "SIGSTKFLT", "SIGIO", "SIGPWR")
	}
	for _, name := range names {
		if number := unix.SignalNum(name); number != 0 {
			signals = append(signals, number)
		}
	}
	return signals
}
