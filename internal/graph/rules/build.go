package rules

// The constructors of terms. Like terms are made once.

import (
	"encoding/binary"
	"slices"
)

func complements(terms []Term) []Term {
	negated := make([]Term, len(terms))
	for i, t := range terms {
		negated[i] = t.Not()
	}
	return negated
}

func (p *Program) or(operands ...Term) Term { return p.and(complements(operands)).Not() }

// and returns the conjunction of the operands, and takes the slice for its own.
func (p *Program) and(operands []Term) Term {
	slices.Sort(operands)
	operands = slices.Compact(operands)
	if len(operands) > 0 && operands[0] == Top {
		operands = operands[1:]
	}
	var buffer [64]byte
	key, allExact, noneExact := buffer[:0], true, true
	for i, t := range operands {
		if t == Bottom || i > 0 && t == operands[i-1].Not() {
			return Bottom
		}
		key = binary.LittleEndian.AppendUint32(key, uint32(t))
		allExact = allExact && p.Rules[t].exact
		noneExact = noneExact && p.Rules[t.Not()].exact
	}
	switch len(operands) {
	case 0:
		return Top
	case 1:
		return operands[0]
	}
	t, ok := p.conjunctions[string(key)]
	if !ok {
		t = p.pair(Rule{Kind: And, Operands: operands, exact: allExact},
			Rule{Kind: Or, Operands: complements(operands), exact: noneExact})
		p.conjunctions[string(key)] = t
	}
	return t
}

func (p *Program) only(role Role, filler Term) Term { return p.atLeast(1, role, filler.Not()).Not() }

// atLeast returns ≥n role.filler, and compiles its complement too.
func (p *Program) atLeast(n int32, role Role, filler Term) Term {
	if filler == Bottom {
		return Bottom
	}
	key := restrictionKey{n, role, filler}
	if t, ok := p.restrictions[key]; ok {
		return t
	}
	exact := n == 1 && p.Rules[filler].exact
	t := p.pair(Rule{Kind: AtLeast, N: n, Role: role, Filler: filler, exact: exact},
		Rule{Kind: Only, N: n - 1, Role: role, Filler: filler})
	p.restrictions[key] = t
	if n > 1 {
		p.compileAtMost(t.Not(), role, filler)
	}
	return t
}

// compileAtMost spares the choice between the filler and its complement
// wherever absorption can tell which holds.
func (p *Program) compileAtMost(t Term, role Role, filler Term) {
	guard, counted := Top, filler
	if kind := p.Rules[filler].Kind; kind == Atom || kind == Nominal {
		guard = filler
	} else if !p.sealed && !p.Roles[role].Data {
		guard = p.trigger(filler)
		if p.Rules[filler].exact {
			counted = guard
			p.imply(filler, guard)
		}
	}
	p.Rules[guard].Counts = p.Rules[guard].Counts || guard != Top
	p.Rules[counted].Counts = p.Rules[counted].Counts || counted != Top
	r := &p.Rules[t]
	r.Kind, r.Guard, r.Counted = AtMost, guard, counted
}

// choice returns a term that makes a node decide t.
func (p *Program) choice(t Term) Term { return p.pair(Rule{Kind: Choice, Filler: t}, Rule{}) }
