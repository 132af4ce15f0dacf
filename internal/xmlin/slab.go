package xmlin

import "sync"

// memory is what a Reader reuses from element to element, and hands on to the next Reader.
type memory struct {
	elements slab[Element]
	attrs    slab[Attr]
	lists    slab[*Element]
	// These are scratch space.
	tagAttrs []Attr
	siblings []*Element
	buffer   []byte
}

var spareMemory = sync.Pool{New: func() any { return new(memory) }}

// Release lets another Reader use the memory of r, which halves the allocation
// for a small file. Neither r nor its elements can be used afterwards, but their strings can.
func (r *Reader) Release() {
	m := r.memory
	r.memory, r.Root = nil, nil
	m.elements.reset()
	m.attrs.reset()
	m.lists.reset()
	clear(m.tagAttrs[:cap(m.tagAttrs)])
	m.siblings = nil
	spareMemory.Put(m)
}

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

// reset drops the slab's pointers, so that it keeps no file's text alive.
func (s *slab[T]) reset() {
	if len(s.chunk) > 4*firstChunk {
		s.chunk = nil
	}
	clear(s.chunk)
	s.slabMark = slabMark{}
}
