package rewrite

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
)

// A ruleIndex is a trie over the arguments of one function's left sides. A ground
// argument is a key, so one fact among thousands is found in constant time.
type ruleIndex struct {
	all    []*Rule // at or below this node
	ground map[term.Term]*ruleIndex
	open   *ruleIndex
}

func (x *ruleIndex) add(s *term.Store, rule *Rule) {
	x.all = append(x.all, rule)
	for _, arg := range s.Args(rule.Left) {
		x = x.child(arg, s.IsGround(arg))
		x.all = append(x.all, rule)
	}
}

func (x *ruleIndex) child(arg term.Term, ground bool) *ruleIndex {
	if !ground {
		if x.open == nil {
			x.open = &ruleIndex{}
		}
		return x.open
	}
	if x.ground == nil {
		x.ground = map[term.Term]*ruleIndex{}
	}
	if x.ground[arg] == nil {
		x.ground[arg] = &ruleIndex{}
	}
	return x.ground[arg]
}

func (x *ruleIndex) collect(s *term.Store, args []term.Term, unify bool, out []*Rule) []*Rule {
	if x == nil {
		return out
	}
	if len(args) == 0 {
		return append(out, x.all...)
	}
	out = x.open.collect(s, args[1:], unify, out)
	if !unify || s.IsGround(args[0]) {
		return x.ground[args[0]].collect(s, args[1:], unify, out)
	}
	for _, child := range x.ground {
		out = child.collect(s, args[1:], unify, out)
	}
	return out
}

// candidates returns, in order, the rules whose left side may match t, or may
// unify with it. It reuses buffer.
func (s *System) candidates(t term.Term, unify bool, buffer []*Rule) []*Rule {
	rules := s.index[s.Root(t)].collect(s.Store, s.Args(t), unify, buffer[:0])
	slices.SortFunc(rules, func(a, b *Rule) int { return a.Number - b.Number })
	return rules
}

// MayMatch returns, in order, some rules among which are all that apply at the root of t.
func (s *System) MayMatch(t term.Term) []*Rule { return s.candidates(t, false, nil) }

// MayUnify returns, in order, some rules among which are all whose left side unifies with t.
func (s *System) MayUnify(t term.Term) []*Rule { return s.candidates(t, true, nil) }
