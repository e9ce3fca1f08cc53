package main

import (
	"cmp"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"

	"hbdbg/interp"
)

// tuneCollector suits Go's garbage collector to a program that may hold the
// given amounts of data and history, unless the user has set GOGC or GOMEMLIMIT.
func tuneCollector(memory, history size) {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	// Left alone, garbage could double the size of a program at its limit.
	const own = 512 << 20
	limit := cmp.Or(int64(memory), interp.DefaultMemoryLimit)
	debug.SetMemoryLimit(max(limit, limit+limit/4+int64(history)+own))
	keepHeadroom()
}

// keepHeadroom lets a small heap grow by a fixed amount between collections,
// where Go would collect after every few megabytes. It runs after each one.
func keepHeadroom() {
	const headroom, goMinimum = 32 << 20, 4 << 20
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(max(100, int(100*headroom/max(goMinimum, live[0].Value.Uint64()))))
	runtime.AddCleanup(new(*byte), func(struct{}) { keepHeadroom() }, struct{}{})
}
