package heap

import (
	"syscall"
	"unsafe"
)

// adviseHuge asks for huge pages under a block and some bytes after it. The advice
// changes no content, and a kernel that refuses it only leaves the program slower.
func adviseHuge(block []byte, after int) {
	start := unsafe.Pointer(unsafe.SliceData(block))
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, uintptr(start), uintptr(len(block)+after), syscall.MADV_HUGEPAGE)
}
