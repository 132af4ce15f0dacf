package xmlin

// A slab hands out pieces of large chunks, and takes back all since a mark.
type slab[T any] struct {
	chunk []T
	slabMark
}

type slabMark struct {
	chunks, used int
}

// Chunks double in size, so that a small file takes little memory.
const firstChunk, largestChunk = 32, 4096

// take returns n elements, which may hold old values.
func (s *slab[T]) take(n int) []T {
	if s.used+n > len(s.chunk) {
		s.chunk = make([]T, max(n, firstChunk, min(2*len(s.chunk), largestChunk)))
		s.slabMark = slabMark{chunks: s.chunks + 1}
	}
	s.used += n
	return s.chunk[s.used-n : s.used : s.used]
}

func (s *slab[T]) clone(items []T) []T {
	piece := s.take(len(items))
	copy(piece, items)
	return piece
}

func (s *slab[T]) release(mark slabMark) {
	if s.chunks == mark.chunks {
		s.used = mark.used
	} else {
		s.used = 0
	}
}
