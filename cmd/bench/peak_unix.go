//go:build unix

package main

import (
	"os"
	"runtime"
	"syscall"
)

// peakMemory returns the most bytes that an ended process had resident.
func peakMemory(process *os.ProcessState) (bytes int64, known bool) {
	peak := int64(process.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS == "darwin" {
		return peak, true
	}
	return peak * 1024, true
}
