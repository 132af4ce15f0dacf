package dl

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestConceptsAreSharedByStructure(t *testing.T) {
	s := NewStore()
	build := func(i int) Concept {
		return s.Or(s.Class(strconv.Itoa(i)), s.AtMost(i, s.ObjectRole("r"), s.Class("A")))
	}
	seen := map[Concept]int{}
	for i := range 2000 {
		seen[build(i)] = i
	}
	require.Len(t, seen, 2000)
	for c, i := range seen {
		require.Equal(t, c, build(i))
	}
}

func TestNormalForms(t *testing.T) {
	s := NewStore()
	a, b, r := s.Class("A"), s.Class("B"), s.ObjectRole("r")
	require.Equal(t, s.And(a, b), s.And(b, Top, a, b))
	require.Equal(t, s.Or(a.Not(), b.Not()), s.And(a, b).Not())
	require.Equal(t, Bottom, s.And(a, b, a.Not()))
	require.Equal(t, s.Only(r, a), s.AtMost(0, r, a.Not()))
	require.Equal(t, Top, s.Only(r, Top))
	require.NotEqual(t, r, s.DataRole("r"))
}

func TestTruncateForgetsOnlyTheLastConjunctions(t *testing.T) {
	s := NewStore()
	a, b := s.Class("a"), s.Class("b")
	before := s.Len()
	both, c := s.And(a, b), s.Class("c")
	chain := c
	for range 1000 {
		chain = s.Or(s.And(chain, a), b)
	}
	s.Truncate(before)
	require.Equal(t, c.Index()+1, s.Len())
	require.Equal(t, both, s.And(b, a))
	require.Equal(t, []Concept{b, c}, s.Operands(s.And(c, b)))
	require.Equal(t, []Concept{a, c}, s.Operands(s.And(c, a)))
}
