package value

import (
	"os"
	"syscall"
	"unsafe"
)

// preferHugePages saves a page fault for every 4 KiB of a large new allocation,
// which can take longer than filling it.
func preferHugePages(start unsafe.Pointer, size int) {
	const from = 4 << 20
	if size >= from {
		aligned := int(-uintptr(start) % uintptr(os.Getpagesize()))
		_ = syscall.Madvise(unsafe.Slice((*byte)(start), size)[aligned:], syscall.MADV_HUGEPAGE) // only advice
	}
}
