package parallel

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEachIndexIsDoneOnceUntilTheEnd(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	counts := make([]int, 100)
	Each(ctx, len(counts), func(i int) { counts[i]++ })
	cancel()
	Each(ctx, len(counts), func(i int) { counts[i]++ })
	assert.Equal(t, slices.Repeat([]int{1}, len(counts)), counts)
}
