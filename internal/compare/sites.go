package compare

// An edit to a child changes its parent's result only where no sibling masks it.
// A parent can have many thousands of children, of which one or two mask an edit.
// So they are brought in one at a time, as the evaluator names them, after Clarke,
// Grumberg, Jha, Lu and Veith, "Counterexample-Guided Abstraction Refinement".

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/ddl"
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const (
	// maxSites is how many sites of a policy are kept apart. The rest become one,
	// so that a policy that is rewritten throughout does not cost a question a rule.
	maxSites = 32
	// maxMasks is how many siblings are brought in before the whole policy is.
	maxMasks = 24
)

// A sifter finds which edits of a level make a difference.
type sifter struct {
	*level
	// differs is where the results differ.
	differs dl.Concept
	itemOf  map[*xacml.Element]int
	// unopposed is where none of the first passed items applies.
	unopposed dl.Concept
	passed    int
	// stalled is set once a question has no answer.
	stalled bool
}

// sites returns those of the two policies.
func (l *level) sites(ctx context.Context) []dl.Concept {
	s := &sifter{level: l, differs: l.differing(l.outcomes)}
	var sites, rest []dl.Concept
	whole := l.applies(l.outcomes)
	if l.combineAlike() {
		whole = l.retargeted(l.outcomes)
	} else {
		l.edits = nil
	}
	if site := l.Store.And(whole, s.differs); s.possible(ctx, site) {
		sites = append(sites, site)
	}
	entered := l.Store.And(l.outcomes[before].Target.False.Not(), l.outcomes[after].Target.False.Not())
	for _, e := range l.edits {
		switch e.site = l.Store.And(e.site, entered); {
		case len(sites) >= maxSites || s.stalled:
			rest = append(rest, s.reached(e))
		case s.matters(ctx, e):
			sites = append(sites, l.Store.And(s.reached(e), s.differs))
		}
	}
	if len(rest) > 0 {
		sites = append(sites, l.Store.And(l.Store.Or(rest...), s.differs))
	}
	return sites
}

// combineAlike tells whether the two policies make the same of the same children under the same target.
func (l *level) combineAlike() bool {
	a, b, t := l.pair[before], l.pair[after], l.Translator()
	return a.Algorithm == b.Algorithm && a.IsSet == b.IsSet && (a.Standard == xacml.XACML3) == (b.Standard == xacml.XACML3) &&
		t.Failure(&a.Element, xacml.Permit) == t.Failure(&b.Element, xacml.Permit) &&
		t.Failure(&a.Element, xacml.Deny) == t.Failure(&b.Element, xacml.Deny)
}

func (l *level) differing(sides [2]ddl.Outcomes) dl.Concept {
	var agree []dl.Concept
	for e, effect := range sides[before].Effects {
		agree = append(agree, l.Store.Iff(effect, sides[after].Effects[e]))
	}
	return l.Store.And(agree...).Not()
}

func (s *sifter) possible(ctx context.Context, c dl.Concept) bool {
	if c == dl.Bottom {
		return false
	}
	answer := s.Possible(ctx, c).Answer
	s.stalled = s.stalled || answer == tableau.Unknown
	return answer != tableau.No
}

// reached confines an edit, under first-applicable, to where no earlier item
// applies. It takes the edits in order.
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

// matters is false if it is proved that the other edits account for every difference.
func (s *sifter) matters(ctx context.Context, e edit) bool {
	known := []dl.Concept{e.site}
	for range maxMasks {
		solution := s.Possible(ctx, known...)
		if solution.Answer == tableau.No {
			return false
		}
		request, err := s.Vocabulary.Request(solution.Bags)
		if solution.Answer == tableau.Unknown || err != nil {
			break
		}
		size, request := len(known), s.Complete(request)
		var decisions [2]xacml.Decision
		for side, p := range s.pair {
			result := s.evaluator(p).Evaluate(request)
			if decisions[side] = result.Decision; len(result.Trace) < 2 {
				continue
			}
			if unmasked := s.unmasked(e.item, s.item(result.Trace[1].Element())); unmasked != dl.Top && !slices.Contains(known, unmasked) {
				known = append(known, unmasked)
			}
		}
		if len(known) == size && decisions[before] != decisions[after] {
			return true
		} else if len(known) == size {
			break
		}
	}
	return s.possible(ctx, s.Store.And(append(known, s.reached(e), s.differs)...))
}

// item returns the first that has a child.
func (s *sifter) item(child *xacml.Element) int {
	if s.itemOf == nil {
		s.itemOf = make(map[*xacml.Element]int, 2*len(s.items))
		for i, item := range slices.Backward(s.items) {
			for side, index := range item {
				if index != absent {
					s.itemOf[childOf(s.pair[side], index)] = i
				}
			}
		}
	}
	return s.itemOf[child]
}

func childOf(p *xacml.Policy, index int) *xacml.Element {
	if p.IsSet {
		return &p.Policies[index].Element
	}
	return &p.Rules[index].Element
}

// unmasked returns what is true of a sibling wherever an item is to blame for a difference.
//
// Under first-applicable that is the first item to apply on either side. The other
// algorithms, but for only-one-applicable, depend on the set of the children's
// effects. There it is an item with an effect that the other side lacks altogether.
func (s *sifter) unmasked(item, sibling int) dl.Concept {
	algorithm, other := s.pair[after].Algorithm, s.sides(sibling)
	if algorithm == xacml.FirstApplicable && sibling < item {
		return s.applies(other).Not()
	}
	winner, overrides := winnerOf(algorithm)
	if !overrides || other[before].Effects != other[after].Effects {
		return dl.Top
	}
	sides := s.sides(item)
	var lacked []dl.Concept
	for e, given := range other[after].Effects {
		lacked = append(lacked, s.Store.And(s.Store.Or(sides[before].Effects[e], sides[after].Effects[e]), given.Not()))
	}
	return s.Store.And(s.Store.Or(lacked...), other[after].Decision(winner).Not())
}

// winnerOf returns the decision that one child is enough for, wherever it stands, if the algorithm has one.
func winnerOf(a xacml.Algorithm) (_ xacml.Decision, ok bool) {
	switch a {
	case xacml.DenyOverrides, xacml.LegacyDenyOverrides, xacml.PermitUnlessDeny:
		return xacml.Deny, true
	case xacml.PermitOverrides, xacml.LegacyPermitOverrides, xacml.DenyUnlessPermit:
		return xacml.Permit, true
	default:
		return xacml.NotApplicable, false
	}
}
