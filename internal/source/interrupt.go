package source

// A signal may end the program at any moment, but not in the middle of a write.

import (
	"sync"
)

var (
	writing    int
	writeMutex sync.Mutex
	writeDone  = sync.Cond{L: &writeMutex}
)

// Uninterrupted makes FinishWrites wait until done is called. Calls may nest.
func Uninterrupted() (done func()) {
	writeMutex.Lock()
	defer writeMutex.Unlock()
	writing++
	return func() {
		writeMutex.Lock()
		defer writeMutex.Unlock()
		writing--
		writeDone.Broadcast()
	}
}

// FinishWrites waits for the writes that have begun, and holds up all later ones
// for good. It is for a program that is about to exit.
func FinishWrites() {
	writeMutex.Lock()
	for writing > 0 {
		writeDone.Wait()
	}
}
