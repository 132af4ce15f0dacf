package rewrite

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
)

// BuiltIn returns what a built-in function at the root of t gives, or None, and
// the number of list items that it read.
//
// A built-in function applies only to values, and no left side may name one. So
// it stands for an infinite set of ground rules that overlap with no rule and
// whose right sides are values. The proofs of package check rest on that.
func (s *System) BuiltIn(t term.Term) (result term.Term, cost int) {
	root, args := s.Root(t), s.Args(t)
	if !root.IsBuiltIn() || !s.IsValue(args[0]) || !s.IsValue(args[1]) {
		return term.None, 0
	}
	a, aIsNumber := s.NumberOf(args[0])
	b, bIsNumber := s.NumberOf(args[1])
	switch {
	case root == term.Equal:
		return s.Boolean(args[0] == args[1]), 0
	case root == term.Less && aIsNumber && bIsNumber:
		return s.Boolean(a < b), 0
	case root == term.Rem && aIsNumber && bIsNumber && b != 0:
		return s.Number(a % b), 0
	case root == term.Member:
		items, isList := s.Items(args[1])
		if isList {
			result = s.Boolean(slices.Contains(items, args[0]))
		}
		return result, len(items)
	case root == term.Union:
		return s.union(args[0], args[1])
	}
	return term.None, 0
}

// union keeps the first occurrence of each item of two lists.
func (s *System) union(a, b term.Term) (result term.Term, cost int) {
	first, aIsList := s.Items(a)
	second, bIsList := s.Items(b)
	items := append(first, second...) //nolint:gocritic // first is not used again
	if cost = len(items); !aIsList || !bIsList {
		return term.None, cost
	}
	seen := make(map[term.Term]bool, len(items))
	items = slices.DeleteFunc(items, func(item term.Term) bool {
		repeated := seen[item]
		seen[item] = true
		return repeated
	})
	return s.List(items, s.Make(term.Nil)), cost
}
