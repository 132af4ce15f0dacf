package rules

// Input outside OWL DL. Counting over a role that is not simple is undecidable,
// and so are the like. Such a restriction is enforced on the edges that are
// drawn, which is sound, and it puts a Doubt term wherever an implied edge could
// break it. A model with no Doubt in it is a model of the whole axiom.

import (
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

func (p *Program) doubt(about source.Diagnostic) Term {
	p.Doubts = append(p.Doubts, about)
	return p.pair(Rule{Kind: Doubt, N: int32(len(p.Doubts) - 1)}, Rule{})
}

func (p *Program) warn(at dl.Position, format string, args ...any) source.Diagnostic {
	d := source.Errorf(at, format, args...)
	p.Warnings = append(p.Warnings, d)
	return d
}

func (p *Program) describeOverreach(c dl.Concept, format string, args ...any) source.Diagnostic {
	return source.Errorf(p.places[c], format, args...)
}

// overreach describes the complement of c, a restriction on a role that is not simple.
func (p *Program) overreach(c dl.Concept) source.Diagnostic {
	_, r, _ := p.Store.Restriction(c)
	if p.Store.Kind(c) == dl.KindSelf {
		return p.describeOverreach(c, "irreflexivity of %s is only partly honoured", p.describeComposite(r))
	}
	return p.describeOverreach(c, "an upper bound on %s is only partly honoured", p.describeComposite(r))
}

// findOverreach warns of each restriction that an axiom uses beyond OWL DL, at
// the first axiom to do so.
func (p *Program) findOverreach(axioms []dl.Axiom) {
	if len(p.chains) == 0 {
		return
	}
	p.places = map[dl.Concept]dl.Position{}
	seen := make([]bool, 2*p.Store.Len())
	for _, a := range axioms {
		if a.Kind == dl.Unsupported {
			continue
		}
		for i, c := range a.Concepts {
			asserted := a.Kind == dl.SubClass && i == 1
			if !asserted {
				p.visitAsserted(c.Not(), a.Position, seen)
			}
			if asserted || a.Kind == dl.EquivalentClasses {
				p.visitAsserted(c, a.Position, seen)
			}
		}
	}
}

// visitAsserted looks through a concept that may come to be asserted of a node.
func (p *Program) visitAsserted(c dl.Concept, at dl.Position, seen []bool) {
	if seen[c] {
		return
	}
	seen[c] = true
	switch kind := p.Store.Kind(c); kind {
	case dl.KindAnd:
		for _, operand := range p.Store.Operands(c) {
			p.visitAsserted(operand^c&1, at, seen)
		}
	case dl.KindAtLeast, dl.KindSelf:
		n, r, filler := p.Store.Restriction(c)
		if c.Negated() && n != 1 && r|1 != dl.TopRole|1 && !p.Simple(p.Role(r)) {
			p.places[c.Positive()] = at
			p.Warnings = append(p.Warnings, p.overreach(c.Positive()))
		}
		p.visitAsserted(filler^c&1, at, seen)
	default:
	}
}
