package kbtest

import (
	"flag"
	"iter"
)

var (
	firstSeed = flag.Uint64("kb.from", 0, "the first seed of the random knowledge bases")
	seedCount = flag.Uint64("kb.count", 0, "how many random knowledge bases to try, if not the test's own few")
)

// Seeds yields count seeds, unless the flags -kb.from and -kb.count ask for others.
func Seeds(count uint64) iter.Seq[uint64] {
	if *seedCount > 0 {
		count = *seedCount
	}
	return func(yield func(uint64) bool) {
		for i := uint64(0); i < count && yield(*firstSeed+i); {
			i++
		}
	}
}
