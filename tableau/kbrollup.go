package tableau

// Rolling up (Horrocks and Tessaris, "A Conjunctive Query Language for
// Description Logic ABoxes"). Assertions about anonymous individuals say that
// some individuals are so. OWL 2 DL has them form trees, and a tree is a concept.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/graph/rules"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// An unnamed holds what is asserted of one anonymous individual.
type unnamed struct {
	classes  []dl.Concept
	links    []link
	position dl.Position
	visited  bool
}

type link struct {
	role dl.Role
	to   *unnamed
	id   int
}

type roller struct {
	store     *dl.Store
	byNominal map[dl.Concept]*unnamed
	all       []*unnamed
	links     map[[3]int32]bool
	mentions  map[dl.Concept]bool
	cyclic    bool
}

// rollUp returns counter-examples to the axioms that mention anonymous
// individuals, and the other axioms.
func rollUp(s *dl.Store, axioms []dl.Axiom) (examples []counterExample, rest []dl.Axiom) {
	r := roller{store: s, byNominal: map[dl.Concept]*unnamed{}, links: map[[3]int32]bool{}, mentions: map[dl.Concept]bool{}}
	notTree := func(at dl.Position) Diagnostic {
		return source.Errorf(at, "anonymous individuals in a conclusion must form trees of assertions")
	}
	for _, a := range axioms {
		if a.Kind == dl.Unsupported || !slices.ContainsFunc(a.Concepts, r.mentionsAnonymous) {
			rest = append(rest, a)
		} else if !r.record(a) {
			examples = append(examples, counterExample{doubt: notTree(a.Position)})
		}
	}
	for _, u := range r.all {
		if u.visited {
			continue
		}
		r.cyclic = false
		examples = append(examples, counterExample{extra: []dl.Axiom{subClass(r.concept(u, 0), dl.Bottom)}})
		if r.cyclic {
			examples = append(examples, counterExample{doubt: notTree(u.position)})
		}
	}
	return examples, rest
}

func (r *roller) isNominal(c dl.Concept) bool {
	return r.store.Kind(c) == dl.KindNominal && !c.Negated()
}

func (r *roller) mentionsAnonymous(c dl.Concept) bool {
	c = c.Positive()
	mentions, ok := r.mentions[c]
	if ok {
		return mentions
	}
	switch r.store.Kind(c) {
	case dl.KindNominal:
		mentions = rules.Anonymous(r.store.IndividualName(r.store.IndividualOf(c)))
	case dl.KindAnd:
		mentions = slices.ContainsFunc(r.store.Operands(c), r.mentionsAnonymous)
	case dl.KindAtLeast:
		_, _, filler := r.store.Restriction(c)
		mentions = r.mentionsAnonymous(filler)
	default:
	}
	r.mentions[c] = mentions
	return mentions
}

func (r *roller) individual(nominal dl.Concept, at dl.Position) *unnamed {
	u := r.byNominal[nominal]
	if u == nil {
		u = &unnamed{position: at}
		r.byNominal[nominal], r.all = u, append(r.all, u)
	}
	return u
}

// record takes in an assertion, and reports whether the axiom was one.
func (r *roller) record(a dl.Axiom) bool {
	if a.Kind != dl.SubClass || !r.isNominal(a.Concepts[0]) {
		return false
	}
	subject, class := a.Concepts[0], a.Concepts[1]
	if !r.mentionsAnonymous(class) {
		u := r.individual(subject, a.Position)
		u.classes = append(u.classes, class)
		return true
	}
	if r.store.Kind(class) != dl.KindAtLeast || class.Negated() {
		return false
	}
	n, role, object := r.store.Restriction(class)
	if n != 1 || !r.isNominal(object) {
		return false
	}
	to := r.individual(object, a.Position)
	switch key := [3]int32{int32(subject), int32(role), int32(object)}; {
	case !r.mentionsAnonymous(subject):
		to.classes = append(to.classes, r.store.Some(role.Inverse(), subject))
	case subject == object:
		to.classes = append(to.classes, r.store.Self(role))
	case !r.links[key]:
		r.links[key] = true
		from := r.individual(subject, a.Position)
		from.links = append(from.links, link{role, to, len(r.links)})
		to.links = append(to.links, link{role.Inverse(), from, len(r.links)})
	}
	return true
}

// concept rolls up the tree at u, which was reached by the link numbered via. It
// leaves out a link that closes a cycle, so that the concept says too little.
func (r *roller) concept(u *unnamed, via int) dl.Concept {
	u.visited = true
	parts := u.classes
	for _, l := range u.links {
		switch {
		case l.id == via:
		case l.to.visited:
			r.cyclic = true
		default:
			parts = append(parts, r.store.Some(l.role, r.concept(l.to, l.id)))
		}
	}
	return r.store.And(parts...)
}
