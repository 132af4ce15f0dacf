package compare

// The sites of two aligned policies: where they differ in themselves, and where
// an edit to a child makes a difference.

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// maxSites is how many sites of a policy are kept apart. The rest become one,
// so that a policy that is rewritten throughout does not cost a question a rule.
const maxSites = 32

// maxSifted is how many levels above an edit are sifted. Each costs all that lies
// below it, so a long chain of policies would cost its length squared.
const maxSifted = 16

// A sifter finds which edits of a level make a difference. It takes them in order.
type sifter struct {
	*level
	itemOf map[*xacml.Element]int
	blocks map[block]dl.Concept
	// unopposed is where none of the first passed items applies.
	unopposed dl.Concept
	passed    int
	// stalled is set once a question has no answer, or if none is to be asked.
	stalled bool
	samples []*xacml.Request
}

// sift returns the sites and the samples of a difference.
func (l *level) sift(ctx context.Context) ([]dl.Concept, []*xacml.Request) {
	s := &sifter{level: l, blocks: map[block]dl.Concept{}, stalled: l.below >= maxSifted}
	if !l.combineAlike() {
		return s.keep(ctx, l.split(l.applies(l.whole))), nil
	}
	sites := s.keep(ctx, l.ownSites())
	entered := l.Store.And(l.whole[before].Target.False.Not(), l.whole[after].Target.False.Not())
	var rest []dl.Concept
	for _, e := range l.edits {
		switch e.site = l.Store.And(e.site, entered); {
		case len(sites) >= maxSites || s.stalled:
			rest = append(rest, s.reached(e))
		case s.matters(ctx, e):
			sites = append(sites, s.reached(e))
		}
	}
	if len(rest) > 0 {
		sites = append(sites, l.Store.Or(rest...))
	}
	return sites, s.samples
}

// keep returns the sites that are not proved to make no difference.
func (s *sifter) keep(ctx context.Context, candidates []dl.Concept) (sites []dl.Concept) {
	for i, site := range candidates {
		if len(sites) >= maxSites || s.stalled {
			return append(sites, s.Store.Or(candidates[i:]...))
		}
		if s.possible(ctx, site, s.differs) {
			sites = append(sites, site)
		}
	}
	return sites
}

// combineAlike tells whether the two policies decide alike with the same children under the same target.
func (l *level) combineAlike() bool {
	a, b, t := l.pair[before], l.pair[after], l.Translator()
	return a.Algorithm == b.Algorithm && a.IsSet == b.IsSet && (a.Standard == xacml.XACML3) == (b.Standard == xacml.XACML3) &&
		t.Failure(&a.Element, xacml.Permit) == t.Failure(&b.Element, xacml.Permit) &&
		t.Failure(&a.Element, xacml.Deny) == t.Failure(&b.Element, xacml.Deny)
}

// ownSites are where the policies' own targets and directives differ.
func (l *level) ownSites() []dl.Concept {
	sites := []dl.Concept{l.retargeted(l.whole)}
	for _, on := range [...]xacml.Decision{xacml.Permit, xacml.Deny} {
		if !slices.Equal(l.directives.own(before, &l.pair[before].Element, on), l.directives.own(after, &l.pair[after].Element, on)) {
			sites = append(sites, l.agreeOn(on))
		}
	}
	return sites
}

// possible is false if it is proved that no request is in all the concepts.
func (s *sifter) possible(ctx context.Context, concepts ...dl.Concept) bool {
	if slices.Contains(concepts, dl.Bottom) {
		return false
	}
	answer := s.Possible(ctx, concepts...).Answer
	s.stalled = s.stalled || answer == tableau.Unknown
	return answer != tableau.No
}

// reached confines an edit, under first-applicable, to where no earlier item applies.
func (s *sifter) reached(e edit) dl.Concept {
	if s.pair[after].Algorithm != xacml.FirstApplicable {
		return e.site
	}
	misses := []dl.Concept{s.unopposed}
	for ; s.passed < e.item; s.passed++ {
		misses = append(misses, s.applies(s.sides(s.passed)).Not())
	}
	s.unopposed = s.Store.And(misses...)
	return s.Store.And(e.site, s.unopposed)
}
