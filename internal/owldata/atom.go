package owldata

// An atom is a datatype with its facets, or a literal: a test of one value,
// with the places where its answer changes.

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/automata"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
)

type test func(*value) truth

type atom struct {
	// space, unless it is "", holds all the members.
	space space
	tests []test
	cuts
	// literals are all the members of a literal or an enumeration.
	literals []*value
	// doubt says why a test may answer neither yes nor no. Free tells that the
	// only reason is a datatype outside the standards.
	doubt error
	free  bool
}

// cuts are the borders of cells.
type cuts struct {
	places    []cut
	lengths   []int // each is the least of a cell
	patterns  []*automata.Language
	languages []string
	// customs are the datatypes outside the standards.
	customs []space
}

type cut struct {
	space space
	place *big.Rat
}

func (c *cuts) add(more cuts) {
	c.places = append(c.places, more.places...)
	c.lengths = append(c.lengths, more.lengths...)
	c.patterns = append(c.patterns, more.patterns...)
	c.languages = append(c.languages, more.languages...)
	c.customs = append(c.customs, more.customs...)
}

func (a *atom) holds(v *value) truth {
	if a.space != "" && a.space != v.space {
		return no
	}
	t := yes
	for _, test := range a.tests {
		t = min(t, test(v))
	}
	return t
}

func (a *atom) require(holds func(*value) bool) *atom {
	a.tests = append(a.tests, func(v *value) truth { return truthOf(holds(v)) })
	return a
}

// assume adds a test that holds only in the interpretation that is assumed.
func (a *atom) assume(iri string, holds func(*value) bool) *atom {
	a.doubt, a.free = fmt.Errorf("the values of the datatype %s are not known", abbreviate(iri)), true
	a.tests = append(a.tests, func(v *value) truth { return truthOf(holds(v)) / 2 })
	return a
}

func (a *atom) leaveOpen(why error) *atom {
	a.doubt, a.free = why, false
	a.tests = append(a.tests, func(*value) truth { return unknown })
	return a
}

func (s *Solver) atom(c dl.Concept) *atom {
	c = c.Positive()
	a := s.atoms[c]
	if a != nil {
		return a
	}
	switch s.store.Kind(c) {
	case dl.KindLiteral:
		a = s.literal(s.store.LiteralOf(c))
	case dl.KindDatatype:
		d := s.store.DatatypeOf(c)
		base := s.datatype(d.IRI)
		a = &atom{space: base.space, tests: slices.Clone(base.tests), doubt: base.doubt, free: base.free}
		a.add(base.cuts)
		for _, facet := range d.Facets {
			if err := s.restrict(a, facet); err != nil {
				a.leaveOpen(fmt.Errorf("the facet %s on %s is not decided: %w", abbreviate(facet.IRI), abbreviate(d.IRI), err))
			}
		}
	default:
		a = new(atom).leaveOpen(errors.New("a class stands where a data range belongs"))
	}
	s.atoms[c] = a
	return a
}

func (s *Solver) literal(l dl.Literal) *atom {
	if l.Language == "" && l.Datatype != "" && s.datatype(l.Datatype).free {
		own := newValue(space(l.Datatype), l.Lexical)
		return (&atom{literals: []*value{own}}).assume(l.Datatype, func(v *value) bool { return v.Literal == own.Literal })
	}
	own, err := s.parse(l)
	if err != nil {
		return new(atom).leaveOpen(err)
	}
	return (&atom{literals: []*value{own}}).require(func(v *value) bool { return v.Literal == own.Literal })
}

// enumeration returns the complement of a conjunction as one atom, or nil unless
// it is a union of known literals. Testing them one by one would be quadratic.
func (s *Solver) enumeration(c dl.Concept) *atom {
	a, tried := s.atoms[c.Not()]
	if tried {
		return a
	}
	s.atoms[c.Not()] = nil
	a, members := &atom{}, map[dl.Literal]bool{}
	for _, operand := range s.store.Operands(c) {
		if !s.isKnownLiteral(operand.Not()) {
			return nil
		}
		v := s.atom(operand).literals[0]
		a.literals, members[v.Literal] = append(a.literals, v), true
	}
	s.atoms[c.Not()] = a.require(func(v *value) bool { return members[v.Literal] })
	return a
}

func (s *Solver) isKnownLiteral(c dl.Concept) bool {
	return !c.Negated() && s.store.Kind(c) == dl.KindLiteral && s.atom(c).doubt == nil
}

// datatype returns the atom of a named datatype, which the caller must not change.
func (s *Solver) datatype(iri string) *atom {
	if s.named[iri] == nil {
		s.named[iri] = cmp.Or(numberType(iri), textType(iri), timeType(iri), otherType(iri))
	}
	return s.named[iri]
}

func otherType(iri string) *atom {
	switch s := space(iri); {
	case slices.Contains([]space{booleans, hexBinary, base64Binary, markup}, s):
		return &atom{space: s}
	case s == rdf.RDFS+"Literal" || s == rdf.XSD+"anySimpleType" || s == rdf.XSD+"anyAtomicType":
		return &atom{}
	case strings.HasPrefix(iri, rdf.XSD):
		return new(atom).leaveOpen(fmt.Errorf("%s is not a datatype of OWL 2", abbreviate(iri)))
	default:
		a := &atom{cuts: cuts{customs: []space{s}}}
		return a.assume(iri, func(v *value) bool { return v.space == s })
	}
}

func (s *Solver) restrict(a *atom, facet dl.Facet) error {
	isText := a.space == plainTexts || a.space == uris
	switch name := strings.TrimPrefix(facet.IRI, rdf.XSD); name {
	case "minInclusive", "minExclusive", "maxInclusive", "maxExclusive":
		return s.restrictOrder(a, bound{lower: strings.HasPrefix(name, "min"), inclusive: strings.HasSuffix(name, "Inclusive")}, facet.Value)
	case "length", "minLength", "maxLength":
		if isText || a.space == hexBinary || a.space == base64Binary {
			return a.restrictLength(name, facet.Value.Lexical)
		}
	case "pattern":
		if isText {
			return a.restrictPattern(facet.Value.Lexical)
		}
	case rdf.RDF + "langRange":
		if a.space == plainTexts {
			return a.restrictLanguage(facet.Value.Lexical)
		}
	}
	return errNoFacet
}

var errNoFacet = errors.New("OWL 2 does not give the datatype that facet")
