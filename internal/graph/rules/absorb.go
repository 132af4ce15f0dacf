package rules

// Absorption turns C ⊑ D, which would put a disjunction on every node, into
// rules that fire only where C may hold (Horrocks and Tobies, "Reasoning with
// Axioms"; Hudek and Weddell, "Binary Absorption in Tableaux-Based Reasoning";
// Steigmiller, Glimm and Liebig, "Optimised Absorption for Expressive
// Description Logics").
//
// The trigger of a term is an atom or a nominal that is in the label of every
// node of which the term is true. For an exact term it is nowhere else, and the
// axiom needs no search at all: so it is with every Horn axiom.

import (
	"math/bits"
	"slices"
)

// maxPairwise is the most disjoint classes that exclude each other pair by
// pair. That propagates best, but takes quadratic space.
const maxPairwise = 32

// absorb adds rules for sub ⊑ super.
func (p *Program) absorb(sub, super Term) {
	for _, d := range p.flatten(super, And) {
		for _, c := range p.flatten(sub, Or) {
			if c != Bottom && d != Top && c != d {
				p.absorbClause(c, d)
			}
		}
	}
}

// flatten returns the operands of nested conjunctions, or of nested disjunctions.
func (p *Program) flatten(t Term, kind Kind) []Term {
	if p.Rules[t].Kind != kind {
		return []Term{t}
	}
	var leaves []Term
	seen := map[Term]bool{}
	for stack := []Term{t}; len(stack) > 0; {
		next := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if p.Rules[next].Kind != kind {
			leaves = append(leaves, next)
		} else if !seen[next] {
			seen[next] = true
			stack = append(stack, p.Rules[next].Operands...)
		}
	}
	slices.Sort(leaves)
	return slices.Compact(leaves)
}

func (p *Program) absorbClause(sub, super Term) {
	kind := p.Rules[super].Kind
	if sub == Top && kind == Only {
		p.addRange(p.Rules[super].Role, p.Rules[super].Filler.Not())
		return
	}
	body, rest := p.flatten(sub, And), []Term{super}
	if kind == Or || !p.Rules[sub].exact && p.Rules[super.Not()].exact || sub == Top && kind == AtMost {
		body, rest = append(body, p.flatten(super.Not(), And)...), nil
	}
	var triggers []Term
	for _, t := range body {
		if trigger := p.trigger(t); trigger != Top {
			triggers = append(triggers, trigger)
		}
		if !p.Rules[t].exact {
			rest = append(rest, t.Not())
		}
	}
	head := p.or(rest...)
	if head == Bottom && len(triggers) == 2 {
		p.exclude(triggers[0], triggers[1])
		return
	}
	p.imply(p.joinAll(triggers), head)
}

func (p *Program) exclude(a, b Term) {
	p.imply(a, b.Not())
	p.imply(b, a.Not())
}

func (p *Program) absorbEquivalent(terms []Term) {
	if len(terms) == 0 {
		return
	}
	centre := terms[max(0, slices.IndexFunc(terms, func(t Term) bool { return p.Rules[t].Kind == Atom }))]
	for _, t := range terms {
		if t != centre {
			p.absorb(centre, t)
			p.absorb(t, centre)
		}
	}
}

func (p *Program) absorbDisjoint(terms []Term) {
	if len(terms) <= maxPairwise {
		for i, a := range terms {
			for _, b := range terms[:i] {
				p.absorb(p.and([]Term{a, b}), Bottom)
			}
		}
		return
	}
	// Each class implies the binary digits of its own number.
	for digit := range bits.Len(uint(len(terms) - 1)) {
		one := p.atom()
		for i, t := range terms {
			p.absorb(t, one^Term(i>>digit&1))
		}
	}
}

// trigger returns the trigger of t, or Top if it has none.
func (p *Program) trigger(t Term) Term {
	switch kind := p.Rules[t].Kind; {
	case kind == Atom || kind == Nominal || t == Bottom:
		return t
	case kind != And && kind != Or && kind != AtLeast:
		return Top
	}
	trigger, ok := p.triggers[t]
	if !ok {
		trigger = p.makeTrigger(p.Rules[t])
		p.triggers[t] = trigger
	}
	return trigger
}

func (p *Program) makeTrigger(r Rule) Term {
	if r.Kind == AtLeast {
		return p.roleTrigger(r.Role, p.trigger(r.Filler))
	}
	triggers := make([]Term, len(r.Operands))
	for i, t := range r.Operands {
		triggers[i] = p.trigger(t)
	}
	if r.Kind == And {
		return p.joinAll(triggers)
	}
	if slices.Contains(triggers, Top) {
		return Top
	}
	either := p.atom()
	for _, t := range triggers {
		p.imply(t, either)
	}
	return either
}

// roleTrigger returns the trigger of ∃role.filler, where filler is a trigger:
// a node with the filler pushes it back along the role.
func (p *Program) roleTrigger(role Role, filler Term) Term {
	some := p.atLeast(1, role, filler)
	if trigger, ok := p.triggers[some]; ok {
		return trigger
	}
	trigger, back := p.atom(), role.Inverse()
	p.triggers[some] = trigger
	switch {
	case filler == Top:
		p.addRange(back, trigger)
	case p.Simple(back):
		p.push(filler, back, trigger)
	case p.merelyTransitive(back):
		p.push(filler, back, trigger)
		p.push(trigger, back, trigger)
	default:
		p.imply(filler, p.only(back, trigger))
	}
	return trigger
}

func (p *Program) joinAll(triggers []Term) Term {
	slices.Sort(triggers)
	all := Top
	for _, t := range triggers {
		all = p.join(all, t)
	}
	return all
}

// join returns the trigger that a node has when it has both a and b.
func (p *Program) join(a, b Term) Term {
	a, b = min(a, b), max(a, b)
	if a == Top || a == b {
		return b
	}
	both, ok := p.joins[[2]Term{a, b}]
	if !ok {
		both = p.atom()
		p.joins[[2]Term{a, b}] = both
		p.Rules[a].Joins = append(p.Rules[a].Joins, Join{b, both})
		p.Rules[b].Joins = append(p.Rules[b].Joins, Join{a, both})
	}
	return both
}
