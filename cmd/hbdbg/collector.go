package main

import (
	"cmp"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"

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

// sourceBytes is the size of the program's text.
var sourceBytes atomic.Int64

// expectSource tells the collector of a program that is about to be loaded.
func expectSource(path string) {
	if info, err := os.Stat(path); err == nil { // else reading it will say why
		sourceBytes.Store(info.Size())
	}
}

// keepHeadroom sets how far the heap may grow before the next collection, and
// runs after each one. Large data may double, as is usual in Go, and less may grow
// eightfold, as scanning a page costs several times what a new one does. What can be
// put down to a large source may grow only a little. A small heap gets a fixed amount,
// where Go would collect after every few megabytes.
func keepHeadroom() {
	const least, generous, goMinimum, bytesPerSourceByte = 32 << 20, 256 << 20, 4 << 20, 100
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	live := max(goMinimum, int64(sample[0].Value.Uint64()))
	code := min(live, bytesPerSourceByte*sourceBytes.Load())
	data := live - code
	headroom := max(least, max(data, min(7*data, generous))+code/6)
	debug.SetGCPercent(int(100 * headroom / live))
	runtime.AddCleanup(new(*byte), func(struct{}) { keepHeadroom() }, struct{}{})
}
