package link

// Concepts about values, rewritten to be about the given ones alone.

import (
	"strconv"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/bags"
	"github.com/xacml-reasoner/reasoner/internal/concepts"
)

// Own rewrites a concept of a .dl file, which counts things. A thing passes a
// test if its name does, or a value that it implies.
func (l *Link) Own(c dl.Concept) dl.Concept {
	if l.own == nil {
		l.own = l.rewriter(l.ownLeaf)
	}
	return l.own(c)
}

// Flat rewrites a concept of a policy, which sees the given values and, once
// each, the implied ones that are not given.
func (l *Link) Flat(c dl.Concept) dl.Concept {
	if l.flat == nil {
		l.flat = l.rewriter(l.flatLeaf)
	}
	return l.flat(c)
}

type rewriter func(dl.Concept) dl.Concept

func (l *Link) rewriter(leaf rewriter) rewriter {
	if !l.HasHierarchy() {
		return func(c dl.Concept) dl.Concept { return c }
	}
	l.theory = bags.New(l.store)
	return l.store.Rewriter(leaf)
}

// hierarchy returns the family of a role if some value of it implies another.
func (l *Link) hierarchy(r dl.Role) *family {
	if f := l.byRole[r]; f != nil && len(f.implying) > 0 {
		return f
	}
	return nil
}

func (l *Link) ownLeaf(leaf dl.Concept) dl.Concept {
	if l.store.Kind(leaf) != dl.KindAtLeast {
		return leaf
	}
	n, r, filler := l.store.Restriction(leaf)
	f := l.hierarchy(r)
	switch {
	case f == nil:
		return leaf
	case n == 1 && !filler.Negated() && l.store.Kind(filler) == dl.KindTest:
		return l.Flat(leaf)
	}
	return l.store.AtLeast(n, r, l.store.Rewriter(func(test dl.Concept) dl.Concept {
		if l.store.TestOf(test).Op == dl.OpTag {
			return test
		}
		return l.store.Or(append(l.implying(f, r, test), test)...)
	})(filler))
}

// implying returns a filler for each name that implies a value in the given filler.
func (l *Link) implying(f *family, r dl.Role, filler dl.Concept) (fillers []dl.Concept) {
	candidates := f.implied
	if concepts.IsPoint(l.store, filler) {
		if candidates = nil; f.byText[l.store.TestOf(filler).Arg] != nil {
			candidates = []*name{f.byText[l.store.TestOf(filler).Arg]}
		}
	}
	for _, implied := range candidates {
		if issuers := l.passes(r, filler, implied.Text); issuers != dl.Bottom {
			for _, n := range implied.below {
				fillers = append(fillers, l.store.And(l.is(n.Text), issuers))
			}
		}
	}
	return fillers
}

// passes returns the issuers with which a text is in a filler: Top, Bottom, or tests on tags.
func (l *Link) passes(r dl.Role, filler dl.Concept, text string) dl.Concept {
	return l.store.Rewriter(func(test dl.Concept) dl.Concept {
		if l.store.TestOf(test).Op == dl.OpTag {
			return test
		}
		accepted, err := l.theory.Accepts(r, test, dl.Value{Text: text})
		if l.Doubt == nil {
			l.Doubt = err
		}
		if accepted {
			return dl.Top
		}
		return dl.Bottom
	})(filler)
}

func (l *Link) flatLeaf(leaf dl.Concept) dl.Concept {
	if l.store.Kind(leaf) == dl.KindRelation {
		return l.flatRelation(leaf)
	}
	if l.store.Kind(leaf) != dl.KindAtLeast {
		return leaf
	}
	n, r, filler := l.store.Restriction(leaf)
	f := l.hierarchy(r)
	switch {
	case f == nil || n == 1 && filler == dl.Top:
		return leaf
	case n == 1:
		ways := []dl.Concept{leaf}
		for _, other := range l.implying(f, r, filler) {
			ways = append(ways, l.store.Some(r, other))
		}
		return l.store.Or(ways...)
	case l.usageOf(r).tagged:
		return l.uninterpreted(leaf)
	}
	counts := make([]dl.Concept, len(f.implied))
	for i, v := range f.implied {
		given := l.has(r, v.Text)
		counts[i] = l.store.And(l.passes(r, filler, v.Text), l.Flat(given), given.Not())
	}
	// added[k] is where k or more of the implied values count and are not given.
	added := concepts.Tally(l.store, counts, min(n, len(counts)))
	for k := range added {
		added[k] = l.store.And(added[k], l.store.AtLeast(n-k, r, filler))
	}
	return l.store.Or(added...)
}

// flatRelation is exact for "the bags meet" and "one is not within the other".
func (l *Link) flatRelation(leaf dl.Concept) dl.Concept {
	relation := l.store.RelationOf(leaf)
	var implied []*name
	for _, r := range [...]dl.Role{relation.Left.Role, relation.Right.Role} {
		if f := l.hierarchy(r); f != nil {
			implied = append(implied, f.implied...)
		}
	}
	if len(implied) == 0 {
		return leaf
	}
	var ways, others []dl.Concept
	has := func(s dl.Selection, v *name) dl.Concept {
		return l.Flat(l.store.Some(s.Role, l.store.And(s.Filler, l.is(v.Text))))
	}
	for _, v := range implied {
		right := has(relation.Right, v)
		if relation.Negate {
			right = right.Not()
		}
		ways, others = append(ways, l.store.And(has(relation.Left, v), right)), append(others, l.is(v.Text).Not())
	}
	if relation.Op != dl.OpEqual || relation.Negate != relation.Every {
		// The relation is as written where nothing is implied.
		adds := l.store.Or(l.addsValues(relation.Left.Role), l.addsValues(relation.Right.Role))
		return l.store.Or(l.store.And(adds.Not(), leaf), l.store.And(adds, l.uninterpreted(leaf)))
	}
	relation.Left.Filler = l.store.And(append(others, relation.Left.Filler)...)
	return l.store.Or(append(ways, l.store.Relation(relation))...)
}

// addsValues returns where an attribute has a value that implies another.
func (l *Link) addsValues(r dl.Role) dl.Concept {
	var ways []dl.Concept
	if f := l.hierarchy(r); f != nil {
		for _, n := range f.implying {
			ways = append(ways, l.has(r, n.Text))
		}
	}
	return l.store.Or(ways...)
}

// uninterpreted returns a fact of which nothing is known, which keeps proofs sound.
func (l *Link) uninterpreted(leaf dl.Concept) dl.Concept {
	return l.store.Proposition("with implied values " + strconv.Itoa(leaf.Index()))
}
