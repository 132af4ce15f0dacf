package adql

import (
	"iter"
	"maps"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
)

type set[T comparable] map[T]struct{}

func setOf[T comparable](elements ...T) set[T] {
	s := make(set[T], len(elements))
	for _, element := range elements {
		s[element] = struct{}{}
	}
	return s
}

func (s set[T]) has(element T) bool {
	_, ok := s[element]
	return ok
}

// add reports whether the element is new.
func (s set[T]) add(element T) bool {
	before := len(s)
	s[element] = struct{}{}
	return len(s) > before
}

func (s *set[T]) set(element T, present bool) {
	if *s == nil {
		*s = set[T]{}
	}
	put(*s, element, struct{}{}, present)
}

// A multimap holds no empty set.
type multimap[K, V comparable] map[K]set[V]

func (m multimap[K, V]) set(key K, value V, present bool) {
	values := m[key]
	values.set(value, present)
	put(m, key, values, len(values) > 0)
}

func put[K comparable, V any](m map[K]V, key K, value V, present bool) {
	if present {
		m[key] = value
	} else {
		delete(m, key)
	}
}

// reach yields start and all that next leads to from there, once each.
func reach(start iter.Seq[string], next func(string) iter.Seq[string]) iter.Seq[string] {
	return func(yield func(string) bool) {
		seen := set[string]{}
		for pending := []iter.Seq[string]{start}; len(pending) > 0; pending = pending[1:] {
			for name := range pending[0] {
				if !seen.add(name) {
					continue
				}
				if !yield(name) {
					return
				}
				pending = append(pending, next(name))
			}
		}
	}
}

func one(name string) iter.Seq[string] { return func(yield func(string) bool) { yield(name) } }

// sorted returns names without repeats, numbers first.
func sorted(names iter.Seq[string]) []string {
	return slices.Compact(slices.SortedFunc(names, syntax.Compare))
}

// A view is a term's value. It points into the model's indexes rather than
// copying them, so a test costs what its smaller side does.
type view interface {
	has(entity string) bool
	// all may yield an entity more than once.
	all() iter.Seq[string]
	// sizeUpTo counts what all yields, and may stop once past limit.
	sizeUpTo(limit int) int
}

// A union is a view of several sets.
type union []set[string]

func (u union) has(entity string) bool {
	return slices.ContainsFunc(u, func(s set[string]) bool { return s.has(entity) })
}

func (u union) all() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, s := range u {
			for entity := range s {
				if !yield(entity) {
					return
				}
			}
		}
	}
}

func (u union) sizeUpTo(int) (size int) {
	for _, s := range u {
		size += len(s)
	}
	return size
}

// maxParts is the most sets that a union looks an entity up in.
const maxParts = 16

// compact merges all but the largest sets.
func (u union) compact() union {
	if len(u) <= maxParts {
		return u
	}
	slices.SortFunc(u, func(a, b set[string]) int { return len(b) - len(a) })
	rest := set[string]{}
	for _, s := range u[maxParts-1:] {
		maps.Copy(rest, s)
	}
	return append(u[:maxParts-1], rest)
}
