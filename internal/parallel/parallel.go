// Package parallel spreads independent pieces of work over the cores.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Each calls work with each index below n. It starts no more once ctx has ended.
func Each(ctx context.Context, n int, work func(int)) {
	var next atomic.Int64
	run := func() {
		for i := next.Add(1); i <= int64(n) && ctx.Err() == nil; i = next.Add(1) {
			work(int(i - 1))
		}
	}
	var others sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) - 1 {
		others.Go(run)
	}
	run()
	others.Wait()
}
