package value

import (
	"os"
	"syscall"
	"unsafe"
)

// preferHugePages saves a page fault for every 4 KiB of a large new array,
// which can take longer than filling it.
func preferHugePages(items []Value) {
	const from = 4 << 20
	if size := cap(items) * valueSize; size >= from {
		memory := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(items))), size)
		aligned := int(-uintptr(unsafe.Pointer(&memory[0])) % uintptr(os.Getpagesize()))
		_ = syscall.Madvise(memory[aligned:], syscall.MADV_HUGEPAGE) // only advice
	}
}
