package rules

import (
	"fmt"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
)

// VariableDatatype is the datatype of a literal that stands for some one value,
// the same wherever it is written. It can only be the filler of an ∃ that an
// axiom asserts of a named individual.
const VariableDatatype = "urn:x-reasoner:variable"

// Anonymous reports whether an individual of this name is anonymous.
func Anonymous(name string) bool { return strings.HasPrefix(name, "_:") }

// Terms returns the term for each concept.
func (p *Program) Terms(concepts []dl.Concept) []Term {
	terms := make([]Term, len(concepts))
	for i, c := range concepts {
		terms[i] = p.Term(c)
	}
	return terms
}

// Term returns the term for a class expression.
func (p *Program) Term(c dl.Concept) Term {
	sign := Term(c & 1)
	c = c.Positive()
	if c == dl.Top {
		return Top ^ sign
	}
	t, ok := p.terms[c]
	if !ok {
		t = p.translate(c)
		p.terms[c] = t
	}
	return t ^ sign
}

func (p *Program) translate(c dl.Concept) Term {
	switch p.Store.Kind(c) {
	case dl.KindAnd:
		return p.and(p.Terms(p.Store.Operands(c)))
	case dl.KindAtLeast:
		return p.translateRestriction(c)
	case dl.KindClass:
		return p.translateClass(c)
	case dl.KindNominal:
		t := p.nominal()
		if !Anonymous(p.Store.IndividualName(p.Store.IndividualOf(c))) {
			p.imply(t, p.Named)
		}
		return t
	case dl.KindSelf:
		return p.translateSelf(c)
	default:
		doubt := p.doubt(p.describeOverreach(c, "%s is not a class, and is only partly honoured", p.Store.Format(c)))
		return p.pair(Rule{Implies: []Term{doubt}}, Rule{Implies: []Term{doubt}})
	}
}

func (p *Program) nominal() Term {
	t := p.pair(Rule{Kind: Nominal, N: int32(len(p.Individuals)), exact: true}, Rule{})
	p.Individuals = append(p.Individuals, t)
	return t
}

func (p *Program) translateRestriction(c dl.Concept) Term {
	count, r, f := p.Store.Restriction(c)
	n, role := int32(count), p.Role(r)
	if p.Roles[role].Data {
		return p.atLeast(n, role, p.dataRange(f))
	}
	filler := p.Term(f)
	if t, ok := p.terms[c]; ok {
		return t // a cyclic definition has led here already
	}
	if role == universalRole && n > 1 {
		return p.atLeast(1, hubRole, p.atLeast(n, hubRole.Inverse(), filler))
	}
	t := p.atLeast(n, role, filler)
	if n > 1 && !p.Simple(role) && t != Bottom {
		doubt := p.doubt(p.overreach(c))
		p.imply(t.Not(), p.onLongPaths(role, p.or(filler.Not(), doubt)))
	}
	return t
}

func (p *Program) translateSelf(c dl.Concept) Term {
	_, r, _ := p.Store.Restriction(c)
	if r|1 == dl.TopRole|1 {
		return Top
	}
	role := p.Role(r)
	t := p.pair(Rule{Kind: Self, Role: role}, Rule{Kind: NotSelf, Role: role})
	if !p.Simple(role) {
		p.imply(t.Not(), p.onLongPaths(role, p.doubt(p.overreach(c))))
	}
	return t
}

// dataRange returns the term for a data range, which only the datatype solver
// looks into. It is kept apart from any use of the same concept as a class.
func (p *Program) dataRange(c dl.Concept) Term {
	if c.Positive() == dl.Top {
		return Term(c)
	}
	key := ^c.Positive()
	t, ok := p.terms[key]
	if !ok {
		if p.Store.Kind(c) == dl.KindLiteral && p.Store.LiteralOf(c).Datatype == VariableDatatype {
			t = p.nominal()
			p.Rules[t].Variable = true
		} else {
			t = p.pair(Rule{Kind: Range, Source: c.Positive()}, Rule{Kind: Range, Source: c.Positive().Not()})
		}
		p.terms[key] = t
	}
	return t ^ Term(c&1)
}

func (p *Program) describeComposite(r dl.Role) string {
	return fmt.Sprintf("%s, which is transitive or implied by a chain,", p.Store.FormatRole(r))
}
